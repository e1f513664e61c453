#include <string.h>

#include "model/scope.h"
#include "search/ingredients/conditions.h"
#include "search/ingredients/fit.h"

/* The first variables of a long statement are the nearest to its condition. */
enum { MOST_VARIABLES = 8 };

void conditions_add(Site *site, Conditions *conditions, Code left, const char *op, Code right,
                    float cost) {
    static const char *const opposites[] = {"==", "!=", "<", ">=", ">", "<="};
    for (size_t i = 0; i < COUNT_OF(opposites); i++) {
        if (strcmp(op, opposites[i]) == 0) {
            array_push(conditions,
                       (Condition){syntax_binary(&site->arena, left, op, right),
                                   syntax_binary(&site->arena, left, opposites[i ^ 1], right), cost,
                                   .value = NONE});
        }
    }
}

void conditions_normalize(Site *site, Conditions *conditions, float none_cost) {
    array_each(each, conditions) {
        site_consider(site, each->cost, site->considered.count);
    }
    Choices choices = site_choose(site, none_cost);
    array_each(choice, &choices) {
        conditions->items[choice->index].cost = choice->cost;
    }
}

Code size_of(Site *site, Code value, uint32_t type) {
    const Model *model = site->model;
    const char *member = text_ends_with(text_of(model_type_name(model, type)), "[]") ? "length"
                         : model_is_a(model, type, "java.lang.CharSequence")         ? "length()"
                         : model_is_a(model, type, "java.util.Collection") ||
                                 model_is_a(model, type, "java.util.Map")
                             ? "size()"
                             : NULL;
    const char *holder = syntax_fit(&site->arena, value, BINDS_PRIMARY);
    return syntax_primary(member ? site_format(site, "%s.%s", holder, member) : NULL);
}

static void add_call(Site *site, const char *call, float cost) {
    Code code = {call, BINDS_PRIMARY};
    array_push(&site->special_cases,
               (Condition){code, syntax_negate(&site->arena, code), cost, .value = NONE});
}

static void add_emptiness(Site *site, Code value, uint32_t type, float cost) {
    Code size = size_of(site, value, type);
    if (!size.text) {
        return;
    }
    if (text_ends_with(text_of(size.text), "size()") ||
        model_is_a(site->model, type, "java.lang.String")) {
        add_call(site, site_format(site, "%s.isEmpty()", value.text), cost);
    } else {
        conditions_add(site, &site->special_cases, size, "==", ZERO, cost);
        array_last(&site->special_cases)->fails = syntax_binary(&site->arena, size, ">", ZERO);
    }
}

static void add_variable(Site *site, const char *name, uint32_t type, float cost) {
    const Weights *weights = site->weights;
    Conditions *cases = &site->special_cases;
    Code value = {name, BINDS_PRIMARY};
    TypeCategory category = syntax_category(site->model, type);
    if (category == CATEGORY_REFERENCE) {
        conditions_add(site, cases, value, "==", syntax_primary("null"), cost);
        add_emptiness(site, value, type, cost + weights->case_empty);
    } else if (category == CATEGORY_INTEGER) {
        conditions_add(site, cases, value, "==", ZERO, cost + weights->case_zero);
        conditions_add(site, cases, value, "<=", ZERO, cost + weights->case_negative);
        conditions_add(site, cases, value, "<", ZERO, cost + weights->case_negative);
    } else if (category == CATEGORY_FLOAT) {
        conditions_add(site, cases, value, "==", ZERO, cost + weights->case_zero);
        add_call(site, site_format(site, "Double.isNaN(%s)", name), cost + weights->case_nan);
    }
}

void special_cases_collect(Site *site) {
    const Model *model = site->model;
    Map seen = {0};
    range_each(i, site->statement->uses) {
        const Use *use = &model->uses.items[i];
        uint32_t binding = use_is_variable(use) && use_is_free(use, site->statement->span)
                               ? scope_find_variable(model, site->scope, use->kind, use->name)
                               : NONE;
        if (binding != NONE && !variable_is_constant(&model->bindings.items[binding]) &&
            seen.count < MOST_VARIABLES && map_add(&seen, binding)) {
            const char *name = model_name(model, use->name);
            add_variable(site,
                         use->kind == USE_THIS_FIELD ? site_format(site, "this.%s", name) : name,
                         use->type, 0);
        }
    }
    array_each(variable, &site->variables) {
        if (variable->kind == BINDING_LOCAL && !(variable->flags & VARIABLE_BLANK) &&
            seen.count < MOST_VARIABLES &&
            map_add(&seen, scope_find_variable(model, site->scope, USE_VARIABLE, variable->name))) {
            add_variable(site, model_name(model, variable->name), variable->type,
                         site->weights->case_other_variable);
        }
    }
    map_free(&seen);
    conditions_normalize(site, &site->special_cases, site->weights->case_none);
}
