#include "project/suites/testng_file.h"

#include "base/file.h"
#include "project/formats/xml.h"

enum { DEEPEST_INCLUSION = 8 };

/* A package that ends in a star includes those below it. */
static const char *pattern_for(const char *name, bool is_package, Arena *arena) {
    Buffer pattern = {0};
    buffer_add_replacing(&pattern, text_of(name), '.', '/');
    bool is_open = text_ends_with(text_of(name), ".*");
    buffer_add_string(&pattern, !is_package ? ".class" : is_open ? "*" : "/*");
    return arena_take(arena, &pattern);
}

static void read_element(const XmlElement *element, Suite *suite, Arena *arena) {
    const char *name = xml_attribute(element, "name");
    const char *value = xml_attribute(element, "value");
    if (!name) {
        return;
    }
    bool in_run = xml_ancestor(element, "run") != NULL;
    if (xml_is(element, "class") || xml_is(element, "package")) {
        array_push(&suite->includes, pattern_for(name, xml_is(element, "package"), arena));
    } else if (in_run && xml_is(element, "include")) {
        array_push(&suite->included_tags, name);
    } else if (in_run && xml_is(element, "exclude")) {
        array_push(&suite->excluded_tags, name);
    } else if (value && xml_is(element, "parameter")) {
        array_push(&suite->jvm_arguments, arena_format(arena, "-D%s=%s", name, value));
    }
}

static bool read_file(const char *path, int depth, Suite *suite, Arena *arena, Error *error) {
    if (depth > DEEPEST_INCLUSION) {
        return error_fail(error, "Check that no suite file includes itself.",
                          "%s: suite files nest more than %d deep", path, DEEPEST_INCLUSION);
    }
    if (text_ends_with(text_of(path), ".yaml") || text_ends_with(text_of(path), ".yml")) {
        return true;
    }
    const XmlElement *element;
    bool ok = xml_read(path, arena, &element, error);
    for (; ok && element; element = element->next) {
        read_element(element, suite, arena);
        const char *other = xml_attribute(element, "path");
        if (other && xml_is(element, "suite-file")) {
            other = path_join(arena, path_parent(arena, path), other);
            ok = read_file(other, depth + 1, suite, arena, error);
        }
    }
    return ok;
}

bool testng_file_read(const char *path, Suite *suite, Arena *arena, Error *error) {
    return read_file(path, 0, suite, arena, error);
}
