/* The tests of the options that the user has chosen. */
#ifndef DEEPREPAIR_APPLY_ANSWER_TESTS_H
#define DEEPREPAIR_APPLY_ANSWER_TESTS_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

typedef struct {
    const char *name; /* from the project's folder */
    const char *path;
    bool is_new;
    Buffer *before;
    Buffer *after;
    bool is_removed;
} Rewrite;

typedef Array(Rewrite) Rewrites;

/* Adds those that their classes lack, in the arena. Fails if no answer has a test. */
bool answer_tests_add(const char *root, const char *out, Arena *arena, Rewrites *rewrites,
                      Error *error);

#endif
