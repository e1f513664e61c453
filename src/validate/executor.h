/* One job's means of compiling and testing batched candidates: a workspace, and a warm JVM for each
 * suite. */
#ifndef DEEPREPAIR_VALIDATE_EXECUTOR_H
#define DEEPREPAIR_VALIDATE_EXECUTOR_H

#include "java/schemata/batch.h"
#include "validate/goal.h"

typedef struct {
    uint64_t count;
    double seconds;
} Cost;

typedef enum {
    COST_CHECKING,      /* compilations that only look for errors */
    COST_COMPILING,     /* the others */
    COST_FAILING,       /* runs of failing tests that came to an end */
    COST_PASSING,       /* likewise, of passing tests */
    COST_HANGING,       /* runs that exceeded a budget */
    COST_NEW_SANDBOXES, /* those of the runs above that began in a new sandbox */
    COST_KINDS
} CostKind;

/* Where the time of validation went, summed over the jobs. */
typedef struct {
    Cost of[COST_KINDS];
} Costs;

/* Compiled classes that take the place of the originals. */
typedef struct {
    const ClassFiles *files;
    bool have_original;  /* they behave as the original if no variant is selected */
    FileChanges overlay; /* of the workspace, meanwhile */
} EditedClasses;

typedef struct {
    Runner *runner;
    bool has_classes;
    bool has_variant;
    bool must_restore;
    bool loads_libraries; /* though the spectrum does not ask for it */
} SuiteJvm;

typedef struct {
    Workspace *workspace;
    Goal *goal; /* of the request that it serves */

    SuiteJvm *jvms; /* one for each suite */
    uint32_t suites;
    EditedClasses classes;
    VariantSelection selection;
    Map compatible; /* the tests that passed on these classes with no variant */
    Map failures;   /* how often each new failure of a failing test came: see jvm_check.h */
    uint64_t original_in_context; /* these three: see context_reuse.c */
    bool is_context_spoiled;
    Map members_of_context;
    Costs costs;
} Executor;

void executor_open(Executor *executor, Workspace *workspace);
void executor_close(Executor *executor);

/* Turns to another request, or with NULLs to none. Its JVMs stay. */
void executor_serve(Executor *executor, Goal *goal, const Progress *progress);

/* A suite's runner, with the original classes in a new sandbox that records their coverage. */
Runner *executor_cover_original(Executor *executor, uint32_t suite, const char *test_class);

/* Compiles a text in the place of a source. A text that will not run is only checked. */
bool executor_compile(Executor *executor, uint32_t source, Text text, bool will_run,
                      Compilation *result, Error *error);

/* For any compilation: how long it may take, and afterwards whether the request goes on. */
double executor_compile_seconds(const Executor *executor);
bool executor_end_compiling(Executor *executor, CostKind kind, double start, Error *error);

/* Later runs are on these classes. Give zeroed ones before their files are freed. */
void executor_use(Executor *executor, EditedClasses classes);

/* Later runs are with this variant of the classes, and see no trace of the runs before. */
bool executor_select(Executor *executor, const Variant *variant, Error *error);

/* Undoes the variant's own changes to static state, where that takes no new sandbox. It keeps the
 * sandbox fit for the next variant. */
void executor_restore(Executor *executor);

bool executor_run(Executor *executor, Rerun *rerun, Error *error);

/* The next run of the test gets a new JVM. */
void executor_restart(Executor *executor, uint32_t test);

/* Sets whether the sandboxes of the test's suite load the libraries too. False if that is as
 * before. */
bool executor_load_libraries(Executor *executor, uint32_t test, bool loads);

/* Runs tests with no variant: on the classes if they have the original, and else without them. */
bool executor_run_original(Executor *executor, Rerun *rerun, Error *error);

#endif
