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

static void add_name(Project *project, Text name) {
    array_each(known, &project->last_failures) {
        if (text_is(name, *known)) {
            return;
        }
    }
    array_push(&project->last_failures, arena_string(&project->arena, name));
}

/* Surefire's reportNameSuffix follows a class's name, after the character `end`. */
static void add_class(Project *project, Text text, char end) {
    Text name;
    Text top_level;
    if (!text_split(&text, end, &name) || !is_class_name(name)) {
        return;
    }
    add_name(project, name);
    if (text_split(&name, '$', &top_level) && top_level.size > 0) {
        add_name(project, top_level);
    }
}

/* A flakyFailure is none, since the test passed in the end. */
static bool is_failure(const XmlElement *element) {
    return (xml_is(element, "failure") || xml_is(element, "error")) && element->parent &&
           xml_is(element->parent, "testcase");
}

static void read_report(Project *project, const char *path) {
    Text name = text_of(path_name(path));
    if (!text_starts_with(name, PREFIX)) {
        return;
    }
    Text runner = text_slice(name, strlen(PREFIX), name.size - strlen(SUFFIX));
    Arena arena = {0};
    Error ignored;
    const XmlElement *element;
    bool ok = xml_read(path, &arena, &element, &ignored);
    for (; ok && element; element = element->next) {
        if (!is_failure(element)) {
            continue;
        }
        const char *class_name = xml_attribute(element->parent, "classname");
        add_class(project, text_of(class_name ? class_name : ""), '(');
        if (!text_is(runner, "TestSuite")) { /* Surefire's name for all of TestNG's classes */
            add_class(project, runner, '-');
        }
    }
    arena_free(&arena);
}

void test_reports_read(Project *project) {
    static const char *const FOLDERS[] = {"surefire-reports", "failsafe-reports", "test-results"};
    Arena arena = {0};
    Strings paths = {0};
    array_each(folder, &project->build_folders) {
        const char *place = path_join(&arena, project->root, folder->place);
        for (size_t i = 0; i < COUNT_OF(FOLDERS); i++) {
            Error ignored; /* most of them do not exist */
            file_find(path_join(&arena, place, FOLDERS[i]), SUFFIX, &arena, &paths, &ignored);
        }
    }
    array_each(path, &paths) {
        read_report(project, *path);
    }
    array_sort(&project->last_failures, strings_compare);
    array_free(&paths);
    arena_free(&arena);
}
