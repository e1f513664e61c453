#include "search/ranking/fitted_costs.h"

static uint64_t key_of(const Trait *trait) {
    return text_hash(text_of(trait->name), text_hash(text_of(trait->kind), 0));
}

Map fitted_costs_index(void) {
    Map index = {0};
    for (uint32_t i = 0; i < FITTED_WEIGHT_COUNT; i++) {
        map_put(&index, key_of(&FITTED_WEIGHTS[i]), i);
    }
    return index;
}

float fitted_cost(const Map *index, const Traits *traits) {
    float cost = 0;
    array_each(trait, traits) {
        uint32_t at = map_get(index, key_of(trait));
        cost += at == NONE ? 0 : FITTED_WEIGHTS[at].value * trait->value;
    }
    return cost;
}
