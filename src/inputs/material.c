#include "inputs/material.h"

void material_free(Material *material) {
    carvings_free(&material->carvings);
    dictionary_free(&material->dictionary);
    array_each(group, &material->groups) {
        array_free(&group->objects);
    }
    array_free(&material->groups);
    array_free(&material->tested);
    array_free(&material->reaching);
    array_free(&material->edited_types);
    array_free(&material->edited_names);
    map_free(&material->listed);
    map_free(&material->object_types);
}

uint64_t material_source(const Api *api, uint32_t member, uint32_t position) {
    return source_of_parameter(member, api->members.items[member].kind == API_ARRAY ? 0 : position);
}

void material_note_reaching(Material *material, uint32_t member) {
    if (map_add(&material->listed, (uint64_t)member << 1 | 1)) {
        array_push(&material->reaching, member);
    }
}

void material_add_test(Material *material, const Recording *recording, uint32_t test,
                       uint32_t most_seeds) {
    Api *api = material->api;
    array_each(recorded, &recording->calls) {
        const InputCall *call = &recorded->call;
        if (api->members.items[call->member].is_fixed) {
            continue;
        }
        for (uint32_t i = 0; i < call->count; i++) {
            dictionary_add(&material->dictionary, material_source(api, call->member, i),
                           call->arguments[i]);
            if (recorded->is_known && call->arguments[i].kind == VALUE_RESULT) {
                map_put(&material->object_types, material_source(api, call->member, i),
                        recording->calls.items[call->arguments[i].whole].call.type);
            }
        }
        if (map_add(&material->listed, (uint64_t)call->member << 1)) {
            array_push(&material->tested, call->member);
        }
        if (recorded->reaches_edit) {
            material_note_reaching(material, call->member);
        }
    }
    uint32_t first = material->carvings.objects.count;
    carvings_add(&material->carvings, recording, test, most_seeds, api);
    for (uint32_t i = first; i < material->carvings.objects.count; i++) {
        const Input *object = &material->carvings.objects.items[i];
        uint32_t type = object->calls.items[carved_object(object, api)].type;
        ObjectGroup *group = array_find(each, &material->groups, each->type == type);
        if (!group) {
            array_push(&material->groups, (ObjectGroup){.type = type});
            group = array_last(&material->groups);
        }
        array_push(&group->objects, i);
    }
}
