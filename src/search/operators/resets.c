/* Sets a field back to a default, or raises a flag. A statement that sets another field is the
 * likeliest place. */
#include "model/scope.h"
#include "search/operators/operators.h"

enum { MOST_VALUES = 2 };

static const char *const VALUES[][MOST_VALUES] = {[CATEGORY_BOOLEAN] = {"false", "true"},
                                                  [CATEGORY_INTEGER] = {"0"},
                                                  [CATEGORY_FLOAT] = {"0"},
                                                  [CATEGORY_REFERENCE] = {"null"},
                                                  [CATEGORY_VOID] = {NULL}};

/* Any field, if `name` is NONE. */
static bool writes_field(const Model *model, Range uses, Symbol name) {
    range_each(i, uses) {
        const Use *use = &model->uses.items[i];
        if (use->written && use->declared == NONE && (name == NONE || use->name == name)) {
            return true;
        }
    }
    return false;
}

/* A choice's index counts through the values for each binding. */
static Choices list_resets(Site *site) {
    const Model *model = site->model;
    Range uses = model_uses_in(model, site->statement->source,
                               model->members.items[site->statement->member].span);
    Indices *fields = arena_array(&site->arena);
    scope_variables(model, site->scope, USE_THIS_FIELD, fields);
    array_each(index, fields) {
        const Binding *field = &model->bindings.items[*index];
        if (field->kind != BINDING_FIELD || (field->flags & VARIABLE_FINAL_OR_CAPTURED) ||
            writes_field(model, site->statement->uses, field->name)) {
            continue;
        }
        float cost = writes_field(model, uses, field->name) ? site->weights->reset_again : 0;
        for (uint32_t i = 0; i < MOST_VALUES && VALUES[syntax_category(model, field->type)][i];
             i++) {
            site_consider(site, cost, *index * MOST_VALUES + i);
        }
    }
    return site_choose(site, site->weights->reset_none);
}

void offer_resets(Site *site) {
    const Model *model = site->model;
    bool is_return = site->statement->kind == STATEMENT_RETURN;
    if (site->statement->kind != STATEMENT_EXPRESSION && !is_return) {
        return;
    }
    Choices choices = list_resets(site);
    float cost =
        site->weights->reset_field +
        (writes_field(model, site->statement->uses, NONE) ? 0 : site->weights->reset_apart);
    bool writes_this = text_starts_with(model_statement_text(model, site->point), "this.");
    array_each(choice, &choices) {
        uint32_t binding = choice->index / MOST_VALUES;
        const Binding *field = &model->bindings.items[binding];
        bool is_hidden =
            scope_find_variable(model, site->scope, USE_VARIABLE, field->name) != binding;
        const char *text =
            site_format(site, "%s%s = %s;", writes_this || is_hidden ? "this." : "",
                        model_name(model, field->name),
                        VALUES[syntax_category(model, field->type)][choice->index % MOST_VALUES]);
        site_offer_text(site, LABEL(EDIT_RESET_FIELD), is_return ? INSERT_BEFORE : INSERT_AFTER,
                        (Span){0}, text, FLOW_COMPLETES, cost + choice->cost);
    }
}
