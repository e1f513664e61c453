#include "search/ingredients/member_index.h"

#include <math.h>

#include "java/syntax/syntax.h"

/* Of the JDK's methods that take or give one value, the fixes of ManySStuBs4J add these the most.
 */
static const char *const OFTEN_ADDED[] = {"toString", "toLowerCase", "toUpperCase", "trim",
                                          "copyOf",   "valueOf",     "clone",       NULL};

static uint64_t key_of(uint32_t source, uint32_t signature) {
    return (uint64_t)source << 32 | signature;
}

MemberIndex member_index_new(const Model *model, const Weights *weights) {
    MemberIndex index = {model, weights,
                         .uses = memory_zeroed(model->signatures.count + 1, sizeof(uint32_t))};
    array_each(value, &model->expressions) {
        if (value->signature != NONE) {
            index.uses[value->signature]++;
            map_add(&index.used_in,
                    key_of(model->statements.items[value->statement].source, value->signature));
        }
    }
    for (uint32_t i = 0; i < model->signatures.count; i++) {
        const Signature *member = &model->signatures.items[i];
        bool is_static = member->flags & (SIGNATURE_STATIC | SIGNATURE_CONSTRUCTOR);
        if (member->flags & SIGNATURE_CONSTRUCTOR) {
            array_push(&index.constructors, i);
        }
        if (member->flags & SIGNATURE_FIELD) {
            if (is_static) {
                array_push(&index.constants, i);
            }
        } else if (syntax_category(model, member->result) != CATEGORY_VOID &&
                   member->parameters.count == (is_static ? 1 : 0)) {
            array_push(is_static ? &index.converters : &index.getters, i);
        }
    }
    return index;
}

void member_index_free(MemberIndex *index) {
    array_free(&index->getters);
    array_free(&index->converters);
    array_free(&index->constructors);
    array_free(&index->constants);
    free(index->uses);
    map_free(&index->used_in);
}

float member_index_cost(const MemberIndex *index, uint32_t signature, uint32_t source) {
    const Weights *weights = index->weights;
    float cost =
        weights->member_unused - weights->member_uses * log1pf((float)index->uses[signature]);
    cost -= map_get(&index->used_in, key_of(source, signature)) != NONE
                ? weights->member_used_in_file
                : 0;
    const char *name = model_name(index->model, index->model->signatures.items[signature].name);
    return cost - (text_any(text_is, text_of(name), OFTEN_ADDED) ? weights->member_often_added : 0);
}
