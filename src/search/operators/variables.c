/* Puts a variable in the place of a value. Programmers tend to confuse variables whose names or
 * embeddings are similar, so those cost less, as do variables that the method already uses. */
#include <string.h>

#include "model/scope.h"
#include "search/ingredients/fit.h"
#include "search/operators/operators.h"

/* Lists the variables that could replace the value, which need not be a variable itself: it may be
 * `a.length` or `0`. */
static Choices list_variables(Site *site, uint32_t value) {
    const Model *model = site->model;
    const Expression *old = site_value(site, value);
    Symbol name = symbols_find(&model->symbols, model_expression_text(model, value));
    uint32_t old_binding = scope_find_variable(model, site->scope, USE_VARIABLE, name);
    bool was_constant =
        old->is_constant ||
        (old_binding != NONE && variable_is_constant(&model->bindings.items[old_binding]));
    array_each(variable, &site->variables) {
        if (variable->name == name || !site_accepts(site, value, variable->type) ||
            (old->slot == SLOT_TARGET && (variable->flags & VARIABLE_FINAL_OR_CAPTURED))) {
            continue;
        }
        float cost =
            was_constant && variable_is_constant(variable) ? 0 : site_variable_cost(site, variable);
        cost += variable_is_constant(variable) != was_constant
                    ? site->weights->variable_other_constness
                    : 0;
        cost += model_same_type(model, variable->type, old->type)
                    ? 0
                    : site->weights->variable_other_type;
        site_consider(site, cost, variable->name);
    }
    if (old_binding != NONE) {
        site_prefer_names_like(site, name);
    }
    return site_choose(site, site->weights->variable_none);
}

/* `size` for `this.size`, or the other way round. */
static void offer_hidden_field(Site *site, uint32_t value) {
    const Model *model = site->model;
    Text text = model_expression_text(model, value);
    bool is_field = text_starts_with(text, "this.");
    Text simple = text_slice(text, is_field ? strlen("this.") : 0, text.size);
    Symbol name = symbols_find(&model->symbols, simple);
    uint32_t field =
        name == NONE ? NONE : scope_find_variable(model, site->scope, USE_THIS_FIELD, name);
    uint32_t local =
        field == NONE ? NONE : scope_find_variable(model, site->scope, USE_VARIABLE, name);
    if (local != NONE && local != field &&
        site_accepts(site, value, model->bindings.items[is_field ? local : field].type)) {
        Code other =
            syntax_primary(site_format(site, "%s%.*s", is_field ? "" : "this.", TEXT_ARG(simple)));
        site_substitute(site, LABEL(EDIT_USE_ANOTHER_VARIABLE), value, other,
                        site->weights->hidden_field);
    }
}

static bool is_tested_for_null(Site *site, const char *name) {
    return text_contains(site->source->text, site_format(site, "%s != null", name)) ||
           text_contains(site->source->text, site_format(site, "%s == null", name));
}

/* A variable that its file tests for null may be absent, so the old value stays as a fallback. */
static void offer_unless_null(Site *site, uint32_t value, const char *name, float cost) {
    const Expression *old = site_value(site, value);
    if (old->slot < SLOT_INITIALIZER || old->slot > SLOT_ARGUMENT ||
        syntax_category(site->model, old->type) != CATEGORY_REFERENCE ||
        !is_tested_for_null(site, name)) {
        return;
    }
    Code code = {site_format(site, "%s != null ? %s : %s", name, name,
                             site_operand(site, value, BINDS_CHOICE)),
                 BINDS_CHOICE};
    site_substitute(site, LABEL(EDIT_VARIABLE_UNLESS_NULL), value, code,
                    cost + site->weights->variable_unless_null);
}

void offer_variables(Site *site, uint32_t index) {
    const Weights *weights = site->weights;
    const Expression *value = site_value(site, index);
    if (value->slot > SLOT_TARGET || value->kind == EXPRESSION_GROUP) {
        return;
    }
    if (value->kind <= EXPRESSION_FIELD) {
        offer_hidden_field(site, index);
    }
    float cost = value->kind == EXPRESSION_VARIABLE  ? weights->variable_for_variable
                 : value->kind == EXPRESSION_FIELD   ? weights->variable_for_field
                 : value->kind == EXPRESSION_LITERAL ? weights->variable_for_literal
                                                     : weights->variable_for_expression;
    cost += value->slot == SLOT_TARGET ? weights->variable_assigned : 0;
    TokenSet tokens = token_set_of_code(model_expression_text(site->model, index));
    Choices choices = list_variables(site, index);
    array_each(choice, &choices) {
        const char *name = site_name(site, choice->index).text;
        /* A part of the value in the place of the whole would be a removal. */
        if (value->kind == EXPRESSION_VARIABLE ||
            token_set_overlap(tokens, token_set_of_code(text_of(name))) == 0) {
            site_substitute(site, LABEL(EDIT_USE_ANOTHER_VARIABLE), index, syntax_primary(name),
                            cost + choice->cost);
            offer_unless_null(site, index, name, cost + choice->cost);
        }
    }
}
