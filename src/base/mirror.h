/* A scratch copy of a folder that can be put back as it was, at the cost of only what changed. */
#ifndef DEEPREPAIR_BASE_MIRROR_H
#define DEEPREPAIR_BASE_MIRROR_H

#include "base/array.h"
#include "base/error.h"

typedef struct Mirror Mirror;

Mirror *mirror_new(void);

/* Copies the folder `original` to `copy`, both absolute, without the paths in `left_out` and
 * without version control's and this program's own folders. Nobody else can read a copy who cannot
 * read its original. */
bool mirror_add(Mirror *mirror, const char *original, const char *copy, const Strings *left_out,
                Error *error);

/* Later copies have a link to each of these folders in its place. Only for copies in which nothing
 * can write through a link. */
void mirror_link(Mirror *mirror, const Strings *folders);

/* The same as mirror_link and mirror_add, for a copy that is never put back. Both lists may be
 * NULL.
 */
bool mirror_copy_once(const char *original, const char *copy, const Strings *left_out,
                      const Strings *linked, Error *error);

/* Undoes every change to the copies. Sets `remade_folder` if a folder had to be made anew, since a
 * process that stood in it must then be started again. */
bool mirror_restore(Mirror *mirror, bool *remade_folder, Error *error);

/* Leaves the copies on disk. Accepts NULL. */
void mirror_free(Mirror *mirror);

#endif
