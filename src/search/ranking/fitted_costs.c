#include "search/ranking/fitted_costs.h"

#include "base/text.h"

static uint64_t key_of(const Trait *trait) {
    return text_hash(text_of(trait->name), trait->kind);
}

FittedCosts fitted_costs_new(const Trait *weights, uint32_t count) {
    FittedCosts costs = {.weights = weights};
    for (uint32_t i = 0; i < count; i++) {
        map_put(&costs.index, key_of(&weights[i]), i);
    }
    return costs;
}

void fitted_costs_free(FittedCosts *costs) {
    map_free(&costs->index);
}

float fitted_cost(const FittedCosts *costs, const Traits *traits) {
    float cost = 0;
    array_each(trait, traits) {
        uint32_t at = map_get(&costs->index, key_of(trait));
        cost += at == NONE ? 0 : costs->weights[at].value * trait->value;
    }
    return cost;
}
