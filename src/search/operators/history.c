/* Brings back a piece of the code that a breaking change replaced: a value, a condition beside the
 * new one, or a statement. */
#include <string.h>

#include "java/syntax/declarations.h"
#include "java/syntax/lexer.h"
#include "search/ingredients/old_code.h"
#include "search/operators/operators.h"

/* Chooses among the old values that may do for this one, the most alike first. */
static Choices choose_values(Site *site, uint32_t value, const OldIngredients *old) {
    const Weights *weights = site->weights;
    Code now = site_code(site, value);
    TokenSet tokens = token_set_of_code(text_of(now.text));
    for (uint32_t i = 0; i < old->count; i++) {
        const OldIngredient *ingredient = &old->items[i];
        if (old_code_serves(site, ingredient, value) &&
            strcmp(ingredient->code.text, now.text) != 0) {
            float cost =
                ingredient->cost + (1 - token_set_overlap(tokens, ingredient->tokens)) +
                (ingredient->slot == syntax_slot(site->model, value) ? 0
                                                                     : weights->value_other_slot);
            site_consider(site, cost, i);
        }
    }
    return site_choose(site, weights->old_none);
}

/* A hash of what a condition is about: its tokens but for operators, and for the bounds of a range.
 */
static uint64_t hash_subject(const char *condition) {
    bool has_bounds = strpbrk(condition, "<>") != NULL;
    uint64_t hash = 0;
    Lexer lexer = {text_of(condition), 0};
    for (Token token; lexer_next(&lexer, &token);) {
        bool is_bound = has_bounds && token.kind >= TOKEN_CHAR && token.kind != TOKEN_STRING;
        hash += token.kind == TOKEN_PUNCTUATION || is_bound
                    ? 0
                    : text_hash(text_slice(lexer.text, token.span.start, token.span.end), 0);
    }
    return hash;
}

/* Joining `a >= b` and `a > b`, or a condition and one of its clauses, would only hide a revert. */
static bool are_independent(const char *old, const char *now) {
    return !text_mentions(text_of(old), text_of(now)) &&
           !text_mentions(text_of(now), text_of(old)) && hash_subject(old) != hash_subject(now);
}

/* The old condition goes first, since it often protected what the new one does. */
static void join_conditions(Site *site, uint32_t value, Code old, float cost) {
    Arena *arena = &site->arena;
    Code now = site_code(site, value);
    for (int form = 0; form < 4 && are_independent(old.text, now.text); form++) {
        bool is_negated = form & 2;
        Code both = syntax_binary(arena, is_negated ? syntax_negate(arena, old) : old,
                                  form & 1 ? "&&" : "||", now);
        site_substitute(site, LABEL(EDIT_JOIN_OLD_CONDITION), value, both,
                        cost + (is_negated ? site->weights->clause_negated : 0));
    }
}

static void offer_values(Site *site, const OldIngredients *old) {
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        Slot slot = syntax_slot(site->model, *index);
        if (slot >= SLOT_TARGET || value->kind == EXPRESSION_GROUP) {
            continue;
        }
        bool is_condition =
            syntax_category(site->model, value->type) == CATEGORY_BOOLEAN && !value->is_constant;
        float inner =
            slot <= SLOT_ASSIGNED || value->parent == NONE ? 0 : site->weights->value_other_slot;
        Choices choices = choose_values(site, *index, old);
        array_each(choice, &choices) {
            Code code = old->items[choice->index].code;
            site_substitute(site, LABEL(EDIT_USE_OLD_VALUE), *index, code,
                            site->weights->old_value + inner + choice->cost);
            if (is_condition && strcmp(code.text, "true") != 0 && strcmp(code.text, "false") != 0) {
                join_conditions(site, *index, code,
                                site->weights->old_clause + inner + choice->cost);
            }
        }
    }
}

static void offer_statements_back(Site *site, const OldIngredients *old) {
    const Statement *point = site->statement;
    for (uint32_t i = 0; i < old->count; i++) {
        if (!old->items[i].type) {
            site_consider(site, old->items[i].cost, i);
        }
    }
    Choices choices = site_choose(site, site->weights->old_none);
    array_each(choice, &choices) {
        const OldIngredient *ingredient = &old->items[choice->index];
        const bool can_stand[PAPER_OPERATORS] = {
            [INSERT_BEFORE] =
                (ingredient->flow & FLOW_COMPLETES) && point->kind != STATEMENT_CONSTRUCTOR_CALL,
            [INSERT_AFTER] = point->flow & FLOW_COMPLETES,
            [REPLACE] = point->place == PLACE_LIST && point->kind != STATEMENT_DECLARATION};
        for (Operator op = 0; op < PAPER_OPERATORS; op++) {
            if (can_stand[op]) {
                site_offer_text(site, LABEL(EDIT_USE_OLD_STATEMENT), op, (Span){0},
                                ingredient->code.text, ingredient->flow,
                                site->weights->old_statement + choice->cost);
            }
        }
    }
}

void offer_old_code(Site *site) {
    const OldIngredients *old = old_code_collect(site);
    if (old->count > 0) {
        offer_values(site, old);
        offer_statements_back(site, old);
    }
    if (site_is_changed(site, site->point) && site->statement->kind != STATEMENT_DECLARATION) {
        site_offer_text(site, LABEL(EDIT_REMOVE_STATEMENT), REMOVE, (Span){0}, "", 0,
                        site->weights->remove_changed);
    }
}
