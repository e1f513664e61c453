/* The files that must be compiled anew when some sources get other texts. */
#ifndef DEEPREPAIR_JAVA_COMPILING_CHANGED_FILES_H
#define DEEPREPAIR_JAVA_COMPILING_CHANGED_FILES_H

#include "java/compiling/program.h"
#include "model/edit.h"

typedef struct {
    uint32_t set;
    const char *path; /* absolute */
    Text before;      /* the text that the program was built from; empty if it has no such file */
    Text text;
    bool is_optional; /* if it does not compile, the build goes on without it */
    bool wants_facts; /* only in one set */
} ChangedFile;

typedef Array(ChangedFile) ChangedFiles;

typedef enum {
    DEPENDENTS_TO_RUN, /* those whose classes would be wrong: with an old constant or signature */
    DEPENDENTS_ALL, /* also those that might no longer compile; the patch is as users get it, with
                       its imports */
} Dependents;

/* By their sets, which is the order of compiling. */
void changed_files_sort(ChangedFiles *files);

/* Appends the patched files, and those that name a declaration which the patch changes, sorted.
 * Where processors make classes, a set's other files come too if those must be made again. */
void changed_files_of_patch(const Program *program, Patch patch, Dependents which, Arena *arena,
                            ChangedFiles *files);

/* Whether all the files of the set are among them. */
bool changed_files_hold_set(const Program *program, const ChangedFiles *files, uint32_t set);

/* How many files, from this one on, are of one set. */
uint32_t changed_files_same_set(const ChangedFiles *files, uint32_t first);

/* Where a build of changed files that writes to `folder` puts the classes of a set. */
const char *changed_classes_folder(const char *folder, uint32_t set, Arena *arena);

/* Appends the class path for compiling changed files of a set, after those of the earlier sets. */
void changed_class_path(const Program *program, uint32_t set, const char *folder, Arena *arena,
                        Strings *paths);

#endif
