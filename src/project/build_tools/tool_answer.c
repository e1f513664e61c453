#include "project/build_tools/tool_answer.h"

#include <string.h>

#include "base/file.h"
#include "project/build_tools/foreign_classes.h"
#include "project/suites/class_path.h"
#include "project/suites/testng_file.h"

typedef struct {
    const ToolQuery *query;
    const json_t *sets;
    Arena *arena;
} AnswerReader;

static const char *string_at(const AnswerReader *reader, const json_t *object, const char *key) {
    const char *value = json_string_value(json_object_get(object, key));
    return value && value[0] ? arena_string(reader->arena, text_of(value)) : NULL;
}

void tool_answer_strings(Arena *arena, const json_t *object, const char *key, Strings *strings) {
    const json_t *list = json_object_get(object, key);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *value = json_string_value(json_array_get(list, i));
        if (value) {
            array_push(strings, arena_string(arena, text_of(value)));
        }
    }
}

static bool has_string(const json_t *object, const char *key, const char *wanted) {
    const json_t *list = json_object_get(object, key);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *value = json_string_value(json_array_get(list, i));
        if (value && strcmp(value, wanted) == 0) {
            return true;
        }
    }
    return false;
}

static const char *original_of(const AnswerReader *reader, const char *path) {
    const char *below = path_below(path, reader->query->copy);
    return below ? path_join(reader->arena, reader->query->loader->project->root, below) : path;
}

/* The user's tree may hold the output of an earlier build, which is never used. */
static bool is_built(const AnswerReader *reader, const char *path) {
    for (size_t i = 0; i < json_array_size(reader->sets); i++) {
        const json_t *set = json_array_get(reader->sets, i);
        const char *folder = json_string_value(json_object_get(set, "build_folder"));
        const char *below = folder ? path_below(path, folder) : NULL;
        if (below) {
            return below[0] != '\0';
        }
    }
    return !file_exists(original_of(reader, path));
}

static const char *locate(const AnswerReader *reader, const char *path) {
    return is_built(reader, path) && file_exists(path) ? path : original_of(reader, path);
}

/* Locates each path in an argument, which ends where a list of paths or options would go on. */
static const char *locate_within(const AnswerReader *reader, const char *text) {
    const char *copy = reader->query->copy;
    Buffer located = {0};
    for (const char *at; (at = strstr(text, copy));) {
        size_t size = strlen(copy) + strcspn(at + strlen(copy), ":,=");
        buffer_add(&located, (Text){text, (size_t)(at - text)});
        buffer_add_string(&located, locate(reader, arena_string(reader->arena, (Text){at, size})));
        text = at + size;
    }
    buffer_add_string(&located, text);
    return arena_take(reader->arena, &located);
}

static void read_arguments(const AnswerReader *reader, const json_t *object, const char *key,
                           Strings *arguments) {
    tool_answer_strings(reader->arena, object, key, arguments);
    array_each(argument, arguments) {
        *argument = locate_within(reader, *argument);
    }
}

static void read_class_path(const AnswerReader *reader, const json_t *object, uint32_t own_set,
                            ClassPath *class_path) {
    Strings *paths = arena_array(reader->arena);
    tool_answer_strings(reader->arena, object, "class_path", paths);
    array_each(path, paths) {
        bool is_set = false;
        for (uint32_t i = 0; i < json_array_size(reader->sets); i++) {
            if (has_string(json_array_get(reader->sets, i), "outputs", *path)) {
                is_set = true;
                if (i != own_set) {
                    class_path_add_set(class_path, i);
                }
            }
        }
        if (!is_set) {
            class_path_add(class_path,
                           is_built(reader, *path) ? *path : original_of(reader, *path));
        }
    }
}

static void read_folders(const AnswerReader *reader, const json_t *object, SetLayout *set) {
    Strings *folders = arena_array(reader->arena);
    tool_answer_strings(reader->arena, object, "folders", folders);
    const char *build_folder = string_at(reader, object, "build_folder");
    array_each(folder, folders) {
        if (is_built(reader, *folder) && file_exists(*folder)) {
            array_push(&set->generated, *folder);
        } else if (!build_folder || !path_below(*folder, build_folder)) {
            array_push(&set->folders, original_of(reader, *folder));
        }
    }
}

/* Sources may use a class whose file the project keeps as a resource. */
static void add_resource_classes(const SetLayout *from, Arena *arena, ClassPath *class_path) {
    array_each(folder, &from->resources) {
        Strings *classes = arena_array(arena);
        Error ignored;
        if (file_find(*folder, ".class", arena, classes, &ignored) && classes->count > 0) {
            class_path_add(class_path, *folder);
        }
    }
}

static void complete_class_path(const Layout *layout, SetLayout *set, Arena *arena) {
    ClassPath *class_path = &set->class_path;
    for (uint32_t i = 0; i < class_path->count; i++) {
        if (class_path->items[i].set != NONE) {
            add_resource_classes(&layout->sets.items[class_path->items[i].set], arena, class_path);
        }
    }
    add_resource_classes(set, arena, class_path);
}

static SetLayout read_set(const AnswerReader *reader, uint32_t index) {
    const json_t *object = json_array_get(reader->sets, index);
    const char *name = string_at(reader, object, "name");
    SetLayout set = {.name = name ? name : "main",
                     .is_test = json_is_true(json_object_get(object, "is_test")),
                     .encoding = string_at(reader, object, "encoding")};
    const char *classes = string_at(reader, object, "classes");
    set.classes_place = classes ? path_below(classes, reader->query->copy) : NULL;
    const char *foreign = foreign_classes_folder(reader->query, index);
    set.foreign_classes = file_is_folder(foreign) ? foreign : NULL;
    read_folders(reader, object, &set);
    tool_answer_strings(reader->arena, object, "includes", &set.includes);
    tool_answer_strings(reader->arena, object, "excludes", &set.excludes);
    tool_answer_strings(reader->arena, object, "resources", &set.resources);
    read_class_path(reader, object, index, &set.class_path);
    read_arguments(reader, object, "options", &set.compiler_options);
    return set;
}

static void read_build_folder(const AnswerReader *reader, uint32_t index, BuildFolders *folders) {
    const char *made = string_at(reader, json_array_get(reader->sets, index), "build_folder");
    const char *place = made ? path_below(made, reader->query->copy) : NULL;
    if (place && place[0] && file_is_folder(made) &&
        !array_find(folder, folders, strcmp(folder->made, made) == 0)) {
        array_push(folders, (BuildFolder){made, place});
    }
}

static uint32_t read_frameworks(const json_t *object) {
    return (has_string(object, "frameworks", "junit3") ? FRAMEWORK_JUNIT3 : 0U) |
           (has_string(object, "frameworks", "junit4") ? FRAMEWORK_JUNIT4 : 0U) |
           (has_string(object, "frameworks", "platform") ? FRAMEWORK_PLATFORM : 0U) |
           (has_string(object, "frameworks", "testng") ? FRAMEWORK_TESTNG : 0U);
}

static bool read_suite(const AnswerReader *reader, const json_t *object, Suite *suite) {
    const char *folder = string_at(reader, object, "folder");
    suite->folder = original_of(reader, folder ? folder : reader->query->copy);
    suite->frameworks = read_frameworks(object);
    suite->name = string_at(reader, object, "name");
    suite->is_optional = json_is_true(json_object_get(object, "is_optional"));
    suite->java_home = string_at(reader, object, "java_home");
    read_class_path(reader, object, NONE, &suite->class_path);
    class_path_add_set(&suite->class_path, suite->set);
    read_arguments(reader, object, "jvm_arguments", &suite->jvm_arguments);
    read_arguments(reader, object, "environment", &suite->environment);
    tool_answer_strings(reader->arena, object, "included_tags", &suite->included_tags);
    tool_answer_strings(reader->arena, object, "excluded_tags", &suite->excluded_tags);
    Strings *files = arena_array(reader->arena);
    read_arguments(reader, object, "testng_files", files);
    if (files->count == 0) {
        tool_answer_strings(reader->arena, object, "includes", &suite->includes);
        tool_answer_strings(reader->arena, object, "excludes", &suite->excludes);
    }
    bool ok = true;
    array_each(file, files) {
        ok = ok && testng_file_read(*file, suite, reader->arena, reader->query->loader->error);
    }
    return ok;
}

static uint32_t set_of_suite(const AnswerReader *reader, const json_t *suite) {
    const char *output = string_at(reader, suite, "set");
    for (uint32_t i = 0; output && i < json_array_size(reader->sets); i++) {
        if (has_string(json_array_get(reader->sets, i), "outputs", output)) {
            return i;
        }
    }
    return NONE;
}

bool tool_answer_read(const ToolQuery *query, const json_t *answer, Layout *layout) {
    AnswerReader reader = {query, json_object_get(answer, "sets"), query->loader->arena};
    const json_t *suites = json_object_get(answer, "suites");
    if (!json_is_array(reader.sets) || !json_is_array(suites)) {
        return error_fail(query->loader->error, "Report this as a bug of deeprepair.",
                          "the build tool's answer lacks its sets or its suites");
    }
    for (uint32_t i = 0; i < json_array_size(reader.sets); i++) {
        array_push(&layout->sets, read_set(&reader, i));
        read_build_folder(&reader, i, &layout->build_folders);
    }
    array_each(set, &layout->sets) {
        complete_class_path(layout, set, reader.arena);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(suites); i++) {
        Suite suite = {.set = set_of_suite(&reader, json_array_get(suites, i))};
        if (suite.set != NONE) { /* else the build compiles no tests for it */
            ok = read_suite(&reader, json_array_get(suites, i), &suite);
            array_push(&layout->suites, suite);
        }
    }
    return ok;
}
