#include "validate/plain.h"

#include "java/javac.h"
#include "validate/targets.h"

/* A new JVM has yet to load the test framework. */
static const double START_SECONDS = 3;

typedef struct {
    const Roster *roster;
    TestJvm jvm;
    bool patient;
} Setting;

static bool run_targets(void *context, Rerun *rerun, Error *error) {
    Setting *setting = context;
    const Spectrum *spectrum = setting->roster->spectrum;
    setting->jvm.suite = spectrum_owner(spectrum, rerun->tests[0])->suite;
    roster_budget(setting->roster, setting->patient, rerun);
    rerun->busy_seconds += START_SECONDS;
    Runner *runner = runner_new(&setting->jvm);
    bool ok = rerun_tests(spectrum, runner, rerun, error);
    runner_free(runner);
    return ok;
}

bool plain_judge(Lane *lane, const Roster *roster, Patch patch, Terms terms, Ruling *ruling,
                 Error *error) {
    Arena arena = {0};
    Setting setting = {roster, {.lane = lane, .kind = JVM_PLAIN}, terms.patient};
    Trial trial = {roster, patch, terms.wants_gain, run_targets, &setting};
    *ruling = (Ruling){VERDICT_BROKEN, 0};
    bool ok = javac_compile_patch(patch, &arena, &setting.jvm, error) &&
              (!setting.jvm.patched || targets_judge(&trial, ruling, error));
    arena_free(&arena);
    return ok;
}
