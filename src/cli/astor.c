#include "base/clock.h"
#include "cli/astor_options.h"
#include "cli/command.h"
#include "cli/findings_text.h"
#include "cli/output.h"
#include "report/astor_output.h"

typedef struct {
    Session session;
    const RepairOptions *options;
    const Progress *listener;
    AstorLog log;
    Map variants; /* by identity */
    double start; /* of the search */
} AstorRun;

/* A candidate that ran out of time may be validated a second time, and pass. */
static void note_result(void *context, const Candidate *candidate, ValidationResult result) {
    AstorRun *run = context;
    if (map_add(&run->variants, candidate->identity) &&
        (result.verdict == VERDICT_PASSES || result.verdict == VERDICT_HANGS)) {
        array_push(&run->log.discoveries,
                   (Discovery){candidate->identity, run->variants.count, clock_now() - run->start});
    }
}

static void relay(void *context, MessageKind kind, Phase phase, const char *text) {
    AstorRun *run = context;
    if (phase == PHASE_SEARCH && run->start == 0) {
        run->start = clock_now();
    }
    progress_report(run->listener, kind, phase, "%s", text);
}

static bool save(void *context, const Findings *findings, Error *error) {
    const AstorRun *run = context;
    Arena arena = {0};
    RepairSummary summary = summary_of(&run->session, run->options, findings, &arena);
    json_t *document = astor_write(&summary, &run->log, error);
    json_decref(document);
    arena_free(&arena);
    return document != NULL;
}

/* Astor's status is 0 with or without a patch. */
static Status conclude(AstorRun *run, const Options *options, const Findings *findings,
                       Error *error) {
    RepairSummary summary =
        summary_of(&run->session, &options->repair, findings, &run->session.arena);
    json_t *document = astor_write(&summary, &run->log, error);
    if (!document) {
        return EXIT_BAD_INPUT;
    }
    if (options->json) {
        print_json(document);
    } else {
        print(stdout, PLAIN, "%s.\nSee %s/%s.json, and report.html beside it.\n",
              summary_headline(&summary), shown_path(run->session.out.path, summary.arena),
              run->log.name);
        json_decref(document);
    }
    return summary_status(&summary) == STATUS_NOTHING_TO_REPAIR ? EXIT_NO_FAILURE : EXIT_DONE;
}

static Status repair(AstorRun *run, Options *options, Terminal *terminal, Error *error) {
    Progress progress = {relay, run, terminal->progress.stop, 0, NULL};
    SessionOptions session = options->session;
    session.project.progress = &progress;
    options->repair.loop.on_result = note_result;
    options->repair.loop.on_patch = save;
    options->repair.loop.context = run;
    Findings findings = {0};
    bool ok = session_open(&run->session, &session, error) &&
              repair_run(&run->session, &options->repair, &findings, error) &&
              findings_save(&run->session, &options->repair, &findings, error);
    terminal_clear(terminal);
    Status status = ok ? conclude(run, options, &findings, error) : EXIT_BAD_INPUT;
    findings_free(&findings);
    session_close(&run->session);
    return status;
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    AstorArguments line;
    AstorRun run = {.options = &options->repair, .listener = &terminal->progress};
    Status status = EXIT_BAD_INPUT;
    if (astor_read(&options->arguments, &options->arena, &line, error) &&
        astor_configure(&line, options, &run.log.population, error)) {
        run.log.name = line.values[ASTOR_OUTPUT_NAME];
        status = repair(&run, options, terminal, error);
    }
    map_free(&run.variants);
    array_free(&run.log.discoveries);
    array_free(&line.ignored);
    return status;
}

const Subcommand ASTOR_COMMAND = {
    .name = "astor",
    .operands = "",
    .summary = "take Astor's flags, and write Astor's output",
    .examples = "  deeprepair astor -mode jgenprog -location . -dependencies lib -maxgen 10000\n"
                "  deeprepair astor -mode deeprepair -location . -clonegranularity executable\n",
    .run = run,
};
