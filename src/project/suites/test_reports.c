#include "project/suites/test_reports.h"

#include <ctype.h>
#include <string.h>

#include "base/file.h"
#include "project/formats/xml.h"

#define PREFIX "TEST-"
#define SUFFIX ".xml"

/* A report may have a display name or a Cucumber feature in place of a class. */
static bool is_class_name(Text name) {
    for (size_t i = 0; i < name.size; i++) {
        unsigned char c = (unsigned char)name.data[i];
        if (c < 0x80 && !isalnum(c) && !strchr("._$", c)) {
            return false;
        }
    }
    return name.size > 0;
}

/* Surefire's reportNameSuffix follows a class's name, after the character `end`. */
static void add_class(Project *project, Text text, char end) {
    Text name;
    Text top_level;
    if (!text_split(&text, end, &name) || !is_class_name(name)) {
        return;
    }
    strings_add_new(&project->last_failures, arena_string(&project->arena, name));
    if (text_split(&name, '$', &top_level) && top_level.size > 0) {
        strings_add_new(&project->last_failures, arena_string(&project->arena, top_level));
    }
}

static const char *attribute_of(const XmlElement *element, const char *name, Arena *arena) {
    const char *value = xml_attribute(element, name);
    return arena_string(arena, text_of(value ? value : ""));
}

/* A flakyFailure is none, since the test passed in the end. */
static bool read_cases(const char *path, Arena *arena, TestCases *cases, Error *error) {
    Arena own = {0};
    const XmlElement *element;
    bool ok = xml_read(path, &own, &element, error);
    for (TestCase *last = NULL; ok && element; element = element->next) {
        bool is_in_case = last && element->parent && xml_is(element->parent, "testcase");
        if (xml_is(element, "testcase")) {
            array_push(cases, (TestCase){attribute_of(element, "classname", arena),
                                         attribute_of(element, "name", arena), CASE_PASSED});
            last = array_last(cases);
        } else if (is_in_case && (xml_is(element, "failure") || xml_is(element, "error"))) {
            last->outcome = CASE_FAILED;
        } else if (is_in_case && xml_is(element, "skipped") && last->outcome == CASE_PASSED) {
            last->outcome = CASE_SKIPPED;
        }
    }
    arena_free(&own);
    return ok;
}

static bool is_report(const char *path) {
    Text name = text_of(path_name(path));
    return text_starts_with(name, PREFIX) && text_ends_with(name, SUFFIX);
}

bool test_reports_read_cases(const char *folder, Arena *arena, TestCases *cases, Error *error) {
    Strings *names = arena_array(arena);
    bool ok = file_list(folder, arena, names, error);
    array_each(name, names) {
        ok = ok && (!is_report(*name) ||
                    read_cases(path_join(arena, folder, *name), arena, cases, error));
    }
    return ok;
}

const char *test_case_name(const TestCase *each, Arena *arena) {
    Text method = text_of(each->name);
    method.size -= text_ends_with(method, "()") ? 2 : 0;
    return arena_format(arena, "%s%s%.*s", each->class_name,
                        *each->class_name && method.size > 0 ? "::" : "", TEXT_ARG(method));
}

static void read_report(Project *project, const char *path) {
    Text name = text_of(path_name(path));
    Arena arena = {0};
    TestCases *cases = arena_array(&arena);
    Error ignored;
    bool ok = is_report(path) && read_cases(path, &arena, cases, &ignored);
    for (uint32_t i = 0; ok && i < cases->count; i++) {
        if (cases->items[i].outcome != CASE_FAILED) {
            continue;
        }
        Text runner = text_slice(name, strlen(PREFIX), name.size - strlen(SUFFIX));
        add_class(project, text_of(cases->items[i].class_name), '(');
        if (!text_is(runner, "TestSuite")) { /* Surefire's name for all of TestNG's classes */
            add_class(project, runner, '-');
        }
    }
    arena_free(&arena);
}

void test_reports_read(Project *project) {
    static const char *const FOLDERS[] = {"surefire-reports", "failsafe-reports", "test-results"};
    Arena arena = {0};
    Strings *paths = arena_array(&arena);
    array_each(folder, &project->build_folders) {
        const char *place = path_join(&arena, project->root, folder->place);
        for (size_t i = 0; i < COUNT_OF(FOLDERS); i++) {
            Error ignored; /* most of them do not exist */
            file_find(path_join(&arena, place, FOLDERS[i]), SUFFIX, &arena, paths, &ignored);
        }
    }
    array_each(path, paths) {
        read_report(project, *path);
    }
    array_sort(&project->last_failures, strings_compare);
    arena_free(&arena);
}
