/* Applying a patch that an earlier run stored. Nothing else changes a user's files. */
#ifndef DEEPREPAIR_APPLY_APPLY_H
#define DEEPREPAIR_APPLY_APPLY_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

/* Changes all of the patch's files or none, and appends their paths from `root`, the folder in
 * which the run was made. Fails unless each is as the run saw it, and comes out as the run
 * confirmed it. `with_tests` adds those of the answers too. */
bool apply_stored(const char *root, const char *out, uint32_t rank, bool with_tests, Arena *arena,
                  Strings *paths, Error *error);

/* Likewise for the tests with new expected values. */
bool apply_updated_tests(const char *root, const char *out, Arena *arena, Strings *paths,
                         Error *error);

#endif
