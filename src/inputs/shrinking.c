#include "inputs/shrinking.h"

#include <math.h>
#include <string.h>

enum { MOST_ROUNDS = 16, MOST_TRIED = 160, ROUND_STEPS = 4000000, PIECES = 12 };

/* The order of a HashMap's keys may be a matter of chance, so a few equal runs prove little. */
/* The identity hash of a constant stays the same within a sandbox, so one new one is too few. */
enum { SANDBOXES = 2, REPEATS = 3, MOST_REPEATED_STEPS = 200000 };

typedef struct {
    Api *api;
    const Input *input;
    uint32_t size;
    Inputs *smaller;
    Arena *arena;
} Reductions;

static void offer(const Reductions *reductions, Input draft) {
    input_prune(&draft, reductions->api);
    if (draft.calls.count > 0 && input_size(&draft, reductions->api) < reductions->size) {
        array_push(reductions->smaller, draft);
    }
}

static void offer_value(const Reductions *reductions, uint32_t call, uint32_t position,
                        Value value) {
    Input draft = input_draft(reductions->input, reductions->arena);
    Value *old = &draft.calls.items[call].arguments[position];
    Value gone = *old;
    *old = value;
    if (gone.kind == VALUE_RESULT && input_count_uses(&draft, (uint32_t)gone.whole) == 0) {
        input_remove(&draft, (uint64_t)1 << gone.whole);
    }
    offer(reductions, draft);
}

/* Halves, quarters and so on, and last of all single ones. */
static bool next_piece(uint32_t length, uint32_t *at, uint32_t *count) {
    *at += *count;
    if (*count == 0 || *at >= length) {
        *at = 0;
        *count = *count == 0 ? length : *count == 1 ? 0 : (*count + 1) / 2;
    }
    return *count > 0 && length / *count <= 2 * PIECES;
}

static void offer_literals(const Reductions *reductions, uint32_t call, uint32_t position) {
    Value old = reductions->input->calls.items[call].arguments[position];
    if (old.kind == VALUE_STRING) {
        for (uint32_t at = 0, count = 0; next_piece(old.length, &at, &count);) {
            Value none = {VALUE_STRING, 0, .units = old.units};
            offer_value(
                reductions, call, position,
                string_replace(old, at, MIN(count, old.length - at), none, reductions->arena));
        }
        return;
    }
    double number = value_cast(old, VALUE_DOUBLE).real;
    double simpler[] = {0,
                        1,
                        2,
                        -1,
                        10,
                        trunc(number / 100),
                        trunc(number / 4),
                        trunc(number),
                        -number,
                        round(number * 100) / 100};
    for (size_t i = 0; i < COUNT_OF(simpler) && old.kind > VALUE_CHAR; i++) {
        offer_value(reductions, call, position, value_of_real(old.kind, simpler[i]));
    }
}

static void offer_arguments(const Reductions *reductions, uint32_t at) {
    Api *api = reductions->api;
    const InputCall *calls = reductions->input->calls.items;
    const InputCall *call = &calls[at];
    const ApiMember *member = &api->members.items[call->member];
    bool has_elements = member->kind == API_ARRAY && !api_makes_array_of_text(api, call->member);
    for (uint32_t first = 0, count = 0; has_elements && next_piece(call->count, &first, &count);) {
        Input draft = input_draft(reductions->input, reductions->arena);
        InputCall *array = &draft.calls.items[at];
        uint32_t end = MIN(first + count, array->count);
        memmove(array->arguments + first, array->arguments + end,
                (array->count - end) * sizeof(Value));
        array->count -= end - first;
        offer(reductions, draft);
    }
    for (uint32_t i = 0; i < MIN(call->count, PIECES) && !member->is_fixed; i++) {
        Value old = call->arguments[i];
        if (value_is_literal(old)) {
            offer_literals(reductions, at, i);
        }
        for (uint32_t other = 0; old.kind == VALUE_RESULT && other < old.whole; other++) {
            if (calls[other].type == calls[old.whole].type) {
                offer_value(reductions, at, i, value_of_result(other));
            }
        }
    }
}

static void list_reductions(const Reductions *reductions) {
    uint32_t before_last = reductions->input->calls.count - 1;
    for (uint32_t at = 0, count = 0; next_piece(before_last, &at, &count);) {
        Input draft = input_draft(reductions->input, reductions->arena);
        for (uint32_t i = MIN(at + count, before_last); i-- > at;) {
            input_remove(&draft, input_count_uses(&draft, i) == 0 ? (uint64_t)1 << i : 0);
        }
        offer(reductions, draft);
    }
    for (uint32_t i = 0; i <= before_last; i++) {
        offer_arguments(reductions, i);
    }
}

static bool ends_alike(const Input *input, const InputRun *run, const Input *model,
                       const InputRun *wanted) {
    uint32_t last = input->calls.count - 1;
    Ending ending = input_run_ending(wanted, model->calls.count - 1);
    return input_run_ending(run, last) == ending &&
           (run->calls.count < last) == (wanted->calls.count < model->calls.count - 1) &&
           (ending != ENDING_THREW || (strcmp(run->exception, wanted->exception) == 0 &&
                                       strcmp(run->thrown_at, wanted->thrown_at) == 0));
}

static int compare_sizes(const void *left, const void *right, void *api) {
    uint64_t a = (uint64_t)input_size(left, api) << 32 | (uint32_t)input_hash(left);
    uint64_t b = (uint64_t)input_size(right, api) << 32 | (uint32_t)input_hash(right);
    return (a > b) - (a < b);
}

bool probe_shrink(Probe *probe, Replayer *replayer, uint32_t a, uint32_t b, Arena *arena) {
    const Input first = probe->input;
    bool differ = input_runs_differ(&first, &probe->runs[a], &probe->runs[b]) != NONE;
    Map tried = {0};
    InputRun *model =
        replayer_run(replayer, a, &(Inputs){&probe->input, 1, 0}, (ReplayOptions){0}, arena);
    bool ok = model != NULL;
    for (uint32_t round = 0, left = 1; ok && left > 0 && round < MOST_ROUNDS; round++) {
        Arena scratch = {0};
        Inputs *all = arena_array(&scratch);
        Inputs *smaller = arena_array(&scratch);
        list_reductions(&(Reductions){replayer->api, &probe->input,
                                      input_size(&probe->input, replayer->api), all, &scratch});
        if (all->count > 0) {
            qsort_r(all->items, all->count, sizeof(Input), compare_sizes, replayer->api);
        }
        uint64_t most = input_uses_set_up(&first, replayer->api)
                            ? PIECES
                            : MIN(ROUND_STEPS / (first.steps + 1) + PIECES, MOST_TRIED);
        array_each(input, all) {
            if (smaller->count < most && map_add(&tried, input_hash(input))) {
                array_push(smaller, *input);
            }
        }
        left = smaller->count;
        InputRun *of_a = replayer_run(replayer, a, smaller, (ReplayOptions){0}, &scratch);
        InputRun *of_b =
            of_a ? replayer_run(replayer, b, smaller, (ReplayOptions){0}, &scratch) : NULL;
        ok = of_b != NULL;
        for (uint32_t i = 0; ok && i < smaller->count; i++) {
            const Input *input = &smaller->items[i];
            if (input_runs_differ(input, &of_a[i], &of_b[i]) ==
                    (differ ? input->calls.count - 1 : NONE) &&
                (differ || corpus_path_of(&of_a[i]) == corpus_path_of(model)) &&
                ends_alike(input, &of_a[i], &first, &probe->runs[a]) &&
                ends_alike(input, &of_b[i], &first, &probe->runs[b])) {
                probe->input = input_copy(input, arena);
                map_free(&tried);
                break;
            }
        }
        arena_free(&scratch);
    }
    map_free(&tried);
    probe->runs = arena_alloc(arena, replayer->versions.count, sizeof(InputRun));
    for (uint32_t version = 0; ok && version < replayer->versions.count; version++) {
        InputRun *run = replayer_run(replayer, version, &(Inputs){&probe->input, 1, 0},
                                     (ReplayOptions){0}, arena);
        ok = run != NULL;
        probe->runs[version] = ok ? *run : probe->runs[version];
    }
    return ok;
}

static void want_types(Api *api, const Input *input, const InputRun *run) {
    array_each(call, &input->calls) {
        const ApiMember *member = &api->members.items[call->member];
        uint32_t owner = member->owner;
        while (api_want(api, owner)->element != NONE) {
            owner = api->types.items[owner].element;
        }
        for (uint32_t i = 0; i <= member->parameters.count; i++) {
            uint32_t type = i == 0 ? member->result : member->parameters.items[i - 1];
            while (api_want(api, type)->element != NONE) {
                type = api->types.items[type].element;
            }
        }
    }
    if (run->ending == ENDING_THREW) {
        api_want(api, api_type(api, text_of(run->exception)));
    }
}

static bool is_quick(const Probe *probe, const Replayer *replayer) {
    return !probe_has_hung(probe, replayer) && probe->input.steps < MOST_REPEATED_STEPS &&
           !input_uses_set_up(&probe->input, replayer->api);
}

/* Runs the probes again in new sandboxes, last first and once on a later day, and marks those that
 * end otherwise. */
static bool find_unsteady(const Probes *probes, const bool *are_quick, Replayer *replayer,
                          uint32_t version, bool *is_unsteady, Arena *scratch) {
    bool ok = true;
    for (uint32_t turn = 0; ok && turn < SANDBOXES; turn++) {
        Inputs *inputs = arena_array(scratch);
        Indices *owners = arena_array(scratch); /* of those */
        for (uint32_t i = probes->count; i-- > 0;) {
            for (uint32_t left = are_quick[i] ? REPEATS : turn == 0; left > 0; left--) {
                array_push(inputs, probes->items[i].input);
                array_push(owners, i);
            }
        }
        ReplayOptions options = {false, true, true, .shifts_clock = turn == 0};
        const InputRun *again = replayer_run(replayer, version, inputs, options, scratch);
        ok = again != NULL;
        for (uint32_t k = 0; ok && k < inputs->count; k++) {
            const Input *input = &inputs->items[k];
            const InputRun *first = &probes->items[owners->items[k]].runs[version];
            is_unsteady[owners->items[k]] |=
                first->ending != again[k].ending ||
                (array_last(&input->calls)->is_noisy && first->ending == ENDING_RETURNED) ||
                input_runs_differ(input, first, &again[k]) != NONE;
        }
    }
    return ok;
}

bool probes_settle(Probes *probes, Replayer *replayer, Arena *arena) {
    Arena scratch = {0};
    Inputs *inputs = arena_array(&scratch);
    uint32_t count = probes->count;
    bool *are_quick = arena_alloc(&scratch, count, sizeof(bool));
    for (uint32_t i = 0; i < count; i++) {
        array_push(inputs, probes->items[i].input);
        are_quick[i] = is_quick(&probes->items[i], replayer);
        probes->items[i].runs = arena_alloc(arena, replayer->versions.count, sizeof(InputRun));
    }
    bool *is_unsteady = arena_alloc(&scratch, count, sizeof(bool));
    bool ok = true;
    for (uint32_t version = 0; ok && version < replayer->versions.count; version++) {
        InputRun *first = replayer_run(replayer, version, inputs,
                                       (ReplayOptions){true, .is_patient = true}, &scratch);
        for (uint32_t i = 0; first && i < count; i++) {
            want_types(replayer->api, &inputs->items[i], &first[i]);
            probes->items[i].runs[version] = input_run_copy(&first[i], arena);
        }
        ok = first && find_unsteady(probes, are_quick, replayer, version, is_unsteady, &scratch);
    }
    inputs->count = MIN(count, 1);
    for (uint32_t before = NONE; ok && count > 0 && replayer->api->wanted.count < before;) {
        before = replayer->api->wanted.count;
        ok = before == 0 || replayer_run(replayer, 0, inputs, (ReplayOptions){0}, &scratch);
    }
    probes->count = 0;
    for (uint32_t i = 0; ok && i < count; i++) {
        probes->items[probes->count] = probes->items[i];
        probes->count += !is_unsteady[i];
    }
    arena_free(&scratch);
    return ok;
}
