/* Catches an exception that a library threw at the point, and does what a guard would do. One that
 * the JVM raises, such as for a null, calls for a guard and is never caught. */
#include <string.h>

#include "search/operators/guard_actions.h"
#include "search/operators/operators.h"

/* The exception of a failing test that ended in a call of the point, or NULL. */
static const char *thrown_here(const Site *site) {
    const Clues *clues = site->context->clues;
    const FailureFrame *frame =
        context_has(site->context, FEATURE_CLUES) ? clues_failure_frame(clues, site->point) : NULL;
    return frame && frame->depth == 0 && frame->fault == FAULT_OTHER && frame->exception &&
                   text_ends_with(text_of(frame->exception), "Exception") &&
                   !strchr(frame->exception, '$')
               ? frame->exception
               : NULL;
}

void offer_catches(Site *site) {
    const Statement *point = site->statement;
    const char *exception = thrown_here(site);
    const char *code =
        exception && (point->kind == STATEMENT_EXPRESSION || point->kind == STATEMENT_RETURN)
            ? syntax_one_line(&site->arena, site_text(site, point->span))
            : NULL;
    if (!code) {
        return;
    }
    const char *type = site_type_name(site, text_of(exception));
    const char *name = site_method_names(site, symbols_find(&site->model->symbols, text_of("e")))
                           ? "failure"
                           : "e";
    const GuardActions *actions = guard_actions_find(site);
    array_each(action, actions) {
        if (action->statement) {
            site_offer_text(site, GUESS(EDIT_CATCH_EXCEPTION), REPLACE, (Span){0},
                            site_format(site, "try {\n\t%s\n} catch (%s %s) {\n\t%s\n}", code, type,
                                        name, action->statement),
                            point->flow | FLOW_IRREGULAR, site->weights->add_catch + action->cost);
        }
    }
}
