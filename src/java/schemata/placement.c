#include "java/schemata/placement.h"

#include "model/scope.h"

/* The flags of the variables that a statement writes, were it to stand in `scope`. */
static uint32_t written_flags(const Model *model, uint32_t statement, uint32_t scope,
                              Renamings renamings) {
    const Statement *writer = &model->statements.items[statement];
    uint32_t flags = 0;
    range_each(i, writer->uses) {
        const Use *use = &model->uses.items[i];
        if (use->written && use_is_variable(use) && use_is_free(use, writer->span)) {
            Symbol name = renamed(renamings, use);
            uint32_t binding = scope_find_variable(model, scope, use->kind, name);
            flags |= binding == NONE ? 0 : model->bindings.items[binding].flags;
        }
    }
    return flags;
}

/* Whether the ingredient declares a name that the rest of the point's block also has. */
static bool declares_later_name(const Model *model, const Statement *ingredient, uint32_t point) {
    const Statement *place = &model->statements.items[point];
    const Source *source = model_source_of(model, point);
    Span later = {place->span.start, model->members.items[place->member].span.end};
    for (uint32_t at = ingredient->scope_after; at != NONE && at > ingredient->scope_before;
         at = model->bindings.items[at].outer) {
        Range tokens = source_tokens(source, later);
        for (uint32_t i = tokens.first, depth = 1; depth > 0 && i < tokens.first + tokens.count;
             i++) {
            const Token *token = &source->tokens.items[i];
            char c = source->text.data[token->span.start];
            depth += (c == '{') - (c == '}');
            if (token->term == model->bindings.items[at].name) {
                return true;
            }
        }
    }
    return false;
}

/* Whether code of this flow changes what javac makes of the code around the point. */
static bool reaches_out(uint32_t flow, const Statement *point) {
    return (flow & FLOW_IRREGULAR) || ((flow & FLOW_THROWS) && (point->flow & FLOW_IN_TRY)) ||
           ((flow & FLOW_RETURNS) && (point->flow & FLOW_IN_LAMBDA));
}

static bool gives_value(const Model *model, uint32_t statement) {
    uint32_t scope = model->statements.items[statement].scope_before;
    return written_flags(model, statement, scope, (Renamings){0}) & VARIABLE_BLANK;
}

/* Whether the code around it asks no more of it than that it complete, or not. */
static bool is_dispensable(const Model *model, uint32_t index) {
    const Statement *point = &model->statements.items[index];
    return !reaches_out(point->flow, point) && point->scope_after == point->scope_before &&
           point->kind != STATEMENT_CONSTRUCTOR_CALL && !gives_value(model, index);
}

static Placement placement_statement(const Model *model, const Edit *edit, uint32_t flow) {
    const Statement *point = &model->statements.items[edit->point];
    bool completes = flow & FLOW_COMPLETES;
    bool point_completes = point->flow & FLOW_COMPLETES;
    Placement placement = {.form = edit->op == INSERT_BEFORE  ? FORM_BEFORE
                                   : edit->op == INSERT_AFTER ? FORM_AFTER
                                                              : FORM_INSTEAD,
                           .is_abrupt = !completes};
    bool is_neutral = placement.form == FORM_INSTEAD
                          ? completes == point_completes && is_dispensable(model, edit->point)
                          : completes && (placement.form == FORM_BEFORE || point_completes);
    placement.sharing = reaches_out(flow, point) ? SHARES_NOTHING
                        : is_neutral             ? SHARES_METHOD
                        : completes              ? SHARES_COMPLETING
                                                 : SHARES_ABRUPT;
    return placement;
}

static Placement placement_ingredient(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    const Statement *ingredient = &model->statements.items[edit->ingredient];
    Placement placement = placement_statement(model, edit, ingredient->flow);
    uint32_t writes =
        written_flags(model, edit->ingredient, edit_scope(model, edit), edit->renamings);
    /* Only then can the code after the point depend on the ingredient for a value. */
    bool may_supply_value = (writes & VARIABLE_BLANK) && edit->op == REPLACE &&
                            (!(point->flow & FLOW_COMPLETES) || gives_value(model, edit->point));
    if (ingredient->kind == STATEMENT_CONSTRUCTOR_CALL || (writes & VARIABLE_FINAL_OR_CAPTURED) ||
        may_supply_value || declares_later_name(model, ingredient, edit->point)) {
        placement.sharing = SHARES_NOTHING;
    }
    const Member *member = &model->members.items[point->member];
    bool is_outside_flow = (ingredient->flow & FLOW_IRREGULAR) || (point->flow & FLOW_IN_LAMBDA);
    bool may_be_first_write =
        (writes & VARIABLE_BLANK) && (writes & VARIABLE_FINAL_OR_CAPTURED) &&
        (may_supply_value || !member->can_be_copied || member->is_constructor);
    placement.can_be_checked_in_place =
        !is_outside_flow && !may_be_first_write && point->kind != STATEMENT_CONSTRUCTOR_CALL &&
        (placement.form != FORM_AFTER || (point->flow & FLOW_COMPLETES));
    return placement;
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

static Placement placement_rewrite(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    uint32_t root = find_root(model, edit);
    Placement alone = {.form = FORM_INSTEAD, .sharing = SHARES_NOTHING, .host = edit->span};
    if (root == NONE || (edit->flow & FLOW_IRREGULAR) || may_stop_throwing(model, edit)) {
        return alone;
    }
    const Expression *value = &model->expressions.items[root];
    Placement placement = {.sharing = SHARES_METHOD, .host = value->span};
    if (point->kind == STATEMENT_EXPRESSION || point->kind == STATEMENT_RETURN ||
        point->kind == STATEMENT_THROW) {
        placement.form = FORM_INSTEAD;
        placement.is_abrupt = !(point->flow & FLOW_COMPLETES);
        placement.host = point->span;
        return reaches_out(point->flow & ~FLOW_THROWS, point) ? alone : placement;
    }
    placement.form = value->slot == SLOT_CONDITION ? FORM_CONDITION : FORM_VALUE;
    bool is_value = point->kind == STATEMENT_DECLARATION && value->slot == SLOT_INITIALIZER &&
                    can_be_split(model, point, value);
    return (placement.form == FORM_CONDITION || is_value) && is_inert(model, root) ? placement
                                                                                   : alone;
}

Placement placement_of(const Model *model, const Edit *edit) {
    if (edit->op == REWRITE) {
        return placement_rewrite(model, edit);
    }
    if (edit->op == WRAP || edit->op == REMOVE) {
        bool is_neutral = (model->statements.items[edit->point].flow & FLOW_COMPLETES) &&
                          is_dispensable(model, edit->point);
        Sharing otherwise = edit->op == WRAP ? SHARES_COMPLETING : SHARES_NOTHING;
        return (Placement){.form = edit->op == WRAP ? FORM_WRAP : FORM_INSTEAD,
                           .sharing = is_neutral ? SHARES_METHOD : otherwise};
    }
    return edit->is_composed ? placement_statement(model, edit, edit->flow)
                             : placement_ingredient(model, edit);
}
