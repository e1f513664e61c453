#include "project/suites/testng_file.h"

#include "base/file.h"
#include "project/formats/markup.h"

enum { DEEPEST_INCLUSION = 8 };

/* A package that ends in a star includes those below it. */
static const char *pattern_for(const char *name, bool is_package, Arena *arena) {
    Buffer pattern = {0};
    buffer_add_replacing(&pattern, text_of(name), '.', '/');
    bool is_open = text_ends_with(text_of(name), ".*");
    buffer_add_string(&pattern, !is_package ? ".class" : is_open ? "*" : "/*");
    const char *result = arena_string(arena, buffer_text(&pattern));
    buffer_free(&pattern);
    return result;
}

static void read_tag(const Tag *tag, bool in_run, Suite *suite, Arena *arena) {
    const char *name = markup_attribute(tag, "name", arena);
    const char *value = markup_attribute(tag, "value", arena);
    if (!name) {
        return;
    }
    if (text_is(tag->name, "class") || text_is(tag->name, "package")) {
        array_push(&suite->includes, pattern_for(name, text_is(tag->name, "package"), arena));
    } else if (in_run && text_is(tag->name, "include")) {
        array_push(&suite->included_tags, name);
    } else if (in_run && text_is(tag->name, "exclude")) {
        array_push(&suite->excluded_tags, name);
    } else if (value && text_is(tag->name, "parameter")) {
        array_push(&suite->jvm_arguments, arena_format(arena, "-D%s=%s", name, value));
    }
}

static bool read_file(const char *path, int depth, Suite *suite, Arena *arena, Error *error) {
    if (depth > DEEPEST_INCLUSION) {
        return error_fail(error, "Check that no suite file includes itself.",
                          "%s: suite files nest more than %d deep", path, DEEPEST_INCLUSION);
    }
    Buffer content = {0};
    bool ok = file_read(path, &content, error);
    bool in_run = false;
    Text rest = buffer_text(&content);
    for (Tag tag; ok && markup_next(&rest, &tag);) {
        in_run = text_is(tag.name, "run") ? !tag.is_empty : in_run && !text_is(tag.name, "/run");
        read_tag(&tag, in_run, suite, arena);
        const char *other = markup_attribute(&tag, "path", arena);
        if (other && text_is(tag.name, "suite-file")) {
            other = path_join(arena, path_parent(arena, path), other);
            ok = read_file(other, depth + 1, suite, arena, error);
        }
    }
    buffer_free(&content);
    return ok;
}

bool testng_file_read(const char *path, Suite *suite, Arena *arena, Error *error) {
    return read_file(path, 0, suite, arena, error);
}
