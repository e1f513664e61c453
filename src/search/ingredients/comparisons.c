#include "search/ingredients/conditions.h"
#include "search/ingredients/fit.h"

enum { MOST_OPERANDS = 12 };

typedef struct {
    Code code;
    uint32_t type; /* NONE for a size */
    TypeCategory category;
    bool is_in_point;
    bool is_constant;
} Operand;

typedef Array(Operand) Operands;

/* The variables that the method names, innermost first, and their sizes. */
static void list_operands(Site *site, Operands *operands) {
    array_each(variable, &site->variables) {
        bool is_in_point = site_point_uses(site, variable->name);
        if (!is_in_point &&
            (operands->count >= MOST_OPERANDS ||
             (variable->kind == BINDING_LOCAL && (variable->flags & VARIABLE_BLANK)) ||
             !site_method_names(site, variable->name))) {
            continue;
        }
        Code code = site_name(site, variable->name);
        Code size = size_of(site, code, variable->type);
        array_push(operands,
                   (Operand){code, variable->type, syntax_category(site->model, variable->type),
                             is_in_point, variable_is_constant(variable)});
        if (size.text) {
            array_push(operands, (Operand){size, NONE, CATEGORY_INTEGER, is_in_point, false});
        }
    }
    operands->count = MIN(operands->count, 2 * MOST_OPERANDS);
}

static void add_both_ways(Site *site, Code holds, float cost) {
    Code fails = syntax_negate(&site->arena, holds);
    array_push(&site->comparisons, (Condition){holds, fails, cost, .value = NONE});
    array_push(&site->comparisons, (Condition){fails, holds, cost, .value = NONE});
}

static void compare(Site *site, const Operand *left, const Operand *right) {
    static const char *const orders[] = {"<", "<=", ">", ">="};
    float cost =
        (left->is_in_point && right->is_in_point ? 0 : site->weights->compare_other_variable) +
        (left->type == NONE || right->type == NONE ? site->weights->compare_size : 0);
    if (left->category == CATEGORY_REFERENCE &&
        model_same_type(site->model, left->type, right->type)) {
        add_both_ways(site, syntax_binary(&site->arena, left->code, "==", right->code), cost);
        const char *call = site_format(site, "%s.equals(%s)", left->code.text, right->code.text);
        add_both_ways(site, syntax_primary(call), cost);
    } else if (left->category == CATEGORY_INTEGER || left->category == CATEGORY_FLOAT) {
        add_both_ways(site, syntax_binary(&site->arena, left->code, "==", right->code), cost);
        for (size_t i = 0; i < COUNT_OF(orders); i++) {
            conditions_add(site, &site->comparisons, left->code, orders[i], right->code, cost);
        }
    }
}

void comparisons_collect(Site *site) {
    Operands *operands = arena_array(&site->arena);
    list_operands(site, operands);
    for (uint32_t i = 0; i < operands->count; i++) {
        for (uint32_t k = i + 1; k < operands->count; k++) {
            const Operand *a = &operands->items[i];
            const Operand *b = &operands->items[k];
            if (a->category == b->category && (a->is_in_point || b->is_in_point) &&
                !(a->is_constant && b->is_constant)) {
                bool is_bound = a->is_constant || (a->type == NONE && !b->is_constant);
                compare(site, is_bound ? b : a, is_bound ? a : b);
            }
        }
    }
    conditions_normalize(site, &site->comparisons, site->weights->comparison_none);
}
