/* Adds a term or a factor to a number: a variable that the method names. */
#include "search/operators/operators.h"

static void add_to(Site *site, uint32_t value) {
    const Model *model = site->model;
    uint32_t type = site_type(site, value);
    array_each(variable, &site->variables) {
        if (syntax_is_number(model, variable->type) &&
            model_assignable(model, variable->type, type) &&
            site_method_names(site, variable->name)) {
            site_consider(site, site_variable_cost(site, variable), variable->name);
        }
    }
    Choices choices = site_choose(site, site->weights->term_none);
    Code old = site_code(site, value);
    array_each(choice, &choices) {
        static const char *const operators[] = {"+", "-", "*", "/"};
        Code term = site_name(site, choice->index);
        for (size_t i = 0; i < COUNT_OF(operators) && !text_is(text_of(old.text), term.text); i++) {
            bool is_sum = i < 2;
            site_substitute(site, is_sum ? LABEL(EDIT_ADD_TERM) : LABEL(EDIT_ADD_FACTOR), value,
                            syntax_binary(&site->arena, old, operators[i], term),
                            (is_sum ? site->weights->add_term : site->weights->add_factor) +
                                choice->cost);
        }
    }
}

void offer_terms(Site *site, uint32_t index) {
    const Expression *value = site_value(site, index);
    bool is_in_arithmetic = value->parent != NONE && value->slot == SLOT_OPERAND &&
                            syntax_is_number(site->model, site_type(site, value->parent));
    if (site_is_read(site, index) && syntax_is_number(site->model, value->type) &&
        !is_in_arithmetic && value->kind != EXPRESSION_LITERAL &&
        value->kind != EXPRESSION_ASSIGNMENT) {
        add_to(site, index);
    }
}
