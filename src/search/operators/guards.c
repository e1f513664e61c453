/* Inserts `if (condition) action` before the point, or wraps the point in an `if`. Every condition
 * is offered with every action.
 *
 * Conditions test for what could make the point throw, and cost less if a failing test saw that
 * exception there. Others are borrowed from similar code. Actions come from the method's return
 * type, from the exceptions that the failing tests expect, and from the guards of similar code. */
#include <string.h>

#include "java/rewriting/adapt.h"
#include "search/ingredients/fit.h"
#include "search/operators/operators.h"
#include "search/ranking/choices.h"

typedef struct {
    Code code;
    const char *purpose;
    uint32_t variable;            /* the value that is null, if it is a variable; else NONE */
    const Ingredient *ingredient; /* may be NULL */
    float cost;
    bool was_thrown; /* a failing test saw the exception that it prevents */
} GuardCondition;

typedef struct {
    const char *statement; /* NULL to wrap the point */
    uint32_t flow;
    const Ingredient *ingredient; /* may be NULL */
} GuardAction;

typedef struct {
    Site *site;
    Array(GuardCondition) conditions;
    Array(GuardAction) actions;
    Choices choices; /* one for each action */
} Guards;

static void add_condition(Guards *guards, Code code, const char *purpose, uint32_t variable,
                          Fault fault, float extra) {
    const Weights *weights = guards->site->weights;
    bool is_seen = site_saw_fault(guards->site, guards->site->point, fault);
    float cost = (is_seen ? weights->exception_seen : weights->exception_unseen) + extra;
    array_push(&guards->conditions, (GuardCondition){code, purpose, variable, NULL, cost, is_seen});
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
        if (value->slot == SLOT_RECEIVER && !(all->text && strstr(all->text, test.text))) {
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

/* If the statement is an exit directly inside an `if`, that `if`; else NONE. */
static uint32_t guard_around(const Model *model, uint32_t exit) {
    const Statement *statement = &model->statements.items[exit];
    return statement_is_exit(statement) && statement->parent != NONE &&
                   model->statements.items[statement->parent].kind == STATEMENT_IF
               ? statement->parent
               : NONE;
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
                   (GuardCondition){ingredient->code, "guard as similar code does", NONE,
                                    ingredient, weights->borrowed_condition + choice->cost, false});
    }
    array_free(&choices);
}

static void add_action(Guards *guards, GuardAction action, float cost) {
    array_push(&guards->choices, (Choice){cost, guards->actions.count});
    array_push(&guards->actions, action);
}

static bool is_in_loop(const Model *model, uint32_t statement) {
    do {
        statement = model->statements.items[statement].parent;
    } while (statement != NONE && model->statements.items[statement].kind != STATEMENT_LOOP);
    return statement != NONE;
}

static void find_actions(Guards *guards) {
    const Weights *weights = guards->site->weights;
    static const char *const returns[] = {[CATEGORY_BOOLEAN] = "return false;",
                                          [CATEGORY_INTEGER] = "return 0;",
                                          [CATEGORY_FLOAT] = "return 0;",
                                          [CATEGORY_REFERENCE] = "return null;",
                                          [CATEGORY_VOID] = "return;"};
    Site *site = guards->site;
    if (site->statement->kind != STATEMENT_DECLARATION) {
        add_action(guards, (GuardAction){0}, weights->action_skip_point);
    }
    if (is_in_loop(site->model, site->point)) {
        add_action(guards, (GuardAction){"continue;", FLOW_IRREGULAR, NULL},
                   weights->action_continue);
        add_action(guards, (GuardAction){"break;", FLOW_IRREGULAR, NULL}, weights->action_break);
    }
    TypeCategory category = site->statement->returns == NONE
                                ? CATEGORY_VOID
                                : syntax_category(site->model, site->statement->returns);
    add_action(guards, (GuardAction){returns[category], FLOW_RETURNS, NULL},
               weights->action_return_default);
    if (category == CATEGORY_BOOLEAN) {
        add_action(guards, (GuardAction){"return true;", FLOW_RETURNS, NULL},
                   weights->action_return_true);
    }
    array_each(name, &site->context->clues->expected) {
        Buffer type = {0};
        adapt_type_name(site->model, site->scope, text_of(*name), &type);
        add_action(guards,
                   (GuardAction){arena_format(&site->arena, "throw new %s();", type.data),
                                 FLOW_THROWS, NULL},
                   weights->action_throw_expected);
        buffer_free(&type);
    }
}

static bool throws_expected_exception(const Site *site, const char *statement) {
    array_each(name, &site->context->clues->expected) {
        if (strstr(statement, strrchr(*name, '.') ? strrchr(*name, '.') + 1 : *name)) {
            return true;
        }
    }
    return false;
}

static void borrow_actions(Guards *guards) {
    Site *site = guards->site;
    const Model *model = site->model;
    array_each(ingredient, &site->ingredients[INGREDIENT_STATEMENT]) {
        const Statement *origin = &model->statements.items[ingredient->origin];
        bool throws = origin->kind == STATEMENT_THROW;
        bool returns = origin->kind == STATEMENT_RETURN && origin->returns != NONE &&
                       site->statement->returns != NONE &&
                       model_assignable(model, origin->returns, site->statement->returns);
        const char *line = (throws || returns) && guard_around(model, ingredient->origin) != NONE
                               ? syntax_one_line(&site->arena, text_of(ingredient->code.text))
                               : NULL;
        if (line) {
            float cost = throws && !throws_expected_exception(site, line)
                             ? site->weights->action_borrowed_unexpected
                             : site->weights->action_borrowed;
            add_action(guards, (GuardAction){line, origin->flow, ingredient},
                       ingredient->cost + cost);
        }
    }
}

static bool is_if_without_else(const Site *site) {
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

static void offer_guard(Site *site, const GuardCondition *condition, GuardAction action,
                        float cost) {
    cost += site->weights->add_guard + condition->cost;
    if (cost > site->budget) {
        return;
    }
    EditLabel label = {FAMILY_GUARDS, condition->purpose,
                       condition->was_thrown ? CONDITION_THROWN : CONDITION_GUESSED};
    if (!action.statement && is_if_without_else(site)) { /* one `if` does for two nested ones */
        uint32_t value = syntax_bare(site->model, site->values.items[0]);
        Code both = syntax_binary(&site->arena, syntax_negate(&site->arena, condition->code), "&&",
                                  site_code(site, value));
        site_substitute(site, label, value, both, condition->ingredient, cost - site->value_cost);
        return;
    }
    const char *text = action.statement
                           ? syntax_guard(&site->arena, condition->code, action.statement)
                           : syntax_negate(&site->arena, condition->code).text;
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
        if (condition->cost + cost < site->budget && !strstr(ingredient->code.text, name) &&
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
    find_actions(&guards);
    borrow_actions(&guards);
    choices_normalize(&guards.choices, site->weights->action_none);
    array_each(condition, &guards.conditions) {
        array_each(choice, &guards.choices) {
            offer_guard(site, condition, guards.actions.items[choice->index], choice->cost);
        }
        if (condition->variable != NONE) {
            offer_defaults(site, condition);
        }
    }
    array_free(&guards.choices);
    array_free(&guards.actions);
    array_free(&guards.conditions);
}
