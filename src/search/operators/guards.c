/* Inserts `if (condition) action` before the point, or wraps the point in an `if`. Every condition
 * is offered with every action.
 *
 * Conditions test for what could make the point throw, and cost less if a failing test saw that
 * exception there. Others test for special cases, are borrowed from similar code, or were dropped
 * by a breaking change. */
#include <string.h>

#include "java/syntax/lexer.h"
#include "search/ingredients/old_code.h"
#include "search/ingredients/special_cases.h"
#include "search/operators/guard_actions.h"
#include "search/operators/known_conditions.h"
#include "search/operators/operators.h"

static const EditLabel BORROWED = {FAMILY_GUARDS, "guard as similar code does", CONDITION_GUESSED};
static const EditLabel SPECIAL = {FAMILY_GUARDS, "guard a special case", CONDITION_GUESSED};
static const EditLabel DROPPED = {FAMILY_HISTORY, "guard by an old condition", CONDITION_NONE};

typedef struct {
    Code code;
    Code opposite; /* its text is NULL if syntax_negate will do */
    EditLabel label;
    uint32_t variable;            /* the value that is null, if it is a variable; else NONE */
    const Ingredient *ingredient; /* may be NULL */
    float cost;
} GuardCondition;

typedef struct {
    Site *site;
    Array(GuardCondition) conditions;
} Guards;

static void add_condition(Guards *guards, Code code, const char *purpose, uint32_t variable,
                          Fault fault, float extra) {
    const Weights *weights = guards->site->weights;
    bool is_seen = site_saw_fault(guards->site, guards->site->point, fault);
    float cost = (is_seen ? weights->exception_seen : weights->exception_unseen) + extra;
    EditLabel label = {FAMILY_GUARDS, purpose, is_seen ? CONDITION_THROWN : CONDITION_GUESSED};
    array_push(&guards->conditions, (GuardCondition){code, {0}, label, variable, NULL, cost});
}

static bool may_be_null(Site *site, uint32_t index) {
    const Expression *value = site_value(site, index);
    Text text = model_expression_text(site->model, index);
    return (value->slot == SLOT_RECEIVER || value->slot == SLOT_ARGUMENT) &&
           (value->kind <= EXPRESSION_FIELD || value->kind == EXPRESSION_ELEMENT ||
            (value->kind == EXPRESSION_CALL && value->slot == SLOT_RECEIVER)) &&
           syntax_category(site->model, value->type) == CATEGORY_REFERENCE && !value->is_constant &&
           !text_is(text, "this") && !text_is(text, "super");
}

/* Tests each value for null. Receivers of the same kind of expression are also tested together. */
static void find_null_conditions(Guards *guards) {
    Site *site = guards->site;
    Code together[EXPRESSION_KINDS] = {0};

    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        if (!may_be_null(site, *index)) {
            continue;
        }
        Code test = syntax_binary(&site->arena, site_code(site, *index),
                                  "==", (Code){"null", BINDS_PRIMARY});
        add_condition(guards, test, "guard against null",
                      value->kind == EXPRESSION_VARIABLE ? *index : NONE, FAULT_NULL,
                      value->slot == SLOT_ARGUMENT ? site->weights->null_argument : 0);
        Code *all = &together[value->kind];
        if (value->slot == SLOT_RECEIVER &&
            !(all->text && lexer_contains(text_of(all->text), text_of(test.text)))) {
            *all = all->text ? syntax_binary(&site->arena, *all, "||", test) : test;
        }
    }
    for (size_t kind = 0; kind < EXPRESSION_KINDS; kind++) {
        if (together[kind].precedence == BINDS_OR) {
            add_condition(guards, together[kind], "guard against null", NONE, FAULT_NULL,
                          -site->weights->nulls_together);
        }
    }
}

static void find_conditions_for(Guards *guards, uint32_t index) {
    Site *site = guards->site;
    Arena *arena = &site->arena;
    const Expression *value = site_value(site, index);
    uint32_t first = model_child(site->model, index, 0);
    uint32_t second = model_child(site->model, index, 1);
    Text op = site_text(site, syntax_operator(site->model, index));
    Code zero = {"0", BINDS_PRIMARY};
    if (value->kind == EXPRESSION_CAST && first != NONE &&
        syntax_category(site->model, value->type) == CATEGORY_REFERENCE) {
        Text type = text_trim(
            site_text(site, (Span){value->span.start, site_value(site, first)->span.start}));
        Code test = {arena_format(arena, "%s instanceof %.*s", site_code(site, first).text,
                                  TEXT_ARG(text_slice(type, 1, MAX(type.size, 2) - 1))),
                     BINDS_ORDER};
        add_condition(guards, syntax_negate(arena, test), "guard a cast", NONE, FAULT_CAST, 0);
    } else if (value->kind == EXPRESSION_ELEMENT && second != NONE) {
        Code length = {arena_format(arena, "%s.length", site_code(site, first).text),
                       BINDS_PRIMARY};
        float cost = site->weights->index_guard;
        add_condition(guards, syntax_binary(arena, site_code(site, second), ">=", length),
                      "guard an index", NONE, FAULT_INDEX, cost);
        add_condition(guards, syntax_binary(arena, site_code(site, second), "<", zero),
                      "guard an index", NONE, FAULT_INDEX, cost + site->weights->negative_index);
    } else if ((text_is(op, "/") || text_is(op, "%")) && second != NONE &&
               !site_value(site, second)->is_constant) {
        add_condition(guards, syntax_binary(arena, site_code(site, second), "==", zero),
                      "guard a division", NONE, FAULT_ARITHMETIC, 0);
    }
}

static void borrow_conditions(Guards *guards) {
    const Weights *weights = guards->site->weights;
    const Site *site = guards->site;
    const Model *model = site->model;
    const Ingredients *ingredients = &site->ingredients[INGREDIENT_VALUE];
    TokenSet tokens = token_set_of_code(model_statement_text(model, site->point));
    Choices choices = {0};
    for (uint32_t i = 0; i < ingredients->count; i++) {
        const Ingredient *ingredient = &ingredients->items[i];
        const Expression *origin = site_value(site, ingredient->expression);
        if (syntax_category(model, origin->type) == CATEGORY_BOOLEAN && !origin->is_constant) {
            bool is_guard_at_origin =
                ingredient->origin + 1 < model->statements.count &&
                guard_around(model, ingredient->origin + 1) == ingredient->origin;
            float cost =
                ingredient->cost + (is_guard_at_origin ? 0 : weights->condition_not_a_guard) -
                weights->condition_like_point * token_set_overlap(tokens, ingredient->tokens);
            array_push(&choices, (Choice){cost, i});
        }
    }
    choices_normalize(&choices, weights->condition_none);
    array_each(choice, &choices) {
        const Ingredient *ingredient = &ingredients->items[choice->index];
        array_push(&guards->conditions,
                   (GuardCondition){ingredient->code,
                                    {0},
                                    BORROWED,
                                    NONE,
                                    ingredient,
                                    weights->borrowed_condition + choice->cost});
    }
    array_free(&choices);
}

static void add_special_cases(Guards *guards) {
    SpecialCases cases = {0};
    special_cases_collect(guards->site, &cases);
    array_each(special, &cases) {
        array_push(&guards->conditions,
                   (GuardCondition){special->holds, special->fails, SPECIAL, NONE, NULL,
                                    guards->site->weights->case_guard + special->cost});
    }
    array_free(&cases);
}

/* A change may have dropped the `if` that protected the point. */
static void add_dropped_conditions(Guards *guards) {
    Site *site = guards->site;
    Text method = site_text(site, site->model->members.items[site->statement->member].span);
    OldIngredients old = {0};
    Choices choices = {0};
    old_code_collect(site, &old);
    for (uint32_t i = 0; i < old.count; i++) {
        const OldIngredient *ingredient = &old.items[i];
        if (ingredient->type && ingredient->slot == SLOT_CONDITION &&
            !lexer_contains(method, text_of(ingredient->code.text))) {
            array_push(&choices, (Choice){ingredient->cost, i});
        }
    }
    choices_normalize(&choices, site->weights->old_none);
    array_each(choice, &choices) {
        Code code = old.items[choice->index].code;
        Code negated = syntax_negate(&site->arena, code);
        float cost = site->weights->old_guard + choice->cost;
        array_push(&guards->conditions, (GuardCondition){negated, code, DROPPED, NONE, NULL, cost});
        array_push(&guards->conditions, (GuardCondition){code, negated, DROPPED, NONE, NULL, cost});
    }
    array_free(&choices);
    array_free(&old);
}

static void offer_guard(Site *site, const GuardCondition *condition, GuardAction action,
                        float cost) {
    cost += site->weights->add_guard + condition->cost;
    if (cost > site->budget) {
        return;
    }
    EditLabel label = condition->label;
    Code opposite = condition->opposite.text ? condition->opposite
                                             : syntax_negate(&site->arena, condition->code);
    if (!action.statement &&
        site_is_if_without_else(site)) { /* one `if` does for two nested ones */
        uint32_t value = syntax_bare(site->model, site->values.items[0]);
        Code both = syntax_binary(&site->arena, opposite, "&&", site_code(site, value));
        site_substitute(site, label, value, both, condition->ingredient, cost - site->value_cost);
        return;
    }
    const char *text = action.statement
                           ? syntax_guard(&site->arena, condition->code, action.statement)
                           : opposite.text;
    Edit edit = site_edit(site, label, action.statement ? INSERT_BEFORE : WRAP,
                          condition->ingredient ? condition->ingredient : action.ingredient, text);
    edit.flow = action.flow | FLOW_COMPLETES;
    site_offer(site, &edit, cost);
}

/* Assigns a variable that is null the empty string, or a value of its type from similar code. */
static void offer_defaults(Site *site, const GuardCondition *condition) {
    uint32_t type = site_value(site, condition->variable)->type;
    const char *name = site_code(site, condition->variable).text;
    if (strcmp(model_type_name(site->model, type), "java.lang.String") == 0) {
        const char *assignment = arena_format(&site->arena, "%s = \"\";", name);
        offer_guard(site, condition, (GuardAction){assignment, FLOW_IRREGULAR, NULL},
                    site->weights->default_empty_string);
    }
    array_each(ingredient, &site->ingredients[INGREDIENT_VALUE]) {
        float cost = site->weights->default_borrowed + ingredient->cost;
        if (condition->cost + cost < site->budget &&
            !lexer_contains(text_of(ingredient->code.text), text_of(name)) &&
            model_assignable(site->model, site_value(site, ingredient->expression)->type, type)) {
            const char *assignment =
                arena_format(&site->arena, "%s = %s;", name, ingredient->code.text);
            offer_guard(site, condition, (GuardAction){assignment, FLOW_IRREGULAR, ingredient},
                        cost);
        }
    }
}

void offer_guards(Site *site) {
    if (site->statement->kind == STATEMENT_CONSTRUCTOR_CALL) {
        return;
    }
    Guards guards = {.site = site};
    find_null_conditions(&guards);
    array_each(index, &site->values) {
        find_conditions_for(&guards, *index);
    }
    borrow_conditions(&guards);
    add_special_cases(&guards);
    add_dropped_conditions(&guards);
    GuardActions actions = guard_actions_find(site);
    Map known = {0};
    known_conditions_around(site, &known);
    if (site->statement->kind == STATEMENT_IF && site->values.count > 0) {
        known_conditions_in(site, site->values.items[0], &known);
    }
    array_each(condition, &guards.conditions) {
        if (condition->label.condition == CONDITION_GUESSED &&
            known_conditions_have(&known, condition->code)) {
            continue;
        }
        array_each(choice, &actions.choices) {
            offer_guard(site, condition, actions.list.items[choice->index], choice->cost);
        }
        if (condition->variable != NONE) {
            offer_defaults(site, condition);
        }
    }
    map_free(&known);
    guard_actions_free(&actions);
    array_free(&guards.conditions);
}
