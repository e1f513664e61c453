/* Inserts `if (condition) action` before the point, or wraps the point in an `if`. Every condition
 * is offered with every action.
 *
 * Conditions test for what could make the point throw, and cost less if a failing test saw that
 * exception there. Others test for special cases, compare two variables, are borrowed from similar
 * code, or were dropped by a breaking change. */
#include <string.h>

#include "java/syntax/lexer.h"
#include "search/ingredients/old_code.h"
#include "search/operators/guard_actions.h"
#include "search/operators/known_conditions.h"
#include "search/operators/operators.h"

typedef struct {
    Code code;
    Code opposite; /* its text is NULL if it is that of the ingredient */
    EditLabel label;
    uint32_t variable;            /* the value that is null, if it is a variable; else NONE */
    const Ingredient *ingredient; /* may be NULL */
    float cost;
} GuardCondition;

typedef struct {
    Site *site;
    Array(GuardCondition) conditions;
} Guards;

static void add_crash_conditions(Guards *guards) {
    array_each(crash, &guards->site->crash_conditions) {
        EditLabel label = {crash->guard, crash->was_thrown ? CONDITION_THROWN : CONDITION_GUESSED};
        bool is_variable = crash->value != NONE &&
                           site_value(guards->site, crash->value)->kind == EXPRESSION_VARIABLE;
        array_push(&guards->conditions,
                   (GuardCondition){crash->holds, crash->fails, label,
                                    is_variable ? crash->value : NONE, NULL, crash->cost});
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
        if (site_is_condition(site, ingredient)) {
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
                                    GUESS(EDIT_BORROWED_GUARD),
                                    NONE,
                                    ingredient,
                                    weights->borrowed_condition + choice->cost});
    }
    array_free(&choices);
}

static void add_built(Guards *guards, const Conditions *conditions, EditLabel label, float cost) {
    array_each(built, conditions) {
        array_push(&guards->conditions, (GuardCondition){built->holds, built->fails, label, NONE,
                                                         NULL, cost + built->cost});
    }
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
        array_push(&guards->conditions,
                   (GuardCondition){negated, code, LABEL(EDIT_OLD_GUARD), NONE, NULL, cost});
        array_push(&guards->conditions,
                   (GuardCondition){code, negated, LABEL(EDIT_OLD_GUARD), NONE, NULL, cost});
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
    Code opposite =
        condition->opposite.text ? condition->opposite : site_negate(site, condition->ingredient);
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
static void assign_defaults(Site *site, const GuardCondition *condition) {
    uint32_t type = site_value(site, condition->variable)->type;
    const char *name = site_code(site, condition->variable).text;
    if (model_type_is(site->model, type, "java.lang.String")) {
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
    add_crash_conditions(&guards);
    borrow_conditions(&guards);
    add_built(&guards, &site->special_cases, GUESS(EDIT_GUARD_SPECIAL_CASE),
              site->weights->case_guard);
    add_built(&guards, &site->comparisons, GUESS(EDIT_GUARD_BY_COMPARISON),
              site->weights->comparison_guard);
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
            assign_defaults(site, condition);
        }
    }
    map_free(&known);
    guard_actions_free(&actions);
    array_free(&guards.conditions);
}
