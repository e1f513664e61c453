#include "search/ingredients/ingredients.h"

#include <math.h>

#include "java/rewriting/adapt.h"
#include "java/syntax/lexer.h"
#include "search/ingredients/old_code.h"

/* Limits on one ingredient. */
enum { MOST_RENAMINGS = 3, MOST_VALUE_TOKENS = 30, MOST_STATEMENT_TOKENS = 80, LONGEST_RUN = 5 };

/* A site takes ingredients from LEAST_METHODS + e^(its budget - ONE_METHOD_BUDGET) executables. */
enum { LEAST_METHODS = 2, ONE_METHOD_BUDGET = 4, MOST_METHODS = 800 };

/* The nearest tenth of those, up to MOST_NEAR_METHODS, get more fittings for each ingredient, and
 * give runs. */
enum { MOST_NEAR_METHODS = 8, NEAR_FITTINGS = 36, FAR_FITTINGS = 4 };

/* Each point of a method reads the whole method, so the work grows with the square of its length.
 * A longer one than this gives only so many statements. */
enum { LONGEST_WHOLE_METHOD = 400, STATEMENTS_OF_LONG_METHOD = 64 };

typedef struct {
    Site *site;
    Fitter *fitter;
    float cost;             /* of the current executable */
    uint32_t most_fittings; /* for each of its ingredients */
    Map known;              /* ingredients by the hash of their text */
    Fittings fittings;
    Buffer text;
} Collector;

/* Code that occurs in several places is kept once, and each copy lowers its cost. */
static void add_ingredient(Collector *collector, IngredientKind kind, Ingredient ingredient) {
    Site *site = collector->site;
    Text text = buffer_text(&collector->text);
    uint64_t hash = lexer_hash(text, kind);
    uint32_t known = map_get(&collector->known, hash);
    if (known != NONE) {
        float *cost = &site->ingredients[kind].items[known].cost;
        *cost = -logf(expf(-*cost) + site->weights->repeated_ingredient * expf(-ingredient.cost));
        return;
    }
    const Model *model = site->model;
    ingredient.code.text =
        kind == INGREDIENT_STATEMENT ? arena_string(&site->arena, text)
        : kind == INGREDIENT_RUN
            ? old_code_outdent(&site->arena, model_source_of(model, ingredient.origin),
                               model->statements.items[ingredient.origin].span.start, text)
            : syntax_one_line(&site->arena, text);
    if (ingredient.code.text) {
        ingredient.tokens = token_set_of_code(text);
        ingredient.renamings =
            edit_copy(&(Edit){.renamings = ingredient.renamings, .text = {"", 0}}, &site->arena)
                .renamings;
        map_put(&collector->known, hash, site->ingredients[kind].count);
        array_push(&site->ingredients[kind], ingredient);
    }
}

/* A renaming costs less if the point already uses the new name, and if that name resembles the old
 * one or the new name before it. */
static float renaming_cost(const Site *site, Renamings renamings) {
    const Weights *weights = site->weights;
    float cost = 0;
    TokenSet previous = {0};
    array_each(renaming, &renamings) {
        TokenSet to = token_set_of_name(model_name(site->model, renaming->to));
        TokenSet from = token_set_of_name(model_name(site->model, renaming->from));
        cost += (site_point_uses(site, renaming->to) ? weights->rename_to_point_variable
                                                     : weights->rename_to_other_variable) -
                weights->rename_like_old_name * token_set_overlap(from, to) -
                weights->rename_like_previous_name * token_set_overlap(previous, to);
        previous = to;
    }
    return cost;
}

static void collect(Collector *collector, IngredientKind kind, Span span, Ingredient ingredient) {
    const Site *site = collector->site;
    const Fittings *fittings = &collector->fittings;
    Fragment fragment = fragment_of(site->model, ingredient.origin, span);
    if (kind == INGREDIENT_RUN) {
        fragment.uses = model_uses_in(site->model, fragment.source, span);
    }
    uint32_t tokens = source_tokens(&site->model->sources.items[fragment.source], span).count;
    uint32_t scope = kind == INGREDIENT_VALUE ? site->scope : site->statement->scope_before;
    if (tokens > (kind == INGREDIENT_STATEMENT || kind == INGREDIENT_RUN ? MOST_STATEMENT_TOKENS
                                                                         : MOST_VALUE_TOKENS)) {
        return;
    }
    fitter_fit(collector->fitter, fragment, scope, RENAME_FREELY,
               kind == INGREDIENT_RUN ? FAR_FITTINGS : collector->most_fittings,
               &collector->fittings);
    /* A fitting that merges two variables is never wanted here. */
    for (uint32_t i = 0; fittings->width <= MOST_RENAMINGS && i < fittings->count &&
                         fittings->costs.items[i] < site->weights->fit_merged_variables;
         i++) {
        ingredient.renamings = fittings_renamings(fittings, i);
        ingredient.cost = collector->cost + site->weights->fitting_rank * logf(1.0F + (float)i) +
                          site->weights->fitting_distance * fittings->costs.items[i] +
                          renaming_cost(site, ingredient.renamings);
        buffer_truncate(&collector->text, 0);
        adapt_fragment(site->model, fragment, ingredient.renamings, scope, &collector->text);
        add_ingredient(collector, kind, ingredient);
    }
}

/* Whether it computes a value and does nothing else that shows in its text. */
static bool is_reusable_value(const Model *model, uint32_t index) {
    const Expression *value = &model->expressions.items[index];
    if (value->kind == EXPRESSION_VARIABLE || value->kind == EXPRESSION_GROUP ||
        value->slot == SLOT_DISCARDED || value->slot == SLOT_TARGET ||
        syntax_category(model, value->type) == CATEGORY_VOID) {
        return false;
    }
    Range subtree = model_subtree(model, index);
    range_each(i, subtree) {
        ExpressionKind kind = model->expressions.items[i].kind;
        if (kind == EXPRESSION_ASSIGNMENT || kind == EXPRESSION_CLOSURE) {
            return false;
        }
    }
    return true;
}

static void collect_from(Collector *collector, uint32_t index) {
    const Model *model = collector->site->model;
    const Statement *statement = &model->statements.items[index];
    Ingredient ingredient = {.origin = index, .expression = NONE};
    if (statement->kind != STATEMENT_CONSTRUCTOR_CALL) {
        collect(collector, INGREDIENT_STATEMENT, statement->span, ingredient);
    }
    if (statement->kind == STATEMENT_LOOP && collector->site->statement->kind == STATEMENT_LOOP &&
        syntax_loop_header(model, index).end > 0) {
        collect(collector, INGREDIENT_LOOP_HEADER, syntax_loop_header(model, index), ingredient);
    }
    range_each(i, statement->expressions) {
        if (model->expressions.items[i].statement == index && is_reusable_value(model, i)) {
            ingredient.expression = i;
            ingredient.code.precedence = syntax_precedence(model, i);
            collect(collector, INGREDIENT_VALUE, model->expressions.items[i].span, ingredient);
        }
    }
}

static bool declares_name_in_scope(const Site *site, const Statement *statement) {
    const Model *model = site->model;
    return statement->kind == STATEMENT_DECLARATION &&
           site_method_names(site, model->bindings.items[statement->scope_after].name);
}

/* The runs that begin with this statement. One that ends in a declaration would not use it. */
static void collect_runs(Collector *collector, uint32_t first) {
    const Model *model = collector->site->model;
    const Statement *all = model->statements.items;
    float cost = collector->cost;
    uint32_t last = first;
    for (uint32_t length = 1;
         length <= LONGEST_RUN && last != NONE && all[last].kind != STATEMENT_CONSTRUCTOR_CALL &&
         !declares_name_in_scope(collector->site, &all[last]);
         length++) {
        Ingredient run = {.origin = first, .expression = NONE};
        Span span = {all[first].span.start, all[last].span.end};
        if (length > 1 && all[last].kind != STATEMENT_DECLARATION &&
            model_whole_statements(model, all[first].source, span, &run.flow).end > 0) {
            collector->cost = cost + collector->site->weights->run_length * (float)length;
            collect(collector, INGREDIENT_RUN, span, run);
        }
        last = site_sibling(model, last, 1);
    }
    collector->cost = cost;
}

/* Of a long executable, those that are nearest to the point. */
static Range statements_to_read(const Site *site, uint32_t executable) {
    Range all = site->model->executables.items[executable].statements;
    if (all.count <= LONGEST_WHOLE_METHOD) {
        return all;
    }
    uint32_t centred = site->point - MIN(site->point, STATEMENTS_OF_LONG_METHOD / 2);
    uint32_t last_start = all.first + all.count - STATEMENTS_OF_LONG_METHOD;
    return (Range){MAX(all.first, MIN(centred, last_start)), STATEMENTS_OF_LONG_METHOD};
}

void ingredients_collect(Site *site, Fitter *fitter, Indices similar_methods) {
    Collector collector = {.site = site, .fitter = fitter};
    uint32_t methods =
        (uint32_t)MIN(MOST_METHODS, LEAST_METHODS + expf(site->budget - ONE_METHOD_BUDGET));
    for (uint32_t rank = 0; rank < MIN(methods, similar_methods.count); rank++) {
        collector.most_fittings =
            rank < MIN(MOST_NEAR_METHODS, methods / 10) ? NEAR_FITTINGS : FAR_FITTINGS;
        collector.cost =
            site->weights->method_rank * logf(1 + (float)rank / site->weights->method_rank_scale);
        Range statements = statements_to_read(site, similar_methods.items[rank]);
        range_each(i, statements) {
            collect_from(&collector, i);
            if (collector.most_fittings == NEAR_FITTINGS) {
                collect_runs(&collector, i);
            }
        }
    }
    map_free(&collector.known);
    fittings_free(&collector.fittings);
    buffer_free(&collector.text);
}
