/* Repeats code that is written for one field or constant for another of its class and type, which
 * the method has left out: a clause of `equals`, a line of a copy constructor, one more option. */
#include <ctype.h>
#include <string.h>

#include "java/syntax/lexer.h"
#include "model/scope.h"
#include "search/ingredients/old_code.h"
#include "search/operators/operators.h"

/* A choice's index is the sibling's name. */
static void add_sibling(Site *site, Symbol old, Symbol name) {
    const Model *model = site->model;
    if (!site_method_names(site, name) ||
        scope_find_variable(model, site->scope, USE_VARIABLE, name) !=
            scope_find_variable(model, site->scope, USE_THIS_FIELD, name)) {
        float overlap = names_overlap(model_name(model, old), model_name(model, name));
        site_consider(site, -site->weights->sibling_like_name * overlap, name);
    }
}

/* Returns the name of the field that the value is, or NONE. */
static Symbol list_siblings(Site *site, uint32_t value) {
    const Model *model = site->model;
    const Expression *old = site_value(site, value);
    if (old->kind == EXPRESSION_FIELD && old->signature != NONE) {
        const Signature *field = &model->signatures.items[old->signature];
        array_each(other, &model->signatures) {
            if (other->owner == field->owner && other != field && other->result == field->result &&
                (other->flags | SIGNATURE_PRIVATE | SIGNATURE_PUBLIC) ==
                    (field->flags | SIGNATURE_PRIVATE | SIGNATURE_PUBLIC) &&
                site_sees(site, other)) {
                add_sibling(site, field->name, other->name);
            }
        }
        return field->name;
    }
    Symbol name = symbols_find(&model->symbols, model_expression_text(model, value));
    uint32_t binding = old->kind == EXPRESSION_VARIABLE
                           ? scope_find_variable(model, site->scope, USE_VARIABLE, name)
                           : NONE;
    if (binding == NONE || model->bindings.items[binding].kind == BINDING_LOCAL) {
        return NONE;
    }
    array_each(other, &site->variables) {
        if (other->kind == model->bindings.items[binding].kind && other->name != name &&
            model_same_type(model, other->type, old->type)) {
            add_sibling(site, name, other->name);
        }
    }
    return name;
}

/* Whether the word is get, set or is, followed by the name with a capital. */
static bool is_accessor(Text word, Text name) {
    Text prefix = {word.data, word.size > name.size ? word.size - name.size : 0};
    return (text_is(prefix, "get") || text_is(prefix, "set") || text_is(prefix, "is")) &&
           word.data[prefix.size] == toupper((unsigned char)*name.data) &&
           memcmp(word.data + prefix.size + 1, name.data + 1, name.size - 1) == 0;
}

/* The code with the new name for the old, in its accessors too. */
static const char *rename_all(Site *site, const char *code, Symbol from, Symbol to) {
    Text text = text_of(code);
    Text old = symbols_text(&site->model->symbols, from);
    const char *name = model_name(site->model, to);
    Buffer out = {0};
    uint32_t copied = 0;
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token); copied = token.span.end) {
        Text word = text_slice(text, token.span.start, token.span.end);
        buffer_add(&out, text_slice(text, copied, token.span.start));
        if (is_accessor(word, old)) {
            buffer_format(&out, "%.*s%c%s", (int)(word.size - old.size), word.data,
                          toupper((unsigned char)*name), name + 1);
        } else {
            buffer_add(&out, text_equal(word, old) ? text_of(name) : word);
        }
    }
    return arena_take(&site->arena, &out);
}

static bool is_logical(const Site *site, uint32_t value) {
    return site_is(site, value, EXPRESSION_BINARY) &&
           syntax_precedence(site->model, value) <= BINDS_AND;
}

/* The outermost condition around the value that holds no && and no ||, or NONE. */
static uint32_t clause_around(const Site *site, uint32_t value) {
    uint32_t clause = NONE;
    for (uint32_t at = value; at != NONE && !is_logical(site, at);
         at = site_value(site, at)->parent) {
        if (site_category(site, at) == CATEGORY_BOOLEAN &&
            !site_is(site, at, EXPRESSION_ASSIGNMENT) && site_is_read(site, at)) {
            clause = at;
        }
    }
    return clause;
}

static void repeat_clause(Site *site, uint32_t clause, Symbol from, const Choice *sibling) {
    Code old = site_code(site, clause);
    Code copy = {rename_all(site, old.text, from, sibling->index), old.precedence};
    uint32_t parent = site_outer(site, clause);
    bool is_joined = is_logical(site, parent);
    for (int is_and = 0; is_and < 2; is_and++) {
        /* The copy comes last among the clauses that are joined in the same way. */
        uint32_t whole =
            is_joined && syntax_precedence(site->model, parent) == (is_and ? BINDS_AND : BINDS_OR)
                ? parent
                : clause;
        site_substitute(
            site, LABEL(EDIT_SIBLING_CLAUSE), whole,
            syntax_binary(&site->arena, site_code(site, whole), is_and ? "&&" : "||", copy),
            site->weights->sibling_clause + sibling->cost);
    }
}

static void repeat_statement(Site *site, Symbol from, const Choice *sibling) {
    const Statement *point = site->statement;
    const char *code = old_code_outdent(&site->arena, site->source, point->span.start,
                                        site_text(site, point->span));
    bool is_in_constructor = site->model->members.items[point->member].is_constructor;
    site_offer_text(site, LABEL(EDIT_SIBLING_STATEMENT), INSERT_AFTER, (Span){0},
                    rename_all(site, code, from, sibling->index),
                    point->flow | (is_in_constructor ? FLOW_IRREGULAR : 0),
                    site->weights->sibling_statement + sibling->cost);
}

void offer_siblings(Site *site) {
    enum { MOST_TOKENS = 60 };
    const Statement *point = site->statement;
    bool can_be_repeated = (point->kind == STATEMENT_EXPRESSION || point->kind == STATEMENT_IF) &&
                           (point->flow & FLOW_COMPLETES) && point->place == PLACE_LIST &&
                           source_tokens(site->source, point->span).count <= MOST_TOKENS;
    Map seen = {0};
    array_each(index, &site->values) {
        Symbol name = list_siblings(site, *index);
        Choices choices = site_choose(site, site->weights->sibling_none);
        if (name == NONE || !map_add(&seen, name)) {
            continue;
        }
        uint32_t clause = clause_around(site, *index);
        array_each(choice, &choices) {
            if (clause != NONE) {
                repeat_clause(site, clause, name, choice);
            }
            if (can_be_repeated) {
                repeat_statement(site, name, choice);
            }
        }
    }
    map_free(&seen);
}
