/* What a patch makes of each file that it edits. */
#ifndef DEEPREPAIR_JAVA_REWRITING_PATCHED_FILE_H
#define DEEPREPAIR_JAVA_REWRITING_PATCHED_FILE_H

#include "base/file_change.h"
#include "model/edit.h"
#include "project/project.h"

typedef struct {
    const Source *source;
    Text text; /* after the patch, as Source.text is before it */
    Text bytes_before;
    Text bytes_after;
    bool is_removed;
} PatchedFile;

typedef struct {
    const PatchedFile *items;
    uint32_t count;
} PatchedFiles;

/* In the order of the patch's diff. All goes in the arena. */
PatchedFiles patched_files_of(const Model *model, Patch patch, Arena *arena);

/* The same for a source that the model lacks, such as a test. */
PatchedFile patched_file_of_text(const Project *project, const SourceFile *file, Text text,
                                 Arena *arena);

/* And for files of any kind. Binary ones are left out. */
PatchedFiles patched_files_of_changes(const Project *project, const FileChanges *changes,
                                      Arena *arena);

/* What a report needs of any file: its paths, and its text in UTF-8 with its lines. */
const Source *source_of_file(const Project *project, const char *path, Text bytes, Arena *arena);

/* Stands for a file's bytes in report.json. */
const char *file_digest(Text bytes, Arena *arena);

#endif
