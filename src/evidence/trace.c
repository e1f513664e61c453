#include "evidence/trace.h"

#include <string.h>

#include "base/random.h"
#include "base/secrets.h"
#include "base/wire.h"
#include "testing/test_name.h"

static const char *const CRASHES[] = {
    "java.lang.NullPointerException",
    "java.lang.ArrayIndexOutOfBoundsException",
    "java.lang.StringIndexOutOfBoundsException",
    "java.lang.NegativeArraySizeException",
    "java.lang.ClassCastException",
    "java.lang.ArithmeticException",
    "java.lang.StackOverflowError",
    "java.lang.OutOfMemoryError",
};

static void read_changes(WireReader *in, Arena *arena, TraceEvent *event) {
    event->changes.count = wire_count(in, 16);
    event->changes.items = arena_alloc(arena, event->changes.count, sizeof(StateChange));
    array_each(change, &event->changes) {
        change->name = arena_string(arena, wire_text(in));
        change->value = secrets_mask(wire_text(in), arena).data;
        change->hash = wire_u64(in);
        event->state_hash += text_hash(text_of(change->name), change->hash);
    }
}

static const char *mask_arguments(Text call, Arena *arena) {
    const char *open = memchr(call.data, '(', call.size);
    size_t name = open ? (size_t)(open - call.data) : 0;
    return arena_format(arena, "%.*s%s", (int)name, call.data,
                        secrets_mask(text_slice(call, name, call.size), arena).data);
}

/* `counts` has how often each site was called with each input. */
static TraceEvent read_event(WireReader *in, Map *counts, Arena *arena) {
    TraceEvent event = {.kind = wire_below(in, TRACED_KINDS), .result = ""};
    event.site = arena_string(arena, wire_text(in));
    if (event.kind == TRACED_LITERAL) {
        event.type = wire_below(in, LITERAL_TYPES);
        event.text = arena_string(arena, wire_text(in));
        return event;
    }
    event.text = mask_arguments(wire_text(in), arena);
    uint64_t input = text_hash(text_of(event.site), wire_u64(in));
    event.key = random_mix(input + map_increase(counts, input, 1));
    event.reaches_edit = wire_u32(in) != 0;
    event.ending = wire_below(in, ENDINGS);
    event.result = event.ending == ENDING_THREW ? arena_string(arena, wire_text(in))
                                                : secrets_mask(wire_text(in), arena).data;
    event.result_hash = random_mix(wire_u64(in)) + event.ending;
    read_changes(in, arena, &event);
    return event;
}

static TraceEvent event_of_test(const TestResult *result, const char *name, Arena *arena) {
    Ending ending = result->outcome == OUTCOME_HUNG     ? ENDING_HUNG
                    : result->outcome == OUTCOME_FAILED ? ENDING_THREW
                                                        : ENDING_RETURNED;
    return (TraceEvent){.kind = TRACED_TEST_CALL,
                        .site = "",
                        .text = arena_format(arena, "%.*s()", TEXT_ARG(test_name_method(name))),
                        .ending = ending,
                        .result = ending == ENDING_THREW && result->thrown ? result->thrown : "",
                        .result_hash = (ending == ENDING_THREW ? result->exception : 0) + ending};
}

Trace trace_read(Text recording, const TestResult *result, const char *test_name, Arena *arena) {
    WireReader in = {.rest = recording};
    bool is_cut = wire_u32(&in) != 0;
    Trace trace = {.events.count = wire_count(&in, 16), .steps = result->steps};
    trace.events.items = arena_alloc(arena, trace.events.count + 1, sizeof(TraceEvent));
    Map counts = {0};
    array_each(event, &trace.events) {
        *event = read_event(&in, &counts, arena);
    }
    map_free(&counts);
    if (!is_cut) {
        trace.events.items[trace.events.count++] = event_of_test(result, test_name, arena);
    }
    trace.lines.count = wire_count(&in, 4);
    trace.lines.items = arena_alloc(arena, trace.lines.count, sizeof(uint32_t));
    array_each(line, &trace.lines) {
        *line = wire_u32(&in);
    }
    trace.is_hung = result->outcome == OUTCOME_HUNG;
    trace.ran = result->ran && !in.failed;
    return trace.ran ? trace : (Trace){0};
}

uint64_t trace_event_site(const TraceEvent *event) {
    return text_hash(text_of(event->site), 0);
}

uint64_t trace_hash_results(const Trace *trace, const Map *noisy_sites) {
    uint64_t hash = 0;
    array_each(event, &trace->events) {
        if (event->kind == TRACED_TEST_CALL || event->kind == TRACED_ASSERTION) {
            uint64_t site = trace_event_site(event);
            uint64_t result = map_get(noisy_sites, site) == NONE
                                  ? event->result_hash
                                  : text_hash(text_of(event->result), event->ending);
            hash = random_mix(random_mix(hash + site) + result);
        }
    }
    return hash;
}

bool trace_event_crashed(const TraceEvent *event) {
    return event->ending == ENDING_HUNG ||
           (event->ending == ENDING_THREW &&
            strings_find(&STRINGS_OF(CRASHES, COUNT_OF(CRASHES)), event->result) != NONE);
}
