#include <string.h>

#include "cli/command.h"
#include "cli/output.h"
#include "report/diff.h"

typedef struct {
    const Session *session;
    const RepairOptions *options;
    uint64_t shown; /* the identity of the last unconfirmed patch */
} RepairRun;

static bool save(void *context, const Findings *findings, Error *error) {
    const RepairRun *run = context;
    return result_save(run->session, run->options, findings, error);
}

static void show_unconfirmed(void *context, const Candidate *candidate) {
    RepairRun *run = context;
    if (run->shown == candidate->identity) {
        return;
    }
    run->shown = candidate->identity;
    Buffer diff = {0};
    diff_of_patch(&run->session->program.model, candidate->patch, DIFF_UTF8, &diff);
    Buffer text = {0};
    Text rest = buffer_text(&diff);
    for (Text line; text_split(&rest, '\n', &line);) {
        line.size -= text_ends_with(line, "\r");
        buffer_format(&text, "\n    %.*s", TEXT_ARG(line));
    }
    progress_report(&run->session->progress, MESSAGE_RESULT, PHASE_SEARCH,
                    "UNCONFIRMED patch, which %s may still reject:%s",
                    run->session->project.build_tool ? "your build" : "the whole suite", text.data);
    buffer_free(&text);
    buffer_free(&diff);
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    Session session;
    Findings findings = {0};
    RepairRun context = {&session, &options->repair, 0};
    options->session.reads_history = options->repair.loop.search.strategy == STRATEGY_AUTO;
    const char *since = options->session.since;
    const char *for_auto = since && strcmp(since, "none") != 0  ? "--since"
                           : options_have(options, "min-trust") ? "--min-trust"
                                                                : NULL;
    if (!options->session.reads_history && for_auto) {
        error_set(error, arena_format(&options->arena, "Leave out %s or --strategy.", for_auto),
                  "%s is for auto: the paper's strategies use the tests alone", for_auto);
        return EXIT_BAD_INPUT;
    }
    if (options->session.reads_history && !options_have(options, "threshold")) {
        options->session.points.threshold = 0; /* auto comes to unlikely points last anyway */
    }
    options->repair.repairs_groups = true;
    options->repair.loop.rates = true;
    options->repair.loop.seeks_rivals = options->repair.mode == VALIDATE_FAST;
    options->repair.loop.on_patch = save;
    options->repair.loop.on_unconfirmed =
        options->repair.least_trust == TRUST_DOUBTFUL ? show_unconfirmed : NULL;
    options->repair.loop.context = &context;
    Status status = EXIT_BAD_INPUT;
    if (session_open(&session, &options->session, error) &&
        repair_run(&session, &options->repair, &findings, error)) {
        status = result_conclude(&session, options, &findings, terminal, error);
    }
    findings_free(&findings);
    session_close(&session);
    return status;
}

const Subcommand REPAIR_COMMAND = {
    .name = "repair",
    .operands = "[DIR]",
    .most_operands = 1,
    .flags = FLAGS_SEARCH | FLAGS_TRUST | FLAGS_METHOD | FLAGS_HISTORY | FLAGS_TESTS |
             FLAGS_PROJECT | FLAGS_LEARNING | FLAGS_GENERAL,
    .summary = "find, confirm and rank patches",
    .examples = "  deeprepair repair\n"
                "  deeprepair repair shop --failing CartTest --time-limit 90s\n"
                "  deeprepair repair --strategy jgenprog --scope local --max-patches all\n",
    .run = run,
};
