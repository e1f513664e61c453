/* One version of the program, of any shape, that is compiled by itself: a given diff, or an earlier
 * revision. It can be judged as any candidate, or tried for each failing test's own outcome. */
#ifndef DEEPREPAIR_VALIDATE_TRIAL_H
#define DEEPREPAIR_VALIDATE_TRIAL_H

#include "java/compiling/partial_build.h"
#include "validate/executor.h"

/* A zeroed one can be built, and a built one built again. */
typedef struct {
    Compilation classes; /* guarded */
    const char *folder;  /* of the plain ones */
    const char *problem; /* "does not compile: " and javac's message; or NULL */
    FileChanges overlay; /* borrowed, and left alone by building: its files that are not compiled */
} Version;

/* These fail only if the compiler cannot run. The first works on any thread that has a channel. */
bool version_build(Version *version, const PartialBuild *build, const ChangedFiles *files,
                   Error *error);
bool version_build_files(Version *version, Executor *executor, const ChangedFiles *files,
                         Error *error);
bool version_build_patch(Version *version, Executor *executor, Patch patch, Dependents dependents,
                         Tracing tracing, Error *error);

/* The state before a change that the program has. */
typedef struct {
    const Revision *revision;
    FileChanges overlay;
} EarlierState;

/* Only a sandbox hides the classes that came with the change. */
bool version_build_earlier(Version *version, Executor *executor, const EarlierState *state,
                           Tracing tracing, Error *error);

void version_free(Version *version);

typedef struct {
    const Indices *tests; /* class by class */
    bool stops_at_failure;
    TestResult *results;       /* NULL, or set: one for each test, */
    Arena *arena;              /* with their texts here */
    Indices passed;            /* set, ascending; the caller frees it */
    uint32_t failed_otherwise; /* set: how many failed, but not as they do today */
} TestTrial;

/* In new sandboxes, or with `is_plain` in new JVMs. No test passes if it has a problem. */
bool trial_run(Executor *executor, bool is_plain, const Version *version, TestTrial *trial,
               Error *error);

#endif
