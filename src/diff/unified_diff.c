#include "diff/unified_diff.h"

#include <ctype.h>
#include <string.h>

/* It decides how readily a line that starts with + or - is taken for a change. */
typedef enum {
    IN_PROSE,
    AFTER_HUNK, /* or after a file's header, with no fence since */
    IN_MESSAGE, /* of a commit or a mail, which may hold anything */
} Position;

typedef struct {
    RawLines lines;
    uint32_t at;
    Position position;
    FileDiffs files;
    Arena *arena;
    Error *error;
} Reader;

typedef struct {
    const char *path;   /* NULL for /dev/null */
    bool may_be_absent; /* its date or revision is the one that stands for a missing file */
} HeaderName;

static char unescaped(char c) {
    static const char LETTERS[] = "abfnrtv";
    const char *found = c ? strchr(LETTERS, c) : NULL;
    return (char)(found ? "\a\b\f\n\r\t\v"[found - LETTERS] : c);
}

static const char *unquoted(Text name, Arena *arena) {
    Buffer path = {0};
    for (size_t i = 1; i < name.size && name.data[i] != '"'; i++) {
        char c = name.data[i];
        if (c == '\\' && i + 3 < name.size && isdigit((unsigned char)name.data[i + 1])) {
            c = (char)strtol((char[]){name.data[i + 1], name.data[i + 2], name.data[i + 3], 0},
                             NULL, 8);
            i += 3;
        } else if (c == '\\' && i + 1 < name.size) {
            c = unescaped(name.data[++i]);
        }
        buffer_add_char(&path, c);
    }
    return arena_take(arena, &path);
}

/* Outside quotes, a backslash is the separator of Windows. */
static const char *read_path(Text name, Arena *arena) {
    if (text_starts_with(name, "\"")) {
        return unquoted(name, arena);
    }
    Buffer path = {0};
    buffer_add_replacing(&path, text_trim(name), '\\', '/');
    return arena_take(arena, &path);
}

/* A tab ends the name, and a date or a revision may follow. A terminal turns the tab to spaces. */
static size_t name_length(Text rest) {
    const char *tab = memchr(rest.data, '\t', rest.size);
    size_t length = tab ? (size_t)(tab - rest.data) : rest.size;
    for (size_t i = rest.size; !tab && i > 1 && rest.data[i - 1] != '/'; i--) {
        bool starts_stamp = isdigit((unsigned char)rest.data[i - 1]) || rest.data[i - 1] == '(';
        length = starts_stamp && rest.data[i - 2] == ' ' && *rest.data != '"' ? i - 2 : length;
    }
    return length;
}

static HeaderName read_name(Text line, Arena *arena) {
    static const char *const ABSENT[] = {
        "1970-01-01",   "1969-12-31",  "Thu Jan  1 ", "(nonexistent)",
        "(revision 0)", "Wed Dec 31 ", NULL};
    Text rest = text_trim(text_slice(line, strlen("--- "), line.size));
    size_t length = name_length(rest);
    const char *path = read_path(text_slice(rest, 0, length), arena);
    Text stamp = text_trim(text_slice(rest, length, rest.size));
    return (HeaderName){strcmp(path, "/dev/null") == 0 ? NULL : path,
                        text_any(text_starts_with, stamp, ABSENT)};
}

static Text current_line(const Reader *reader) {
    return diff_lines_at(&reader->lines, reader->at);
}

static bool refuse_line(const Reader *reader, const char *cause) {
    return error_fail(reader->error, "", "line %u %s: %.*s", reader->at + 1, cause,
                      TEXT_ARG(text_excerpt(current_line(reader), DIFF_QUOTED_BYTES)));
}

static void set_absent(FileDiff *file, const char **side) {
    file->absent_path = *side;
    *side = NULL;
}

/* `diff -N` gives a missing file the date 0. A real file may have that date too, but has lines. */
static void read_names(Reader *reader, FileDiff *file) {
    HeaderName old = read_name(current_line(reader), reader->arena);
    HeaderName new = read_name(diff_lines_at(&reader->lines, reader->at + 1), reader->arena);
    reader->at += 2;
    Text header = current_line(reader);
    file->old_path = old.path;
    file->new_path = new.path;
    if (old.may_be_absent && text_starts_with(header, "@@ -0,0 ")) {
        set_absent(file, &file->old_path);
    } else if (new.may_be_absent && text_contains(header, " +0,0 @@")) {
        set_absent(file, &file->new_path);
    }
}

/* The names of "diff --git a/NAME b/NAME", which count only if no "---" and "+++" follow. */
static void read_git_names(Text names, FileDiff *file, Arena *arena) {
    const char *second = memmem(names.data, names.size, " b/", 3);
    second = second ? second : memmem(names.data, names.size, " \"b/", 4);
    size_t middle = second ? (size_t)(second - names.data) : names.size / 2;
    file->old_path = read_path(text_slice(names, 0, middle), arena);
    file->new_path = read_path(text_trim(text_slice(names, middle, names.size)), arena);
}

/* Whether the line is one of those that git writes below "diff --git". */
static bool take_git_header(Text line, FileDiff *file) {
    static const char *const HEADERS[][2] = {
        {"index ", NULL},
        {"similarity index ", NULL},
        {"dissimilarity index ", NULL},
        {"deleted file mode ", NULL},
        {"new file mode 100644", NULL},
        {"new file mode 120000", "adds the symbolic link"},
        {"new file mode ", "sets the mode of"},
        {"old mode ", "changes the mode of"},
        {"new mode ", "changes the mode of"},
        {"rename ", NULL},
        {"copy ", NULL},
        {"Binary files ", "has a binary change of"},
        {"GIT binary patch", "has a binary change of"},
    };
    if (text_starts_with(line, "new file mode ")) {
        set_absent(file, &file->old_path);
    } else if (text_starts_with(line, "deleted file mode ")) {
        set_absent(file, &file->new_path);
    }
    file->move = text_starts_with(line, "rename ") ? MOVE_RENAME
                 : text_starts_with(line, "copy ") ? MOVE_COPY
                                                   : file->move;
    for (size_t i = 0; i < COUNT_OF(HEADERS); i++) {
        if (text_starts_with(line, HEADERS[i][0])) {
            file->other_action = HEADERS[i][1] ? HEADERS[i][1] : file->other_action;
            return true;
        }
    }
    return line.size == 0;
}

static bool read_file_header(Reader *reader) {
    Text line = current_line(reader);
    if (text_contains(text_trim(line), "\r")) {
        return refuse_line(reader, "ends with a carriage return alone");
    }
    FileDiff file = {.is_from_git = text_starts_with(line, "diff --git ")};
    if (file.is_from_git) {
        read_git_names(text_slice(line, strlen("diff --git "), line.size), &file, reader->arena);
        do {
            reader->at++;
        } while (reader->at < reader->lines.count && take_git_header(current_line(reader), &file));
    }
    if (diff_lines_start_file(&reader->lines, reader->at)) {
        read_names(reader, &file);
    }
    array_push(&reader->files, file);
    reader->position = AFTER_HUNK;
    return file.old_path || file.new_path ||
           error_fail(reader->error, "", "the header that ends in line %u names no file",
                      reader->at);
}

static bool read_hunk(Reader *reader) {
    if (text_starts_with(current_line(reader), "@@@")) {
        return refuse_line(reader, "starts a hunk of a merge, which has no single old version");
    }
    if (reader->files.count == 0 || reader->position == IN_MESSAGE) {
        return refuse_line(reader, "starts a hunk, but no lines --- and +++ name its file");
    }
    DiffHunk hunk = diff_hunk_read(&reader->lines, &reader->at, reader->arena);
    if (hunk.lines.count > 0) {
        array_push(&array_last(&reader->files)->hunks, hunk);
    }
    reader->position = AFTER_HUNK;
    return true;
}

/* Why the line stands for a change that no unified hunk holds, or NULL. */
static const char *find_foreign_change(const Reader *reader) {
    static const char OTHER_FORMAT[] = "starts a change that is not in the unified format";
    static const char NOT_SHOWN[] = "names a change that the diff does not show";
    static const char *const FORMS[][3] = {
        {"Only in ", ": ", "names a file that the diff does not show, as `diff -N` would"},
        {"Binary file", "", NOT_SHOWN},
        {"Files ", " differ", NOT_SHOWN},
        {"File ", " while file ", NOT_SHOWN},
        {"Symbolic links ", " differ", NOT_SHOWN},
        {"Submodule ", "..", NOT_SHOWN},
        {"* Unmerged path ", "", NOT_SHOWN},
        {"Cannot display: ", "", NOT_SHOWN},
        {"Property changes on: ", "", OTHER_FORMAT},
        {"rename from ", "", OTHER_FORMAT},
        {"diff --cc ", "", OTHER_FORMAT},
        {"*** ", " File: ", OTHER_FORMAT},
        {"*** ", " ****", OTHER_FORMAT},
        {"<<<<<<< ", "", OTHER_FORMAT},
    };
    Text line = current_line(reader);
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        if (text_starts_with(line, FORMS[i][0]) && text_contains(line, FORMS[i][1])) {
            return FORMS[i][2];
        }
    }
    Text after_rule = diff_lines_at(&reader->lines, reader->at + 2);
    bool is_bare_index = text_starts_with(line, "Index: ") &&
                         (after_rule.size == 0 || text_starts_with(after_rule, "Index: "));
    return is_bare_index ? NOT_SHOWN : NULL;
}

static bool is_stray_change(Text line, Position position) {
    bool is_bullet = diff_line_is_bullet(line);
    bool is_code = diff_line_is_code(line);
    return diff_line_is_marked(line) &&
           (position == AFTER_HUNK ? !is_bullet || is_code : !is_bullet && is_code);
}

static bool starts_message(Text line) {
    static const char *const LEADS[] = {"From ", "commit "};
    enum { SHORTEST_COMMIT = 7 };
    for (size_t i = 0; i < COUNT_OF(LEADS); i++) {
        size_t start = strlen(LEADS[i]);
        if (text_starts_with(line, LEADS[i]) &&
            text_skip(line, start, "0123456789abcdefABCDEF") >= start + SHORTEST_COMMIT) {
            return true;
        }
    }
    return text_is(line, "-- ") || text_starts_with(line, "Subject: ");
}

static bool pass_over_line(Reader *reader) {
    Text line = current_line(reader);
    if (reader->position != IN_MESSAGE) {
        const char *cause = is_stray_change(line, reader->position)
                                ? "looks like a change, but is in no hunk"
                                : find_foreign_change(reader);
        if (cause) {
            return refuse_line(reader, cause);
        }
        reader->position = starts_message(line)       ? IN_MESSAGE
                           : diff_line_is_fence(line) ? IN_PROSE
                                                      : reader->position;
    }
    reader->at++;
    return true;
}

static bool read_part(Reader *reader) {
    if (reader->position != IN_MESSAGE) {
        diff_lines_remove_margin(&reader->lines, reader->at);
    }
    Text line = current_line(reader);
    if (text_starts_with(line, "diff --git ") ||
        diff_lines_start_file(&reader->lines, reader->at)) {
        return read_file_header(reader);
    }
    return text_starts_with(line, "@@") ? read_hunk(reader) : pass_over_line(reader);
}

bool unified_diff_read(Text text, Arena *arena, FileDiffs *files, Error *error) {
    Reader reader = {.arena = arena, .error = error};
    bool ok = diff_lines_split(text, arena, &reader.lines, error);
    while (ok && reader.at < reader.lines.count) {
        ok = read_part(&reader);
    }
    *files = reader.files;
    array_free(&reader.lines);
    return ok;
}

void file_diffs_free(FileDiffs *files) {
    array_each(file, files) {
        array_each(hunk, &file->hunks) {
            array_free(&hunk->lines);
        }
        array_free(&file->hunks);
    }
    array_free(files);
}
