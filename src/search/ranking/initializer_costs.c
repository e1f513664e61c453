#include "search/ranking/initializer_costs.h"

#include <math.h>

#include "base/random.h"

/* Each map has the keys of key_of. */
typedef struct {
    const Model *model;
    Map types; /* the top-level ones, by their names */
    Map first; /* the first, and so the cheapest, point that uses something */
    Map files; /* how many name a field through its type or an object */
} Users;

/* Without a name it stands for the whole type, and without a type for any constant of the name. */
static uint64_t key_of(Symbol name, uint32_t type) {
    return random_mix(name) + type;
}

static void note(Users *users, uint64_t key, uint32_t user) {
    if (map_get(&users->first, key) == NONE) {
        map_put(&users->first, key, user);
    }
}

/* The top-level type around the member, or NONE if a library has it. */
static uint32_t type_of(const Users *users, const Signature *member) {
    Text owner = symbols_text(&users->model->symbols, member->owner);
    for (; owner.size > 0; owner.size--) {
        uint32_t type = owner.data[owner.size] == '.' || owner.data[owner.size] == '\0'
                            ? map_get(&users->types, symbols_find(&users->model->symbols, owner))
                            : NONE;
        if (type != NONE) {
            return type;
        }
    }
    return NONE;
}

/* Sets the key of a field of the project that stands after a dot. */
static bool find_field(const Users *users, const Expression *value, uint64_t *key) {
    if (value->kind != EXPRESSION_FIELD || value->signature == NONE) {
        return false;
    }
    const Signature *field = &users->model->signatures.items[value->signature];
    uint32_t type = type_of(users, field);
    *key = key_of(field->name, type);
    return type != NONE;
}

/* A field that is named alone belongs to the user's own top-level type, or is a constant. */
static void note_value(Users *users, const Expression *value, Text text, uint32_t type,
                       uint32_t user) {
    uint64_t key = 0;
    Symbol name =
        value->kind == EXPRESSION_VARIABLE ? symbols_find(&users->model->symbols, text) : NONE;
    if (name != NONE) {
        note(users, key_of(name, type), user);
    }
    if (name != NONE && value->is_constant) {
        note(users, key_of(name, NONE), user);
    }
    if (find_field(users, value, &key)) {
        note(users, key, user);
    }
}

static uint32_t first_user(const Users *users, const Initializer *initializer) {
    return MIN(map_get(&users->first, key_of(initializer->name, initializer->type)),
               map_get(&users->first, key_of(initializer->name, NONE)));
}

static void find_first_users(Users *users, const Neighbours *points) {
    const Model *model = users->model;
    for (uint32_t i = 0; i < points->count; i++) {
        const Statement *statement = &model->statements.items[points->items[i].index];
        note(users, key_of(NONE, statement->type), i);
        range_each(k, statement->expressions) {
            const Expression *value = &model->expressions.items[k];
            if (value->statement == points->items[i].index) {
                note_value(users, value, model_expression_text(model, k), statement->type, i);
            }
        }
    }
    /* A value that is computed from another passes its user on, and mostly stands after it. */
    for (uint32_t i = model->initializers.count; i-- > 0;) {
        const Initializer *initializer = &model->initializers.items[i];
        uint32_t user = first_user(users, initializer);
        range_each(k, initializer->expressions) {
            const Expression *value = &model->initial_values.items[k];
            if (user != NONE) {
                note_value(users, value,
                           source_text(&model->sources.items[initializer->source], value->span),
                           initializer->type, user);
            }
        }
    }
}

static void count_files(Users *users) {
    const Model *model = users->model;
    Map seen = {0};
    array_each(value, &model->expressions) {
        uint64_t key = 0;
        if (find_field(users, value, &key) &&
            map_add(&seen, random_mix(key) + model->statements.items[value->statement].source)) {
            map_increase(&users->files, key, 1);
        }
    }
    map_free(&seen);
}

/* A value that many files use has been tried often, and an edit of it compiles them all anew. */
void initializer_costs(const SearchContext *context, const Neighbours *points,
                       Neighbours *initializers, uint32_t *statements) {
    const Model *model = context->model;
    Users users = {.model = model};
    for (uint32_t i = 0; i < model->types.count; i++) {
        map_put(&users.types, model->types.items[i].key, i);
    }
    find_first_users(&users, points);
    count_files(&users);
    for (uint32_t i = 0; i < model->initializers.count; i++) {
        const Initializer *initializer = &model->initializers.items[i];
        uint32_t user = first_user(&users, initializer);
        uint32_t files = map_count(&users.files, key_of(initializer->name, initializer->type));
        float cost = context->weights->initial_value + logf((float)MAX(files, 1));
        bool is_in_test =
            clues_mention(context->clues, symbols_text(&model->symbols, initializer->name));
        if (user == NONE && (initializer->is_enum_constant || is_in_test)) {
            user = map_get(&users.first, key_of(NONE, initializer->type));
            cost += is_in_test ? 0 : context->weights->unnamed_enum_constant;
        }
        if (user != NONE) {
            array_push(initializers, (Neighbour){points->items[user].distance + cost, i});
        }
        if (user != NONE && statements) {
            statements[i] = points->items[user].index;
        }
    }
    neighbours_sort(initializers);
    map_free(&users.types);
    map_free(&users.first);
    map_free(&users.files);
}
