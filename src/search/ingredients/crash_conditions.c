#include <string.h>

#include "java/syntax/lexer.h"
#include "search/ingredients/conditions.h"
#include "search/operators/access.h"

/* Completes the last condition, whose cost so far is an extra. */
static void label_last(Site *site, EditKind guard, Fault fault) {
    Condition *condition = array_last(&site->crash_conditions);
    condition->guard = guard;
    bool was_thrown = site_saw_fault(site, site->point, fault);
    condition->basis = was_thrown ? CONDITION_THROWN : CONDITION_GUESSED;
    condition->cost += was_thrown ? site->weights->exception_seen : site->weights->exception_unseen;
}

static bool may_be_null(Site *site, uint32_t index) {
    const Expression *value = site_value(site, index);
    Text text = model_expression_text(site->model, index);
    bool is_unboxed = syntax_unboxed_category(site->model, value->type) != CATEGORY_REFERENCE &&
                      value->slot < SLOT_TARGET;
    bool is_dereferenced = value->slot == SLOT_RECEIVER || is_unboxed;
    return (is_dereferenced || value->slot == SLOT_ARGUMENT) &&
           (value->kind <= EXPRESSION_FIELD || value->kind == EXPRESSION_ELEMENT ||
            (value->kind == EXPRESSION_CALL &&
             (is_dereferenced || site_saw_fault(site, site->point, FAULT_NULL)))) &&
           syntax_category(site->model, value->type) == CATEGORY_REFERENCE && !value->is_constant &&
           !text_is(text, "this") && !text_is(text, "super");
}

/* Tests each value for null. Receivers of the same kind of expression are also tested together. */
static void find_nulls(Site *site) {
    Condition together[EXPRESSION_KINDS] = {0};
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        if (!may_be_null(site, *index)) {
            continue;
        }
        conditions_add(site, &site->crash_conditions, site_code(site, *index),
                       "==", syntax_primary("null"),
                       value->slot == SLOT_ARGUMENT ? site->weights->null_argument : 0);
        label_last(site, EDIT_GUARD_AGAINST_NULL, FAULT_NULL);
        Condition *test = array_last(&site->crash_conditions);
        test->value = *index;
        Condition *all = &together[value->kind];
        if (value->slot == SLOT_RECEIVER && !all->holds.text) {
            *all = (Condition){test->holds, test->fails, -site->weights->nulls_together,
                               .value = NONE};
        } else if (value->slot == SLOT_RECEIVER &&
                   !lexer_contains(text_of(all->holds.text), text_of(test->holds.text))) {
            /* In a chain of calls, the later value is a part of the earlier. */
            bool is_part =
                lexer_contains(text_of(all->holds.text), text_of(site_code(site, *index).text));
            const Condition *first = is_part ? test : all;
            const Condition *second = is_part ? all : test;
            Code holds = syntax_binary(&site->arena, first->holds, "||", second->holds);
            all->fails = syntax_binary(&site->arena, first->fails, "&&", second->fails);
            all->holds = holds;
        }
    }
    for (size_t kind = 0; kind < EXPRESSION_KINDS; kind++) {
        if (together[kind].holds.precedence == BINDS_OR) {
            array_push(&site->crash_conditions, together[kind]);
            label_last(site, EDIT_GUARD_AGAINST_NULL, FAULT_NULL);
        }
    }
}

static void test_index(Site *site, Code left, const char *op, Code right, float extra) {
    conditions_add(site, &site->crash_conditions, left, op, right,
                   site->weights->index_guard + extra);
    label_last(site, EDIT_GUARD_INDEX, FAULT_INDEX);
}

/* `beyond` is the comparison by which the index is too large. */
static void find_bad_index(Site *site, uint32_t holder, uint32_t index, const char *beyond) {
    Code size = size_of(site, site_code(site, holder), site_type(site, holder));
    if (!size.text || site_category(site, index) != CATEGORY_INTEGER) {
        return;
    }
    Code position = site_code(site, index);
    if (site_is(site, index, EXPRESSION_LITERAL)) {
        bool is_first = strcmp(position.text, "0") == 0;
        test_index(site, size, beyond[1] != '=' ? "<" : is_first ? "==" : "<=", position, 0);
    } else {
        test_index(site, position, beyond, size, 0);
        test_index(site, position, "<", ZERO, site->weights->negative_index);
    }
}

static void find_bad_position(Site *site, uint32_t call) {
    Access access = access_of(site, call);
    Text name = symbols_text(&site->model->symbols, access.used->name);
    if (access.receiver == NONE || access.argument_count == 0) {
        return;
    }
    if (text_is(name, "charAt") || text_is(name, "get")) {
        find_bad_index(site, access.receiver, access.arguments[0], ">=");
    } else if (text_is(name, "substring") || text_is(name, "subList")) {
        find_bad_index(site, access.receiver, access.arguments[access.argument_count - 1], ">");
    }
}

static void find_bad_cast(Site *site, uint32_t cast, uint32_t operand) {
    Text type = text_trim(site_text(
        site, (Span){site_value(site, cast)->span.start, site_value(site, operand)->span.start}));
    Code test = {site_format(site, "%s instanceof %.*s", site_code(site, operand).text,
                             TEXT_ARG(text_slice(type, 1, MAX(type.size, 2) - 1))),
                 BINDS_ORDER};
    array_push(&site->crash_conditions,
               (Condition){syntax_negate(&site->arena, test), test, .value = NONE});
    label_last(site, EDIT_GUARD_CAST, FAULT_CAST);
}

void crash_conditions_collect(Site *site) {
    find_nulls(site);
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        uint32_t first = model_child(site->model, *index, 0);
        uint32_t second = model_child(site->model, *index, 1);
        Text op = site_operator(site, *index);
        if (value->kind == EXPRESSION_CAST && first != NONE &&
            syntax_category(site->model, value->type) == CATEGORY_REFERENCE) {
            find_bad_cast(site, *index, first);
        } else if (value->kind == EXPRESSION_ELEMENT && second != NONE) {
            find_bad_index(site, first, second, ">=");
        } else if (value->kind == EXPRESSION_CALL && value->signature != NONE) {
            find_bad_position(site, *index);
        } else if ((text_is(op, "/") || text_is(op, "%")) && second != NONE &&
                   !site_value(site, second)->is_constant) {
            conditions_add(site, &site->crash_conditions, site_code(site, second), "==", ZERO, 0);
            label_last(site, EDIT_GUARD_DIVISION, FAULT_ARITHMETIC);
        }
    }
}
