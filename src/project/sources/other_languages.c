#include "project/sources/other_languages.h"

#include <string.h>

#include "base/file.h"
#include "base/map.h"
#include "project/formats/class_file.h"

typedef struct {
    const char *name;
    const char *suffix;
    const char *folder; /* its usual one, beside `java` */
} Language;

static const Language LANGUAGES[] = {
    {"Kotlin", ".kt", "kotlin"},
    {"Groovy", ".groovy", "groovy"},
    {"Scala", ".scala", "scala"},
};

/* A file that mentions none of these is a script or a helper, and not a test. */
static const char *const TEST_LIBRARIES[] = {
    "org.junit",   "junit.framework", "org.testng",    "spock.lang", "GroovyTestCase", "io.kotest",
    "kotlin.test", "spekframework",   "org.scalatest", "org.specs2", "munit",          NULL};

static bool is_resource(const char *relative_path) {
    return text_starts_with(text_of(relative_path), "resources/") ||
           strstr(relative_path, "/resources/");
}

/* Appends the language's sources below the folder. What cannot be read counts as empty. */
static void find_sources(const Loader *loader, const Language *language, const char *folder,
                         Strings *sources) {
    const Strings *paths =
        file_search(loader->arena, folder, language->suffix, &loader->project->unused_folders);
    array_each(path, paths) {
        if (!is_resource(path_below(*path, folder))) {
            strings_add_new(sources, *path);
        }
    }
}

bool other_languages_are_used(const Loader *loader) {
    Strings *sources = arena_array(loader->arena);
    for (size_t i = 0; i < COUNT_OF(LANGUAGES); i++) {
        find_sources(loader, &LANGUAGES[i], loader->project->root, sources);
    }
    bool found = false;
    array_each(path, sources) {
        Text relative = text_of(path_below(*path, loader->project->root));
        found |= (text_contains(relative, "src/") || text_contains(relative, "test/")) &&
                 !text_starts_with(relative, "buildSrc/");
    }
    return found;
}

static bool is_test(const char *path) {
    Buffer text = {0};
    Error ignored;
    file_read(path, &text, &ignored);
    bool found = text_any(text_contains, buffer_text(&text), TEST_LIBRARIES);
    buffer_free(&text);
    return found;
}

typedef Array(ClassOrigin) ClassOrigins;

/* What cannot be read is reported when the set is built. */
static const ClassOrigins *read_origins(const SetLayout *set, Arena *arena) {
    ClassOrigins *origins = arena_array(arena);
    const Strings *paths = set->foreign_classes
                               ? file_search(arena, set->foreign_classes, ".class", NULL)
                               : &(Strings){0};
    array_each(path, paths) {
        ClassOrigin origin;
        if (class_file_read_origin(file_text(arena, *path), &origin)) {
            array_push(origins, origin);
        }
    }
    return origins;
}

/* A compiler may be told not to record its source files, and then any class counts. */
static bool has_classes_from(const SetLayout *set, const Language *language) {
    Arena arena = {0};
    const ClassOrigins *origins = read_origins(set, &arena);
    bool found = array_find(origin, origins,
                            origin->source_file.size == 0 ||
                                text_ends_with(origin->source_file, language->suffix));
    arena_free(&arena);
    return found;
}

static void find_tests(const Loader *loader, const Layout *layout, const SetLayout *set,
                       const Language *language, Strings *tests) {
    Strings *sources = arena_array(loader->arena);
    bool is_chosen = loader->options->tests != NULL;
    array_each(folder, &set->folders) {
        find_sources(loader, language, *folder, sources);
        if (!is_chosen && strcmp(path_name(*folder), "java") == 0) {
            const char *parent = path_parent(loader->arena, *folder);
            find_sources(loader, language, path_join(loader->arena, parent, language->folder),
                         sources);
        }
    }
    if (layout->has_tests_among_sources) {
        array_each(folder, &layout->sets.items[0].folders) {
            find_sources(loader, language, *folder, sources);
        }
    }
    array_each(path, sources) {
        if (is_test(*path)) {
            array_push(tests, *path);
        }
    }
}

static void leave_out(const Loader *loader, const Language *language, const Strings *tests) {
    Project *project = loader->project;
    const char *sentence =
        arena_format(loader->arena, "the %s tests in %s%s are not run, since %s", language->name,
                     project_relative_path(project, tests->items[0], loader->arena),
                     tests->count > 1 ? arena_format(loader->arena, " and %u more file%s",
                                                     tests->count - 1, plural(tests->count - 1))
                                      : "",
                     strcmp(project->kind, "maven") == 0 || strcmp(project->kind, "gradle") == 0
                         ? "the build made no classes of them"
                         : "only a Maven or Gradle build can compile them");
    strings_add_new(&project->left_out, sentence);
}

void other_languages_find_left_out(const Loader *loader, const Layout *layout) {
    array_each(suite, &layout->suites) {
        const SetLayout *set = &layout->sets.items[suite->set];
        for (size_t i = 0; i < COUNT_OF(LANGUAGES); i++) {
            Strings *tests = arena_array(loader->arena);
            find_tests(loader, layout, set, &LANGUAGES[i], tests);
            if (tests->count > 0 && !has_classes_from(set, &LANGUAGES[i])) {
                leave_out(loader, &LANGUAGES[i], tests);
            }
        }
    }
}

void other_languages_exclude_unchosen(const Loader *loader, const SetLayout *set, Suite *suite) {
    Arena arena = {0};
    const ClassOrigins *origins = read_origins(set, &arena);
    Map chosen = {0};
    for (uint32_t i = 0; origins->count > 0 && i < set->folders.count; i++) {
        const Strings *paths = file_search(&arena, set->folders.items[i], "", NULL);
        array_each(path, paths) {
            map_add(&chosen, text_hash(text_of(path_name(*path)), 0));
        }
    }
    array_each(origin, origins) {
        if (map_get(&chosen, text_hash(origin->source_file, 0)) == NONE) {
            array_push(&suite->excludes,
                       arena_format(loader->arena, "%.*s.class", TEXT_ARG(origin->name)));
        }
    }
    map_free(&chosen);
    arena_free(&arena);
}
