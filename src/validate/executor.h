/* One job's means of running tests on batched candidates: a workspace, and a warm JVM for each
 * suite. */
#ifndef DEEPREPAIR_VALIDATE_EXECUTOR_H
#define DEEPREPAIR_VALIDATE_EXECUTOR_H

#include "java/schemata/batch.h"
#include "validate/costs.h"
#include "validate/test_schedule.h"

typedef struct {
    Runner *runner;
    bool has_batch;
    bool has_variant;
} SuiteJvm;

typedef struct {
    Workspace *workspace;
    TestSchedule *schedule;

    SuiteJvm *jvms; /* one for each suite */
    Compilation batch;
    bool covers;       /* the batch has probes */
    bool has_original; /* the batch behaves as the original if no variant is selected */
    Map compatible;    /* the tests that passed so in this batch */
    Map failures;      /* how often each new failure of a failing test came: see jvm_check.h */
    uint32_t schema;
    uint32_t variant;
    Costs costs;
} Executor;

void executor_open(Executor *executor, Workspace *workspace, TestSchedule *schedule);
void executor_close(Executor *executor);

/* These two fill `batch`: from a text in the place of a source, or from the patched files.
 * A text that will not run is only checked. */
bool executor_compile(Executor *executor, uint32_t source, Text text, bool will_run, Error *error);
bool executor_compile_patch(Executor *executor, Patch patch, bool covers, Error *error);

/* Later runs are with this variant of the batch, and see no trace of the runs before. */
bool executor_select(Executor *executor, const Variant *variant, Error *error);

bool executor_run(Executor *executor, Rerun *rerun, Error *error);

/* The next run of the test gets a new JVM. */
void executor_restart(Executor *executor, uint32_t test);

/* Runs tests with no variant: in the batch if it has the original, and else without it. */
bool executor_run_original(Executor *executor, Rerun *rerun, Error *error);

#endif
