#include "validate/plain.h"

#include "java/compiling/javac.h"
#include "validate/failing_tests.h"

/* A new JVM has yet to load the test framework. */
static const double START_SECONDS = 3;

typedef struct {
    const Goal *goal;
    TestJvm jvm;
    Budget budget;
} PlainRun;

bool plain_run(const Goal *goal, TestJvm jvm, Budget budget, Rerun *rerun, Error *error) {
    jvm.suite = spectrum_owner(goal->spectrum, rerun->tests[0])->suite;
    goal_budget(goal, budget, rerun);
    rerun->busy_seconds += START_SECONDS;
    rerun->bytes = 0;
    Runner *runner = runner_new(&jvm);
    bool ok = rerun_tests(goal->spectrum, runner, rerun, error);
    runner_free(runner);
    return ok;
}

static bool run_failing_tests(void *context, Rerun *rerun, Error *error) {
    const PlainRun *plain = context;
    return plain_run(plain->goal, plain->jvm, plain->budget, rerun, error);
}

bool plain_compile(Patch patch, TestJvm *jvm, Arena *arena, ValidationResult *result,
                   Error *error) {
    bool crashed = false;
    bool ok = javac_compile_patch(patch, arena, jvm, &crashed, error);
    *result = jvm->patched
                  ? (ValidationResult){0}
                  : (ValidationResult){crashed ? VERDICT_JAVAC_CRASHED : VERDICT_BROKEN, 0,
                                       .reason = "does not compile in a new javac process"};
    return ok;
}

bool plain_judge(Executor *executor, ValidationQueue *queue, uint32_t candidate, Error *error) {
    Arena arena = {0};
    Patch patch = queue->candidates[candidate].patch;
    PlainRun plain = {executor->goal,
                      {.workspace = executor->workspace, .kind = JVM_PLAIN},
                      queue->options.budget};
    FailingTestsRun run = {executor->goal, patch, queue->options, run_failing_tests, &plain};
    ValidationResult result;
    bool ok = plain_compile(patch, &plain.jvm, &arena, &result, error) &&
              (!plain.jvm.patched || failing_tests_judge(&run, &result, error));
    if (ok) {
        validation_queue_record(queue, candidate, result);
    }
    arena_free(&arena);
    return ok;
}
