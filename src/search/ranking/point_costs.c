#include "search/ranking/point_costs.h"

#include <math.h>

#include "base/random.h"

static double point_suspiciousness(const SearchContext *context, const Point *point) {
    return pow(point->score, context->weights->suspiciousness_power) *
           (context_has(context, FEATURE_CLUES) ? point->clues : 1);
}

static double share_of(const Weights *weights, Relation relation) {
    const float shares[RELATIONS] = {weights->unrelated_share, weights->near_share,
                                     weights->dependent_share, weights->changed_share};
    return shares[relation];
}

/* The points of each relation to a breaking change divide its share by their suspiciousness. */
void point_costs_of_statements(const SearchContext *context, Neighbours *points) {
    double sums[RELATIONS] = {0};
    double shares = 0;
    array_each(point, context->points) {
        shares += sums[point->relation] > 0 ? 0 : share_of(context->weights, point->relation);
        sums[point->relation] += point_suspiciousness(context, point);
    }
    array_each(point, context->points) {
        double cost = log(sums[point->relation] / point_suspiciousness(context, point)) +
                      log(shares / share_of(context->weights, point->relation));
        array_push(points, (Neighbour){(float)cost, point->statement});
    }
    neighbours_sort(points);
}

/* The keys under which the first, and so the cheapest, user of something is noted. */
static uint64_t key_of_name(Symbol name, uint32_t type) {
    return random_mix(name) + type;
}

static uint64_t key_of_type(uint32_t type) {
    return key_of_name(NONE, type);
}

static void note(Map *users, uint64_t key, uint32_t user) {
    if (map_get(users, key) == NONE) {
        map_put(users, key, user);
    }
}

/* A field that is named alone belongs to the user's own top-level type, or is a constant. */
static void note_value(const Model *model, Map *users, const Expression *value, Text text,
                       uint32_t type, uint32_t user) {
    Symbol name = value->kind == EXPRESSION_VARIABLE ? symbols_find(&model->symbols, text)
                  : value->kind == EXPRESSION_FIELD && value->signature != NONE
                      ? model->signatures.items[value->signature].name
                      : NONE;
    if (name != NONE) {
        note(users, key_of_name(name, type), user);
    }
    if (name != NONE && (value->kind == EXPRESSION_FIELD || value->is_constant)) {
        note(users, key_of_name(name, NONE), user);
    }
}

static uint32_t first_user(const Map *users, const Initializer *initializer) {
    return MIN(map_get(users, key_of_name(initializer->name, initializer->type)),
               map_get(users, key_of_name(initializer->name, NONE)));
}

static Map find_users(const Model *model, const Neighbours *points) {
    Map users = {0};
    for (uint32_t i = 0; i < points->count; i++) {
        const Statement *statement = &model->statements.items[points->items[i].index];
        note(&users, key_of_type(statement->type), i);
        range_each(k, statement->expressions) {
            const Expression *value = &model->expressions.items[k];
            if (value->statement == points->items[i].index) {
                note_value(model, &users, value, model_expression_text(model, k), statement->type,
                           i);
            }
        }
    }
    /* A value that is computed from another passes its user on, and mostly stands after it. */
    for (uint32_t i = model->initializers.count; i-- > 0;) {
        const Initializer *initializer = &model->initializers.items[i];
        uint32_t user = first_user(&users, initializer);
        range_each(k, initializer->expressions) {
            const Expression *value = &model->initial_values.items[k];
            if (user != NONE) {
                note_value(model, &users, value,
                           source_text(&model->sources.items[initializer->source], value->span),
                           initializer->type, user);
            }
        }
    }
    return users;
}

void point_costs_of_initializers(const SearchContext *context, const Neighbours *points,
                                 Neighbours *initializers) {
    const Model *model = context->model;
    Map users = find_users(model, points);
    for (uint32_t i = 0; i < model->initializers.count; i++) {
        const Initializer *initializer = &model->initializers.items[i];
        uint32_t user = first_user(&users, initializer);
        float cost = context->weights->initial_value;
        bool is_in_test =
            clues_mention(context->clues, symbols_text(&model->symbols, initializer->name));
        if (user == NONE && (initializer->is_enum_constant || is_in_test)) {
            user = map_get(&users, key_of_type(initializer->type));
            cost += is_in_test ? 0 : context->weights->unnamed_enum_constant;
        }
        if (user != NONE) {
            array_push(initializers, (Neighbour){points->items[user].distance + cost, i});
        }
    }
    neighbours_sort(initializers);
    map_free(&users);
}
