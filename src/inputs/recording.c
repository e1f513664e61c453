#include "inputs/recording.h"

#include "base/secrets.h"

/* A secret that is cut or varied could no longer be masked, so no input may start from one. */
static bool is_known(const Recording *recording, uint32_t before, Value value, Arena *arena) {
    if (value.kind == VALUE_RESULT) {
        return (uint64_t)value.whole < before && recording->calls.items[value.whole].is_known;
    }
    return value.kind != VALUE_STRING || !secrets_occur_in(value_text(value, arena));
}

static RecordedCall read_call(WireReader *in, const Recording *recording, uint32_t position,
                              const Indices *members, Api *api, Arena *arena) {
    uint32_t member = members->items[wire_below(in, members->count)];
    RecordedCall recorded = {input_call(api, member, wire_count(in, 8), arena), .is_known = true};
    InputCall *call = &recorded.call;
    for (uint32_t i = 0; i < call->count; i++) {
        call->arguments[i] = value_read(in, arena);
        recorded.is_known &= is_known(recording, position, call->arguments[i], arena);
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
