/* Inserts a statement of similar code, or replaces the point by one, as the paper does. An
 * insertion costs less if the statement's neighbour in its own method resembles the point, which
 * would be its neighbour here. Also moves the point, adds a missing `break`, and makes a loop of
 * an `if`. */
#include <string.h>

#include "search/ingredients/fit.h"
#include "search/operators/operators.h"
#include "search/ranking/choices.h"

enum { MOST_MOVE_DISTANCE = 3 };

/* The next (+1) or the previous (-1) statement in the same block, or NONE. */
static uint32_t sibling(const Model *model, uint32_t index, int direction) {
    const Statement *all = model->statements.items;
    const Source *source = model_source_of(model, index);
    for (uint32_t at = index + direction;
         at < model->statements.count && all[at].member == all[index].member &&
         at != all[index].parent;
         at += direction) {
        if (all[at].parent == all[index].parent) {
            Span between = {all[MIN(at, index)].span.end, all[MAX(at, index)].span.start};
            return source_tokens(source, between).count == 0 ? at : NONE;
        }
    }
    return NONE;
}

static float kind_cost(const Site *site, const Statement *origin) {
    const Model *model = site->model;
    if (origin->kind == STATEMENT_DECLARATION) {
        return site->weights->statement_is_declaration;
    }
    bool assigns =
        origin->kind == STATEMENT_EXPRESSION && origin->expressions.count > 0 &&
        model->expressions.items[origin->expressions.first].kind == EXPRESSION_ASSIGNMENT;
    return assigns ? site->weights->statement_is_assignment : 0;
}

static void offer_ingredients(Site *site, Operator op, Choices *choices) {
    const Weights *weights = site->weights;
    const float costs[] = {[INSERT_BEFORE] = weights->insert_before,
                           [INSERT_AFTER] = weights->insert_after,
                           [REPLACE] = weights->replace_statement};
    const Model *model = site->model;
    const Ingredients *ingredients = &site->ingredients[INGREDIENT_STATEMENT];
    TokenSet tokens = token_set_of_code(model_statement_text(model, site->point));
    choices->count = 0;
    for (uint32_t i = 0; i < ingredients->count; i++) {
        const Ingredient *ingredient = &ingredients->items[i];
        const Statement *origin = &model->statements.items[ingredient->origin];
        if (ingredient->origin == site->point ||
            !statement_can_be_placed(site->statement, op, origin)) {
            continue;
        }
        float cost = ingredient->cost + kind_cost(site, origin);
        uint32_t neighbour = sibling(model, ingredient->origin, op == INSERT_BEFORE ? 1 : -1);
        if (op == REPLACE) {
            cost += weights->statement_dissimilarity *
                        (1 - token_set_overlap(tokens, ingredient->tokens)) +
                    (origin->kind != site->statement->kind ? weights->statement_other_kind : 0);
        } else if (neighbour != NONE && neighbour != site->point) {
            TokenSet neighbour_tokens = token_set_of_code(model_statement_text(model, neighbour));
            cost += weights->neighbour_dissimilarity *
                    (1 - token_set_overlap(tokens, neighbour_tokens));
        } else {
            cost += weights->neighbour_missing;
        }
        array_push(choices, (Choice){cost, i});
    }
    choices_normalize(choices, weights->statement_none);
    array_each(choice, choices) {
        const Ingredient *ingredient = &ingredients->items[choice->index];
        Edit edit = site_edit(site, (EditLabel){FAMILY_STATEMENTS, .purpose = NULL}, op, ingredient,
                              ingredient->code.text);
        edit.is_composed = false;
        site_offer(site, &edit, costs[op] + choice->cost);
    }
}

/* Exchanges the text from the point to `cut` with that from `resume` to `end`. */
static void offer_move(Site *site, uint32_t cut, uint32_t resume, uint32_t end, float cost) {
    Span span = {site->statement->span.start, end};
    const char *text =
        arena_format(&site->arena, "%.*s%.*s%.*s", TEXT_ARG(site_text(site, (Span){resume, end})),
                     TEXT_ARG(site_text(site, (Span){cut, resume})),
                     TEXT_ARG(site_text(site, (Span){span.start, cut})));
    Edit edit = site_edit(site, (EditLabel){FAMILY_MUTATIONS, .purpose = "move a statement"},
                          REWRITE, NULL, text);
    edit.span = span;
    site_offer(site, &edit, cost);
}

/* The point goes after later statements, or one of them comes before it. */
static void offer_moves(Site *site) {
    const Statement *all = site->model->statements.items;
    uint32_t next = sibling(site->model, site->point, 1);
    uint32_t before = site->point;
    for (uint32_t last = next, distance = 0; last != NONE && distance < MOST_MOVE_DISTANCE;
         distance++) {
        float cost = site->weights->move_statement + site->weights->move_distance * (float)distance;
        offer_move(site, site->statement->span.end, all[next].span.start, all[last].span.end, cost);
        offer_move(site, all[before].span.end, all[last].span.start, all[last].span.end, cost);
        before = last;
        last = sibling(site->model, last, 1);
    }
}

/* Whether the point ends a case of its switch, and runs on into the next. */
static bool falls_through(const Site *site) {
    const Statement *statement = site->statement;
    if (statement->parent == NONE || statement->place != PLACE_LIST ||
        !(statement->flow & FLOW_COMPLETES)) {
        return false;
    }
    const Source *source = model_source_of(site->model, site->point);
    Span rest = {statement->span.end, site->model->statements.items[statement->parent].span.end};
    Range tokens = source_tokens(source, rest);
    range_each(i, tokens) {
        Text word = source_text(source, source->tokens.items[i].span);
        if (!text_is(word, "}")) {
            return text_is(word, "case") || text_is(word, "default");
        }
    }
    return false;
}

static void offer_break(Site *site) {
    if (falls_through(site)) {
        Edit edit = site_edit(site, (EditLabel){FAMILY_MUTATIONS, .purpose = "end a case"},
                              INSERT_AFTER, NULL, "break;");
        edit.flow = FLOW_IRREGULAR;
        site_offer(site, &edit, site->weights->add_break);
    }
}

/* Whether the point assigns to a variable of its condition, so that a loop of it could end. */
static bool changes_own_condition(const Site *site) {
    const Use *uses = site->model->uses.items;
    Span condition = site_value(site, site->values.items[0])->span;
    range_each(i, site->statement->uses) {
        for (uint32_t k = site->statement->uses.first;
             uses[i].written && k < i && span_holds(condition, uses[k].span); k++) {
            if (uses[k].name == uses[i].name) {
                return true;
            }
        }
    }
    return false;
}

static void offer_loop(Site *site) {
    if (site_is_if_without_else(site) && changes_own_condition(site)) {
        uint32_t start = site->statement->span.start;
        Edit edit =
            site_edit(site, (EditLabel){FAMILY_MUTATIONS, .purpose = "make a loop of an if"},
                      REWRITE, NULL, "while");
        edit.span = (Span){start, start + (uint32_t)strlen("if")};
        edit.flow = FLOW_IRREGULAR;
        site_offer(site, &edit, site->weights->if_to_while);
    }
}

void offer_statements(Site *site) {
    Choices choices = {0};
    for (Operator op = 0; op < PAPER_OPERATORS; op++) {
        offer_ingredients(site, op, &choices);
    }
    array_free(&choices);
    offer_moves(site);
    offer_break(site);
    offer_loop(site);
}
