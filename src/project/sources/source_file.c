#include "project/sources/source_file.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "project/sources/encoding.h"

static const char NAME_THE_ENCODING[] = "Name the sources' encoding with --encoding.";

static size_t last_line(Text text) {
    size_t line = 1;
    for (size_t i = 0; i < text.size; i++) {
        line += text.data[i] == '\n';
    }
    return line;
}

static bool decode_as(SourceFile *file, Text bytes, const char *encoding, Arena *arena,
                      Error *error) {
    Buffer decoded = {0};
    bool ok = encoding_decode(bytes, encoding, &decoded);
    Text text = buffer_text(&decoded);
    if (!ok) {
        error_set(error, NAME_THE_ENCODING, "%s:%zu is not valid %s", file->path, last_line(text),
                  encoding);
    } else if (!encoding_gives(text, encoding, bytes)) {
        ok = error_fail(error, "Convert it to UTF-8, or name its true encoding with --encoding.",
                        "%s would change if it were read and written as %s", file->path, encoding);
    } else {
        file->encoding = encoding;
        file->has_bom = encoding_of_mark(text) != NULL;
        file->text = arena_text(arena, text_slice(text, file->has_bom ? 3 : 0, text.size));
    }
    buffer_free(&decoded);
    return ok;
}

static bool decode(SourceFile *file, Text bytes, DeclaredEncoding declared, bool *guessed,
                   Arena *arena, Error *error) {
    const char *marked = encoding_of_mark(bytes);
    if (marked) {
        return decode_as(file, bytes, marked, arena, error);
    }
    const char *encoding = declared.name ? declared.name : "UTF-8";
    bool is_wide = strncmp(encoding, "UTF-16", 6) == 0 || strncmp(encoding, "UTF-32", 6) == 0;
    if (!is_wide && memchr(bytes.data, '\0', MIN(bytes.size, 4))) {
        return error_fail(error, NAME_THE_ENCODING,
                          "%s is not text in %s: it starts with zero bytes", file->path, encoding);
    }
    if (decode_as(file, bytes, encoding, arena, error)) {
        return true;
    }
    if (declared.is_strict) {
        return false;
    }
    *guessed = true; /* every byte is a character of ISO-8859-1, so none is lost */
    return decode_as(file, bytes, "ISO-8859-1", arena, error);
}

bool source_file_read(SourceFile *file, const char *path, DeclaredEncoding declared, bool *guessed,
                      Arena *arena, Error *error) {
    *file = (SourceFile){.path = path};
    *guessed = false;
    struct stat status;
    if (stat(path, &status) == 0 && status.st_size > SOURCE_FILE_LIMIT) {
        return error_fail(error, "Move it out of the source folders, or choose them with --src.",
                          "%s is larger than the limit of %d MiB for a source file", path,
                          SOURCE_FILE_LIMIT >> 20);
    }
    Buffer bytes = {0};
    bool ok = file_read(path, &bytes, error) &&
              decode(file, buffer_text(&bytes), declared, guessed, arena, error);
    buffer_free(&bytes);
    return ok;
}
