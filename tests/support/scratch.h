/* A temporary folder for one test, with the memory for its paths. A failure fails the test. */
#ifndef DEEPREPAIR_TESTS_SUPPORT_SCRATCH_H
#define DEEPREPAIR_TESTS_SUPPORT_SCRATCH_H

#include "base/arena.h"
#include "base/error.h"

typedef struct {
    const char *root;
    Arena arena;
} Scratch;

Scratch scratch_open(void);
void scratch_close(Scratch *scratch);

/* Names are relative to the root, or absolute. Writing makes missing folders. */
const char *scratch_path(Scratch *scratch, const char *name);
void scratch_write(Scratch *scratch, const char *name, const char *content);
const char *scratch_read(Scratch *scratch, const char *name);
bool scratch_has(Scratch *scratch, const char *name);

/* Replaces the one place in the file that reads `from`. */
void scratch_replace(Scratch *scratch, const char *name, const char *from, const char *to);

/* Copies the content of a folder of the repository, such as "examples/shipping", to `name`. */
void scratch_copy(Scratch *scratch, const char *folder, const char *name);

/* Writes the files of an archive in the repository. A line `-- NAME --` starts each, and the lines
 * before the first are a comment. */
void scratch_unpack(Scratch *scratch, const char *archive);

/* Fails the test with the error's message unless `ok`. */
void assert_ok(bool ok, const Error *error);

void assert_contains(const char *text, const char *part);
void assert_lacks(const char *text, const char *part);

#endif
