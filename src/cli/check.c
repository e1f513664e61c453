#include "check/check.h"

#include <string.h>

#include "base/file.h"
#include "cli/command.h"
#include "cli/findings_text.h"
#include "cli/questions.h"

static bool prepare(Options *options, Error *error) {
    Strings paths = options->operands;
    const char *since = options->session.since;
    if (paths.count > 0 && file_is_folder(*array_last(&paths))) {
        options->session.project.root = paths.items[--paths.count];
    }
    if (paths.count + options->diffs.diffs.count == 0 && since && strcmp(since, "none") != 0) {
        options->base = since;
        options->session.since = NULL;
    }
    options->session.reads_history = true;
    options->session.points.threshold =
        options_have(options, "threshold") ? options->session.points.threshold : 0;
    return given_diffs_read(&options->diffs, &paths, error);
}

typedef struct {
    const Session *session;
    const Reply *reply;
} CheckRun;

static uint32_t ask(void *context, const Findings *findings) {
    const CheckRun *run = context;
    reply_begin(run->reply);
    return question_ask(findings, findings->questions.items, &run->session->progress);
}

static Status answer(Session *session, Options *options, Reply *reply, Error *error) {
    Findings findings = {0};
    options->repair.loop.context = &(CheckRun){session, reply};
    options->repair.ask = options->asks ? ask : NULL;
    bool ok = options->diffs.diffs.count > 0
                  ? check_run(session, &options->repair, &options->diffs, &findings, error)
                  : check_own_change(session, &options->repair, options->base, &options->diffs,
                                     &findings, error);
    Status status =
        ok ? findings_conclude(session, options, &findings, reply, error) : EXIT_BAD_INPUT;
    options->repair.loop.context = NULL;
    findings_free(&findings);
    return status;
}

const Subcommand CHECK_COMMAND = {
    .name = "check",
    .operands = "[DIFF...] [DIR]",
    .most_operands = UINT32_MAX,
    .flags = FLAGS_CHECK | FLAGS_ANSWERS | FLAGS_TRUST | FLAGS_HISTORY | FLAGS_TESTS |
             FLAGS_PROJECT | FLAGS_GENERAL,
    .summary = "test your work or given diffs, and show what they change",
    .examples = "  deeprepair check\n"
                "  deeprepair check --since main\n"
                "  deeprepair check first.diff second.diff shop --min-trust possible\n"
                "  git diff main...fix | deeprepair check -\n",
    .prepare = prepare,
    .answer = answer,
};
