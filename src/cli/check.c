#include "check/check.h"

#include "base/file.h"
#include "cli/command.h"
#include "cli/output.h"

static Status run(Options *options, Terminal *terminal, Error *error) {
    Strings paths = options->operands;
    if (paths.count > 1 && file_is_folder(*array_last(&paths))) {
        options->session.project.root = paths.items[--paths.count];
    }
    options->session.reads_history = true;
    GivenDiffs given = {0};
    Status status = EXIT_BAD_INPUT;
    if (given_diffs_read(&given, &paths, error)) {
        Session session;
        Findings findings = {0};
        if (session_open(&session, &options->session, error) &&
            check_run(&session, &options->repair, &given, &findings, error)) {
            status = result_conclude(&session, options, &findings, terminal, error);
        }
        findings_free(&findings);
        session_close(&session);
    }
    given_diffs_free(&given);
    return status;
}

const Subcommand CHECK_COMMAND = {
    .name = "check",
    .operands = "DIFF... [DIR]",
    .least_operands = 1,
    .most_operands = UINT32_MAX,
    .flags =
        FLAGS_CHECK | FLAGS_TRUST | FLAGS_HISTORY | FLAGS_TESTS | FLAGS_PROJECT | FLAGS_GENERAL,
    .summary = "confirm, examine and rank given diffs",
    .examples = "  deeprepair check fix.diff\n"
                "  deeprepair check first.diff second.diff shop --min-trust possible\n"
                "  git diff main...fix | deeprepair check -\n",
    .run = run,
};
