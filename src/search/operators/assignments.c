/* Stores a local variable in a field that the method has left out. A method that sets some fields
 * is the likely place, and the two mostly have like names. */
#include "model/scope.h"
#include "search/operators/operators.h"
#include "search/ranking/choices.h"

static const EditLabel STORE = {FAMILY_MUTATIONS, .purpose = "store a value in a field"};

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

/* A choice's index counts through the site's variables for each of the fields. */
static void list_pairs(const Site *site, const Indices *fields, Choices *choices) {
    const Model *model = site->model;
    Range uses = model_uses_in(model, site->statement->source,
                               model->members.items[site->statement->member].span);
    for (uint32_t i = 0; i < fields->count; i++) {
        const Binding *field = &model->bindings.items[fields->items[i]];
        if (field->kind != BINDING_FIELD || (field->flags & VARIABLE_FINAL_OR_CAPTURED) ||
            writes_field(model, uses, field->name)) {
            continue;
        }
        TokenSet words = token_set_of_name(model_name(model, field->name));
        for (uint32_t k = 0; k < site->variables.count; k++) {
            const Binding *local = &model->bindings.items[site->variables.items[k]];
            float overlap =
                token_set_overlap(words, token_set_of_name(model_name(model, local->name)));
            if (local->kind == BINDING_LOCAL && overlap > 0 &&
                model_assignable(model, local->type, field->type)) {
                array_push(choices, (Choice){site->weights->store_unlike_name * (1 - overlap),
                                             i * site->variables.count + k});
            }
        }
    }
}

void offer_assignments(Site *site) {
    const Model *model = site->model;
    if (site->statement->kind != STATEMENT_EXPRESSION ||
        !writes_field(model, site->statement->uses, NONE)) {
        return;
    }
    Indices fields = {0};
    Choices choices = {0};
    scope_variables(model, site->scope, USE_THIS_FIELD, &fields);
    list_pairs(site, &fields, &choices);
    choices_normalize(&choices, site->weights->store_none);
    bool writes_this = text_starts_with(model_statement_text(model, site->point), "this.");
    array_each(choice, &choices) {
        uint32_t binding = fields.items[choice->index / site->variables.count];
        Symbol field = model->bindings.items[binding].name;
        Symbol local =
            model->bindings.items[site->variables.items[choice->index % site->variables.count]]
                .name;
        bool is_hidden = scope_find_variable(model, site->scope, USE_VARIABLE, field) != binding;
        const char *text =
            arena_format(&site->arena, "%s%s = %s;", writes_this || is_hidden ? "this." : "",
                         model_name(model, field), model_name(model, local));
        Edit edit = site_edit(site, STORE, INSERT_AFTER, NULL, text);
        edit.flow = FLOW_COMPLETES;
        site_offer(site, &edit, site->weights->store_in_field + choice->cost);
    }
    array_free(&choices);
    array_free(&fields);
}
