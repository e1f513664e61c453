#include "evidence/comparison.h"

#include <string.h>

#include "java/syntax/syntax.h"
#include "testing/frames.h"

static Map index_calls(const Trace *trace) {
    Map calls = {0};
    for (uint32_t i = 0; i < trace->events.count; i++) {
        if (trace->events.items[i].kind != TRACED_LITERAL) {
            map_put(&calls, trace->events.items[i].key, i);
        }
    }
    return calls;
}

static const TraceEvent *partner(const Trace *trace, const Map *calls, const TraceEvent *event) {
    uint32_t at = event->kind == TRACED_LITERAL ? NONE : map_get(calls, event->key);
    return at == NONE ? NULL : &trace->events.items[at];
}

static Effect effect_of(const TraceEvent *before, const TraceEvent *after) {
    if (before->result_hash == after->result_hash) {
        return after->ending != ENDING_HUNG && before->state_hash != after->state_hash
                   ? EFFECT_STATE
                   : EFFECT_NONE;
    }
    if (trace_event_crashed(before)) {
        return EFFECT_RESULT;
    }
    if (trace_event_crashed(after)) {
        return EFFECT_CRASH;
    }
    return before->ending == ENDING_THREW && after->ending != ENDING_THREW ? EFFECT_LOST_CHECK
                                                                           : EFFECT_RESULT;
}

void comparison_find_noise(const Trace *first, const Trace *second, Map *noisy_sites) {
    Map second_calls = index_calls(second);
    array_each(event, &first->events) {
        const TraceEvent *other = partner(second, &second_calls, event);
        if (second->ran && event->kind != TRACED_LITERAL &&
            (!other || other->result_hash != event->result_hash ||
             other->state_hash != event->state_hash)) {
            map_add(noisy_sites, trace_event_site(event));
        }
    }
    map_free(&second_calls);
}

Comparison comparison_of(const Trace *before, const Trace *again, const Trace *after,
                         const Map *noisy_sites) {
    Comparison comparison = {0};
    Map first_calls = index_calls(before);
    Map second_calls = index_calls(again);
    array_each(event, &after->events) {
        const TraceEvent *first = partner(before, &first_calls, event);
        const TraceEvent *second = partner(again, &second_calls, event);
        if (!first || !second || first->result_hash != second->result_hash) {
            continue;
        }
        Effect effect = effect_of(first, event);
        if (effect != EFFECT_NONE && map_get(noisy_sites, trace_event_site(event)) != NONE &&
            (effect == EFFECT_STATE || event_pair_reads_alike((EventPair){first, event}))) {
            continue;
        }
        EventPair *pair =
            event->kind == TRACED_METHOD ? &comparison.in_method : &comparison.in_test;
        if (effect != EFFECT_NONE && !pair->before) {
            *pair = (EventPair){first, event};
            bool counts = comparison.effect == EFFECT_NONE || effect == EFFECT_CRASH;
            comparison.effect = counts ? effect : comparison.effect;
        }
    }
    map_free(&first_calls);
    map_free(&second_calls);
    return comparison;
}

uint32_t comparison_count_new_assertions(const Trace *before, const Trace *after) {
    Map calls = index_calls(before);
    Map sites = {0};
    array_each(event, &after->events) {
        const TraceEvent *first = partner(before, &calls, event);
        if (event->kind == TRACED_ASSERTION &&
            (!first || first->result_hash != event->result_hash)) {
            map_add(&sites, trace_event_site(event));
        }
    }
    uint32_t count = (uint32_t)sites.count;
    map_free(&sites);
    map_free(&calls);
    return count;
}

static const StateChange *find_change(const TraceEvent *event, const char *name) {
    return array_find(change, &event->changes, strcmp(change->name, name) == 0);
}

/* The first field or argument, in the order of the alphabet, that the two leave otherwise. */
static const char *differing_state(const TraceEvent *a, const TraceEvent *b) {
    const TraceEvent *both[] = {a, b};
    const char *name = NULL;
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        array_each(change, &both[i]->changes) {
            const StateChange *other = find_change(both[1 - i], change->name);
            if ((!other || other->hash != change->hash) &&
                (!name || strcmp(change->name, name) < 0)) {
                name = change->name;
            }
        }
    }
    return name;
}

static const char *describe_state(const TraceEvent *event, const TraceEvent *other, bool is_past,
                                  Arena *arena) {
    const char *name = differing_state(event, other);
    const StateChange *own = name ? find_change(event, name) : NULL;
    if (!own) {
        return arena_format(arena, "%s %s unchanged", is_past ? "left" : "leaves",
                            name ? name : "all");
    }
    const StateChange *theirs = find_change(other, name);
    bool looks_alike = !is_past && theirs && strcmp(own->value, theirs->value) == 0;
    return arena_format(arena, "%s %s to %s%s", is_past ? "set" : "sets", name,
                        looks_alike ? "another " : "", own->value);
}

const char *event_describe(const TraceEvent *event, const TraceEvent *other, bool is_past,
                           Arena *arena) {
    if (event->result_hash == other->result_hash) {
        return describe_state(event, other, is_past, arena);
    }
    if (event->ending == ENDING_HUNG) {
        return is_past ? "did not end" : "does not end";
    }
    if (event->ending == ENDING_THREW) {
        return arena_format(arena, "%s %s", is_past ? "threw" : "throws",
                            syntax_simple_name(event->result));
    }
    const char *verb = event->kind == TRACED_ASSERTION ? (is_past ? "was given" : "is given")
                                                       : (is_past ? "returned" : "returns");
    if (event->ending == ENDING_RETURNED) {
        return arena_format(arena, "%s normally", verb);
    }
    bool looks_alike = !is_past && strcmp(event->result, other->result) == 0;
    return arena_format(arena, "%s %s%s", verb, looks_alike ? "another " : "", event->result);
}

const char *event_call(const TraceEvent *event, Arena *arena) {
    Frame frame;
    Text site = text_of(event->site);
    return event->kind == TRACED_ASSERTION && frames_next(&site, &frame)
               ? arena_format(arena, "%.*s in line %u", (int)strcspn(event->text, "("), event->text,
                              frame.line)
               : event->text;
}

bool event_pair_reads_alike(EventPair pair) {
    Arena arena = {0};
    bool is_alike = strcmp(event_describe(pair.before, pair.after, true, &arena),
                           event_describe(pair.after, pair.before, true, &arena)) == 0;
    arena_free(&arena);
    return is_alike;
}

/* Its length, but more if the two sides read alike, or if it names no call of main code. */
static size_t obscurity(EventPair pair) {
    enum { READS_ALIKE = 1000, NO_CALL = 100 };
    Arena arena = {0};
    const char *before = event_describe(pair.before, pair.after, true, &arena);
    const char *after = event_describe(pair.after, pair.before, true, &arena);
    size_t size = strlen(pair.after->text) + strlen(before) + strlen(after) +
                  (strcmp(before, after) == 0 ? READS_ALIKE : 0) +
                  (pair.after->kind == TRACED_ASSERTION || !*pair.after->site ? NO_CALL : 0);
    arena_free(&arena);
    return size;
}

EventPair comparison_clearest(const Comparison *comparison) {
    if (!comparison->in_method.before || !comparison->in_test.before) {
        return comparison->in_method.before ? comparison->in_method : comparison->in_test;
    }
    bool hides_crash = trace_event_crashed(comparison->in_test.after) &&
                       !trace_event_crashed(comparison->in_method.after);
    return hides_crash || obscurity(comparison->in_test) < obscurity(comparison->in_method)
               ? comparison->in_test
               : comparison->in_method;
}
