#include "search/operators/site.h"

#include <ctype.h>
#include <math.h>

#include "java/rewriting/adapt.h"
#include "search/operators/odd_code.h"

void site_consider(Site *site, float cost, uint32_t index) {
    array_push(&site->considered, (Choice){cost, index});
}

void site_prefer_names_like(Site *site, Symbol old) {
    const Learned *learned = site->context->learned;
    float sum = 0;
    float known = 0;
    array_each(name, &site->considered) {
        float distance = learned_identifier_distance(learned, old, name->index);
        sum += isinf(distance) ? 0 : distance;
        known += isinf(distance) ? 0 : 1;
    }
    array_each(name, &site->considered) {
        float distance = learned_identifier_distance(learned, old, name->index);
        float relative = isinf(distance) || sum == 0 ? 1 : distance * known / sum;
        float overlap =
            names_overlap(model_name(site->model, old), model_name(site->model, name->index));
        name->cost +=
            site->weights->name_dissimilarity * (relative - overlap) - site->weights->name_discount;
    }
}

Choices site_choose(Site *site, float none_cost) {
    float sum = expf(-none_cost);
    array_each(choice, &site->considered) {
        sum += expf(-choice->cost);
    }
    Choices choices = {.items = arena_alloc(&site->arena, site->considered.count, sizeof(Choice))};
    array_each(choice, &site->considered) {
        choices.items[choices.count++] = (Choice){choice->cost + logf(sum), choice->index};
    }
    site->considered.count = 0;
    return choices;
}

Edit site_edit(const Site *site, EditLabel label, Operator op, const char *text) {
    return (Edit){.point = site->point,
                  .op = op,
                  .ingredient = label.ingredient ? label.ingredient->origin : site->point,
                  .renamings = label.ingredient ? label.ingredient->renamings : (Renamings){0},
                  .text = text_of(text),
                  .is_composed = true,
                  .condition = label.condition,
                  .family = EDIT_KINDS[label.kind].family,
                  .kind = label.kind};
}

void site_offer(Site *site, const Edit *edit, float cost) {
    if (cost <= site->budget) {
        site->enqueue(site->receiver, &(Patch){edit, 1}, cost);
    }
}

void site_offer_text(Site *site, EditLabel label, Operator op, Span span, const char *text,
                     uint32_t flow, float cost) {
    Edit edit = site_edit(site, label, op, text);
    edit.span = span;
    edit.flow = flow;
    site_offer(site, &edit, cost);
}

void site_rewrite(Site *site, EditLabel label, Span span, const char *text, float cost) {
    site_offer_text(site, label, REWRITE, span, text, 0, cost + site->value_cost);
}

void site_substitute(Site *site, EditLabel label, uint32_t value, Code code, float cost) {
    if (cost + site->value_cost > site->budget || odd_code_results(site, value, code)) {
        return;
    }
    const char *text = syntax_fit(&site->arena, code, syntax_place(site->model, value));
    uint32_t flow = 0;
    Range subtree = model_subtree(site->model, value);
    range_each(i, subtree) {
        flow |= site_value(site, i)->slot == SLOT_TARGET ? FLOW_IRREGULAR : 0;
    }
    site_offer_text(site, label, REWRITE, site_value(site, value)->span, text, flow,
                    cost + site->value_cost);
}

const Expression *site_value(const Site *site, uint32_t value) {
    return &site->model->expressions.items[value];
}

Code site_code(Site *site, uint32_t value) {
    return syntax_code(site->model, value, &site->arena);
}

Text site_text(const Site *site, Span span) {
    return source_text(site->source, span);
}

TypeCategory site_category(const Site *site, uint32_t value) {
    return syntax_category(site->model, site_type(site, value));
}

uint32_t site_type(const Site *site, uint32_t value) {
    return site->model->expressions.items[value].type;
}

Code site_name(const Site *site, Symbol name) {
    return syntax_primary(model_name(site->model, name));
}

const char *site_operand(Site *site, uint32_t value, Precedence least) {
    return syntax_fit(&site->arena, site_code(site, value), least);
}

Text site_operator(const Site *site, uint32_t value) {
    return source_text(site->source, syntax_operator(site->model, value));
}

bool site_is(const Site *site, uint32_t value, ExpressionKind kind) {
    return value != NONE && site_value(site, value)->kind == kind;
}

uint32_t site_outer(const Site *site, uint32_t value) {
    uint32_t parent = site_value(site, value)->parent;
    return site_is(site, parent, EXPRESSION_GROUP) ? site_outer(site, parent) : parent;
}

/* Whether the value is counted with or ordered, beside no character. Equality does not count,
 * since a character that was read is an int. */
static bool is_quantity(const Site *site, uint32_t value) {
    const Model *model = site->model;
    uint32_t parent = site_value(site, value)->parent;
    if (!site_is(site, parent, EXPRESSION_BINARY) ||
        !syntax_is_numeric(model, site_type(site, value))) {
        return false;
    }
    uint32_t right = model_child(model, parent, 1);
    if (right == NONE || model_type_is(model, site_type(site, parent + 1), "char") ||
        model_type_is(model, site_type(site, right), "char")) {
        return false;
    }
    Text op = site_operator(site, parent);
    return !text_is(op, "==") && !text_is(op, "!=") &&
           site_category(site, parent) != CATEGORY_REFERENCE;
}

bool site_accepts(const Site *site, uint32_t value, uint32_t type) {
    const Model *model = site->model;
    const Expression *old = site_value(site, value);
    if (model_type_is(model, type, "char") && is_quantity(site, value)) {
        return false;
    }
    if (old->slot == SLOT_TARGET) {
        return model_same_type(model, type, old->type);
    }
    /* Arithmetic takes any number, and a call may have an overload for it. */
    if ((old->slot == SLOT_OPERAND || old->slot == SLOT_ARGUMENT) &&
        syntax_is_numeric(model, old->type) && syntax_is_numeric(model, type)) {
        return true;
    }
    return syntax_serves(model, type, old->wanted != NONE ? old->wanted : old->type);
}

bool site_saw_fault(const Site *site, uint32_t statement, Fault fault) {
    return context_has(site->context, FEATURE_CLUES) &&
           clues_saw_fault(site->context->clues, statement, fault);
}

bool site_method_names(const Site *site, Symbol name) {
    return member_names_count(site->names, site->model, site->point, name) > 0;
}

bool site_point_uses(const Site *site, Symbol name) {
    range_each(i, site->statement->uses) {
        if (site->model->uses.items[i].name == name) {
            return true;
        }
    }
    return false;
}

float site_variable_cost(const Site *site, const Binding *variable) {
    if (variable->kind == BINDING_LOCAL) {
        return 0;
    }
    return site_method_names(site, variable->name) ? site->weights->field_used_in_method
                                                   : site->weights->field_unused_in_method;
}

bool site_is_if_without_else(const Site *site) {
    Range tokens = source_tokens(site->source, site->statement->span);
    bool is = site->statement->kind == STATEMENT_IF && site->values.count > 0;
    for (uint32_t i = tokens.first; is && i < tokens.first + tokens.count; i++) {
        Span span = site->source->tokens.items[i].span;
        is = !text_is(site_text(site, span), "else") ||
             model_statement_at(site->model, site->statement->source, span.start) != site->point;
    }
    return is;
}

bool site_is_in_class(const Site *site, Symbol owner) {
    return indices_find(&site->open_classes, owner) != NONE;
}

bool site_is_changed(const Site *site, uint32_t statement) {
    return clues_relation(site->context->clues, statement) == RELATION_CHANGED;
}

bool site_sees(const Site *site, const Signature *member) {
    const Model *model = site->model;
    Text owner = symbols_text(&model->symbols, member->owner);
    if (member->flags & SIGNATURE_PRIVATE) {
        return text_starts_with(owner,
                                model_name(model, model->types.items[site->statement->type].key));
    }
    Text package = symbols_text(&model->symbols, site->source->package);
    bool is_in_package =
        package.size == 0 ||
        (text_starts_with(owner, package.data) && owner.data[package.size] == '.' &&
         isupper((unsigned char)owner.data[package.size + 1]));
    return !text_is(owner, "java.lang.Object") &&
           ((member->flags & SIGNATURE_PUBLIC) || is_in_package ||
            site_is_in_class(site, member->owner));
}

const char *site_type_name(Site *site, Text qualified) {
    Buffer name = {0};
    adapt_type_name(site->model, site->scope, qualified, &name);
    return arena_take(&site->arena, &name);
}

bool site_is_read(const Site *site, uint32_t value) {
    const Expression *expression = site_value(site, value);
    return expression->slot < SLOT_TARGET && expression->kind != EXPRESSION_GROUP;
}

bool site_is_condition(const Site *site, const Ingredient *ingredient) {
    return site_category(site, ingredient->expression) == CATEGORY_BOOLEAN &&
           !site_value(site, ingredient->expression)->is_constant;
}

Code site_negate(Site *site, const Ingredient *ingredient) {
    return syntax_negate_value(site->model, ingredient->expression, ingredient->code, &site->arena);
}

bool site_is_in_loop(const Site *site) {
    const Statement *all = site->model->statements.items;
    uint32_t at = site->statement->parent;
    while (at != NONE && all[at].kind != STATEMENT_LOOP) {
        at = all[at].parent;
    }
    return at != NONE;
}

uint32_t site_sibling(const Model *model, uint32_t index, int direction) {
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
