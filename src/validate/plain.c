#include "validate/plain.h"

#include "java/javac.h"

/* A new JVM has yet to load the test framework. */
static const double START_SECONDS = 3;

static bool run_targets(const Roster *roster, const TestJvm *jvm, bool patient, Verdict *verdict,
                        Error *error) {
    const Spectrum *spectrum = roster->spectrum;
    const Indices *targets = &roster->targets;
    Runner *runner = runner_new(jvm);
    Result *results = memory_zeroed(targets->count, sizeof(Result));
    bool ok = true;
    for (uint32_t first = 0, count = 0; ok && *verdict == VERDICT_PASSES && first < targets->count;
         first += count) {
        count = spectrum_same_owner(spectrum, targets->items + first, targets->count - first);
        uint32_t owner = spectrum->tests.items[targets->items[first]].owner;
        if (spectrum->classes.items[owner].suite != jvm->suite) {
            continue;
        }
        Rerun rerun = {.tests = targets->items + first,
                       .count = count,
                       .stops_at_failure = true,
                       .results = results};
        roster_budget(roster, patient, &rerun);
        rerun.busy_seconds += START_SECONDS;
        ok = rerun_tests(spectrum, runner, &rerun, error);
        *verdict = verdict_of_targets(results, count);
    }
    free(results);
    runner_free(runner);
    return ok;
}

bool plain_judge(Lane *lane, const Roster *roster, const Edit *edit, bool patient, Verdict *verdict,
                 Error *error) {
    Arena arena = {0};
    TestJvm jvm = {.lane = lane,
                   .kind = JVM_PLAIN,
                   .patched_set = model_source_of(&lane->program->model, edit->point)->set};
    bool ok =
        lane_restore(lane, error) && javac_compile_edit(lane, edit, &arena, &jvm.patched, error);
    *verdict = jvm.patched ? VERDICT_PASSES : VERDICT_BROKEN;
    for (; ok && jvm.suite < roster->spectrum->isolations.count; jvm.suite++) {
        ok = run_targets(roster, &jvm, patient, verdict, error);
    }
    arena_free(&arena);
    return ok;
}
