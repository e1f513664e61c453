/* Replaces a value or a loop header by one from similar code, or adds a clause to a condition. A
 * fix mostly resembles the code that it replaces, so ingredients with its tokens cost less. */
#include "search/operators/operators.h"

#include "search/ranking/choices.h"

#define EXPRESSION_EDIT(text) ((EditLabel){FAMILY_EXPRESSIONS, .purpose = (text)})

static const Expression *origin_of(const Site *site, const Ingredient *ingredient) {
    return site_value(site, ingredient->expression);
}

static void replace_value(Site *site, uint32_t value, Choices *choices) {
    const Weights *weights = site->weights;
    const Ingredients *ingredients = &site->ingredients[INGREDIENT_VALUE];
    const Expression *old = site_value(site, value);
    Text text = text_of(site_code(site, value).text);
    TokenSet tokens = token_set_of_code(text);
    choices->count = 0;
    for (uint32_t i = 0; i < ingredients->count; i++) {
        const Ingredient *ingredient = &ingredients->items[i];
        const Expression *origin = origin_of(site, ingredient);
        /* A part of the value in the place of the whole would be a removal. */
        if (site_accepts(site, value, origin->type) &&
            !text_contains(text, ingredient->code.text)) {
            float cost =
                ingredient->cost +
                weights->value_dissimilarity * (1 - token_set_overlap(tokens, ingredient->tokens)) +
                (origin->slot == old->slot ? 0 : weights->value_other_slot) +
                (model_same_type(site->model, origin->type, old->type) ? 0
                                                                       : weights->value_other_type);
            array_push(choices, (Choice){cost, i});
        }
    }
    choices_normalize(choices, weights->value_none);
    float edit_cost =
        old->parent == NONE ? weights->replace_whole_value : weights->replace_inner_value;
    array_each(choice, choices) {
        const Ingredient *ingredient = &ingredients->items[choice->index];
        site_substitute(site, EXPRESSION_EDIT("replace a value"), value, ingredient->code,
                        ingredient, edit_cost + choice->cost);
    }
}

static void offer_clause(Site *site, uint32_t value, Code clause, const Ingredient *ingredient,
                         float cost) {
    Code old = site_code(site, value);
    Arena *arena = &site->arena;
    for (int form = 0; form < 4 && cost + site->value_cost <= site->budget; form++) {
        bool is_and = form & 1;
        bool is_negated = form & 2;
        Code added = is_negated ? syntax_negate(arena, clause) : clause;
        /* A test for null must come before the code that it protects. */
        bool goes_first = text_ends_with(text_of(added.text), is_and ? "!= null" : "== null");
        Code both = syntax_binary(arena, goes_first ? added : old, is_and ? "&&" : "||",
                                  goes_first ? old : added);
        bool mixes_operators = old.precedence == (is_and ? BINDS_OR : BINDS_AND);
        site_substitute(site, (EditLabel){FAMILY_EXPRESSIONS, "add a clause", CONDITION_GUESSED},
                        value, both, ingredient,
                        cost + (mixes_operators ? site->weights->clause_mixes_operators : 0) +
                            (is_negated && ingredient ? site->weights->clause_negated : 0));
    }
}

static void add_clauses(Site *site, uint32_t value, Choices *choices) {
    const Ingredients *ingredients = &site->ingredients[INGREDIENT_VALUE];
    Text text = text_of(site_code(site, value).text);
    TokenSet tokens = token_set_of_code(text);
    choices->count = 0;
    for (uint32_t i = 0; i < ingredients->count; i++) {
        const Ingredient *ingredient = &ingredients->items[i];
        const Expression *origin = origin_of(site, ingredient);
        if (syntax_category(site->model, origin->type) == CATEGORY_BOOLEAN &&
            !origin->is_constant && !text_contains(text, ingredient->code.text)) {
            float cost = ingredient->cost + site->weights->clause_dissimilarity *
                                                (1 - token_set_overlap(tokens, ingredient->tokens));
            array_push(choices, (Choice){cost, i});
        }
    }
    choices_normalize(choices, site->weights->clause_none);
    array_each(choice, choices) {
        const Ingredient *ingredient = &ingredients->items[choice->index];
        offer_clause(site, value, ingredient->code, ingredient,
                     site->weights->add_clause + choice->cost);
    }
}

/* Adds a boolean variable that the condition does not use yet as a clause. */
static void add_flags(Site *site, uint32_t value, Choices *choices) {
    const Model *model = site->model;
    TokenSet tokens = token_set_of_code(model_expression_text(model, value));
    choices->count = 0;
    array_each(index, &site->variables) {
        const Binding *variable = &model->bindings.items[*index];
        if (syntax_category(model, variable->type) == CATEGORY_BOOLEAN &&
            token_set_overlap(
                tokens, token_set_of_code(symbols_text(&model->symbols, variable->name))) == 0) {
            array_push(choices, (Choice){site_variable_cost(site, variable), *index});
        }
    }
    choices_normalize(choices, site->weights->flag_none);
    array_each(choice, choices) {
        Code flag = {model_name(model, model->bindings.items[choice->index].name), BINDS_PRIMARY};
        offer_clause(site, value, flag, NULL, site->weights->add_flag + choice->cost);
    }
}

static void replace_header(Site *site, Choices *choices) {
    const Ingredients *ingredients = &site->ingredients[INGREDIENT_LOOP_HEADER];
    Span span = syntax_loop_header(site->model, site->point);
    TokenSet tokens = token_set_of_code(site_text(site, span));
    choices->count = 0;
    for (uint32_t i = 0; span.end > 0 && i < ingredients->count; i++) {
        float overlap = token_set_overlap(tokens, ingredients->items[i].tokens);
        if (overlap < 1) {
            float cost =
                ingredients->items[i].cost + site->weights->header_dissimilarity * (1 - overlap);
            array_push(choices, (Choice){cost, i});
        }
    }
    choices_normalize(choices, site->weights->header_none);
    array_each(choice, choices) {
        const Ingredient *ingredient = &ingredients->items[choice->index];
        Edit edit = site_edit(site, EXPRESSION_EDIT("replace a loop's header"), REWRITE, ingredient,
                              ingredient->code.text);
        edit.span = span;
        edit.flow = FLOW_IRREGULAR;
        site_offer(site, &edit, site->weights->replace_loop_header + choice->cost);
    }
}

void offer_expressions(Site *site) {
    Choices choices = {0};
    replace_header(site, &choices);
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        if (value->slot >= SLOT_TARGET) {
            continue;
        }
        uint32_t bare = syntax_bare(site->model, *index);
        if (value->parent == NONE || site_value(site, value->parent)->kind != EXPRESSION_GROUP) {
            replace_value(site, bare, &choices);
        }
        if (value->slot <= SLOT_ASSIGNED &&
            syntax_category(site->model, value->type) == CATEGORY_BOOLEAN && !value->is_constant) {
            add_clauses(site, bare, &choices);
            add_flags(site, bare, &choices);
        }
    }
    array_free(&choices);
}
