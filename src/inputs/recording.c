#include "inputs/recording.h"

#include "base/secrets.h"

/* A secret that is cut or varied could no longer be masked, so inputs have its name in its place.
 */
static Value without_secrets(Value value, Arena *arena) {
    Text text = value.kind == VALUE_STRING ? value_text(value, arena) : text_of("");
    return secrets_occur_in(text) ? value_of_bytes(secrets_mask(text, arena), arena) : value;
}

static RecordedCall read_call(WireReader *in, const Recording *recording, uint32_t position,
                              const Indices *members, Api *api, Arena *arena) {
    uint32_t member = members->items[wire_below(in, members->count)];
    RecordedCall recorded = {input_call(api, member, wire_count(in, 8), arena), .is_known = true};
    InputCall *call = &recorded.call;
    for (uint32_t i = 0; i < call->count; i++) {
        Value value = call->arguments[i] = without_secrets(value_read(in, arena), arena);
        recorded.is_known &=
            value.kind != VALUE_RESULT ||
            ((uint64_t)value.whole < position && recording->calls.items[value.whole].is_known);
    }
    const ApiMember *called = &api->members.items[member];
    in->failed |= called->kind != API_ARRAY && call->count != called->parameters.count;
    Text type = wire_text(in);
    call->type = type.size > 0 ? api_type(api, type) : call->type;
    recorded.changes = wire_u32(in) != 0;
    recorded.uses_mock = wire_u32(in) != 0;
    recorded.reaches_edit = wire_u32(in) != 0;
    recorded.threw = wire_u32(in) != 0;
    recorded.steps = wire_u64(in);
    return recorded;
}

Recording recording_read(Text bytes, Api *api, Arena *arena) {
    WireReader in = {.rest = bytes};
    Recording recording = {.ran = true, .lines.count = wire_count(&in, 4)};
    recording.lines.items = arena_alloc(arena, recording.lines.count, sizeof(uint32_t));
    array_each(line, &recording.lines) {
        *line = wire_u32(&in);
    }
    recording.first_of_body = wire_u32(&in);
    Indices members = {0};
    for (uint32_t left = wire_count(&in, 4); left > 0 && !in.failed; left--) {
        uint32_t member = api_read_member(api, &in);
        array_push(&members, member);
    }
    recording.calls.count = members.count > 0 ? wire_count(&in, 8) : 0;
    recording.calls.items = arena_alloc(arena, recording.calls.count, sizeof(RecordedCall));
    for (uint32_t i = 0; i < recording.calls.count && !in.failed; i++) {
        recording.calls.items[i] = read_call(&in, &recording, i, &members, api, arena);
    }
    array_free(&members);
    return in.failed ? (Recording){0} : recording;
}
