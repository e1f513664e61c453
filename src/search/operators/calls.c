/* Adds a call to a value: a method of its type after it, or a static method or a constructor around
 * it. Any member in reach will do, and those that the project or the file uses cost less. */
#include <string.h>

#include "search/operators/operators.h"

/* Whether the two types are one, type arguments aside. */
static bool is_same_erasure(const Model *model, uint32_t a, uint32_t b) {
    return model_same_type(model, a, b) ||
           (syntax_category(model, a) == CATEGORY_REFERENCE && syntax_serves(model, a, b) &&
            syntax_serves(model, b, a));
}

/* Adds the member if its result can stand where the value does. Where any object can, that would
 * tell nothing, so there it must keep the type. */
static void consider(Site *site, uint32_t value, uint32_t signature) {
    const Model *model = site->model;
    const Expression *old = site_value(site, value);
    const Signature *member = &model->signatures.items[signature];
    bool is_same = is_same_erasure(model, member->result, old->type);
    uint32_t wanted = old->wanted != NONE ? old->wanted : old->type;
    if ((is_same || (!model_type_is(model, wanted, "java.lang.Object") &&
                     syntax_serves(model, member->result, wanted))) &&
        signature != old->signature && site_sees(site, member)) {
        site_consider(site,
                      member_index_cost(site->members, signature, site->statement->source) +
                          (is_same ? 0 : site->weights->call_other_type),
                      signature);
    }
}

static void offer_call(Site *site, EditKind kind, uint32_t value, const char *text, float cost) {
    site_substitute(site, LABEL(kind), value, syntax_primary(text), cost);
}

static void chain(Site *site, uint32_t value) {
    const Model *model = site->model;
    uint32_t type = site_type(site, value);
    array_each(index, &site->members->getters) {
        if (model_extends(model, type, model->signatures.items[*index].owner)) {
            consider(site, value, *index);
        }
    }
    Choices choices = site_choose(site, site->weights->call_none);
    const char *receiver = site_operand(site, value, BINDS_PRIMARY);
    array_each(choice, &choices) {
        const char *name = model_name(model, model->signatures.items[choice->index].name);
        offer_call(site, EDIT_CHAIN_CALL, value, site_format(site, "%s.%s()", receiver, name),
                   site->weights->chain_call + choice->cost);
    }
    if (text_ends_with(text_of(model_type_name(model, type)), "[]") &&
        site_value(site, value)->slot != SLOT_RECEIVER) {
        offer_call(site, EDIT_CHAIN_CALL, value, site_format(site, "%s.clone()", receiver),
                   site->weights->chain_call);
    }
}

/* What stands before the parentheses. A copy keeps the type arguments of its original. */
static const char *callee(Site *site, const Signature *member, uint32_t argument_type) {
    const Model *model = site->model;
    const char *owner = site_type_name(site, symbols_text(&model->symbols, member->owner));
    const char *name = model_name(model, member->name);
    if (member->flags & SIGNATURE_CONSTRUCTOR) {
        bool is_generic = strchr(model_type_name(model, argument_type), '<');
        return site_format(site, "new %s%s", owner, is_generic ? "<>" : "");
    }
    return site_is_in_class(site, member->owner) ? name : site_format(site, "%s.%s", owner, name);
}

static void wrap(Site *site, uint32_t value) {
    const Model *model = site->model;
    uint32_t type = site_type(site, value);
    array_each(index, &site->members->converters) {
        uint32_t parameter =
            model->parameters.items[model->signatures.items[*index].parameters.first];
        if (syntax_category(model, type) == CATEGORY_REFERENCE
                ? !model_type_is(model, parameter, "java.lang.Object") &&
                      syntax_serves(model, type, parameter)
                : model_same_type(model, type, parameter)) {
            consider(site, value, *index);
        }
    }
    Choices choices = site_choose(site, site->weights->call_none);
    const char *argument = site_code(site, value).text;
    array_each(choice, &choices) {
        float cost = site->weights->wrap_call + choice->cost;
        if (cost <= site->budget) {
            const char *name = callee(site, &model->signatures.items[choice->index], type);
            offer_call(site, EDIT_WRAP_IN_CALL, value, site_format(site, "%s(%s)", name, argument),
                       cost);
        }
    }
}

static void bound(Site *site, uint32_t value) {
    const Model *model = site->model;
    const char *argument = site_code(site, value).text;
    site_consider(site, 0, NONE);
    array_each(variable, &site->variables) {
        if (model_same_type(model, variable->type, site_type(site, value)) &&
            strcmp(model_name(model, variable->name), argument) != 0 &&
            site_method_names(site, variable->name)) {
            site_consider(site, site_variable_cost(site, variable), variable->name);
        }
    }
    Choices choices = site_choose(site, site->weights->call_none);
    const char *math = site_type_name(site, text_of("java.lang.Math"));
    array_each(choice, &choices) {
        const char *limit = choice->index == NONE ? "0" : site_name(site, choice->index).text;
        for (int is_max = 0; is_max < 2; is_max++) {
            offer_call(
                site, EDIT_BOUND_NUMBER, value,
                site_format(site, "%s.%s(%s, %s)", math, is_max ? "max" : "min", argument, limit),
                site->weights->bound_value + choice->cost);
        }
    }
}

void offer_calls(Site *site, uint32_t index) {
    float least = MIN(site->weights->chain_call, site->weights->wrap_call) + site->value_cost;
    const Expression *value = site_value(site, index);
    TypeCategory category = syntax_category(site->model, value->type);
    Text text = model_expression_text(site->model, index);
    if (least > site->budget || !site_is_read(site, index) || value->is_constant ||
        category == CATEGORY_BOOLEAN || value->kind == EXPRESSION_ASSIGNMENT ||
        text_is(text, "super") || (text_is(text, "this") && value->slot == SLOT_RECEIVER)) {
        return;
    }
    wrap(site, index);
    if (category == CATEGORY_REFERENCE) {
        chain(site, index);
    } else if (value->slot != SLOT_OPERAND) {
        bound(site, index);
    }
}
