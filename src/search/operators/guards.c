/* Inserts `if (condition) action` before the point, or wraps the point in an `if`. Every condition
 * is offered with every action.
 *
 * Conditions test for what could make the point throw, and cost less if a failing test saw that
 * exception there. Others test for special cases, compare two variables, are borrowed from similar
 * code, or were dropped by a breaking change. */
#include "java/syntax/lexer.h"
#include "search/ingredients/old_code.h"
#include "search/operators/guard_actions.h"
#include "search/operators/known_conditions.h"
#include "search/operators/operators.h"

typedef struct {
    Site *site;
    const GuardActions *actions;
    Map known;
} Guards;

/* A borrowed condition has no `fails`: it is negated only if its guard is within the budget. */
static void offer_guard(Site *site, EditLabel label, const Condition *condition,
                        GuardAction action) {
    float cost = action.cost + (site->weights->add_guard + condition->cost);
    if (cost > site->budget) {
        return;
    }
    Code opposite = label.ingredient ? site_negate(site, label.ingredient) : condition->fails;
    if (!action.statement && site_is_if_without_else(site)) {
        /* One `if` does for two nested ones. */
        uint32_t value = syntax_bare(site->model, site->values.items[0]);
        Code both = syntax_binary(&site->arena, opposite, "&&", site_code(site, value));
        site_substitute(site, label, value, both, cost - site->value_cost);
        return;
    }
    label.ingredient = label.ingredient ? label.ingredient : action.ingredient;
    const char *text = action.statement ? site_format(site, "if (%s) {\n\t%s\n}",
                                                      condition->holds.text, action.statement)
                                        : opposite.text;
    site_offer_text(site, label, action.statement ? INSERT_BEFORE : WRAP, (Span){0}, text,
                    action.flow | FLOW_COMPLETES, cost);
}

/* Assigns a variable that is null the empty string, or a value of its type from similar code. */
static void assign_defaults(Site *site, EditLabel label, const Condition *condition) {
    uint32_t type = site_type(site, condition->value);
    const char *name = site_code(site, condition->value).text;
    if (model_type_is(site->model, type, "java.lang.String")) {
        const char *assignment = site_format(site, "%s = \"\";", name);
        offer_guard(
            site, label, condition,
            (GuardAction){assignment, FLOW_IRREGULAR, NULL, site->weights->default_empty_string});
    }
    array_each(ingredient, &site->ingredients[INGREDIENT_VALUE]) {
        float cost = site->weights->default_borrowed + ingredient->cost;
        if (condition->cost + cost < site->budget &&
            !lexer_contains(text_of(ingredient->code.text), text_of(name)) &&
            model_assignable(site->model, site_type(site, ingredient->expression), type)) {
            const char *assignment = site_format(site, "%s = %s;", name, ingredient->code.text);
            offer_guard(site, label, condition,
                        (GuardAction){assignment, FLOW_IRREGULAR, ingredient, cost});
        }
    }
}

static void guard_by(Guards *guards, EditLabel label, Condition condition, float cost) {
    if (label.condition == CONDITION_GUESSED &&
        known_conditions_have(&guards->known, condition.holds)) {
        return;
    }
    condition.cost += cost;
    array_each(action, guards->actions) {
        offer_guard(guards->site, label, &condition, *action);
    }
    if (site_is(guards->site, condition.value, EXPRESSION_VARIABLE)) {
        assign_defaults(guards->site, label, &condition);
    }
}

static void borrow_conditions(Guards *guards) {
    Site *site = guards->site;
    const Weights *weights = site->weights;
    const Ingredients *ingredients = &site->ingredients[INGREDIENT_VALUE];
    TokenSet tokens = token_set_of_code(site_text(site, site->statement->span));
    for (uint32_t i = 0; i < ingredients->count; i++) {
        const Ingredient *ingredient = &ingredients->items[i];
        if (site_is_condition(site, ingredient)) {
            bool is_guard_at_origin =
                ingredient->origin + 1 < site->model->statements.count &&
                guard_around(site->model, ingredient->origin + 1) == ingredient->origin;
            float cost =
                ingredient->cost + (is_guard_at_origin ? 0 : weights->condition_not_a_guard) -
                weights->condition_like_point * token_set_overlap(tokens, ingredient->tokens);
            site_consider(site, cost, i);
        }
    }
    Choices choices = site_choose(site, weights->condition_none);
    array_each(choice, &choices) {
        const Ingredient *ingredient = &ingredients->items[choice->index];
        EditLabel label = {EDIT_BORROWED_GUARD, CONDITION_GUESSED, ingredient};
        Condition borrowed = {ingredient->code, .cost = choice->cost, .value = NONE};
        guard_by(guards, label, borrowed, weights->borrowed_condition);
    }
}

/* A change may have dropped the `if` that protected the point. */
static void restore_dropped_conditions(Guards *guards) {
    Site *site = guards->site;
    Text method = site_text(site, site->model->members.items[site->statement->member].span);
    const OldIngredients *old = old_code_collect(site);
    for (uint32_t i = 0; i < old->count; i++) {
        const OldIngredient *ingredient = &old->items[i];
        if (ingredient->type && ingredient->slot == SLOT_CONDITION &&
            !lexer_contains(method, text_of(ingredient->code.text))) {
            site_consider(site, ingredient->cost, i);
        }
    }
    Choices choices = site_choose(site, site->weights->old_none);
    array_each(choice, &choices) {
        Code code = old->items[choice->index].code;
        Code negated = syntax_negate(&site->arena, code);
        float cost = site->weights->old_guard + choice->cost;
        guard_by(guards, LABEL(EDIT_OLD_GUARD), (Condition){negated, code, .value = NONE}, cost);
        guard_by(guards, LABEL(EDIT_OLD_GUARD), (Condition){code, negated, .value = NONE}, cost);
    }
}

void offer_guards(Site *site) {
    if (site->statement->kind == STATEMENT_CONSTRUCTOR_CALL) {
        return;
    }
    Guards guards = {site, .actions = guard_actions_find(site)};
    known_conditions_around(site, &guards.known);
    if (site->statement->kind == STATEMENT_IF && site->values.count > 0) {
        known_conditions_in(site, site->values.items[0], &guards.known);
    }
    array_each(crash, &site->crash_conditions) {
        guard_by(&guards, (EditLabel){crash->guard, crash->basis, NULL}, *crash, 0);
    }
    borrow_conditions(&guards);
    array_each(special, &site->special_cases) {
        guard_by(&guards, GUESS(EDIT_GUARD_SPECIAL_CASE), *special, site->weights->case_guard);
    }
    array_each(test, &site->comparisons) {
        guard_by(&guards, GUESS(EDIT_GUARD_BY_COMPARISON), *test, site->weights->comparison_guard);
    }
    restore_dropped_conditions(&guards);
    map_free(&guards.known);
}
