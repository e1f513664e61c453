#include "search/operators/guard_actions.h"

#include "java/syntax/lexer.h"
#include "search/ingredients/fit.h"

uint32_t guard_around(const Model *model, uint32_t exit) {
    const Statement *statement = &model->statements.items[exit];
    return statement_is_exit(statement) && statement->parent != NONE &&
                   model->statements.items[statement->parent].kind == STATEMENT_IF
               ? statement->parent
               : NONE;
}

static void add_action(GuardActions *actions, const char *statement, uint32_t flow, float cost) {
    array_push(actions, (GuardAction){statement, flow, NULL, cost});
}

static void find_actions(Site *site, GuardActions *actions) {
    const Weights *weights = site->weights;
    static const char *const returns[] = {[CATEGORY_BOOLEAN] = "return false;",
                                          [CATEGORY_INTEGER] = "return 0;",
                                          [CATEGORY_FLOAT] = "return 0;",
                                          [CATEGORY_REFERENCE] = "return null;",
                                          [CATEGORY_VOID] = "return;"};
    if (site->statement->kind != STATEMENT_DECLARATION) {
        add_action(actions, NULL, 0, weights->action_skip_point);
    }
    if (site_is_in_loop(site)) {
        add_action(actions, "continue;", FLOW_IRREGULAR, weights->action_continue);
        add_action(actions, "break;", FLOW_IRREGULAR, weights->action_break);
    }
    TypeCategory category = site->statement->returns == NONE
                                ? CATEGORY_VOID
                                : syntax_category(site->model, site->statement->returns);
    add_action(actions, returns[category], FLOW_RETURNS, weights->action_return_default);
    if (category == CATEGORY_BOOLEAN) {
        add_action(actions, "return true;", FLOW_RETURNS, weights->action_return_true);
    }
    array_each(name, &site->context->clues->expected) {
        const char *type = site_type_name(site, text_of(*name));
        add_action(actions, site_format(site, "throw new %s();", type), FLOW_THROWS,
                   weights->action_throw_expected);
    }
}

static bool throws_expected_exception(const Site *site, const char *statement) {
    return array_find(name, &site->context->clues->expected,
                      lexer_contains(text_of(statement), text_of(syntax_simple_name(*name))));
}

static void borrow_actions(Site *site, GuardActions *actions) {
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
            array_push(actions,
                       (GuardAction){line, origin->flow, ingredient, ingredient->cost + cost});
        }
    }
}

const GuardActions *guard_actions_find(Site *site) {
    GuardActions *actions = arena_array(&site->arena);
    find_actions(site, actions);
    borrow_actions(site, actions);
    array_each(action, actions) {
        site_consider(site, action->cost, site->considered.count);
    }
    Choices choices = site_choose(site, site->weights->action_none);
    array_each(choice, &choices) {
        actions->items[choice->index].cost = choice->cost;
    }
    return actions;
}
