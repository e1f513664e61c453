#include "search/ingredients/fit.h"

#include <math.h>

#include "model/scope.h"

/* The variables and methods that are visible in a scope. */
typedef struct {
    Indices variables[USE_THIS_FIELD + 1];
    Map by_name; /* bindings, by name_key */
} ScopeNames;

/* A node of the beam search: a renaming of the first few missing variables. It holds the new name
 * of the last of them, and points to the node for those before it. */
typedef struct {
    float cost;
    uint32_t parent;
    Symbol name;
} BeamNode;

struct Fitter {
    const Model *model;
    const Learned *learned;
    const Weights *weights;
    Array(ScopeNames) scope_names;
    Map names_of_scope;   /* indices into `scope_names`, by scope */
    Array(Use) variables; /* the ingredient's free ones, each once */
    Array(Use) missing;   /* those that the scope lacks, or has with an unfit type */
    Array(BeamNode) nodes;
};

Fitter *fitter_new(const Model *model, const Learned *learned, const Weights *weights) {
    Fitter *fitter = memory_zeroed(1, sizeof(Fitter));
    *fitter = (Fitter){.model = model, .learned = learned, .weights = weights};
    return fitter;
}

void fitter_free(Fitter *fitter) {
    if (!fitter) {
        return;
    }
    array_each(names, &fitter->scope_names) {
        array_free(&names->variables[USE_VARIABLE]);
        array_free(&names->variables[USE_THIS_FIELD]);
        map_free(&names->by_name);
    }
    array_free(&fitter->scope_names);
    map_free(&fitter->names_of_scope);
    array_free(&fitter->variables);
    array_free(&fitter->missing);
    array_free(&fitter->nodes);
    free(fitter);
}

static uint64_t name_key(UseKind how, Symbol name) {
    return (uint64_t)how << 32 | name;
}

static const ScopeNames *names_at(Fitter *fitter, uint32_t scope) {
    if (map_get(&fitter->names_of_scope, scope) == NONE) {
        const Binding *bindings = fitter->model->bindings.items;
        ScopeNames names = {0};
        for (UseKind how = USE_VARIABLE; how <= USE_THIS_FIELD; how++) {
            scope_variables(fitter->model, scope, how, &names.variables[how]);
            array_each(binding, &names.variables[how]) {
                map_put(&names.by_name, name_key(how, bindings[*binding].name), *binding);
            }
        }
        for (uint32_t at = scope; at != NONE; at = bindings[at].outer) {
            if (bindings[at].kind == BINDING_METHOD) {
                map_put(&names.by_name, name_key(USE_METHOD, bindings[at].name), at);
            }
        }
        map_put(&fitter->names_of_scope, scope, fitter->scope_names.count);
        array_push(&fitter->scope_names, names);
    }
    return &fitter->scope_names.items[map_get(&fitter->names_of_scope, scope)];
}

bool statement_is_exit(const Statement *statement) {
    return statement->kind == STATEMENT_RETURN || statement->kind == STATEMENT_THROW ||
           statement->kind == STATEMENT_JUMP;
}

bool variable_is_constant(const Binding *variable) {
    return variable->kind == BINDING_STATIC_FIELD && (variable->flags & VARIABLE_FINAL_OR_CAPTURED);
}

bool statement_can_be_placed(const Statement *point, Operator op, const Statement *ingredient) {
    bool at_call = point->kind == STATEMENT_CONSTRUCTOR_CALL;
    if (ingredient->kind == STATEMENT_CONSTRUCTOR_CALL) {
        return at_call && op == REPLACE;
    }
    return op == INSERT_BEFORE ? !at_call && !statement_is_exit(ingredient)
                               : op == REPLACE || !statement_is_exit(point);
}

static bool type_fits(const Model *model, const Binding *variable, const Use *use) {
    return model_same_type(model, variable->type, use->type) ||
           (!use->written && model_assignable(model, variable->type, use->type));
}

static void add_free_variable(Fitter *fitter, const Use *use) {
    array_each(known, &fitter->variables) {
        if (known->name == use->name && known->kind == use->kind) {
            known->written |= use->written;
            return;
        }
    }
    array_push(&fitter->variables, *use);
}

/* False if the ingredient calls a method that the scope lacks. */
static bool find_missing(Fitter *fitter, const ScopeNames *names, Fragment fragment) {
    const Model *model = fitter->model;
    fitter->variables.count = fitter->missing.count = 0;
    range_each(i, fragment.uses) {
        const Use *use = &model->uses.items[i];
        if (!use_is_free(use, fragment.span)) {
            continue;
        }
        if (use->kind == USE_METHOD &&
            map_get(&names->by_name, name_key(USE_METHOD, use->name)) == NONE) {
            return false;
        }
        if (use_is_variable(use)) {
            add_free_variable(fitter, use);
        }
    }
    array_each(use, &fitter->variables) {
        uint32_t binding = map_get(&names->by_name, name_key(use->kind, use->name));
        if (binding == NONE || !type_fits(model, &model->bindings.items[binding], use)) {
            array_push(&fitter->missing, *use);
        }
    }
    return true;
}

/* The distance between the embeddings of the two names, which is rarely above 10, with extras that
 * put last an unknown name, another type and a name that the ingredient already uses. Infinite if
 * the variable cannot take the use's place. */
static float renaming_cost(const Fitter *fitter, const Use *use, const Binding *variable,
                           RenamingPolicy policy) {
    const Weights *weights = fitter->weights;
    if (!type_fits(fitter->model, variable, use) ||
        (use->written && variable_is_constant(variable))) {
        return INFINITY;
    }
    uint32_t cluster = learned_cluster(fitter->learned, use->name);
    if (policy == RENAME_IN_CLUSTER &&
        (cluster == NONE || cluster != learned_cluster(fitter->learned, variable->name))) {
        return INFINITY;
    }
    float cost = learned_identifier_distance(fitter->learned, use->name, variable->name);
    cost = isinf(cost) ? weights->fit_unknown_name : cost;
    array_each(kept, &fitter->variables) {
        cost += kept->name == variable->name && kept->kind == use->kind
                    ? weights->fit_merged_variables
                    : 0;
    }
    return cost + (model_same_type(fitter->model, variable->type, use->type)
                       ? 0
                       : weights->fit_other_type);
}

static int compare_nodes(const void *left, const void *right) {
    const BeamNode *a = left;
    const BeamNode *b = right;
    if (a->cost != b->cost) {
        return a->cost < b->cost ? -1 : 1;
    }
    return a->parent != b->parent ? indices_compare(&a->parent, &b->parent)
                                  : indices_compare(&a->name, &b->name);
}

static bool path_has_name(const Fitter *fitter, uint32_t node, Symbol name) {
    while (node != NONE && fitter->nodes.items[node].name != name) {
        node = fitter->nodes.items[node].parent;
    }
    return node != NONE;
}

/* One step of a beam search: the best `most` nodes that extend those of `beam` by this use. */
static Range extend_beam(Fitter *fitter, const ScopeNames *names, const Use *use, Range beam,
                         RenamingPolicy policy, uint32_t most) {
    uint32_t first = fitter->nodes.count;
    array_each(binding, &names->variables[use->kind]) {
        const Binding *variable = &fitter->model->bindings.items[*binding];
        float cost = renaming_cost(fitter, use, variable, policy);
        for (uint32_t i = beam.first; !isinf(cost) && i < beam.first + beam.count; i++) {
            float sum =
                fitter->nodes.items[i].cost + cost +
                (path_has_name(fitter, i, variable->name) ? fitter->weights->fit_merged_variables
                                                          : 0);
            array_push(&fitter->nodes, (BeamNode){sum, i, variable->name});
        }
    }
    qsort(fitter->nodes.items + first, fitter->nodes.count - first, sizeof(BeamNode),
          compare_nodes);
    fitter->nodes.count = MIN(fitter->nodes.count, first + most);
    return (Range){first, fitter->nodes.count - first};
}

void fitter_fit(Fitter *fitter, Fragment fragment, uint32_t scope, RenamingPolicy policy,
                uint32_t most, Fittings *fittings) {
    fittings->renamings.count = fittings->costs.count = fittings->width = fittings->count = 0;
    const ScopeNames *names = names_at(fitter, scope);
    if (!find_missing(fitter, names, fragment) ||
        (fitter->missing.count > 0 && policy == RENAME_NOTHING)) {
        return;
    }
    fitter->nodes.count = 0;
    array_push(&fitter->nodes, (BeamNode){0, NONE, NONE});
    Range beam = {0, 1};
    for (uint32_t i = 0; beam.count > 0 && i < fitter->missing.count; i++) {
        beam = extend_beam(fitter, names, &fitter->missing.items[i], beam, policy, most);
    }
    fittings->width = fitter->missing.count;
    fittings->count = beam.count;
    fittings->renamings.count = fittings->width * fittings->count;
    array_reserve(&fittings->renamings, (size_t)fittings->renamings.count + 1);
    for (uint32_t i = 0; i < beam.count; i++) {
        const BeamNode *node = &fitter->nodes.items[beam.first + i];
        array_push(&fittings->costs, node->cost);
        for (uint32_t k = fittings->width; k-- > 0; node = &fitter->nodes.items[node->parent]) {
            const Use *use = &fitter->missing.items[k];
            fittings->renamings.items[i * fittings->width + k] =
                (Renaming){use->kind, use->name, node->name};
        }
    }
}

Renamings fittings_renamings(const Fittings *fittings, uint32_t index) {
    return (Renamings){fittings->renamings.items + (size_t)index * fittings->width,
                       fittings->width};
}

void fittings_free(Fittings *fittings) {
    array_free(&fittings->renamings);
    array_free(&fittings->costs);
}
