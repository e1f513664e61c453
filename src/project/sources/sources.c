#include "project/sources/sources.h"

#include <string.h>

#include "base/file.h"
#include "project/layouts/test_separation.h"
#include "project/sources/encoding.h"
#include "project/sources/services.h"
#include "project/sources/source_file.h"
#include "project/suites/pattern.h"

typedef struct {
    const Loader *loader;
    const Layout *layout;
    const SetLayout *described;
    SourceSet *set;
    DeclaredEncoding encoding;
    Strings guessed; /* the files that were in no expected encoding */
} SourceReader;

static bool choose_encoding(SourceReader *reader) {
    const char *flag = reader->loader->options->encoding;
    const char *name = flag ? flag : reader->described->encoding;
    /* javac lets bad bytes pass at times, so only the user's own word is held to. */
    reader->encoding = (DeclaredEncoding){.is_strict = flag != NULL};
    if (!name) {
        return true;
    }
    reader->encoding.name = encoding_find(name, reader->loader->arena);
    return reader->encoding.name ||
           error_fail(reader->loader->error, "Give --encoding a name that 'iconv -l' lists.",
                      "unknown encoding '%s'", name);
}

/* Whether the file, found below `root`, is left to a root that lies inside that one. */
static bool has_inner_root(const SourceReader *reader, const char *root, const char *path) {
    return array_find(other, &reader->layout->sets,
                      (other == reader->described || other->is_test) &&
                          array_find(folder, &other->folders,
                                     strlen(*folder) > strlen(root) && path_below(path, *folder)));
}

static bool is_taken(const SourceReader *reader, const char *root, const char *path) {
    const char *out = reader->loader->out;
    return !(path_below(path, out) && !path_below(root, out)) &&
           !has_inner_root(reader, root, path) &&
           patterns_take(reader->loader->project->regexes, &reader->described->includes,
                         &reader->described->excludes, path_below(path, root));
}

/* For javac's sake, Groovy and kapt write an empty Java class for each class of their own. */
static bool is_stub(const SourceReader *reader, const char *root, const char *path) {
    const char *classes = reader->described->foreign_classes;
    Text source = text_of(path_below(path, root));
    return classes && file_exists(arena_format(reader->loader->arena, "%s/%.*s.class", classes,
                                               (int)(source.size - strlen(".java")), source.data));
}

static bool read_file(SourceReader *reader, const char *path, bool is_generated) {
    const Loader *loader = reader->loader;
    SourceFile file;
    bool guessed = false;
    if (!source_file_read(&file, path, reader->encoding, &guessed, loader->arena, loader->error)) {
        return false;
    }
    if (guessed) {
        array_push(&reader->guessed, path);
    }
    if (strcmp(path_name(path), "module-info.java") == 0) {
        return services_write(loader, file.text, reader->set);
    }
    file.is_generated = is_generated;
    array_push(&reader->set->files, file);
    return true;
}

static bool read_roots(SourceReader *reader, const Strings *roots, bool is_generated) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < roots->count; i++) {
        const char *root = roots->items[i];
        if (!file_is_folder(root) || strings_find(roots, root) != i) {
            continue;
        }
        Strings *paths = arena_array(reader->loader->arena);
        ok = file_find(root, ".java", reader->loader->arena, paths, reader->loader->error);
        array_each(path, paths) {
            if (is_taken(reader, root, *path) && !(is_generated && is_stub(reader, root, *path))) {
                ok = ok && read_file(reader, *path, is_generated);
            }
        }
    }
    return ok;
}

static bool read_set(SourceReader *reader) {
    const SetLayout *described = reader->described;
    SourceSet *set = reader->set;
    set->name = described->name;
    set->is_test = described->is_test;
    set->foreign_classes = described->foreign_classes;
    array_each(folder, &described->resources) {
        if (file_is_folder(*folder)) {
            strings_add_new(&set->resources, *folder);
        }
    }
    return choose_encoding(reader) && read_roots(reader, &described->folders, false) &&
           read_roots(reader, &described->generated, true);
}

static void warn_of_guesses(const Loader *loader, const Strings *guessed) {
    const char *more =
        guessed->count > 1 ? arena_format(loader->arena, " and %u more", guessed->count - 1) : "";
    progress_report(loader->options->progress, MESSAGE_WARNING, PHASE_LOAD,
                    "read %s%s as ISO-8859-1; if that is wrong, name the encoding with --encoding",
                    guessed->items[0], more);
}

bool sources_read(const Loader *loader, const Layout *layout, SourceSet *sets) {
    SourceReader reader = {.loader = loader, .layout = layout};
    bool ok = true;
    for (uint32_t i = 0; ok && i < layout->sets.count; i++) {
        reader.described = &layout->sets.items[i];
        reader.set = &sets[i];
        ok = read_set(&reader);
    }
    if (ok && reader.guessed.count > 0) {
        warn_of_guesses(loader, &reader.guessed);
    }
    if (ok && layout->has_tests_among_sources) {
        separate_tests(&sets[0], &sets[1]);
    }
    array_free(&reader.guessed);
    return ok;
}
