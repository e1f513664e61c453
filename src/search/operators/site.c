#include "search/operators/site.h"

Edit site_edit(const Site *site, EditLabel label, Operator op, const Ingredient *ingredient,
               const char *text) {
    return (Edit){.point = site->point,
                  .op = op,
                  .ingredient = ingredient ? ingredient->origin : site->point,
                  .renamings = ingredient ? ingredient->renamings : (Renamings){0},
                  .text = text_of(text),
                  .is_composed = true,
                  .condition = label.condition,
                  .family = label.family,
                  .purpose = label.purpose};
}

void site_offer(Site *site, const Edit *edit, float cost) {
    if (cost <= site->budget) {
        site->enqueue(site->receiver, &(Patch){edit, 1}, cost);
    }
}

void site_rewrite(Site *site, EditLabel label, Span span, const char *text, float cost) {
    Edit edit = site_edit(site, label, REWRITE, NULL, text);
    edit.span = span;
    site_offer(site, &edit, cost + site->value_cost);
}

void site_substitute(Site *site, EditLabel label, uint32_t value, Code code,
                     const Ingredient *ingredient, float cost) {
    if (cost + site->value_cost > site->budget) {
        return;
    }
    const char *text = syntax_fit(&site->arena, code, syntax_place(site->model, value));
    Edit edit = site_edit(site, label, REWRITE, ingredient, text);
    edit.span = site_value(site, value)->span;
    Range subtree = model_subtree(site->model, value);
    range_each(i, subtree) {
        edit.flow |= site_value(site, i)->slot == SLOT_TARGET ? FLOW_IRREGULAR : 0;
    }
    site_offer(site, &edit, cost + site->value_cost);
}

const Expression *site_value(const Site *site, uint32_t value) {
    return &site->model->expressions.items[value];
}

Code site_code(Site *site, uint32_t value) {
    return syntax_code(site->model, value, &site->arena);
}

Text site_text(const Site *site, Span span) {
    return source_text(model_source_of(site->model, site->point), span);
}

bool site_accepts(const Site *site, uint32_t value, uint32_t type) {
    const Model *model = site->model;
    const Expression *old = site_value(site, value);
    if (old->slot == SLOT_TARGET) {
        return model_same_type(model, type, old->type);
    }
    /* Arithmetic takes any number, and a call may have an overload for it. */
    if ((old->slot == SLOT_OPERAND || old->slot == SLOT_ARGUMENT) &&
        syntax_is_number(model, old->type) && syntax_is_number(model, type)) {
        return true;
    }
    return syntax_serves(model, type, old->wanted != NONE ? old->wanted : old->type);
}

bool site_saw_fault(const Site *site, uint32_t statement, Fault fault) {
    return context_has(site->context, FEATURE_CLUES) &&
           clues_saw_fault(site->context->clues, statement, fault);
}

static bool is_named_in_method(const Site *site, Symbol name) {
    const Source *source = model_source_of(site->model, site->point);
    Range tokens = source_tokens(source, site->model->members.items[site->statement->member].span);
    range_each(i, tokens) {
        if (source->tokens.items[i].term == name) {
            return true;
        }
    }
    return false;
}

float site_variable_cost(const Site *site, const Binding *variable) {
    if (variable->kind == BINDING_LOCAL) {
        return 0;
    }
    return is_named_in_method(site, variable->name) ? site->weights->field_used_in_method
                                                    : site->weights->field_unused_in_method;
}

bool site_is_if_without_else(const Site *site) {
    const Source *source = model_source_of(site->model, site->point);
    Range tokens = source_tokens(source, site->statement->span);
    bool is = site->statement->kind == STATEMENT_IF && site->values.count > 0;
    for (uint32_t i = tokens.first; is && i < tokens.first + tokens.count; i++) {
        Span span = source->tokens.items[i].span;
        is = !text_is(source_text(source, span), "else") ||
             model_statement_at(site->model, site->statement->source, span.start) != site->point;
    }
    return is;
}
