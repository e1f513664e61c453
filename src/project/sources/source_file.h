/* Reading one source file, so that its text gives back its bytes. */
#ifndef DEEPREPAIR_PROJECT_SOURCES_SOURCE_FILE_H
#define DEEPREPAIR_PROJECT_SOURCES_SOURCE_FILE_H

#include "project/project.h"

enum { SOURCE_FILE_LIMIT = 16 * 1024 * 1024 };

typedef struct {
    const char *name; /* iconv's; NULL asks for UTF-8 */
    bool is_strict;   /* a file that is not in it is an error; else it is read as ISO-8859-1 */
} DeclaredEncoding;

/* A byte-order mark decides over what is declared. `guessed` tells that neither fitted. */
bool source_file_read(SourceFile *file, const char *path, DeclaredEncoding declared, bool *guessed,
                      Arena *arena, Error *error);

#endif
