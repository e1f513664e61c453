/* Turns the diffs that `check` is given into changes of files, and what they do to the main sources
 * into patches. */
#ifndef DEEPREPAIR_CHECK_GIVEN_DIFFS_H
#define DEEPREPAIR_CHECK_GIVEN_DIFFS_H

#include "session/session.h"

typedef struct {
    const char *name;
    Text text;
    FileChanges changes;
    Patch patch;
    bool is_only_patch;  /* it edits and adds main sources, and does nothing else */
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

/* Likewise for a text, which it borrows, as it does the name. */
bool given_diffs_add(GivenDiffs *given, const char *name, Text text, Error *error);

/* Sets each one's patch or its problem. It fails if none can be read and applied, or if the session
 * is stopped. A diff that only cannot be checked is no failure. */
bool given_diffs_apply(GivenDiffs *given, const Session *session, Error *error);

/* Moves the new sources to the model, which no other thread may be using. */
void given_diffs_add_sources(GivenDiffs *given, Model *model);

void given_diffs_free(GivenDiffs *given);

#endif
