#include "model/scope.h"

/* A walk from the inside out. */
typedef struct {
    const Model *model;
    UseKind how;
    uint32_t next;
    bool is_static; /* a static context lies behind */
} Walk;

static bool is_variable(const Binding *binding) {
    return binding->kind == BINDING_LOCAL || binding->kind == BINDING_FIELD ||
           binding->kind == BINDING_STATIC_FIELD;
}

/* The next variable that could take a name, usable or not; NONE at the end. */
static uint32_t next_variable(Walk *walk) {
    while (walk->next != NONE) {
        uint32_t index = walk->next;
        const Binding *binding = &walk->model->bindings.items[index];
        walk->next = binding->outer;
        walk->is_static |= binding->kind == BINDING_STATIC_CONTEXT;
        if (walk->how == USE_THIS_FIELD && (walk->is_static || binding->kind == BINDING_CLASS)) {
            break;
        }
        if (is_variable(binding) &&
            (walk->how != USE_THIS_FIELD || binding->kind != BINDING_LOCAL)) {
            return index;
        }
    }
    return NONE;
}

static bool is_usable(const Walk *walk, uint32_t binding) {
    return !walk->is_static || walk->model->bindings.items[binding].kind == BINDING_STATIC_FIELD;
}

void scope_variables(const Model *model, uint32_t scope, UseKind how, Indices *bindings) {
    Walk walk = {model, how, scope, false};
    Map taken = {0};
    for (uint32_t at = next_variable(&walk); at != NONE; at = next_variable(&walk)) {
        if (map_add(&taken, model->bindings.items[at].name) && is_usable(&walk, at)) {
            array_push(bindings, at);
        }
    }
    map_free(&taken);
}

uint32_t scope_find_variable(const Model *model, uint32_t scope, UseKind how, Symbol name) {
    Walk walk = {model, how, scope, false};
    for (uint32_t at = next_variable(&walk); at != NONE; at = next_variable(&walk)) {
        if (model->bindings.items[at].name == name) {
            return is_usable(&walk, at) ? at : NONE;
        }
    }
    return NONE;
}

bool scope_has_method(const Model *model, uint32_t scope, Symbol name) {
    for (; scope != NONE; scope = model->bindings.items[scope].outer) {
        const Binding *binding = &model->bindings.items[scope];
        if (binding->kind == BINDING_METHOD && binding->name == name) {
            return true;
        }
    }
    return false;
}

bool scope_has_type(const Model *model, uint32_t scope, Text owner, Text name) {
    Symbol owner_symbol = symbols_find(&model->symbols, owner);
    Symbol name_symbol = symbols_find(&model->symbols, name);
    for (; scope != NONE; scope = model->bindings.items[scope].outer) {
        const Binding *binding = &model->bindings.items[scope];
        if (binding->kind == BINDING_IMPORT && binding->name == name_symbol) {
            return binding->owner == owner_symbol;
        }
        if (binding->kind == BINDING_OPEN && binding->owner == owner_symbol) {
            return true;
        }
    }
    return false;
}

uint32_t scope_of_values(const Model *model, uint32_t point) {
    const Statement *statement = &model->statements.items[point];
    bool has_body = statement->kind == STATEMENT_LOOP && point + 1 < model->statements.count &&
                    statement[1].parent == point;
    return statement[has_body].scope_before;
}
