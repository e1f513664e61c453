/* Runs only the tests that edits can affect, in the session's warm JVM where that is sound. */
#ifndef DEEPREPAIR_SESSION_AFFECTED_TESTS_H
#define DEEPREPAIR_SESSION_AFFECTED_TESTS_H

#include "session/session.h"

/* A zeroed one knows nothing. It outlives the session's updates. */
typedef struct {
    Map is_sound; /* by the hashes of their names: tests that ended in a sandbox as they do in a JVM
                     of their own */
} WarmTests;

/* In the place of session_localize. It fills the spectrum and the groups, with the results of its
 * last call for tests that are not affected. */
bool affected_tests_run(Session *session, WarmTests *warm, bool runs_all, Error *error);

#endif
