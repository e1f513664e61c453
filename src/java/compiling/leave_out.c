#include "java/compiling/leave_out.h"

#include <string.h>

#include "base/file.h"
#include "java/syntax/lexer.h"

enum { LONGEST_QUOTED_LINE = 200 };

#define PROCESSOR_HINT                                                                             \
    "An annotation processor may be too old for this JDK. Put the jar of a newer version first "   \
    "with --classpath, or choose another JDK with --jdk."
#define COMPILE_HINT                                                                               \
    "Fix the error and run again. If your own build compiles this, give what is missing with "     \
    "--classpath, --release, --encoding or --test-jdk."

static const char *shown_path(const Omissions *omissions, const char *path) {
    const char *below = path_below(path, omissions->project->folder);
    return below ? below : path;
}

/* In javac's own form: path, line, message, and the line with a caret. */
static const char *describe(Omissions *omissions, const SourceFile *file,
                            const CompileError *error) {
    Source source = {.text = file->text};
    source_index_lines(&source);
    uint32_t offset = error->offset == NONE ? 0 : error->offset;
    uint32_t line = source_line(&source, offset);
    Text code = source_line_text(&source, line);
    Buffer text = {0};
    buffer_format(&text, "%s:%u: %.*s", shown_path(omissions, file->path), line,
                  TEXT_ARG(error->message));
    if (code.size <= LONGEST_QUOTED_LINE) {
        buffer_format(&text, "\n%.*s\n", TEXT_ARG(code));
        for (const char *c = code.data; c < file->text.data + offset; c++) {
            if ((*c & 0xC0) != 0x80) {
                buffer_add_char(&text, *c == '\t' ? '\t' : ' ');
            }
        }
        buffer_add_char(&text, '^');
    }
    array_free(&source.line_starts);
    return arena_take(&omissions->arena, &text);
}

static bool is_main(const Project *project, const char *path) {
    const SourceSet *owner =
        array_find(set, &project->sets, array_find(file, &set->files, file->path == path));
    return owner && !owner->is_test;
}

/* The main source, left out earlier, for lack of which the file has this error; or NULL. A test
 * that lacks another test is only left out in its turn. */
static const LeftOut *find_needed(const Omissions *omissions, uint32_t earlier,
                                  const SourceFile *file, Text message) {
    if (!text_starts_with(message, "cannot find symbol") &&
        !text_ends_with(message, "does not exist")) {
        return NULL;
    }
    Lexer lexer = {file->text, 0};
    for (Token token; earlier > 0 && lexer_next(&lexer, &token);) {
        Text word = text_slice(file->text, token.span.start, token.span.end);
        for (uint32_t i = 0; token.kind == TOKEN_IDENTIFIER && i < earlier; i++) {
            Text name = text_of(path_name(omissions->files.items[i].path));
            if (text_equal(word, text_slice(name, 0, name.size - strlen(".java"))) &&
                !text_is(name, path_name(file->path)) &&
                is_main(omissions->project, omissions->files.items[i].path)) {
                return &omissions->files.items[i];
            }
        }
    }
    return NULL;
}

static bool check_placed(const SourceSet *set, const Compilation *failed, Error *error) {
    if (failed->errors.count == 0) {
        return error_fail(
            error,
            set->runs_processors
                ? PROCESSOR_HINT
                : "Check that the project builds with this JDK, or choose another with --jdk.",
            "javac failed on %s: %.*s", set->name, TEXT_ARG(failed->crash));
    }
    return array_find(each, &failed->errors, each->source != NONE) ||
           error_fail(error, COMPILE_HINT, "%s does not compile: %.*s", set->name,
                      TEXT_ARG(failed->errors.items[0].message));
}

/* Whether it holds tests that the build's usual command does not even compile. */
static bool is_optional(const Project *project, const SourceSet *set) {
    uint32_t index = (uint32_t)(set - project->sets.items);
    return set->is_test && project->suites.count > 0 &&
           !array_find(suite, &project->suites,
                       !suite->is_optional &&
                           array_find(entry, &suite->class_path, entry->set == index));
}

bool leave_out_broken(Omissions *omissions, const SourceSet *set, const Compilation *failed,
                      Indices *files, Error *error) {
    if (!check_placed(set, failed, error)) {
        return false;
    }
    uint32_t earlier = omissions->files.count;
    array_each(each, &failed->errors) {
        if (each->source == NONE || files->items[each->source] == NONE) {
            continue;
        }
        const SourceFile *file = &set->files.items[files->items[each->source]];
        const LeftOut *needed = find_needed(omissions, earlier, file, each->message);
        if (needed) {
            return error_fail(error, COMPILE_HINT,
                              "the project does not compile:\n%s\nand %s needs that file",
                              needed->error, shown_path(omissions, file->path));
        }
        array_push(&omissions->files, (LeftOut){file->path, describe(omissions, file, each)});
        files->items[each->source] = NONE;
    }
    uint32_t kept = 0;
    array_each(file, files) {
        if (*file != NONE) {
            files->items[kept++] = *file;
        }
    }
    files->count = kept;
    return kept > 0 || is_optional(omissions->project, set) || leave_out_refuse(omissions, error);
}

bool leave_out_refuse(const Omissions *omissions, Error *error) {
    return error_fail(error, COMPILE_HINT, "the project does not compile:\n%s",
                      omissions->files.items[0].error);
}

void leave_out_report(const Omissions *omissions, uint32_t first, const Progress *progress) {
    for (uint32_t i = first; i < omissions->files.count; i++) {
        const char *error = omissions->files.items[i].error;
        progress_report(progress, MESSAGE_WARNING, PHASE_LOAD,
                        "left out a file that does not compile: %.*s", (int)strcspn(error, "\n"),
                        error);
    }
}

void leave_out_free(Omissions *omissions) {
    array_free(&omissions->files);
    arena_free(&omissions->arena);
}
