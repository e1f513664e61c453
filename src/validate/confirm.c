/* A test that fails here for the first time might be flaky, so it is tried with and without the
 * patch before it is believed. */
#include "validate/confirm.h"

#include "java/javac.h"

enum { QUICK_ROUNDS = 4, MOST_RUNS = 8 };
static const double QUICK_SECONDS = 1;
static const double SLOWDOWN = 10;

/* One run of a range of classes, up to its first failure. */
typedef struct {
    const Court *court;
    uint32_t suite;
    uint32_t only; /* NONE, or the one test whose failure counts */
    Map passed;
    Indices skipped; /* in the class in hand, though they passed without a patch */
    bool failed;
    uint32_t witness; /* the test that failed; NONE if the spectrum does not know it */
} Hearing;

static bool listen(void *context, const TestEvent *event) {
    Hearing *hearing = context;
    if (event->kind != EVENT_ENDED) {
        return true;
    }
    const Spectrum *spectrum = hearing->court->spectrum;
    uint32_t test = spectrum_find(spectrum, hearing->suite, event->key);
    if (event->outcome == OUTCOME_PASSED) {
        map_add(&hearing->passed, test);
    }
    bool counts = hearing->only == NONE
                      ? test == NONE || spectrum->tests.items[test].role != ROLE_ASIDE
                      : test == hearing->only;
    if (counts && event->outcome == OUTCOME_SKIPPED && test != NONE &&
        spectrum->tests.items[test].role == ROLE_PASSING) {
        array_push(&hearing->skipped, test);
    }
    if (counts && outcome_is_failure(event->outcome)) {
        hearing->failed = true;
        hearing->witness = test;
    }
    return !hearing->failed;
}

static bool run_class(Hearing *hearing, Runner *runner, uint32_t index, Error *error) {
    const Court *court = hearing->court;
    const TestClass *owner = &court->spectrum->classes.items[index];
    double seconds = MAX(court->timeout, SLOWDOWN * owner->seconds);
    TestOrder order = {.detailed = true,
                       .steps = UNLIMITED_STEPS,
                       .busy_seconds = seconds,
                       .idle_seconds = seconds};
    rerun_whole_class(court->spectrum, index, &order);
    progress_tell(court->lane->program->progress, NEWS_STATUS, PHASE_CONFIRM, "%u of %u: %s",
                  index + 1, court->spectrum->classes.count, owner->name);
    RunEnd end = runner_run(runner, &order, listen, hearing, error);
    array_each(test, &hearing->skipped) { /* an assumption that the patch made false */
        if (!hearing->failed && map_get(&hearing->passed, *test) == NONE) {
            hearing->failed = true;
            hearing->witness = *test;
        }
    }
    array_free(&hearing->skipped);
    array_free(&order.skip);
    return end != RUN_ERROR;
}

static bool run_classes(Hearing *hearing, TestJvm jvm, Range classes, Error *error) {
    const Spectrum *spectrum = hearing->court->spectrum;
    Runner *runner = NULL;
    bool ok = lane_restore(jvm.lane, error);
    for (uint32_t i = classes.first; ok && !hearing->failed && i < classes.first + classes.count;
         i++) {
        if (!runner || jvm.suite != spectrum->classes.items[i].suite) {
            runner_free(runner);
            hearing->suite = jvm.suite = spectrum->classes.items[i].suite;
            runner = runner_new(&jvm);
        }
        ok = run_class(hearing, runner, i, error);
    }
    runner_free(runner);
    return ok;
}

typedef struct {
    uint32_t rounds;
    uint32_t with; /* failures */
    uint32_t without;
} Tally;

static bool compare(const Court *court, TestJvm patched, uint32_t test, Range classes, Tally *tally,
                    Error *error) {
    double seconds = 0;
    for (uint32_t i = 0; i < classes.count; i++) {
        seconds += court->spectrum->classes.items[classes.first + i].seconds;
    }
    *tally = (Tally){.rounds = seconds < QUICK_SECONDS ? QUICK_ROUNDS : 1};
    TestJvm original = patched;
    original.patched = NULL;
    bool ok = true;
    for (uint32_t run = 0; ok && run < 2 * tally->rounds; run++) {
        Hearing hearing = {.court = court, .only = test};
        ok = run_classes(&hearing, run % 2 ? original : patched, classes, error);
        *(run % 2 ? &tally->without : &tally->with) += hearing.failed;
        map_free(&hearing.passed);
    }
    return ok;
}

/* Sets `stands` if the patch is to blame. Its class alone is the quick trial. A test that needs
 * others before it is tried again after them. */
static bool try_witness(const Court *court, TestJvm jvm, uint32_t test, bool *stands,
                        Error *error) {
    Spectrum *spectrum = court->spectrum;
    uint32_t owner = spectrum->tests.items[test].owner;
    Tally tally;
    if (!compare(court, jvm, test, (Range){owner, 1}, &tally, error)) {
        return false;
    }
    bool depends_on_order = tally.without == tally.rounds || tally.with + tally.without == 0;
    if (depends_on_order && owner > 0 &&
        !compare(court, jvm, test, (Range){0, owner + 1}, &tally, error)) {
        return false;
    }
    *stands = tally.without == 0 && tally.with > 0;
    if (tally.without > 0) {
        spectrum_set_aside(spectrum, test, "is flaky", court->lane->program->progress);
    } else if (tally.with == 0) {
        progress_tell(court->lane->program->progress, NEWS_WARNING, PHASE_CONFIRM,
                      "%s failed once with a patch and then passed, so it may be flaky",
                      spectrum->tests.items[test].name);
    }
    return true;
}

static bool all_targets_passed(const Hearing *hearing) {
    array_each(target, &hearing->court->roster->targets) {
        if (!test_is_class(&hearing->court->spectrum->tests.items[*target]) &&
            map_get(&hearing->passed, *target) == NONE) {
            return false;
        }
    }
    return true;
}

/* Leaves VERDICT_NONE if the run must be repeated. */
static bool run_once(const Court *court, TestJvm jvm, Verdict *verdict, Error *error) {
    Hearing hearing = {.court = court, .only = NONE, .witness = NONE};
    bool ok = run_classes(&hearing, jvm, (Range){0, court->spectrum->classes.count}, error);
    uint32_t test = hearing.witness;
    if (!hearing.failed) {
        *verdict = all_targets_passed(&hearing) ? VERDICT_CONFIRMED : VERDICT_FAILS;
    } else if (test == NONE || court->spectrum->tests.items[test].role != ROLE_PASSING) {
        bool is_target = test != NONE && court->spectrum->tests.items[test].role == ROLE_TARGET;
        *verdict = is_target ? VERDICT_FAILS : VERDICT_BREAKS;
    } else {
        Standing *standing = &court->roster->standings[test];
        bool stands = standing->always;
        ok = ok && (stands || try_witness(court, jvm, test, &stands, error));
        standing->always = stands;
        standing->kills += stands;
        *verdict = stands ? VERDICT_BREAKS : VERDICT_NONE;
    }
    map_free(&hearing.passed);
    return ok;
}

bool confirm_patch(const Court *court, Patch patch, Verdict *verdict, Error *error) {
    Arena arena = {0};
    TestJvm jvm = {.lane = court->lane, .kind = JVM_PLAIN};
    bool ok = javac_compile_patch(patch, &arena, &jvm, error);
    *verdict = jvm.patched ? VERDICT_NONE : VERDICT_BROKEN;
    for (int runs = 0; ok && *verdict == VERDICT_NONE && runs < MOST_RUNS; runs++) {
        ok = run_once(court, jvm, verdict, error);
    }
    *verdict = !ok ? VERDICT_NONE : *verdict == VERDICT_NONE ? VERDICT_BREAKS : *verdict;
    arena_free(&arena);
    return ok;
}
