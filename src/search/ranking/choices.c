#include "search/ranking/choices.h"

#include <math.h>

#include "search/ingredients/token_set.h"

void choices_add_name_costs(const SearchContext *context, Symbol old, const Symbol *names,
                            Choices *choices) {
    const Weights *weights = context->weights;
    const Learned *learned = context->learned;
    TokenSet words = token_set_of_name(model_name(context->model, old));
    float sum = 0;
    float known = 0;
    for (uint32_t i = 0; i < choices->count; i++) {
        float distance = learned_identifier_distance(learned, old, names[i]);
        sum += isinf(distance) ? 0 : distance;
        known += isinf(distance) ? 0 : 1;
    }
    for (uint32_t i = 0; i < choices->count; i++) {
        float distance = learned_identifier_distance(learned, old, names[i]);
        float relative = isinf(distance) || sum == 0 ? 1 : distance * known / sum;
        float overlap =
            token_set_overlap(words, token_set_of_name(model_name(context->model, names[i])));
        choices->items[i].cost +=
            weights->name_dissimilarity * (relative - overlap) - weights->name_discount;
    }
}

void choices_normalize(Choices *choices, float none_cost) {
    float sum = expf(-none_cost);
    array_each(choice, choices) {
        sum += expf(-choice->cost);
    }
    array_each(choice, choices) {
        choice->cost += logf(sum);
    }
}
