/* The last word in a Maven or Gradle project, which its own build has. The build first runs without
 * a patch, beside the search. That shows whether it fails the tests that we repair, and gives the
 * cases that a patch must keep. */
#ifndef DEEPREPAIR_VALIDATE_CONFIRMATION_BUILD_CHECK_H
#define DEEPREPAIR_VALIDATE_CONFIRMATION_BUILD_CHECK_H

#include "validate/confirmation/build_confirm.h"

typedef struct BuildCheck BuildCheck;

typedef struct {
    const Workspace *workspace; /* for the program and the options; no JVM is started in it */
    const ProjectOptions *project_options;
    const Spectrum *spectrum; /* after the first run of the tests; it must not move */
    const Strings *excluded;  /* the user's patterns */
} BuildCheckSetup;

/* Starts that first run on a thread. NULL if the project has no such build. */
BuildCheck *build_check_start(const BuildCheckSetup *setup);

/* These three accept NULL. */
void build_check_free(BuildCheck *check);

/* Waits for the first run. Fails if the waiting request is stopped. */
bool build_check_await(BuildCheck *check, const Progress *progress, Error *error);

/* Whether the first run has ended, and disagrees with the spectrum as it was at the start, or
 * cannot check the results that it kept. It does not wait, and is false once the disagreement has
 * been taken. */
bool build_check_objects(const BuildCheck *check);

typedef struct {
    Indices not_failing; /* tests with ROLE_FAILING that the build passes, or does not run */
    Strings classes;     /* in which it fails a test that passed here */
    const char *unknown; /* the first case that it fails and we do not, or NULL */
} BuildDisagreement;

/* After the first run: fills a zeroed disagreement with the spectrum as it is now. The caller frees
 * its lists. */
void build_check_take_disagreement(BuildCheck *check, BuildDisagreement *found);

/* After the first run: what failed in it that did not fail here, or NULL. Sets whether the run
 * counts, which it does not if confinement kept it from its end. */
const char *build_check_find_failure(BuildCheck *check, bool *counts);

/* As confirm_patch. It fails while the build objects. Where the build cannot judge patches, and for
 * classes of which it cannot run just a part, it uses confirm_patch. */
bool build_check_confirm(BuildCheck *check, const Confirmation *confirmation,
                         const Candidate *candidate, ValidationResult *result, Error *error);

/* Zeroed for a NULL check, and for a patch that it was not given. */
BuildFinding build_check_finding(const BuildCheck *check, uint64_t identity);

#endif
