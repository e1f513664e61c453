#include "support/scratch.h"

#include <string.h>

#include "base/file.h"
#include "base/mirror.h"
#include "support/test.h"

void assert_ok(bool ok, const Error *error) {
    if (!ok) {
        fail_msg("%s\n%s", error->message, error->hint);
    }
}

void assert_contains(const char *text, const char *part) {
    if (!text_contains(text_of(text), part)) {
        fail_msg("\"%s\" is not in:\n%s", part, text);
    }
}

void assert_lacks(const char *text, const char *part) {
    if (text_contains(text_of(text), part)) {
        fail_msg("\"%s\" is in:\n%s", part, text);
    }
}

Scratch scratch_open(void) {
    Scratch scratch = {0};
    const char *temporary = getenv("TMPDIR");
    Buffer name = {0};
    buffer_format(&name, "%s/deeprepair-test-XXXXXX", temporary ? temporary : "/tmp");
    assert_non_null(mkdtemp(name.data));
    scratch.root = path_resolve(&scratch.arena, name.data);
    buffer_free(&name);
    return scratch;
}

void scratch_close(Scratch *scratch) {
    Error error;
    assert_ok(file_remove(scratch->root, &error), &error);
    arena_free(&scratch->arena);
}

const char *scratch_path(Scratch *scratch, const char *name) {
    return path_join(&scratch->arena, scratch->root, name);
}

void scratch_write(Scratch *scratch, const char *name, const char *content) {
    Error error;
    assert_ok(file_write(scratch_path(scratch, name), text_of(content), &error), &error);
}

const char *scratch_read(Scratch *scratch, const char *name) {
    Error error;
    Buffer content = {0};
    assert_ok(file_read(scratch_path(scratch, name), &content, &error), &error);
    const char *copy = arena_string(&scratch->arena, buffer_text(&content));
    buffer_free(&content);
    return copy;
}

bool scratch_has(Scratch *scratch, const char *name) {
    return file_exists(scratch_path(scratch, name));
}

void scratch_replace(Scratch *scratch, const char *name, const char *from, const char *to) {
    const char *content = scratch_read(scratch, name);
    const char *place = strstr(content, from);
    if (!place || strstr(place + 1, from)) {
        fail_msg("\"%s\" is not in %s just once", from, name);
        return;
    }
    scratch_write(scratch, name,
                  arena_format(&scratch->arena, "%.*s%s%s", (int)(place - content), content, to,
                               place + strlen(from)));
}

void scratch_copy(Scratch *scratch, const char *folder, const char *name) {
    Error error;
    Mirror *mirror = mirror_new();
    assert_ok(mirror_add(mirror, path_join(&scratch->arena, SOURCE_ROOT, folder),
                         scratch_path(scratch, name), &(Strings){0}, &error),
              &error);
    mirror_free(mirror);
}

static void write_member(Scratch *scratch, Text header, const char *end) {
    const char *start = header.data + header.size + 1;
    if (header.size > 0) {
        scratch_write(scratch,
                      arena_string(&scratch->arena, text_slice(header, 3, header.size - 3)),
                      arena_string(&scratch->arena, (Text){start, (size_t)(end - start)}));
    }
}

void scratch_unpack(Scratch *scratch, const char *archive) {
    Text all = text_of(scratch_read(scratch, path_join(&scratch->arena, SOURCE_ROOT, archive)));
    Text rest = all;
    Text header = {all.data, 0};
    for (Text line; text_split(&rest, '\n', &line);) {
        if (text_starts_with(line, "-- ") && text_ends_with(line, " --")) {
            write_member(scratch, header, line.data);
            header = line;
        }
    }
    write_member(scratch, header, all.data + all.size);
}
