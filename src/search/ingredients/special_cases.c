#include "search/ingredients/special_cases.h"

#include "model/scope.h"
#include "search/ingredients/fit.h"
#include "search/ranking/choices.h"

/* The first variables of a long statement are the nearest to its condition. */
enum { MOST_VARIABLES = 8 };

static void add_comparison(Site *site, Code value, const char *holds, const char *fails,
                           const char *constant, float cost, SpecialCases *cases) {
    Code right = {constant, BINDS_PRIMARY};
    array_push(cases, (SpecialCase){syntax_binary(&site->arena, value, holds, right),
                                    syntax_binary(&site->arena, value, fails, right), cost});
}

static void add_call(Site *site, const char *call, float cost, SpecialCases *cases) {
    Code code = {call, BINDS_PRIMARY};
    array_push(cases, (SpecialCase){code, syntax_negate(&site->arena, code), cost});
}

static bool can_be_empty(const Model *model, uint32_t type) {
    static const char *const names[] = {"java.lang.String", "java.util.Collection",
                                        "java.util.Map"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (model_extends(model, type, symbols_find(&model->symbols, text_of(names[i])))) {
            return true;
        }
    }
    return false;
}

static void add_variable(Site *site, const char *name, uint32_t type, SpecialCases *cases) {
    const Weights *weights = site->weights;
    Arena *arena = &site->arena;
    Code value = {name, BINDS_PRIMARY};
    TypeCategory category = syntax_category(site->model, type);
    if (category == CATEGORY_REFERENCE) {
        add_comparison(site, value, "==", "!=", "null", 0, cases);
    } else if (category == CATEGORY_INTEGER) {
        add_comparison(site, value, "==", "!=", "0", weights->case_zero, cases);
        add_comparison(site, value, "<=", ">", "0", weights->case_negative, cases);
        add_comparison(site, value, "<", ">=", "0", weights->case_negative, cases);
    } else if (category == CATEGORY_FLOAT) {
        add_comparison(site, value, "==", "!=", "0", weights->case_zero, cases);
        add_call(site, arena_format(arena, "Double.isNaN(%s)", name), weights->case_nan, cases);
    }
    if (text_ends_with(text_of(model_type_name(site->model, type)), "[]")) {
        add_comparison(site, (Code){arena_format(arena, "%s.length", name), BINDS_PRIMARY},
                       "==", ">", "0", weights->case_empty, cases);
    } else if (can_be_empty(site->model, type)) {
        add_call(site, arena_format(arena, "%s.isEmpty()", name), weights->case_empty, cases);
    }
}

static void normalize(const Site *site, SpecialCases *cases) {
    Choices choices = {0};
    array_each(each, cases) {
        array_push(&choices, (Choice){each->cost, choices.count});
    }
    choices_normalize(&choices, site->weights->case_none);
    array_each(choice, &choices) {
        cases->items[choice->index].cost = choice->cost;
    }
    array_free(&choices);
}

void special_cases_collect(Site *site, SpecialCases *cases) {
    const Model *model = site->model;
    Map seen = {0};
    range_each(i, site->statement->uses) {
        const Use *use = &model->uses.items[i];
        uint32_t binding = use_is_variable(use) && use_is_free(use, site->statement->span)
                               ? scope_find_variable(model, site->scope, use->kind, use->name)
                               : NONE;
        if (binding != NONE && !variable_is_constant(&model->bindings.items[binding]) &&
            seen.count < MOST_VARIABLES && map_add(&seen, binding)) {
            add_variable(site,
                         arena_format(&site->arena, "%s%s",
                                      use->kind == USE_THIS_FIELD ? "this." : "",
                                      model_name(model, use->name)),
                         use->type, cases);
        }
    }
    map_free(&seen);
    normalize(site, cases);
}
