#include "repair/simpler_patches.h"

#include "java/rewriting/change.h"
#include "java/syntax/lexer.h"

enum { MOST_SIMPLER = 16, NEARBY_STATEMENTS = 6 };

typedef struct {
    const Model *model;
    const Candidate *candidate;
    uint32_t position; /* of the edit that is being simplified */
    Text old;          /* that it replaces */
    Tokens tokens;     /* of its text */
    Arena *arena;
    Candidates *simpler;
    uint32_t most;
} Simplifier;

static const Edit *edit_of(const Simplifier *simplifier) {
    return &simplifier->candidate->patch.items[simplifier->position];
}

static Text word(const Simplifier *simplifier, uint32_t token) {
    Span span = token < simplifier->tokens.count ? simplifier->tokens.items[token].span : (Span){0};
    return text_slice(edit_of(simplifier)->text, span.start, span.end);
}

static void offer(const Simplifier *simplifier, Edit edit) {
    Candidate candidate = candidate_copy(simplifier->candidate, simplifier->arena);
    Edit *edits = (Edit *)candidate.patch.items;
    Change change = {0};
    edits[simplifier->position] = edit;
    change_of(simplifier->model, &edit, &change);
    if (!change_is_empty(&edit, &change) && simplifier->simpler->count < simplifier->most &&
        patch_sort(simplifier->model, edits, candidate.patch.count)) {
        candidate.identity = patch_identity(simplifier->model, candidate.patch);
        candidate.effort = 0;
        array_push(simplifier->simpler, candidate);
    }
    change_free(&change);
}

static void offer_text(const Simplifier *simplifier, uint32_t start, uint32_t end, Text with) {
    Edit edit = *edit_of(simplifier);
    Text text = edit.text;
    edit.text = text_of(arena_format(simplifier->arena, "%.*s%.*s%.*s", (int)start, text.data,
                                     TEXT_ARG(with), (int)(text.size - end), text.data + end));
    if (text_trim(edit.text).size > 0) {
        offer(simplifier, edit);
    }
}

static int depth_change(Text token) {
    return token.size != 1
               ? 0
               : char_is_one_of(*token.data, "([{") - char_is_one_of(*token.data, ")]}");
}

static bool is_junction(Text token) {
    return text_is(token, "&&") || text_is(token, "||");
}

/* The last token, from `at` on in this direction, of the operand that starts there. */
static uint32_t operand_end(const Simplifier *simplifier, uint32_t at, int direction) {
    static const char *const ENDS[] = {"?", ":", ",", ";", "=", "->", "return", NULL};
    for (int depth = 0; at < simplifier->tokens.count; at += (uint32_t)direction) {
        Text token = word(simplifier, at);
        depth += direction * depth_change(token);
        if (depth < 0 || (depth == 0 && (is_junction(token) || text_any(text_is, token, ENDS)))) {
            break;
        }
    }
    return at - (uint32_t)direction;
}

static bool is_new(const Simplifier *simplifier, uint32_t first, uint32_t last) {
    const Token *tokens = simplifier->tokens.items;
    return first <= last && last < simplifier->tokens.count &&
           !lexer_contains(simplifier->old,
                           text_slice(edit_of(simplifier)->text, tokens[first].span.start,
                                      tokens[last].span.end));
}

static void drop_clauses(const Simplifier *simplifier, uint32_t junction) {
    const Token *tokens = simplifier->tokens.items;
    uint32_t first = operand_end(simplifier, junction - 1, -1);
    uint32_t last = operand_end(simplifier, junction + 1, 1);
    if (first >= junction || last <= junction) {
        return;
    }
    if (is_new(simplifier, first, junction - 1)) {
        offer_text(simplifier, tokens[first].span.start, tokens[junction + 1].span.start,
                   text_of(""));
    }
    if (is_new(simplifier, junction + 1, last)) {
        offer_text(simplifier, tokens[junction - 1].span.end, tokens[last].span.end, text_of(""));
    }
}

static void drop_statement(const Simplifier *simplifier, uint32_t semicolon) {
    const Token *tokens = simplifier->tokens.items;
    uint32_t first = semicolon;
    while (first > 0 && !(word(simplifier, first - 1).size == 1 &&
                          char_is_one_of(*word(simplifier, first - 1).data, ";{}"))) {
        first--;
    }
    if (is_new(simplifier, first, semicolon)) {
        bool is_first = first == 0;
        offer_text(simplifier, is_first ? 0 : tokens[first - 1].span.end,
                   is_first && semicolon + 1 < simplifier->tokens.count
                       ? tokens[semicolon + 1].span.start
                       : tokens[semicolon].span.end,
                   text_of(""));
    }
}

static void restore_text(const Simplifier *simplifier, uint32_t literal) {
    Span span = simplifier->tokens.items[literal].span;
    Lexer lexer = {simplifier->old, 0};
    for (Token token; is_new(simplifier, literal, literal) && lexer_next(&lexer, &token);) {
        Text old = text_slice(simplifier->old, token.span.start, token.span.end);
        if (token.kind == TOKEN_STRING && !lexer_contains(edit_of(simplifier)->text, old)) {
            offer_text(simplifier, span.start, span.end, old);
        }
    }
}

/* What a statement assigns or calls. */
static uint64_t hash_head(Text statement) {
    size_t size = 0;
    while (size < statement.size && !char_is_one_of(statement.data[size], "=(")) {
        size++;
    }
    return lexer_hash(text_slice(statement, 0, size), 0);
}

static void replace_overridden(const Simplifier *simplifier) {
    const Model *model = simplifier->model;
    Edit edit = *edit_of(simplifier);
    uint32_t member = model->statements.items[edit.point].member;
    uint32_t end = MIN(edit.point + NEARBY_STATEMENTS, model->statements.count);
    edit.op = REPLACE;
    for (edit.point -= MIN(edit.point, NEARBY_STATEMENTS); edit.point < end; edit.point++) {
        Text statement = model_statement_text(model, edit.point);
        if (model->statements.items[edit.point].member == member &&
            text_ends_with(statement, ";") && hash_head(statement) == hash_head(edit.text)) {
            offer(simplifier, edit);
        }
    }
}

void simpler_patches_add(const Model *model, const Candidate *candidate, Arena *arena,
                         Candidates *simpler) {
    uint32_t most = simpler->count + MOST_SIMPLER;
    for (uint32_t position = 0; position < candidate->patch.count; position++) {
        const Edit *edit = &candidate->patch.items[position];
        bool inserts = edit->op == INSERT_BEFORE || edit->op == INSERT_AFTER;
        Text old =
            source_text(&model->sources.items[edit_source(model, edit)], edit_extent(model, edit));
        Simplifier simplifier = {model,          candidate,
                                 position,       inserts || edit->op == WRAP ? text_of("") : old,
                                 .arena = arena, .simpler = simpler,
                                 .most = most};
        lexer_split(edit->text, &simplifier.tokens);
        for (uint32_t i = 0; i < simplifier.tokens.count && edit->op != REPLACE_TEXT; i++) {
            if (is_junction(word(&simplifier, i))) {
                drop_clauses(&simplifier, i);
            } else if (text_is(word(&simplifier, i), ";")) {
                drop_statement(&simplifier, i);
            } else if (simplifier.tokens.items[i].kind == TOKEN_STRING) {
                restore_text(&simplifier, i);
            }
        }
        if (inserts && text_ends_with(text_trim(edit->text), ";")) {
            replace_overridden(&simplifier);
        }
        array_free(&simplifier.tokens);
    }
}
