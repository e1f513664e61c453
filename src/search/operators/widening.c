/* Edits that make arithmetic happen in a wider type. */
#include "search/operators/operators.h"

/* The type that an integer's value ends up in, if that is wider: "long", "double" or NULL. */
static const char *wider_destination(const Site *site, uint32_t value) {
    for (uint32_t at = value; at != NONE; at = site_value(site, at)->parent) {
        const Expression *around = site_value(site, at);
        uint32_t type = around->wanted != NONE ? around->wanted : around->type;
        if (syntax_category(site->model, type) == CATEGORY_FLOAT) {
            return "double";
        }
        if (model_type_is(site->model, type, "long")) {
            return "long";
        }
        if (around->slot != SLOT_OPERAND) {
            break;
        }
    }
    return NULL;
}

/* Integer arithmetic truncates or overflows before its result is widened. */
static void widen_arithmetic(Site *site, uint32_t value) {
    const char *wider = wider_destination(site, value);
    uint32_t left = model_child(site->model, value, 0);
    if (!wider || left == NONE || model_type_is(site->model, site_type(site, value), wider)) {
        return;
    }
    Text op = site_operator(site, value);
    Code cast = {site_format(site, "(%s) %s", wider, site_operand(site, left, BINDS_UNARY)),
                 BINDS_UNARY};
    uint32_t outer = site_outer(site, value);
    uint32_t right = model_child(site->model, value, 1);
    bool is_cast = site_is(site, outer, EXPRESSION_CAST) &&
                   model_type_is(site->model, site_type(site, outer), wider);
    if (is_cast && right != NONE) { /* the cast moves inside */
        cast = syntax_binary(&site->arena, cast, arena_string(&site->arena, op),
                             site_code(site, right));
        left = outer;
    }
    site_substitute(site, LABEL(EDIT_WIDEN_ARITHMETIC), left, cast,
                    text_is(op, "/")   ? site->weights->widen_division
                    : text_is(op, "*") ? site->weights->widen_product
                                       : site->weights->widen_other_arithmetic);
}

/* The keyword of the primitive type that a statement declares one variable of; else empty. */
static Span declared_type(const Model *model, uint32_t index) {
    const Statement *statement = &model->statements.items[index];
    const Source *source = model_source_of(model, index);
    const Token *token = &source->tokens.items[source_tokens(source, statement->span).first];
    if (statement->kind != STATEMENT_DECLARATION) {
        return (Span){0, 0};
    }
    token += text_is(source_text(source, token->span), "final");
    bool is_primitive = token->kind == TOKEN_KEYWORD && token[1].kind == TOKEN_IDENTIFIER;
    return is_primitive ? token->span : (Span){0, 0};
}

/* Adds the names in those expression statements that write `to`. */
static void find_flow_into(const Model *model, Range statements, Symbol to, Map *names) {
    range_each(i, statements) {
        const Statement *statement = &model->statements.items[i];
        Range uses = statement->kind == STATEMENT_EXPRESSION ? statement->uses : (Range){0};
        bool writes = false;
        range_each(k, uses) {
            writes |= model->uses.items[k].written && model->uses.items[k].name == to;
        }
        for (uint32_t k = 0; writes && k < uses.count; k++) {
            map_add(names, model->uses.items[uses.first + k].name);
        }
    }
}

/* Widens the variable together with the later variables of its type that flow into it, and also
 * offers to widen it alone. */
static void widen_declaration(Site *site, Span type, const char *wider, float cost) {
    const Model *model = site->model;
    Array(Edit) *edits = arena_array(&site->arena);
    Edit edit = site_edit(site, LABEL(EDIT_WIDEN_DECLARATION), REWRITE, wider);
    edit.span = type;
    array_push(edits, edit);
    Range later = {site->point + 1, 0};
    while (later.first + later.count < model->statements.count &&
           model->statements.items[later.first + later.count].member == site->statement->member) {
        later.count++;
    }
    Map flowing = {0};
    find_flow_into(model, later, model->bindings.items[site->statement->scope_after].name,
                   &flowing);
    for (uint32_t i = later.first; flowing.count > 0 && i < later.first + later.count; i++) {
        edit.point = edit.ingredient = i;
        edit.span = declared_type(model, i);
        if (text_equal(site_text(site, edit.span), site_text(site, type)) &&
            map_get(&flowing, model->bindings.items[model->statements.items[i].scope_after].name) !=
                NONE) {
            array_push(edits, edit);
        }
    }
    map_free(&flowing);
    if (edits->count > 1 && cost <= site->budget) {
        site->enqueue(site->receiver, &(Patch){edits->items, edits->count}, cost);
    }
    site_offer(site, edits->items,
               cost + (edits->count > 1 ? site->weights->widen_one_declaration : 0));
}

/* Whether the variable that the point declares is later used where a floating-point number is. */
static bool is_used_as_float(const Site *site) {
    const Model *model = site->model;
    Text name =
        symbols_text(&model->symbols, model->bindings.items[site->statement->scope_after].name);
    for (uint32_t i = site->statement->expressions.first;
         i < model->expressions.count &&
         model->statements.items[site_value(site, i)->statement].member == site->statement->member;
         i++) {
        const char *wider =
            text_equal(model_expression_text(model, i), name) ? wider_destination(site, i) : NULL;
        if (wider && *wider == 'd') {
            return true;
        }
    }
    return false;
}

void offer_widening(Site *site) {
    Span type = declared_type(site->model, site->point);
    Text old = site_text(site, type);
    if (text_is(old, "float")) {
        widen_declaration(site, type, "double", site->weights->float_to_double);
    } else if (text_is(old, "byte") || text_is(old, "short")) {
        widen_declaration(site, type, "int", site->weights->small_integer_to_int);
    } else if (text_is(old, "int") || text_is(old, "long")) {
        bool is_float = is_used_as_float(site);
        widen_declaration(site, type, "double",
                          is_float ? site->weights->integer_used_as_double
                                   : site->weights->integer_to_double);
        widen_declaration(site, type, "long", site->weights->int_to_long);
    }
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        if (value->kind == EXPRESSION_BINARY &&
            syntax_category(site->model, value->type) == CATEGORY_INTEGER) {
            widen_arithmetic(site, *index);
        }
    }
}
