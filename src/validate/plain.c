#include "validate/plain.h"

#include "java/compiling/javac.h"
#include "validate/failing_tests.h"

/* A new JVM has yet to load the test framework. */
static const double START_SECONDS = 3;

typedef struct {
    const TestSchedule *schedule;
    TestJvm jvm;
    Budget budget;
} PlainRun;

bool plain_run(const TestSchedule *schedule, TestJvm jvm, Budget budget, Rerun *rerun,
               Error *error) {
    jvm.suite = spectrum_owner(schedule->spectrum, rerun->tests[0])->suite;
    test_schedule_budget(schedule, budget, rerun);
    rerun->busy_seconds += START_SECONDS;
    rerun->bytes = 0;
    Runner *runner = runner_new(&jvm);
    bool ok = rerun_tests(schedule->spectrum, runner, rerun, error);
    runner_free(runner);
    return ok;
}

static bool run_failing_tests(void *context, Rerun *rerun, Error *error) {
    const PlainRun *plain = context;
    return plain_run(plain->schedule, plain->jvm, plain->budget, rerun, error);
}

bool plain_judge(Workspace *workspace, const TestSchedule *schedule, Patch patch,
                 ValidationOptions options, ValidationResult *result, Error *error) {
    Arena arena = {0};
    PlainRun plain = {schedule, {.workspace = workspace, .kind = JVM_PLAIN}, options.budget};
    FailingTestsRun run = {schedule, patch, options.wants_fixed_tests, run_failing_tests, &plain};
    bool crashed = false;
    bool ok = javac_compile_patch(patch, &arena, &plain.jvm, &crashed, error);
    *result = (ValidationResult){crashed ? VERDICT_JAVAC_CRASHED : VERDICT_BROKEN, 0};
    ok = ok && (!plain.jvm.patched || failing_tests_judge(&run, result, error));
    arena_free(&arena);
    return ok;
}
