/* Finds the project's file that a diff means. The diff may have been made in a folder above or
 * below. */
#ifndef DEEPREPAIR_REPAIR_DIFF_TARGETS_H
#define DEEPREPAIR_REPAIR_DIFF_TARGETS_H

#include "base/unified_diff.h"
#include "java/compiling/program.h"

typedef enum {
    TARGET_SOURCE,     /* of the model */
    TARGET_NEW_SOURCE, /* in a folder of the main sources */
    TARGET_TEST,       /* a source of the tests, new or not */
    TARGET_OTHER,      /* no Java source, or one that is generated */
    TARGET_MISSING,
} TargetKind;

typedef struct {
    TargetKind kind;
    const char *name; /* for messages */
    const char *path; /* of a new source: absolute */
    uint32_t source;  /* for a new one, another of the same source folder */
} DiffTarget;

DiffTarget diff_target_find(const Program *program, const FileDiff *file, Arena *arena);

#endif
