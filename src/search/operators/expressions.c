/* Replaces a value or a loop header by one from similar code. A fix mostly resembles the code that
 * it replaces, so ingredients with its tokens cost less. */
#include "search/operators/operators.h"

#include "java/syntax/lexer.h"

static void replace_value(Site *site, uint32_t value) {
    const Weights *weights = site->weights;
    const Ingredients *ingredients = &site->ingredients[INGREDIENT_VALUE];
    const Expression *old = site_value(site, value);
    Text text = text_of(site_code(site, value).text);
    TokenSet tokens = token_set_of_code(text);
    for (uint32_t i = 0; i < ingredients->count; i++) {
        const Ingredient *ingredient = &ingredients->items[i];
        const Expression *origin = site_value(site, ingredient->expression);
        /* A part of the value in the place of the whole would be a removal. */
        if (site_accepts(site, value, origin->type) &&
            !lexer_contains(text, text_of(ingredient->code.text))) {
            float cost =
                ingredient->cost +
                weights->value_dissimilarity * (1 - token_set_overlap(tokens, ingredient->tokens)) +
                (origin->slot == old->slot ? 0 : weights->value_other_slot) +
                (model_same_type(site->model, origin->type, old->type) ? 0
                                                                       : weights->value_other_type);
            site_consider(site, cost, i);
        }
    }
    Choices choices = site_choose(site, weights->value_none);
    float edit_cost =
        old->parent == NONE ? weights->replace_whole_value : weights->replace_inner_value;
    array_each(choice, &choices) {
        const Ingredient *ingredient = &ingredients->items[choice->index];
        site_substitute(site, BORROWED(EDIT_REPLACE_VALUE, ingredient), value, ingredient->code,
                        edit_cost + choice->cost);
    }
}

static void replace_header(Site *site) {
    const Ingredients *ingredients = &site->ingredients[INGREDIENT_LOOP_HEADER];
    Span span = syntax_loop_header(site->model, site->point);
    TokenSet tokens = token_set_of_code(site_text(site, span));
    for (uint32_t i = 0; span.end > 0 && i < ingredients->count; i++) {
        float overlap = token_set_overlap(tokens, ingredients->items[i].tokens);
        if (overlap < 1) {
            float cost =
                ingredients->items[i].cost + site->weights->header_dissimilarity * (1 - overlap);
            site_consider(site, cost, i);
        }
    }
    Choices choices = site_choose(site, site->weights->header_none);
    array_each(choice, &choices) {
        const Ingredient *header = &ingredients->items[choice->index];
        site_offer_text(site, BORROWED(EDIT_REPLACE_LOOP_HEADER, header), REWRITE, span,
                        header->code.text, FLOW_IRREGULAR,
                        site->weights->replace_loop_header + choice->cost);
    }
}

void offer_expressions(Site *site) {
    replace_header(site);
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        if (value->slot < SLOT_TARGET && !site_is(site, value->parent, EXPRESSION_GROUP)) {
            replace_value(site, syntax_bare(site->model, *index));
        }
    }
}
