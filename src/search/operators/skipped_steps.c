/* A change that adds a shortcut, such as an early return, easily forgets a step of the usual way,
 * such as resetting a field. This repeats such a step inside the new code. */
#include "model/scope.h"
#include "search/ingredients/fit.h"
#include "search/operators/operators.h"

/* Whether the point is an exit, or a changed statement around it holds one that comes later. */
static bool leads_to_exit(const Site *site) {
    const Statement *all = site->model->statements.items;
    uint32_t outermost = site->point;
    while (all[outermost].parent != NONE && site_is_changed(site, all[outermost].parent)) {
        outermost = all[outermost].parent;
    }
    Range later = model_statements_in(site->model, site->statement->source,
                                      (Span){site->statement->span.start, all[outermost].span.end});
    range_each(i, later) {
        if (statement_is_exit(&all[i]) && all[i].kind != STATEMENT_THROW) {
            return true;
        }
    }
    return false;
}

static bool fits(const Site *site, const Statement *step) {
    range_each(i, step->uses) {
        const Use *use = &site->model->uses.items[i];
        if (use_is_variable(use) && use_is_free(use, step->span) &&
            scope_find_variable(site->model, site->statement->scope_before, use->kind, use->name) ==
                NONE) {
            return false;
        }
    }
    return step->kind == STATEMENT_EXPRESSION;
}

void offer_skipped_steps(Site *site) {
    const Model *model = site->model;
    if (!site_is_changed(site, site->point) ||
        site->statement->kind == STATEMENT_CONSTRUCTOR_CALL || !leads_to_exit(site)) {
        return;
    }
    Range later = model_statements_in(
        model, site->statement->source,
        (Span){site->statement->span.end, model->members.items[site->statement->member].span.end});
    range_each(i, later) {
        if (!site_is_changed(site, i) && fits(site, &model->statements.items[i])) {
            site_consider(site, 0, i);
        }
    }
    Choices choices = site_choose(site, site->weights->old_none);
    array_each(choice, &choices) {
        Ingredient step = {.origin = choice->index};
        const char *text = arena_string(&site->arena, model_statement_text(model, choice->index));
        Edit edit = site_edit(site, BORROWED(EDIT_SKIPPED_STEP, &step), INSERT_BEFORE, text);
        edit.is_composed = false;
        site_offer(site, &edit, site->weights->skipped_statement + choice->cost);
    }
}
