#include <string.h>

#include "cli/command.h"
#include "cli/output.h"
#include "cli/questions.h"
#include "report/diff.h"

#define IN_DOUBT " is confirmed but in doubt, so the search goes on; Ctrl-C takes it"

typedef struct {
    const Session *session;
    const RepairOptions *options;
    Terminal *terminal;
    uint64_t shown; /* the identity of the last unconfirmed patch */
} RepairRun;

static bool save(void *context, const Findings *findings, Error *error) {
    const RepairRun *run = context;
    return result_save(run->session, run->options, findings, error);
}

static void show(RepairRun *run, const char *heading, const Candidate *candidate) {
    run->shown = candidate->identity;
    Buffer diff = {0};
    diff_of_patch(&run->session->program.model, candidate->patch, DIFF_UTF8, &diff);
    Buffer text = {0};
    Text rest = buffer_text(&diff);
    for (Text line; text_split(&rest, '\n', &line);) {
        line.size -= text_ends_with(line, "\r");
        buffer_format(&text, "\n    %.*s", TEXT_ARG(line));
    }
    progress_report(&run->session->progress, MESSAGE_RESULT, PHASE_SEARCH, "%s%s", heading,
                    text.data);
    buffer_free(&text);
    buffer_free(&diff);
}

static void show_unconfirmed(void *context, const Candidate *candidate) {
    RepairRun *run = context;
    if (run->shown != candidate->identity) {
        show(run,
             run->session->project.build_tool
                 ? "UNCONFIRMED patch, which your build may still reject:"
                 : "UNCONFIRMED patch, which the whole suite may still reject:",
             candidate);
    }
}

static void show_doubted(void *context, const AdequatePatch *patch) {
    RepairRun *run = context;
    if (run->shown == patch->candidate.identity) {
        progress_report(&run->session->progress, MESSAGE_RESULT, PHASE_SEARCH,
                        "that patch" IN_DOUBT);
    } else {
        show(run, "this patch" IN_DOUBT ":", &patch->candidate);
    }
}

static uint32_t ask(void *context, const Findings *findings) {
    const RepairRun *run = context;
    terminal_clear(run->terminal);
    return question_ask(findings, findings->questions.items, &run->session->progress);
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    Session session;
    Findings findings = {0};
    RepairRun context = {&session, &options->repair, terminal, 0};
    options->session.reads_history = options->repair.loop.search.strategy == STRATEGY_AUTO;
    const char *since = options->session.since;
    const char *for_auto = since && strcmp(since, "none") != 0  ? "--since"
                           : options_have(options, "min-trust") ? "--min-trust"
                           : options->asks                      ? "--ask"
                           : options->repair.answers.count > 0  ? "--answer"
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
    options->repair.loop.on_doubt = options->repair.loop.on_unconfirmed ? show_doubted : NULL;
    options->repair.loop.context = &context;
    options->repair.ask = options->asks ? ask : NULL;
    options->repair.loop.expects_answers = options->asks;
    if (options_have(options, "time-limit")) {
        options->repair.loop.doubt_seconds = options->repair.loop.seconds;
    }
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
    .flags = FLAGS_SEARCH | FLAGS_ANSWERS | FLAGS_TRUST | FLAGS_METHOD | FLAGS_HISTORY |
             FLAGS_TESTS | FLAGS_PROJECT | FLAGS_LEARNING | FLAGS_GENERAL,
    .summary = "find, confirm and rank patches",
    .examples = "  deeprepair repair\n"
                "  deeprepair repair shop --failing CartTest --time-limit 90s\n"
                "  deeprepair repair --answer 3f2a1=2\n"
                "  deeprepair repair --strategy jgenprog --scope local --max-patches all\n",
    .run = run,
};
