/* Inserts a statement of similar code, or replaces the point by one, as the paper does. An
 * insertion costs less if the statement's neighbour in its own method resembles the point, which
 * would be its neighbour here. Also inserts runs of statements, and moves the point. */
#include <math.h>

#include "search/ingredients/fit.h"
#include "search/operators/operators.h"

enum { MOST_MOVE_DISTANCE = 3 };

/* The model judges a statement as it is written, so it may be wrong about a renamed one. */
static const float MOST_CONTEXT_COST = 2;

static float kind_cost(const Site *site, const Statement *origin) {
    if (origin->kind == STATEMENT_DECLARATION) {
        return site->weights->statement_is_declaration;
    }
    bool assigns = origin->kind == STATEMENT_EXPRESSION && origin->expressions.count > 0 &&
                   site_is(site, origin->expressions.first, EXPRESSION_ASSIGNMENT);
    return assigns ? site->weights->statement_is_assignment : 0;
}

/* `tokens` are those of the point. */
static float neighbour_cost(const Site *site, TokenSet tokens, uint32_t neighbour) {
    if (neighbour == NONE || neighbour == site->point) {
        return site->weights->neighbour_missing;
    }
    TokenSet others = token_set_of_code(model_statement_text(site->model, neighbour));
    return site->weights->neighbour_dissimilarity * (1 - token_set_overlap(tokens, others));
}

/* Lowers the costs of the statements that the learned model expects at this place. */
static void add_context_costs(const Site *site, Operator op) {
    if (site->considered.count == 0 || !context_has(site->context, FEATURE_CONTEXT)) {
        return;
    }
    Span span = site->statement->span;
    span = op == REPLACE         ? span
           : op == INSERT_BEFORE ? (Span){span.start, span.start}
                                 : (Span){span.end, span.end};
    Indices origins = {0};
    Map place_of = {0}; /* several fittings share an origin */
    array_each(choice, &site->considered) {
        uint32_t origin = site->ingredients[INGREDIENT_STATEMENT].items[choice->index].origin;
        if (map_get(&place_of, origin) == NONE) {
            map_put(&place_of, origin, origins.count);
            array_push(&origins, origin);
        }
    }
    float *costs = memory_zeroed(origins.count, sizeof(float));
    learned_statement_costs(site->context->learned, site->point, span, origins.items, origins.count,
                            costs);
    array_each(choice, &site->considered) {
        uint32_t origin = site->ingredients[INGREDIENT_STATEMENT].items[choice->index].origin;
        float odds = costs[map_get(&place_of, origin)] - logf((float)origins.count);
        choice->cost += site->weights->statement_context * MIN(odds, MOST_CONTEXT_COST);
    }
    free(costs);
    map_free(&place_of);
    array_free(&origins);
}

static void offer_ingredients(Site *site, Operator op) {
    const Weights *weights = site->weights;
    const float costs[] = {[INSERT_BEFORE] = weights->insert_before,
                           [INSERT_AFTER] = weights->insert_after,
                           [REPLACE] = weights->replace_statement};
    const Model *model = site->model;
    const Ingredients *ingredients = &site->ingredients[INGREDIENT_STATEMENT];
    TokenSet tokens = token_set_of_code(model_statement_text(model, site->point));
    for (uint32_t i = 0; i < ingredients->count; i++) {
        const Ingredient *ingredient = &ingredients->items[i];
        const Statement *origin = &model->statements.items[ingredient->origin];
        if (ingredient->origin == site->point ||
            !statement_can_be_placed(site->statement, op, origin)) {
            continue;
        }
        float cost = ingredient->cost + kind_cost(site, origin);
        if (op == REPLACE) {
            cost += weights->statement_dissimilarity *
                        (1 - token_set_overlap(tokens, ingredient->tokens)) +
                    (origin->kind != site->statement->kind ? weights->statement_other_kind : 0);
        } else {
            cost += neighbour_cost(
                site, tokens,
                site_sibling(model, ingredient->origin, op == INSERT_BEFORE ? 1 : -1));
        }
        site_consider(site, cost, i);
    }
    add_context_costs(site, op);
    Choices choices = site_choose(site, weights->statement_none);
    array_each(choice, &choices) {
        const Ingredient *ingredient = &ingredients->items[choice->index];
        Edit edit = site_edit(site, BORROWED(EDIT_INSERT_BEFORE + op, ingredient), op,
                              ingredient->code.text);
        edit.is_composed = false;
        site_offer(site, &edit, costs[op] + choice->cost);
    }
}

/* A run goes after a point that is like the statement before it, or takes the place of one that is
 * like the run. */
static void offer_runs(Site *site, Operator op) {
    const Weights *weights = site->weights;
    const Model *model = site->model;
    const Ingredients *runs = &site->ingredients[INGREDIENT_RUN];
    TokenSet tokens = token_set_of_code(model_statement_text(model, site->point));
    for (uint32_t i = 0; i < runs->count; i++) {
        const Ingredient *run = &runs->items[i];
        Statement whole = {.kind = STATEMENT_OTHER, .flow = run->flow};
        if (statement_can_be_placed(site->statement, op, &whole) &&
            (op == REPLACE ? site->statement->kind != STATEMENT_DECLARATION
                           : run->flow & FLOW_COMPLETES)) {
            uint32_t before =
                op == INSERT_AFTER ? site->point : site_sibling(model, site->point, -1);
            TokenSet near = before == NONE ? (TokenSet){0}
                                           : token_set_of_code(model_statement_text(model, before));
            float cost = op == REPLACE
                             ? weights->statement_dissimilarity *
                                   (1 - token_set_overlap(tokens, run->tokens))
                             : neighbour_cost(site, near, site_sibling(model, run->origin, -1));
            site_consider(site, run->cost + cost, i);
        }
    }
    Choices choices = site_choose(site, weights->statement_none);
    array_each(choice, &choices) {
        const Ingredient *run = &runs->items[choice->index];
        EditLabel label = BORROWED(op == REPLACE ? EDIT_REPLACE_BY_RUN : EDIT_INSERT_RUN, run);
        /* It is irregular, since its locals are not those of its first statement. */
        site_offer_text(site, label, op, (Span){0}, run->code.text, run->flow | FLOW_IRREGULAR,
                        weights->use_run + choice->cost);
    }
}

/* Exchanges the text from the point to `cut` with that from `resume` to `end`. */
static void offer_move(Site *site, uint32_t cut, uint32_t resume, uint32_t end, float cost) {
    Span span = {site->statement->span.start, end};
    const char *text =
        site_format(site, "%.*s%.*s%.*s", TEXT_ARG(site_text(site, (Span){resume, end})),
                    TEXT_ARG(site_text(site, (Span){cut, resume})),
                    TEXT_ARG(site_text(site, (Span){span.start, cut})));
    site_offer_text(site, LABEL(EDIT_MOVE_STATEMENT), REWRITE, span, text, 0, cost);
}

/* The point goes after later statements, or one of them comes before it. */
static void offer_moves(Site *site) {
    const Statement *all = site->model->statements.items;
    uint32_t next = site_sibling(site->model, site->point, 1);
    uint32_t before = site->point;
    for (uint32_t last = next, distance = 0; last != NONE && distance < MOST_MOVE_DISTANCE;
         distance++) {
        float cost = site->weights->move_statement + site->weights->move_distance * (float)distance;
        offer_move(site, site->statement->span.end, all[next].span.start, all[last].span.end, cost);
        offer_move(site, all[before].span.end, all[last].span.start, all[last].span.end, cost);
        before = last;
        last = site_sibling(site->model, last, 1);
    }
}

void offer_statements(Site *site) {
    for (Operator op = 0; op < PAPER_OPERATORS; op++) {
        offer_ingredients(site, op);
        if (site->statement->place == PLACE_LIST) {
            offer_runs(site, op);
        }
    }
    offer_moves(site);
}
