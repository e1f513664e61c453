/* A passing test rejects a candidate only if, with no test before it, it passes without the edit
 * and fails with it. What is less clear is left to the final run of the whole suite. */
#include "validate/examine.h"

#include "base/clock.h"
#include "validate/targets.h"

enum { FIRST_ROUNDS = 4 };
static const double QUICK_SECONDS = 0.05;

typedef struct {
    Station *station;
    const Variant *variant;
    Terms terms;
    Verdict verdict; /* VERDICT_PASSES until something speaks against it */
    Error *error;
} Exam;

static bool run_budgeted(const Exam *exam, Rerun *rerun) {
    roster_budget(exam->station->roster, exam->terms.patient, rerun);
    if (!station_run(exam->station, rerun, exam->error)) {
        return false;
    }
    /* An earlier candidate may have left the JVM dying. */
    return !rerun->died || (station_select(exam->station, exam->variant, exam->error) &&
                            station_run(exam->station, rerun, exam->error));
}

static bool run(const Exam *exam, const uint32_t *tests, uint32_t count, Result *results) {
    Rerun rerun = {.tests = tests, .count = count, .stops_at_failure = true, .results = results};
    return run_budgeted(exam, &rerun);
}

static bool run_targets(void *context, Rerun *rerun, Error *error) {
    const Exam *exam = context;
    return station_select(exam->station, exam->variant, error) && run_budgeted(exam, rerun);
}

static bool vouch(const Exam *exam, uint32_t test) {
    Roster *roster = exam->station->roster;
    Standing *standing = &roster->standings[test];
    Result result;
    Rerun rerun = {.tests = &test, .count = 1, .stops_at_failure = true, .results = &result};
    roster_budget(roster, true, &rerun);
    rerun.steps = UNLIMITED_STEPS;
    if (!station_run_original(exam->station, &rerun, exam->error)) {
        return false;
    }
    if (result_passed(&result)) {
        standing->steps = MAX(standing->steps, result.steps);
        Trust unknown = TRUST_UNKNOWN; /* another job may have refused it meanwhile */
        atomic_compare_exchange_strong(&standing->trust, &unknown, TRUST_GIVEN);
    } else if (atomic_exchange(&standing->trust, TRUST_REFUSED) != TRUST_REFUSED) {
        progress_tell(exam->station->lane->program->progress, NEWS_WARNING, PHASE_SEARCH,
                      "%s passed with the other tests but fails by itself, so only the final run "
                      "of the whole suite consults it",
                      roster->spectrum->tests.items[test].name);
    }
    return true;
}

static bool run_alone(const Exam *exam, uint32_t test, Result *result) {
    return station_select(exam->station, exam->variant, exam->error) && run(exam, &test, 1, result);
}

/* A test is on trial at its first rejection, and briefly at each doubling of their number, which
 * exposes a flaky one. Otherwise a rejection costs one run. */
static bool hear(Exam *exam, uint32_t test) {
    Standing *standing = &exam->station->roster->standings[test];
    Result result;
    if (!run_alone(exam, test, &result)) {
        return false;
    }
    uint32_t kills = standing->kills;
    uint32_t rounds = standing->trust == TRUST_UNKNOWN ? FIRST_ROUNDS : (kills & (kills - 1)) == 0;
    for (; rounds > 0 && outcome_is_failure(result.outcome); rounds--) {
        if (!vouch(exam, test) || !run_alone(exam, test, &result)) {
            return false;
        }
        rounds = standing->trust == TRUST_GIVEN && result.seconds < QUICK_SECONDS ? rounds : 1;
    }
    if (outcome_is_failure(result.outcome) && standing->trust == TRUST_GIVEN) {
        standing->kills++;
        exam->verdict = result.outcome == OUTCOME_HUNG ? VERDICT_HANGS : VERDICT_BREAKS;
    }
    return true;
}

/* A failure ends a run, so it goes on with the tests that have not had their turn. */
static bool run_class(Exam *exam, uint32_t *tests, uint32_t count) {
    Result *results = memory_zeroed(count, sizeof(Result));
    bool ok = true;
    while (ok && count > 0 && exam->verdict == VERDICT_PASSES) {
        ok = run(exam, tests, count, results);
        uint32_t left = 0;
        bool failed = false;
        for (uint32_t i = 0; ok && i < count && exam->verdict == VERDICT_PASSES; i++) {
            if (!results[i].ran) {
                tests[left++] = tests[i];
            } else if (outcome_is_failure(results[i].outcome)) {
                failed = true;
                ok = hear(exam, tests[i]);
            }
        }
        count = failed ? left : 0;
    }
    free(results);
    return ok;
}

static bool run_reaching(Exam *exam) {
    const Roster *roster = exam->station->roster;
    Indices tests = {0};
    uint32_t killers = roster_reaching(roster, exam->variant->patch, &tests);
    bool ok = true;
    for (uint32_t first = 0, count = 1;
         ok && exam->verdict == VERDICT_PASSES && first < tests.count; first += count) {
        if (clock_now() > exam->terms.deadline) {
            exam->verdict = VERDICT_NONE;
        } else if (first < killers) {
            ok = hear(exam, tests.items[first]);
        } else {
            count = spectrum_same_owner(roster->spectrum, tests.items + first, tests.count - first);
            ok = run_class(exam, tests.items + first, count);
        }
    }
    array_free(&tests);
    return ok;
}

bool examine_variant(Station *station, const Variant *variant, Terms terms, Ruling *ruling,
                     Error *error) {
    Exam exam = {station, variant, terms, VERDICT_PASSES, error};
    Trial trial = {station->roster, variant->patch, terms.wants_gain, run_targets, &exam};
    *ruling = (Ruling){VERDICT_UNREACHED, 0};
    if ((targets_reach(&trial) && !targets_judge(&trial, ruling, error)) ||
        (ruling->verdict >= VERDICT_PARTIAL && !run_reaching(&exam))) {
        return false;
    }
    if (exam.verdict != VERDICT_PASSES) {
        *ruling = (Ruling){exam.verdict, 0};
    }
    return true;
}
