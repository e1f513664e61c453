#include <string.h>

#include "cli/account_text.h"
#include "cli/command.h"
#include "cli/findings_text.h"
#include "cli/questions.h"
#include "report/diff.h"

#define IN_DOUBT " is confirmed but in doubt, so the search goes on; Ctrl-C takes it"

typedef struct {
    const Session *session;
    const RepairOptions *options;
    const Reply *reply;
    uint64_t shown; /* the identity of the last unconfirmed patch */
} RepairRun;

static bool save(void *context, const Findings *findings, Error *error) {
    const RepairRun *run = context;
    return findings_save(run->session, run->options, findings, error);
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
    reply_begin(run->reply);
    return question_ask(findings, findings->questions.items, &run->session->progress);
}

static void show_account(void *context, const Findings *findings) {
    const RepairRun *run = context;
    Arena arena = {0};
    RepairSummary summary = summary_of(run->session, run->options, findings, &arena);
    tell_account(&summary);
    arena_free(&arena);
}

static bool prepare(Options *options, Error *error) {
    options->session.reads_history = options->repair.loop.search.strategy == STRATEGY_AUTO;
    const char *since = options->session.since;
    const char *for_auto = since && strcmp(since, "none") != 0  ? "--since"
                           : options_have(options, "min-trust") ? "--min-trust"
                           : options->asks                      ? "--ask"
                           : options->repair.answers.count > 0  ? "--answer"
                                                                : NULL;
    if (!options->session.reads_history && for_auto) {
        return error_fail(error,
                          arena_format(&options->arena, "Leave out %s or --strategy.", for_auto),
                          "%s is for auto: the paper's strategies use the tests alone", for_auto);
    }
    if (options->session.reads_history && !options_have(options, "threshold")) {
        options->session.points.threshold = 0; /* auto comes to unlikely points last anyway */
    }
    repair_options_for_users(&options->repair);
    options->repair.on_account = show_account;
    options->repair.loop.on_patch = save;
    options->repair.loop.on_unconfirmed =
        options->repair.least_trust == TRUST_DOUBTFUL ? show_unconfirmed : NULL;
    options->repair.loop.on_doubt = options->repair.loop.on_unconfirmed ? show_doubted : NULL;
    options->repair.ask = options->asks ? ask : NULL;
    options->repair.loop.expects_answers = options->asks;
    if (options_have(options, "time-limit")) {
        options->repair.loop.doubt_seconds = options->repair.loop.seconds;
    }
    return true;
}

static Status answer(Session *session, Options *options, Reply *reply, Error *error) {
    Findings findings = {0};
    RepairOptions own = options->repair;
    own.loop.context = &(RepairRun){session, &own, reply, 0};
    Status status = repair_run(session, &own, &findings, error)
                        ? findings_conclude(session, options, &findings, reply, error)
                        : EXIT_BAD_INPUT;
    findings_free(&findings);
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
    .prepare = prepare,
    .answer = answer,
};
