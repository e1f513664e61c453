#include "evidence/inputs.h"

#include <string.h>

#include "base/random.h"
#include "evidence/literal_values.h"
#include "testing/frames.h"

enum {
    MOST_FAILING = 4,
    MOST_TESTS = 20,
    MOST_STEPS = 3000000,
    MOST_VARIATIONS = 160,
    MOST_DRAWS = 4 * MOST_VARIATIONS,
    SHOWN_VALUE_BYTES = 60
};

/* A test that waits takes few steps. */
static const double MOST_SECONDS = 2;

/* Repeating a call is drawn this much less often than a literal before it. */
static const double REPEAT_WEIGHT = 0.25;

static Input input_of(uint32_t test) {
    return (Input){.test = test, .variation = {VARIATION_NONE, "", ""}};
}

static bool is_quick(const Test *test) {
    return test->role == ROLE_PASSING && test_checks_candidates(test) && !test_is_class(test) &&
           test->steps < MOST_STEPS && test->seconds < MOST_SECONDS;
}

/* By a hash of their names, so that they come from all over the suite. */
static uint32_t next_passing(const Goal *goal, Patch patch, const Map *taken) {
    uint32_t best = NONE;
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0; i < goal->spectrum->tests.count; i++) {
        const Test *test = &goal->spectrum->tests.items[i];
        uint64_t hash = text_hash(text_of(test->name), 0);
        if (hash < least && is_quick(test) && map_get(taken, i) == NONE &&
            goal_reaches(goal, i, patch)) {
            best = i;
            least = hash;
        }
    }
    return best;
}

void inputs_choose_tests(const Goal *goal, const Patch *patches, uint32_t count, Inputs *inputs) {
    for (uint32_t i = 0; i < MIN(goal->failing_tests.count, MOST_FAILING); i++) {
        array_push(inputs, input_of(goal->failing_tests.items[i]));
    }
    Map taken = {0};
    for (uint32_t turn = 0, misses = 0; inputs->count < MOST_TESTS && misses < count; turn++) {
        uint32_t test = next_passing(goal, patches[turn % count], &taken);
        misses = test == NONE ? misses + 1 : 0;
        if (test != NONE) {
            map_add(&taken, test);
            array_push(inputs, input_of(test));
        }
    }
    map_free(&taken);
}

typedef struct {
    uint32_t test;
    const TraceEvent *event;
    double weight;
} Target;

typedef Array(Target) Targets;

/* Each test gets the same weight in all. An event's falls with the calls between it and the next
 * one that reaches an edit. */
static void add_targets(uint32_t test, const Trace *trace, Targets *targets) {
    uint32_t first = targets->count;
    bool is_reached = array_find(event, &trace->events, event->kind == TRACED_METHOD);
    uint32_t calls = is_reached ? NONE : 0;
    double sum = 0;
    for (uint32_t i = trace->events.count; i-- > 0;) {
        const TraceEvent *event = &trace->events.items[i];
        bool is_call = event->kind == TRACED_TEST_CALL && *event->site;
        calls = event->kind == TRACED_METHOD || event->reaches_edit ? 0
                : calls != NONE && is_call && is_reached            ? calls + 1
                                                                    : calls;
        if (calls != NONE && (event->kind == TRACED_LITERAL || (is_call && event->reaches_edit))) {
            double weight = is_call ? REPEAT_WEIGHT : 1.0 / (1 + calls);
            array_push(targets, (Target){test, event, weight});
            sum += weight;
        }
    }
    for (uint32_t i = first; i < targets->count; i++) {
        targets->items[i].weight /= sum;
    }
}

static const Target *draw_target(const Targets *targets, Random *random) {
    double left = 0;
    array_each(target, targets) {
        left += target->weight;
    }
    left *= random_unit(random);
    array_each(target, targets) {
        left -= target->weight;
        if (left < 0) {
            return target;
        }
    }
    return targets->count > 0 ? array_last(targets) : NULL;
}

static Input vary(const Target *target, const Strings *others, Random *random, Arena *arena) {
    const TraceEvent *event = target->event;
    Input input = {target->test, {VARIATION_REPEAT, event->site, ""}, event};
    if (event->kind == TRACED_LITERAL) {
        const char *value =
            literal_vary(event->type, event->text, &others[event->type], random, arena);
        input.variation =
            (Variation){value ? VARIATION_VALUE : VARIATION_NULL, event->site, value ? value : ""};
    }
    return input;
}

void inputs_add_variations(const Spectrum *spectrum, const Trace *traces, uint64_t seed,
                           Arena *arena, Inputs *inputs) {
    Targets targets[2] = {0};
    Strings others[LITERAL_TYPES] = {0};
    uint32_t tests = inputs->count;
    for (uint32_t i = 0; i < tests; i++) {
        const Test *test = &spectrum->tests.items[inputs->items[i].test];
        add_targets(inputs->items[i].test, &traces[i], &targets[test->role == ROLE_PASSING]);
        array_each(event, &traces[i].events) {
            if (event->kind == TRACED_LITERAL) {
                array_push(&others[event->type], event->text);
            }
        }
    }
    Random random = {seed};
    Map seen = {0};
    for (uint32_t draw = 0; draw < MOST_DRAWS && inputs->count < tests + MOST_VARIATIONS; draw++) {
        const Target *target = draw_target(&targets[draw % 2], &random);
        if (!target) {
            continue;
        }
        Input input = vary(target, others, &random, arena);
        Variation variation = input.variation;
        uint64_t hash = text_hash(text_of(variation.site), random_mix(input.test) + variation.kind);
        bool is_same =
            variation.kind == VARIATION_VALUE && !strcmp(variation.value, input.varied->text);
        if (!is_same && map_add(&seen, text_hash(text_of(variation.value), hash))) {
            array_push(inputs, input);
        }
    }
    map_free(&seen);
    for (LiteralType type = 0; type < LITERAL_TYPES; type++) {
        array_free(&others[type]);
    }
    array_free(&targets[0]);
    array_free(&targets[1]);
}

static Text shown(const TraceEvent *literal, const char *value, Arena *arena) {
    Text whole = text_of(literal_in_java(literal->type, value, arena));
    Text start = text_excerpt(whole, SHOWN_VALUE_BYTES);
    return start.size == whole.size ? whole
                                    : text_of(arena_format(arena, "%.*s...\"", TEXT_ARG(start)));
}

const char *input_describe(const Spectrum *spectrum, const Input *input, Arena *arena) {
    const char *name = spectrum->tests.items[input->test].name;
    for (const char *c = name; *c && *c != ':'; c++) {
        name = *c == '.' ? c + 1 : name;
    }
    if (!input->varied) {
        return name;
    }
    Frame frame;
    Text site = text_of(input->varied->site);
    (void)frames_next(&site, &frame);
    if (input->variation.kind == VARIATION_REPEAT) {
        return arena_format(arena, "%s with the call in line %u made twice", name, frame.line);
    }
    Text value = input->variation.kind == VARIATION_NULL
                     ? text_of("null")
                     : shown(input->varied, input->variation.value, arena);
    Text usual = shown(input->varied, input->varied->text, arena);
    return arena_format(arena, "%s with %.*s in place of %.*s in line %u", name, TEXT_ARG(value),
                        TEXT_ARG(usual), frame.line);
}
