#include "java/rewriting/imports.h"

#include <ctype.h>
#include <string.h>

#include "java/rewriting/change.h"
#include "java/rewriting/splice.h"
#include "java/syntax/lexer.h"

typedef struct {
    const Model *model;
    const Source *source;
    Strings names; /* to import */
    Arena arena;
} Importer;

/* Only the names of packages and classes are symbols with a dot. */
static bool is_class(const Model *model, Text name, size_t last_part) {
    Text package = text_slice(name, 0, last_part - 1);
    return symbols_find(&model->symbols, name) != NONE ||
           (text_contains(package, ".") && symbols_find(&model->symbols, package) != NONE);
}

static bool take_import(Importer *importer, Text name, size_t last_part) {
    Text simple = text_slice(name, last_part, name.size);
    const Tokens *tokens = &importer->source->tokens;
    if (!is_class(importer->model, name, last_part) ||
        tokens_have(tokens->items, (Range){0, tokens->count},
                    symbols_find(&importer->model->symbols, simple))) {
        return false;
    }
    const char **taken =
        array_find(known, &importer->names, text_is(simple, strrchr(*known, '.') + 1));
    if (!taken) {
        array_push(&importer->names, arena_string(&importer->arena, name));
    }
    return !taken || text_is(name, *taken);
}

static Text shorten(Importer *importer, Text code) {
    Buffer out = {0};
    uint32_t copied = 0;
    uint32_t start = NONE; /* of a run of lowercase names and dots */
    bool follows_dot = false;
    Lexer lexer = {code, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        unsigned char first = (unsigned char)code.data[token.span.start];
        bool is_name = token.kind == TOKEN_IDENTIFIER;
        if (is_name && isupper(first) && follows_dot && start != NONE &&
            take_import(importer, text_slice(code, start, token.span.end),
                        token.span.start - start)) {
            buffer_add(&out, text_slice(code, copied, start));
            copied = token.span.start;
        }
        if (first != '.') {
            start = !is_name || !islower(first) ? NONE : follows_dot ? start : token.span.start;
        }
        follows_dot = first == '.';
    }
    buffer_add(&out, text_slice(code, copied, code.size));
    size_t size = out.size;
    return (Text){arena_take(&importer->arena, &out), size};
}

static size_t line_start(Text text, size_t at) {
    while (at > 0 && text.data[at - 1] != '\n') {
        at--;
    }
    return at;
}

static size_t next_line(Text text, size_t at) {
    const char *end = memchr(text.data + at, '\n', text.size - at);
    return end ? (size_t)(end - text.data) + 1 : text.size;
}

static size_t common_start(const char *name, Text other) {
    size_t same = 0;
    while (same < other.size && name[same] == other.data[same]) {
        same++;
    }
    return same;
}

/* Puts it beside the import that begins most like it, in alphabetical order. */
static void insert_import(Buffer *file, const char *name, Text newline) {
    Text text = buffer_text(file);
    size_t at = NONE;
    size_t best = 0;
    size_t header_end = 0; /* past the last semicolon of the package and the imports */
    bool has_imports = false;
    Lexer lexer = {text, 0};
    for (Token token, first; lexer_next(&lexer, &token);) {
        Text word = text_slice(text, token.span.start, token.span.end);
        size_t start = token.span.start;
        if ((!text_is(word, "import") && !text_is(word, "package")) ||
            !lexer_next(&lexer, &first)) {
            break;
        }
        while (text.data[token.span.start] != ';' && lexer_next(&lexer, &token)) {
        }
        header_end = token.span.end;
        Text other = text_slice(text, first.span.start, header_end);
        size_t same = common_start(name, other);
        bool comes_after = same < other.size && name[same] > other.data[same];
        has_imports |= text_is(word, "import");
        if (text_is(word, "import") && !text_starts_with(other, "static ") &&
            (at == NONE || same > best || (same == best && comes_after))) {
            best = same;
            at = comes_after ? next_line(text, header_end) : line_start(text, start);
        }
    }
    Token next;
    bool shares_line = header_end > 0 && lexer_next(&(Lexer){text, (uint32_t)header_end}, &next) &&
                       next.span.start < next_line(text, header_end);
    at = shares_line      ? header_end
         : at != NONE     ? at
         : header_end > 0 ? next_line(text, header_end)
                          : 0;
    Buffer out = {0};
    buffer_add(&out, text_slice(text, 0, at));
    buffer_add(&out, shares_line ? text_of(" ") : !has_imports && at > 0 ? newline : text_of(""));
    buffer_format(&out, "import %s;", name);
    for (int lines = shares_line ? 0 : 1 + (header_end == 0); lines > 0; lines--) {
        buffer_add(&out, newline);
    }
    buffer_add(&out, text_slice(text, at, text.size));
    buffer_free(file);
    *file = out;
}

/* Some tokens, with and without the blanks and comments around them. */
typedef struct {
    Span outer;
    Span inner; /* if there are none, it is empty and at the start of `outer` */
} Stretch;

static Stretch stretch_of(const Token *tokens, uint32_t count, Range part, Span whole) {
    uint32_t end = part.first + part.count;
    Span outer = {part.first > 0 ? tokens[part.first - 1].span.end : whole.start,
                  end < count ? tokens[end].span.start : whole.end};
    return (Stretch){outer, part.count > 0
                                ? (Span){tokens[part.first].span.start, tokens[end - 1].span.end}
                                : (Span){outer.start, outer.start}};
}

static bool has_line_break(const Source *source, uint32_t start, uint32_t end) {
    return source_line(source, start) != source_line(source, end);
}

static bool is_in_value(const Model *model, const Edit *edit) {
    range_each(i, model->statements.items[edit->point].expressions) {
        if (span_holds(model->expressions.items[i].span, edit->span)) {
            return true;
        }
    }
    return false;
}

/* Operators write a value on one line. This edit gives the same tokens, but in a value of several
 * lines it leaves alone those that stay at either end, with their line breaks and comments. */
static Edit keeping_line_breaks(const Model *model, const Edit *edit) {
    const Source *source = &model->sources.items[edit_source(model, edit)];
    if (edit->op != REWRITE || edit->point == NONE || !is_in_value(model, edit) ||
        !has_line_break(source, edit->span.start, edit->span.end)) {
        return *edit;
    }
    Tokens written = {0};
    array_reserve(&written, edit->text.size + 1);
    lexer_split(edit->text, &written);
    Change change = {0};
    change_of(model, edit, &change);
    Range extent = source_tokens(source, edit->span);
    uint32_t kept = change.removed.first - extent.first;
    Stretch old = stretch_of(source->tokens.items + extent.first, extent.count,
                             (Range){kept, change.removed.count}, edit->span);
    Stretch now = stretch_of(written.items, written.count, (Range){kept, change.added.count},
                             (Span){0, (uint32_t)edit->text.size});
    bool keeps_left =
        change.added.count > 0 && has_line_break(source, old.outer.start, old.inner.start);
    bool keeps_right = has_line_break(source, old.inner.end, old.outer.end);
    Edit narrowed = *edit;
    narrowed.span = (Span){(keeps_left ? old.inner : old.outer).start,
                           (keeps_right ? old.inner : old.outer).end};
    narrowed.text = text_slice(edit->text, (keeps_left ? now.inner : now.outer).start,
                               (keeps_right ? now.inner : now.outer).end);
    change_free(&change);
    array_free(&written);
    return narrowed;
}

void splice_with_imports(const Model *model, Patch patch, Buffer *out) {
    Importer importer = {model, .source = &model->sources.items[edit_source(model, patch.items)]};
    Edit *edits = arena_alloc(&importer.arena, patch.count, sizeof(Edit));
    for (uint32_t i = 0; i < patch.count; i++) {
        edits[i] = keeping_line_breaks(model, &patch.items[i]);
        if (edits[i].op != REPLACE_TEXT || edits[i].is_initial_value) {
            edits[i].text = shorten(&importer, edits[i].text);
        }
    }
    Buffer *file = arena_buffer(&importer.arena);
    splice_apply(model, (Patch){edits, patch.count}, file);
    array_each(name, &importer.names) {
        insert_import(file, *name, source_newline(importer.source, 0));
    }
    buffer_add(out, buffer_text(file));
    array_free(&importer.names);
    arena_free(&importer.arena);
}
