/* A second session, on a copy of the project that has some files changed. Its build is asked anew,
 * so any file may differ. */
#ifndef DEEPREPAIR_SESSION_CHANGED_COPY_H
#define DEEPREPAIR_SESSION_CHANGED_COPY_H

#include "session/session.h"

/* It must not move. */
typedef struct {
    Session session;
    bool is_open;
    const char *folder; /* that holds all of it */
    const char *root;   /* the copy of the project's */
    Confinement confinement;
    Progress progress; /* it tells only what is going on */
    Arena arena;
} ChangedCopy;

/* Fills a zeroed one. With `is_edited`, the changes are not the user's own, so all that runs is
 * confined as a candidate is. Close it after a failure too. */
bool changed_copy_open(ChangedCopy *copy, const Session *original, const FileChanges *changes,
                       bool is_edited, Error *error);
void changed_copy_close(ChangedCopy *copy);

/* The text with the paths of the user's own files, in the arena. */
const char *changed_copy_mend_paths(const ChangedCopy *copy, const Session *original,
                                    const char *text, Arena *arena);

/* A BuildTrial whose context is the session. In a copy that does not build, no test passes. */
bool changed_copy_try(void *session, const FileChanges *changes, const Indices *tests,
                      Indices *passed, Error *error);

#endif
