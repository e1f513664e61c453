/* Turns the diffs that `check` is given into patches of the project's main sources. A patch is the
 * whole of its diff: a diff with a part that no patch can hold has a problem instead. */
#ifndef DEEPREPAIR_CHECK_GIVEN_DIFFS_H
#define DEEPREPAIR_CHECK_GIVEN_DIFFS_H

#include "session/session.h"

typedef struct {
    const char *name;
    Text text;
    Patch patch;
    const char *problem; /* why there is no patch: "does not apply: ..."; or NULL */
} GivenDiff;

typedef struct {
    Array(GivenDiff) diffs;
    Array(Source) new_sources; /* edits number them after the model's own */
    Arena arena;
} GivenDiffs;

/* Reads the files, or for "-" standard input. It refuses one that is too large. Free the diffs
 * after a failure too. */
bool given_diffs_read(GivenDiffs *given, const Strings *paths, Error *error);

/* Sets each one's patch or its problem. It fails if none can be read and applied, or if the session
 * is stopped. A diff that only cannot be checked is no failure. */
bool given_diffs_apply(GivenDiffs *given, const Session *session, Error *error);

/* Moves the new sources to the model, which no other thread may be using. */
void given_diffs_add_sources(GivenDiffs *given, Model *model);

void given_diffs_free(GivenDiffs *given);

#endif
