/* The other reading of a change that breaks tests: it was meant, and they expect old values. */
#ifndef DEEPREPAIR_REPAIR_UPDATED_TESTS_H
#define DEEPREPAIR_REPAIR_UPDATED_TESTS_H

#include "java/rewriting/patched_file.h"
#include "session/session.h"

typedef struct {
    Indices tests; /* that pass with the new values, and without a patch */
    PatchedFiles files;
} UpdatedTests;

/* Fills zeroed ones, for the failing tests that passed before. All goes in the arena. */
bool updated_tests_find(Session *session, ValidateMode mode, Arena *arena, UpdatedTests *updated,
                        Error *error);

#endif
