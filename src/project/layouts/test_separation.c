#include "project/layouts/test_separation.h"

#include <string.h>

#include "base/file.h"
#include "base/map.h"
#include "java/syntax/lexer.h"
#include "project/suites/frameworks.h"

static uint64_t class_key(const SourceFile *file) {
    Text name = text_of(path_name(file->path));
    return text_hash(text_slice(name, 0, name.size - strlen(".java")), 0);
}

static bool names_any(Text text, const Map *classes) {
    Lexer lexer = {text, 0};
    for (Text word; lexer_next_name(&lexer, &word);) {
        for (Text part; text_split(&word, '.', &part);) {
            if (map_get(classes, text_hash(part, 0)) == true) {
                return true;
            }
        }
    }
    return false;
}

/* Moves the files that name a framework or, given `classes`, one of those. True if any moved. */
static bool move_tests(SourceSet *sources, SourceSet *tests, const Map *classes) {
    uint32_t kept = 0;
    array_each(file, &sources->files) {
        if (classes ? names_any(file->text, classes) : frameworks_named_in(file->text) != 0) {
            array_push(&tests->files, *file);
        } else {
            sources->files.items[kept++] = *file;
        }
    }
    bool moved = kept < sources->files.count;
    sources->files.count = kept;
    return moved;
}

void separate_tests(SourceSet *sources, SourceSet *tests) {
    move_tests(sources, tests, NULL);
    Map classes = {0}; /* by simple name: whether only tests have it */
    do {
        array_each(file, &tests->files) {
            map_put(&classes, class_key(file), true);
        }
        array_each(file, &sources->files) {
            map_put(&classes, class_key(file), false);
        }
    } while (move_tests(sources, tests, &classes));
    map_free(&classes);
}
