#include "inputs/observers.h"

#include <string.h>

enum { MOST_METHODS = 60, ELEMENTS = 3 };

/* A second argument is the index. */
static void add(const Draft *draft, uint32_t object, uint32_t member, int64_t index,
                Inputs *inputs) {
    Api *api = draft->material->api;
    if (member == NONE || !draft_may_call(draft, member)) {
        return;
    }
    Input input = input_draft(&draft->input, draft->arena);
    InputCall call =
        input_call(api, member, api->members.items[member].parameters.count, draft->arena);
    for (uint32_t i = 0; i < call.count; i++) {
        call.arguments[i] = i == 0 ? value_of_result(object) : value_of_whole(VALUE_INT, index);
    }
    if (!call.is_noisy && input_insert(&input, input.calls.count, call)) {
        array_push(inputs, input);
    }
}

void observers_add(const Draft *draft, uint32_t call, const CallRun *object, Inputs *inputs) {
    Api *api = draft->material->api;
    if (object->is_mock) {
        add(draft, call, api_view(api, "mockCalls"), 0, inputs);
        add(draft, call, api_view(api, "mockArguments"), 0, inputs);
        return;
    }
    add(draft, call, api_view(api, "itself"), 0, inputs);
    if (api->types.items[object->type].element != NONE) {
        add(draft, call, api_view(api, "length"), 0, inputs);
        for (int index = 0; index < ELEMENTS; index++) {
            add(draft, call, api_view(api, "element"), index, inputs);
        }
        return;
    }
    const ApiType *type = api_want(api, object->type);
    if (type->origin == ORIGIN_MAIN && type->visibility == VISIBILITY_PUBLIC) {
        add(draft, call, api_view(api, "className"), 0, inputs);
    }
    Indices methods = api->types.items[object->type].methods;
    uint64_t order = random_next(&draft->material->random);
    for (uint32_t i = 0, before = inputs->count;
         i < methods.count && inputs->count < before + MOST_METHODS; i++) {
        uint32_t member = methods.items[random_permuted(order, i, methods.count)];
        const Indices *parameters = &api->members.items[member].parameters;
        bool takes_index = parameters->count == 2 &&
                           strcmp(api->types.items[parameters->items[1]].name, "int") == 0 &&
                           text_starts_with(text_of(api->members.items[member].name), "get");
        uint32_t times = parameters->count == 1 ? 1 : takes_index ? ELEMENTS : 0;
        for (uint32_t index = 0; index < times && !api_is_void(api, member); index++) {
            add(draft, call, member, index, inputs);
        }
    }
}
