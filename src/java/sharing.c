#include "java/sharing.h"

#include "model/scope.h"

/* The flags of the variables that a statement writes, were it to stand in `scope`. */
static uint32_t written_flags(const Model *model, uint32_t statement, uint32_t scope,
                              Renamings renamings) {
    const Statement *writer = &model->statements.items[statement];
    uint32_t flags = 0;
    for (uint32_t i = 0; i < writer->uses.count; i++) {
        const Use *use = &model->uses.items[writer->uses.first + i];
        if (use->written && use_is_variable(use) && use_is_free(use, writer->span)) {
            Symbol name = renamed(renamings, use);
            uint32_t binding = scope_find_variable(model, scope, use->kind, name);
            flags |= binding == NONE ? 0 : model->bindings.items[binding].flags;
        }
    }
    return flags;
}

/* Whether the ingredient declares a name that the code from the point on also has. */
static bool declares_later_name(const Model *model, const Statement *ingredient, uint32_t point) {
    const Statement *place = &model->statements.items[point];
    const Source *source = model_source_of(model, point);
    Span later = {place->span.start, model->members.items[place->member].span.end};
    for (uint32_t at = ingredient->scope_after; at != NONE && at > ingredient->scope_before;
         at = model->bindings.items[at].outer) {
        Range tokens = source_tokens(source, later);
        for (uint32_t i = 0; i < tokens.count; i++) {
            if (source->tokens.items[tokens.first + i].term == model->bindings.items[at].name) {
                return true;
            }
        }
    }
    return false;
}

static Sharing by_flow(uint32_t flow, const Statement *point) {
    if ((flow & FLOW_IRREGULAR) || ((flow & FLOW_THROWS) && (point->flow & FLOW_IN_TRY)) ||
        ((flow & FLOW_RETURNS) && (point->flow & FLOW_IN_LAMBDA))) {
        return SHARES_NOTHING;
    }
    return flow & FLOW_COMPLETES ? SHARES_COMPLETING : SHARES_ABRUPT;
}

static Sharing share_ingredient(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    const Statement *ingredient = &model->statements.items[edit->ingredient];
    uint32_t writes =
        written_flags(model, edit->ingredient, edit_scope(model, edit), edit->renamings);
    /* Only then can the code after the point depend on the ingredient for a value. */
    bool may_supply_value =
        (writes & VARIABLE_BLANK) && edit->op == REPLACE &&
        (!(point->flow & FLOW_COMPLETES) ||
         (written_flags(model, edit->point, point->scope_before, (Renamings){0}) & VARIABLE_BLANK));
    if (ingredient->kind == STATEMENT_CONSTRUCTOR_CALL || (writes & VARIABLE_DELICATE) ||
        may_supply_value || declares_later_name(model, ingredient, edit->point)) {
        return SHARES_NOTHING;
    }
    return by_flow(ingredient->flow, point);
}

/* The outermost of the point's own expressions that holds the span, or NONE. */
static uint32_t find_root(const Model *model, const Edit *edit) {
    range_each(i, model->statements.items[edit->point].expressions) {
        const Expression *value = &model->expressions.items[i];
        if (value->statement == edit->point && span_holds(value->span, edit->span)) {
            return i;
        }
    }
    return NONE;
}

/* Whether javac learns nothing from it but its type: it assigns and declares nothing, and is no
 * constant. */
static bool is_inert(const Model *model, uint32_t root) {
    bool varies = false;
    Range subtree = model_subtree(model, root);
    range_each(i, subtree) {
        const Expression *value = &model->expressions.items[i];
        if (value->kind == EXPRESSION_ASSIGNMENT || value->kind == EXPRESSION_CLOSURE) {
            return false;
        }
        varies |= value->kind <= EXPRESSION_NEW && !value->is_constant;
    }
    return varies;
}

/* Whether the point reads `TYPE NAME = VALUE;`, and would do as `TYPE NAME; NAME = VALUE;`. */
static bool can_be_split(const Model *model, const Statement *point, const Expression *value) {
    const Source *source = &model->sources.items[point->source];
    Range before = source_tokens(source, (Span){point->span.start, value->span.start});
    const Token *last = &source->tokens.items[before.first + before.count - 1];
    return before.count >= 3 && last[-1].kind == TOKEN_IDENTIFIER &&
           !text_is(source_text(source, last[-2].span), "var") &&
           !text_is(source_text(source, last[-2].span), "val") &&
           source->text.data[value->span.start] != '{' &&
           model->bindings.items[point->scope_after].outer == point->scope_before;
}

/* Whether it may do away with the one call that gives a catch clause its reason. */
static bool may_stop_throwing(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    bool touches_call = edit->flow & FLOW_THROWS;
    range_each(i, point->expressions) {
        const Expression *value = &model->expressions.items[i];
        touches_call |= (value->kind == EXPRESSION_CALL || value->kind == EXPRESSION_NEW) &&
                        span_holds(edit->span, value->span);
    }
    return touches_call && (point->flow & FLOW_THROWS) && (point->flow & FLOW_IN_TRY);
}

static Seat seat_rewrite(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    uint32_t root = find_root(model, edit);
    Seat alone = {SHARES_NOTHING, edit->span};
    if (root == NONE || (edit->flow & FLOW_IRREGULAR) || may_stop_throwing(model, edit)) {
        return alone;
    }
    const Expression *value = &model->expressions.items[root];
    if (point->kind == STATEMENT_EXPRESSION || point->kind == STATEMENT_RETURN ||
        point->kind == STATEMENT_THROW) {
        Sharing sharing = by_flow(point->flow & ~FLOW_THROWS, point);
        return sharing == SHARES_NOTHING ? alone : (Seat){sharing, point->span};
    }
    if (value->slot == SLOT_CONDITION && is_inert(model, root)) {
        return (Seat){SHARES_CONDITION, value->span};
    }
    bool is_value = point->kind == STATEMENT_DECLARATION && value->slot == SLOT_INITIALIZER &&
                    is_inert(model, root) && can_be_split(model, point, value);
    return is_value ? (Seat){SHARES_VALUE, value->span} : alone;
}

Seat sharing_seat(const Model *model, const Edit *edit) {
    if (edit->op == REWRITE) {
        return seat_rewrite(model, edit);
    }
    if (edit->op == WRAP || edit->op == REMOVE) {
        return (Seat){.sharing = edit->op == WRAP ? SHARES_CONDITION : SHARES_NOTHING};
    }
    return (Seat){.sharing = edit->is_composed
                                 ? by_flow(edit->flow, &model->statements.items[edit->point])
                                 : share_ingredient(model, edit)};
}
