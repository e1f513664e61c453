/* Adds a term or a factor to a number: a variable that the method names. */
#include "search/operators/operators.h"
#include "search/ranking/choices.h"

static void add_to(Site *site, uint32_t value, Choices *choices) {
    const Model *model = site->model;
    uint32_t type = site_value(site, value)->type;
    choices->count = 0;
    array_each(index, &site->variables) {
        const Binding *variable = &model->bindings.items[*index];
        if (syntax_is_number(model, variable->type) &&
            model_assignable(model, variable->type, type) &&
            site_method_names(site, variable->name)) {
            array_push(choices, (Choice){site_variable_cost(site, variable), *index});
        }
    }
    choices_normalize(choices, site->weights->term_none);
    Code old = site_code(site, value);
    array_each(choice, choices) {
        static const char *const operators[] = {"+", "-", "*", "/"};
        Code term = site_variable_code(site, choice->index);
        for (size_t i = 0; i < COUNT_OF(operators) && !text_is(text_of(old.text), term.text); i++) {
            bool is_sum = i < 2;
            site_substitute(site, is_sum ? LABEL(EDIT_ADD_TERM) : LABEL(EDIT_ADD_FACTOR), value,
                            syntax_binary(&site->arena, old, operators[i], term), NULL,
                            (is_sum ? site->weights->add_term : site->weights->add_factor) +
                                choice->cost);
        }
    }
}

void offer_terms(Site *site) {
    Choices choices = {0};
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        bool is_in_arithmetic =
            value->parent != NONE && value->slot == SLOT_OPERAND &&
            syntax_is_number(site->model, site_value(site, value->parent)->type);
        if (site_is_read(site, *index) && syntax_is_number(site->model, value->type) &&
            !is_in_arithmetic && value->kind != EXPRESSION_LITERAL &&
            value->kind != EXPRESSION_ASSIGNMENT) {
            add_to(site, *index, &choices);
        }
    }
    array_free(&choices);
}
