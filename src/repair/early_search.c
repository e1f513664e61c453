#include "repair/early_search.h"

#include "base/clock.h"
#include "base/file.h"

/* A suite that ends sooner is not worth competing with. */
static const double DELAY_SECONDS = 10;

struct EarlySearch {
    Session *whole;
    Session part; /* shares the compiled program and the learned model with it */
    LoopOptions options;
    ValidateMode mode;
    const char *verdicts;
    uint64_t failing_hash;
    bool has_verdicts;
    atomic_bool has_judged;
    atomic_bool stop;
    bool has_thread;
    pthread_t thread;
};

/* Its warnings will come again from the whole suite. */
static void relay(void *context, MessageKind kind, Phase phase, const char *text) {
    EarlySearch *search = context;
    (void)text;
    if (kind == MESSAGE_STATUS && phase == PHASE_SEARCH &&
        !atomic_exchange(&search->has_judged, true)) {
        progress_report(&search->whole->progress, MESSAGE_RESULT, PHASE_SEARCH,
                        "judging candidates on the known failing tests while the suite runs");
    }
}

static void pause_briefly(void) {
    nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
}

static bool await_model(EarlySearch *search, Error *error) {
    Session *whole = search->whole;
    while (whole->learner && !learner_is_done(whole->learner) && !search->stop) {
        pause_briefly();
    }
    bool ok = !search->stop && session_learn(whole, error);
    search->part.learned = whole->learned;
    return ok;
}

static void find_patch(EarlySearch *search, Journal *journal, Error *error) {
    Session *part = &search->part;
    Validator *validator =
        validator_new(&(ValidatorSetup){part->workspaces, part->options.jobs, &part->spectrum,
                                        search->mode, part->options.tests.timeout, journal, NULL});
    search->failing_hash = validator_hash_failing(validator);
    search->has_verdicts = true;
    Findings findings = {0};
    const LoopOptions *options = &search->options;
    if (repair_loop_run(part, validator, options, &findings, error) && findings.patches.count > 0 &&
        !search->stop && options->on_unconfirmed) {
        options->on_unconfirmed(options->context, &findings.patches.items->candidate);
    }
    findings_free(&findings);
    validator_free(validator);
}

static void *run(void *context) {
    EarlySearch *search = context;
    Session *part = &search->part;
    for (double start = clock_now(); !search->stop && clock_now() - start < DELAY_SECONDS;) {
        pause_briefly();
    }
    Error error; /* the real search will meet it too, if it matters */
    if (!search->stop && session_find_early_points(part, &error) && part->points.count > 0 &&
        await_model(search, &error)) {
        Journal *journal = journal_open(search->verdicts, 0, false, NULL, &error);
        if (journal) {
            find_patch(search, journal, &error);
        }
        journal_close(journal);
    }
    return NULL;
}

/* Each run of the tests may open packages in the suites, so they are copied. */
static void open_part(EarlySearch *search, Strings classes) {
    const Session *whole = search->whole;
    Session *part = &search->part;
    *part = (Session){.options = whole->options,
                      .progress = {relay, search, &search->stop, 0},
                      .project = whole->project,
                      .program = whole->program};
    part->options.tests.only = classes;
    part->options.jobs--;
    part->project.arena = (Arena){0};
    part->project.suites.items = NULL;
    part->project.suites.count = part->project.suites.capacity = 0;
    array_each(suite, &whole->project.suites) {
        array_push(&part->project.suites, *suite);
        array_last(&part->project.suites)->jvm_arguments = (Strings){0};
        strings_extend(&array_last(&part->project.suites)->jvm_arguments, &suite->jvm_arguments);
    }
    part->program.project = &part->project;
    part->program.progress = &part->progress;
    part->workspaces = arena_alloc(&part->arena, part->options.jobs, sizeof(Workspace));
    for (uint32_t i = 0; i < part->options.jobs; i++) {
        workspace_open(&part->workspaces[i], &part->program, &part->options.workspaces, i + 1);
    }
}

static void close_part(Session *part) {
    for (uint32_t i = 0; i < part->options.jobs; i++) {
        workspace_close(&part->workspaces[i]);
    }
    array_each(suite, &part->project.suites) {
        array_free(&suite->jvm_arguments);
    }
    array_free(&part->project.suites);
    arena_free(&part->project.arena);
    array_free(&part->points);
    clues_free(&part->clues);
    spectrum_free(&part->spectrum);
    arena_free(&part->arena);
}

static void stop(void *context) {
    EarlySearch *search = context;
    search->stop = true;
    if (search->has_thread) {
        pthread_join(search->thread, NULL);
    }
    search->has_thread = false;
}

EarlySearch *early_search_start(Session *session, const LoopOptions *options, ValidateMode mode) {
    Strings known = session->options.tests.failing.count > 0 ? session->options.tests.failing
                                                             : session->project.last_failures;
    if (session->reused_coverage || session->options.jobs < 2 || known.count == 0 ||
        options->search.strategy != STRATEGY_AUTO) {
        return NULL;
    }
    EarlySearch *search = memory_zeroed(1, sizeof(EarlySearch));
    search->whole = session;
    search->mode = mode;
    search->options = *options;
    search->options.most_patches = 1;
    search->options.most_confirmed = 0;
    search->options.rates = false;
    search->options.on_patch = NULL;
    search->options.on_result = NULL;
    search->verdicts = path_join(&session->arena, session->out.work, "early-verdicts");
    open_part(search, known);
    search->has_thread = pthread_create(&search->thread, NULL, run, search) == 0;
    session->on_suite_end = stop;
    session->context = search;
    return search;
}

bool early_search_hand_over(const EarlySearch *search, const Validator *validator, Journal *journal,
                            Error *error) {
    return !search || !search->has_verdicts ||
           search->failing_hash != validator_hash_failing(validator) ||
           journal_adopt_failures(journal, search->verdicts, error);
}

void early_search_free(EarlySearch *search) {
    if (search) {
        stop(search);
        search->whole->on_suite_end = NULL;
        close_part(&search->part);
        free(search);
    }
}
