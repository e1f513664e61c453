#include "java/schemata/precheck.h"

#include "model/scope.h"

static bool surely_ends(const Statement *statement) {
    return !(statement->flow & FLOW_COMPLETES);
}

/* Whether no token stands between the offset and the later statement. */
static bool adjoins(const Model *model, uint32_t offset, uint32_t later) {
    Span between = {offset, model->statements.items[later].span.start};
    return source_tokens(model_source_of(model, later), between).count == 0;
}

/* Whether another statement follows it in its list. */
static bool has_successor(const Model *model, uint32_t index) {
    const Statement *all = model->statements.items;
    const Statement *point = &all[index];
    uint32_t next = index + 1;
    while (next < model->statements.count && all[next].member == point->member &&
           all[next].span.start < point->span.end) {
        next++;
    }
    return point->place == PLACE_LIST && next < model->statements.count &&
           all[next].member == point->member && adjoins(model, point->span.end, next);
}

static bool declares(const Model *model, const Statement *statement, Symbol name) {
    for (uint32_t at = statement->scope_after; at != NONE && at > statement->scope_before;
         at = model->bindings.items[at].outer) {
        if (model->bindings.items[at].name == name) {
            return true;
        }
    }
    return false;
}

/* It replaces the declaration of a variable that is used later, and that nothing else can stand
 * for. */
static bool orphans_a_use(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    const Statement *ingredient = &model->statements.items[edit->ingredient];
    Span member = model->members.items[point->member].span;
    for (uint32_t i = point->uses.first + point->uses.count; i < model->uses.count; i++) {
        const Use *use = &model->uses.items[i];
        if (use->span.start < point->span.end || use->span.end > member.end) {
            break;
        }
        if (use->kind == USE_VARIABLE && !use_is_free(use, point->span) &&
            !declares(model, ingredient, use->name) &&
            scope_find_variable(model, point->scope_before, USE_VARIABLE, use->name) == NONE) {
            return true;
        }
    }
    return false;
}

/* Whether the scope reaches `outer` without leaving a class. */
static bool lies_within(const Model *model, uint32_t scope, uint32_t outer) {
    while (scope != NONE && scope > outer && model->bindings.items[scope].kind == BINDING_LOCAL) {
        scope = model->bindings.items[scope].outer;
    }
    return scope == outer;
}

/* It declares a variable that a later statement of the same block declares again. */
static bool is_declared_again(const Model *model, const Edit *edit) {
    const Statement *point = &model->statements.items[edit->point];
    const Statement *ingredient = &model->statements.items[edit->ingredient];
    Symbol name = model->bindings.items[ingredient->scope_after].name;
    uint32_t end = point->span.end;
    for (uint32_t i = edit->point; i < model->statements.count; i++) {
        const Statement *later = &model->statements.items[i];
        bool is_next = later->span.start >= end;
        if (later->member != point->member || (is_next && !adjoins(model, end, i))) {
            break;
        }
        end = is_next ? later->span.end : end;
        bool is_after = edit->op == INSERT_BEFORE || later->span.start >= point->span.end;
        if (is_after && later->kind == STATEMENT_DECLARATION && declares(model, later, name) &&
            lies_within(model, later->scope_before, point->scope_before)) {
            return true;
        }
    }
    return false;
}

bool precheck_rejects(const Model *model, const Edit *edit) {
    if (edit->is_composed) {
        return false;
    }
    const Statement *point = &model->statements.items[edit->point];
    const Statement *ingredient = &model->statements.items[edit->ingredient];
    bool leaves_unreachable = (edit->op == INSERT_AFTER && surely_ends(point)) ||
                              (surely_ends(ingredient) &&
                               (edit->op == INSERT_BEFORE || has_successor(model, edit->point)));
    return leaves_unreachable ||
           (edit->op == REPLACE && point->kind == STATEMENT_DECLARATION &&
            orphans_a_use(model, edit)) ||
           (ingredient->kind == STATEMENT_DECLARATION && point->place == PLACE_LIST &&
            is_declared_again(model, edit));
}
