/* Judges a change in a session on the changed project: by its own tests, and by how it differs from
 * the state before. */
#ifndef DEEPREPAIR_CHECK_REVIEW_H
#define DEEPREPAIR_CHECK_REVIEW_H

#include "repair/adequate_patches.h"
#include "session/session.h"

typedef struct {
    Session *session;           /* open, and its tests not yet run */
    const FileChanges *changes; /* that its files have */
    const Spectrum *before;     /* of the project without them, or NULL if that is not at hand */
    uint64_t seed;
    Arena *arena; /* for the review */
} ReviewRequest;

/* Sets `rejection` to why the tests do not pass with the change. Else it fills a zeroed review, but
 * for its files and its overlay. */
bool review_run(const ReviewRequest *request, Review *review, const char **rejection, Error *error);

#endif
