#include "localize/test_source.h"

#include <limits.h>
#include <string.h>

#include "java/syntax/lexer.h"

static Text word(const TestSource *source, uint32_t index) {
    return source_token_text(&source->file, index);
}

/* Modules may have tests of one name, and a package one of the default package's. So the file of
 * the suite's own set wins, and then the one with the shortest path. */
const SourceFile *test_source_file(const Project *project, uint32_t suite, Text class_name) {
    Buffer tail = {0};
    Text outermost = class_name;
    text_split(&class_name, '$', &outermost);
    buffer_add_char(&tail, '/');
    buffer_add_replacing(&tail, outermost, '.', '/');
    buffer_add_string(&tail, ".java");
    const SourceFile *found = NULL;
    size_t least = SIZE_MAX;
    array_each(set, &project->sets) {
        bool is_own = set == &project->sets.items[project->suites.items[suite].set];
        array_each(file, &set->files) {
            size_t distance = strlen(file->path) + (is_own ? 0 : PATH_MAX);
            if (set->is_test && distance < least &&
                text_ends_with(text_of(file->path), tail.data)) {
                found = file;
                least = distance;
            }
        }
    }
    buffer_free(&tail);
    return found;
}

Text test_source_text(const Project *project, uint32_t suite, Text class_name) {
    const SourceFile *file = test_source_file(project, suite, class_name);
    return file ? file->text : text_of("");
}

/* From the end of the member before it to its closing brace. */
static Range method_around(const TestSource *source, uint32_t name) {
    uint32_t first = name;
    for (int depth = 0; first > 0; first--) {
        char c = *word(source, first - 1).data;
        depth += (c == ')') - (c == '(');
        if (depth <= 0 && strchr(";{}", c)) {
            break;
        }
    }
    uint32_t end = name;
    for (int depth = 0; end < source->file.tokens.count;) {
        char c = *word(source, end++).data;
        depth += (c == '{') - (c == '}');
        if (c == '}' && depth <= 0) {
            break;
        }
    }
    return (Range){first, end - first};
}

void test_source_find(TestSource *source, Text file, Text method) {
    source->file.text = file;
    source_index_lines(&source->file);
    lexer_split(file, &source->file.tokens);
    for (uint32_t i = 1; i < source->file.tokens.count && source->method.count == 0; i++) {
        if (text_equal(word(source, i), method) && text_is(word(source, i - 1), "void")) {
            source->method = method_around(source, i);
        }
    }
}

void test_source_free(TestSource *source) {
    array_free(&source->file.tokens);
    array_free(&source->file.line_starts);
}

static Text qualify(const TestSource *source, Text name) {
    const Token *tokens = source->file.tokens.items;
    for (uint32_t i = 0, import = NONE; i < source->method.first; i++) {
        if (text_is(word(source, i), ";") && import != NONE &&
            text_equal(word(source, i - 1), name)) {
            return source_text(&source->file,
                               (Span){tokens[import + 1].span.start, tokens[i - 1].span.end});
        }
        import = text_is(word(source, i), "import") ? i
                 : text_is(word(source, i), ";")    ? NONE
                                                    : import;
    }
    return name;
}

void test_source_expected(const TestSource *source, Arena *arena, Strings *names) {
    range_each(i, source->method) {
        Text name = word(source, i);
        bool is_thrown =
            text_is(word(source, i - 2), "catch") || text_is(word(source, i + 2), "class");
        if (is_thrown && !text_is(name, "Exception") &&
            (text_ends_with(name, "Exception") || text_ends_with(name, "Error"))) {
            strings_add_new(names, arena_string(arena, qualify(source, name)));
        }
    }
}
