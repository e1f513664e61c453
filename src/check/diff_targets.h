/* Finds the one file that a part of a diff means. The diff may have been made in a folder above or
 * below. A name that fits a file outside the main sources never stands for a source instead. */
#ifndef DEEPREPAIR_CHECK_DIFF_TARGETS_H
#define DEEPREPAIR_CHECK_DIFF_TARGETS_H

#include "diff/unified_diff.h"
#include "java/compiling/program.h"

typedef enum {
    TARGET_MISSING,
    TARGET_SOURCE,     /* of the model */
    TARGET_NEW_SOURCE, /* not on disk, but in a folder of the main sources */
    TARGET_TEST,       /* a source of the tests, new or not */
    TARGET_OTHER,      /* any other file, new or not */
    TARGET_AMBIGUOUS,
} TargetKind;

typedef struct {
    TargetKind kind;
    const char *name; /* for messages */
    const char *path; /* absolute; NULL if it is missing or ambiguous */
    uint32_t source;  /* for a new one, another of the same source folder */
    bool is_moved;    /* the old name and the new one are two places among the sources */
} DiffTarget;

/* A folder below which sources lie by their packages. */
typedef struct {
    const char *path;
    bool is_test;
    uint32_t source; /* one of them, if they are main sources */
} SourceRoot;

typedef Array(SourceRoot) SourceRoots;

const SourceRoots *source_roots_find(const Program *program, Arena *arena);

DiffTarget diff_target_find(const Program *program, const SourceRoots *roots, const FileDiff *file,
                            Arena *arena);

#endif
