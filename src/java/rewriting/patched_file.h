/* What a patch makes of each file that it edits. */
#ifndef DEEPREPAIR_JAVA_REWRITING_PATCHED_FILE_H
#define DEEPREPAIR_JAVA_REWRITING_PATCHED_FILE_H

#include "model/edit.h"

typedef struct {
    const Source *source;
    Text text; /* after the patch, as Source.text is before it */
    Text bytes_before;
    Text bytes_after;
} PatchedFile;

typedef struct {
    const PatchedFile *items;
    uint32_t count;
} PatchedFiles;

/* In the order of the patch's diff. All goes in the arena. */
PatchedFiles patched_files_of(const Model *model, Patch patch, Arena *arena);

/* Stands for a file's bytes in report.json. */
const char *file_digest(Text bytes, Arena *arena);

#endif
