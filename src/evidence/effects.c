#include "evidence/effects.h"

#include <string.h>

#include "inputs/shrinking.h"

enum { MOST_PROBES = 80, MOST_HUNG = 2, FOR_A_PAIR = 2, SHRINKING_COST = 1200000 };

/* Added to an input's size: a slow input is often taken for a hung one, and a question should come
 * with its tests. */
enum { HUNG_SIZE = 200, UNWRITABLE_SIZE = 100 };
enum { REPEATED_FACTOR = 3 };

static const char *const CONTRACTS[] = {"equalsIsSymmetric", "equalObjectsHashAlike",
                                        "orderIsAntisymmetric", NULL};

/* For the first patch. The others get one of each. */
static const uint32_t WANTED[EFFECT_NONE] = {[HARM_CRASH] = 2,
                                             [HARM_SAME_CRASH] = 1,
                                             [HARM_CONTRACT] = 1,
                                             [HARM_NEITHER_REVISION] = 1,
                                             [EFFECT_LOST_CHECK] = 1,
                                             [EFFECT_CHANGES_PASSING] = 1,
                                             [EFFECT_CHANGES_ELSEWHERE] = 4,
                                             [EFFECT_CHANGES_NEAR_FAILURE] = 4,
                                             [EFFECT_REPAIRS] = 1,
                                             [EFFECT_LEAVES] = 3};

typedef struct {
    Experiment *experiment;
    uint32_t old;
    Probes *chosen;
    uint32_t *sizes; /* of what the fuzzer found; NONE once it is taken */
    uint32_t hung;
    uint64_t most_cost;
} Selection;

/* An effect of a version, or with EFFECT_NONE any difference between it and the other. */
typedef struct {
    uint32_t version;
    uint32_t other;
    Effect effect;
} Wish;

bool probe_separates(const Probe *probe, uint32_t a, uint32_t b) {
    return input_runs_differ(&probe->input, &probe->runs[a], &probe->runs[b]) ==
           probe->input.calls.count - 1;
}

/* A failing test may ask for just that exception. */
static bool is_asked_for(const Experiment *experiment, uint32_t version, const char *exception) {
    return array_find(probe, &experiment->fuzzer.found,
                      probe->is_of_test && probe->is_near_failure &&
                          strcmp(probe->runs[version].exception, exception) == 0);
}

Effect effect_of(const Experiment *experiment, const Probe *probe, uint32_t version, uint32_t old) {
    const InputRun *before = probe->runs;
    const InputRun *after = &probe->runs[version];
    uint32_t last = probe->input.calls.count - 1;
    Ending was = input_run_ending(before, last);
    Ending is = input_run_ending(after, last);
    if (after->calls.count < last || before->calls.count < last || MAX(was, is) >= ENDING_INVALID) {
        return EFFECT_NONE;
    }
    if (is == ENDING_THREW && !probe->is_of_test &&
        fuzzer_repeats_crash(&experiment->fuzzer, before, after)) {
        return (Effect)HARM_SAME_CRASH;
    }
    if (!probe_separates(probe, 0, version)) {
        bool is_alike = input_runs_differ(&probe->input, before, after) == NONE;
        return is_alike && probe->is_near_failure && !probe->is_of_test ? EFFECT_LEAVES
                                                                        : EFFECT_NONE;
    }
    if (probe->is_of_test && probe->is_near_failure) {
        return EFFECT_REPAIRS;
    }
    bool is_as_old = old != NONE && !probe_separates(probe, old, version);
    const ApiMember *member =
        &experiment->replayer.api->members.items[probe->input.calls.items[last].member];
    /* The input itself reads past the end of an array that has become shorter. */
    bool is_own_fault = member->form && text_is(text_of(after->exception),
                                                "java.lang.ArrayIndexOutOfBoundsException");
    if (!is_as_old && !is_own_fault && was == ENDING_RETURNED && is != ENDING_RETURNED &&
        input_run_crashed(after) &&
        (is == ENDING_HUNG || !is_asked_for(experiment, version, after->exception))) {
        return (Effect)HARM_CRASH;
    }
    if (member->form && text_any(text_is, text_of(member->name), CONTRACTS) &&
        is == ENDING_RETURNED && was == ENDING_RETURNED) {
        bool is_kept = after->calls.items[last].seen == SEEN_TRUE;
        bool is_reviewed = experiment->replayer.versions.items->patch.count > 0;
        return is_kept && is_reviewed ? EFFECT_CHANGES_ELSEWHERE
               : is_kept || is_as_old ? EFFECT_NONE
                                      : (Effect)HARM_CONTRACT;
    }
    if (old != NONE && !is_as_old) {
        return (Effect)HARM_NEITHER_REVISION;
    }
    if (!is_as_old && probe->is_of_test) {
        return EFFECT_CHANGES_PASSING;
    }
    if (!is_as_old && was == ENDING_THREW && is == ENDING_RETURNED && !input_run_crashed(before) &&
        !probe->is_near_failure) {
        return EFFECT_LOST_CHECK;
    }
    return probe->is_near_failure ? EFFECT_CHANGES_NEAR_FAILURE : EFFECT_CHANGES_ELSEWHERE;
}

static bool grants(const Selection *selection, const Probe *probe, Wish wish) {
    return wish.effect == EFFECT_NONE ? probe_separates(probe, wish.version, wish.other)
                                      : effect_of(selection->experiment, probe, wish.version,
                                                  selection->old) == wish.effect;
}

static uint32_t size_of(const Selection *selection, const Probe *probe) {
    Replayer *replayer = &selection->experiment->replayer;
    const ApiMember *members = replayer->api->members.items;
    const ApiType *types = replayer->api->types.items;
    bool is_unwritable = array_find(call, &probe->input.calls,
                                    (members[call->member].kind == API_CONSTRUCTOR &&
                                     types[members[call->member].owner].is_described &&
                                     !types[members[call->member].owner].source_name) ||
                                        strchr(members[call->member].name, '$'));
    return input_size(&probe->input, replayer->api) +
           (probe_has_hung(probe, replayer) ? HUNG_SIZE : 0) +
           (is_unwritable ? UNWRITABLE_SIZE : 0);
}

/* By the call that comes to the edit, and by how the two versions end. */
static uint64_t likeness_of(const Probe *probe, Wish wish) {
    uint32_t last = probe->input.calls.count - 1;
    uint64_t hash =
        probe->input.calls.items[MIN(probe->runs[wish.version].reached_at, last)].member;
    hash = 2 * hash + probe->ends_as_failure;
    const InputRun *both[] = {&probe->runs[wish.version], &probe->runs[wish.other]};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        bool threw = input_run_ending(both[i], last) == ENDING_THREW;
        hash = text_hash(text_of(threw ? both[i]->exception : ""), random_mix(hash));
    }
    return hash;
}

/* The smallest that grants the wish, or NONE. One counts as larger for each chosen one like it. */
static uint32_t find_best(const Selection *selection, Wish wish) {
    const Probes *found = &selection->experiment->fuzzer.found;
    Map chosen = {0};
    array_each(probe, selection->chosen) {
        map_increase(&chosen, likeness_of(probe, wish), grants(selection, probe, wish));
    }
    uint32_t best = NONE;
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0; i < found->count; i++) {
        uint64_t size = selection->sizes[i];
        size *= 1 + REPEATED_FACTOR * map_count(&chosen, likeness_of(&found->items[i], wish));
        if (selection->sizes[i] != NONE && size < least &&
            grants(selection, &found->items[i], wish)) {
            best = i;
            least = size;
        }
    }
    map_free(&chosen);
    return best;
}

static bool fulfil(Selection *selection, Wish wish, uint32_t wanted) {
    Experiment *experiment = selection->experiment;
    const Probes *found = &experiment->fuzzer.found;
    array_each(probe, selection->chosen) {
        wanted -= wanted > 0 && grants(selection, probe, wish);
    }
    for (; wanted > 0 && selection->chosen->count < MOST_PROBES; wanted--) {
        uint32_t best = find_best(selection, wish);
        if (best == NONE || (probe_has_hung(&found->items[best], &experiment->replayer) &&
                             selection->hung++ >= MOST_HUNG)) {
            break;
        }
        selection->sizes[best] = NONE;
        Probe probe = found->items[best];
        if (!probe.is_of_test && experiment->replayer.cost < selection->most_cost &&
            !probe_shrink(&probe, &experiment->replayer, wish.other, wish.version,
                          &experiment->arena)) {
            return false;
        }
        probe = grants(selection, &probe, wish) ? probe : found->items[best];
        if (!array_find(other, selection->chosen,
                        input_hash(&other->input) == input_hash(&probe.input))) {
            array_push(selection->chosen, probe);
        }
    }
    return true;
}

static bool fulfil_effects(Selection *selection, Effect first, Effect end) {
    bool ok = true;
    for (uint32_t version = 1; version < selection->experiment->replayer.versions.count;
         version++) {
        for (Effect effect = first; version != selection->old && effect < end; effect++) {
            ok = ok &&
                 fulfil(selection, (Wish){version, 0, effect}, version == 1 ? WANTED[effect] : 1);
        }
    }
    return ok;
}

bool effects_choose_probes(Experiment *experiment, uint32_t old, Probes *probes) {
    const Probes *found = &experiment->fuzzer.found;
    Selection selection = {experiment, old, probes,
                           arena_alloc(&experiment->arena, found->count, sizeof(uint32_t)),
                           .most_cost = experiment->replayer.cost + SHRINKING_COST};
    for (uint32_t i = 0; i < found->count; i++) {
        selection.sizes[i] = size_of(&selection, &found->items[i]);
    }
    bool ok = fulfil_effects(&selection, 0, EFFECT_CHANGES_ELSEWHERE);
    for (uint32_t version = 2; version < experiment->replayer.versions.count; version++) {
        for (uint32_t other = 1; other < version; other++) {
            ok = ok && fulfil(&selection, (Wish){version, other, EFFECT_NONE},
                              other == 1 ? FOR_A_PAIR : 1);
        }
    }
    ok = ok && fulfil_effects(&selection, EFFECT_CHANGES_ELSEWHERE, EFFECT_NONE);
    return ok && probes_settle(probes, &experiment->replayer, &experiment->arena);
}
