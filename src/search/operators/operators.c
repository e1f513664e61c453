#include "search/operators/operators.h"

#include <math.h>

#include "model/scope.h"
#include "search/ingredients/conditions.h"
#include "search/ingredients/ingredients.h"

/* Operators try each variable at each value, and a long method may declare thousands. */
enum { MOST_LOCALS = 100 };

/* Keeps the innermost locals, those that the point uses, and all fields. */
static void list_variables(Site *site) {
    Indices *all = arena_array(&site->arena);
    scope_variables(site->model, site->scope, USE_VARIABLE, all);
    uint32_t locals = 0;
    array_each(index, all) {
        const Binding *each = &site->model->bindings.items[*index];
        if (each->kind != BINDING_LOCAL || locals++ < MOST_LOCALS ||
            site_point_uses(site, each->name)) {
            array_push(&site->variables, *each);
        }
    }
}

static void open_site(Site *site) {
    const Model *model = site->model = site->context->model;
    const Weights *weights = site->weights = site->context->weights;
    site->statement = &model->statements.items[site->point];
    site->source = &model->sources.items[site->statement->source];
    site->scope = scope_of_values(model, site->point);
    range_each(i, site->statement->expressions) {
        const Expression *value = &model->expressions.items[i];
        if (value->statement == site->point && value->kind != EXPRESSION_CLOSURE) {
            array_push(&site->values, i);
        }
    }
    site->value_cost =
        weights->value_count * logf(1 + (float)site->values.count / weights->value_count_scale);
    list_variables(site);
    for (uint32_t at = site->scope; at != NONE; at = model->bindings.items[at].outer) {
        if (model->bindings.items[at].kind == BINDING_OPEN) {
            array_push(&site->open_classes, model->bindings.items[at].owner);
        }
    }
}

static void close_site(Site *site) {
    for (IngredientKind kind = 0; kind < INGREDIENT_KINDS; kind++) {
        array_free(&site->ingredients[kind]);
    }
    array_free(&site->crash_conditions);
    array_free(&site->special_cases);
    array_free(&site->comparisons);
    array_free(&site->considered);
    array_free(&site->variables);
    array_free(&site->open_classes);
    array_free(&site->values);
    arena_free(&site->arena);
}

static void offer_each_value(Site *site, void (*offer)(Site *, uint32_t)) {
    array_each(index, &site->values) {
        offer(site, *index);
    }
}

#define CALL_FOR_VALUES(function) offer_each_value(&site, function);
#define CALL_FOR_SITE(function) function(&site);

void operators_offer(Site site, Fitter *fitter, Indices similar_methods) {
    open_site(&site);
    ingredients_collect(&site, fitter, similar_methods);
    crash_conditions_collect(&site);
    special_cases_collect(&site);
    comparisons_collect(&site);
    VALUE_OPERATORS(CALL_FOR_VALUES)
    STATEMENT_OPERATORS(CALL_FOR_SITE)
    close_site(&site);
}

void operators_offer_for_values(Site site) {
    open_site(&site);
    VALUE_OPERATORS(CALL_FOR_VALUES)
    close_site(&site);
}
