#include "inputs/fuzzer.h"

#include <string.h>

#include "base/secrets.h"
#include "inputs/mutation.h"
#include "inputs/neighbours.h"
#include "inputs/observers.h"

/* A batch has so many inputs of so many parents, unless those are slow. */
enum { BATCH = 192, PARENTS = 8, BATCH_STEPS = 3000000, LEAST_BATCH = 8, SET_UP_BATCH = 16 };

enum { MOST_FOUND = 600, MOST_RECHECKS = 8, MOST_LOOKS = 3, MOST_OBSERVED = 3, MOST_DUE = 3000 };

/* Of all seeds together. Those of a slow seed count as one for each so many steps. */
enum { MOST_NEIGHBOURS = 700, NEIGHBOUR_STEPS = 20000 };

/* An input's steps set the budget of those that are made from it. */
enum { MOST_STEPS = 3000000 };

enum { DIRECT_BATCHES = 5 };

static const float SEED_PROMISE = 1;
static const float HIDDEN_DIFFERENCE_PROMISE = 6;
static const float DIFFERENCE_PROMISE = 2;
static const float NEAR_FAILURE_FACTOR = 2;

typedef struct {
    Array(CorpusEntry) entries; /* a promise marks a seed */
    InputRun *runs;             /* of each entry, one for each version */
    Arena arena;
} Batch;

static uint32_t count_versions(const Fuzzer *fuzzer) {
    return fuzzer->replayer->versions.count;
}

bool probe_has_hung(const Probe *probe, const Replayer *replayer) {
    bool has = false;
    for (uint32_t i = 0; i < replayer->versions.count; i++) {
        has |= input_run_ending(&probe->runs[i], probe->input.calls.count - 1) == ENDING_HUNG;
    }
    return has;
}

void fuzzer_free(Fuzzer *fuzzer) {
    material_free(&fuzzer->material);
    corpus_free(&fuzzer->corpus);
    array_free(&fuzzer->found);
    array_free(&fuzzer->due);
    map_free(&fuzzer->kinds);
    map_free(&fuzzer->attempts);
    map_free(&fuzzer->tried);
    map_free(&fuzzer->failing_ways);
    map_free(&fuzzer->failing_results);
    arena_free(&fuzzer->arena);
}

void fuzzer_start(Fuzzer *fuzzer) {
    Material *material = &fuzzer->material;
    const Tracing *tracing = &fuzzer->replayer->tracing;
    for (uint32_t i = 0; i < tracing->types.count; i++) {
        uint32_t type = api_type(material->api, text_of(tracing->types.items[i]));
        array_push(&material->edited_types, type);
        array_push(&material->edited_names, tracing->methods.items[i]);
        api_want(material->api, type);
    }
    (void)api_view(material->api, "itself");
    array_each(seed, &material->carvings.seeds) {
        map_add(&fuzzer->tried, input_hash(seed));
        array_push(&fuzzer->due, (CorpusEntry){*seed, .promise = SEED_PROMISE, .is_of_test = true});
        array_each(call, &seed->calls) {
            api_want(material->api, call->type);
        }
    }
}

void fuzzer_call_directly(Fuzzer *fuzzer, uint32_t host) {
    fuzzer->direct_batches = DIRECT_BATCHES;
    fuzzer->host = host;
}

bool fuzzer_has_inputs(const Fuzzer *fuzzer) {
    return fuzzer->direct_batches > 0 || fuzzer->next_due < fuzzer->due.count ||
           fuzzer->corpus.entries.count > 0;
}

static Draft draft_of(Fuzzer *fuzzer, const Input *input, Arena *arena) {
    return (Draft){&fuzzer->material, input_draft(input, arena),
                   replayer_test_class(fuzzer->replayer, input->test), arena};
}

static void take_due(Fuzzer *fuzzer, Batch *batch) {
    for (uint64_t steps = 0; fuzzer->next_due < fuzzer->due.count && steps < BATCH_STEPS &&
                             batch->entries.count < BATCH;) {
        array_push(&batch->entries, fuzzer->due.items[fuzzer->next_due++]);
        steps += array_last(&batch->entries)->input.steps;
    }
}

/* A type's members are known only after some batch has run, so each parent goes in as it is too. */
static void take_direct_calls(Fuzzer *fuzzer, Batch *batch) {
    const Inputs *objects = &fuzzer->material.carvings.objects;
    for (uint32_t turn = 0; turn < PARENTS; turn++) {
        Input parent = turn > 1 && objects->count > 0
                           ? objects->items[random_below(&fuzzer->material.random, objects->count)]
                           : (Input){.test = fuzzer->host};
        array_push(&batch->entries, (CorpusEntry){.input = input_draft(&parent, &batch->arena)});
        for (uint32_t left = BATCH / PARENTS; left > 0; left--) {
            Draft draft = draft_of(fuzzer, &parent, &batch->arena);
            if (mutate_towards_edit(&draft) && map_add(&fuzzer->tried, input_hash(&draft.input))) {
                array_push(&batch->entries, (CorpusEntry){.input = draft.input});
            }
        }
    }
    fuzzer->direct_batches--;
}

static void take_mutants(Fuzzer *fuzzer, Batch *batch) {
    Material *material = &fuzzer->material;
    uint32_t test = NONE;
    for (uint32_t turn = 0; turn < PARENTS; turn++) {
        CorpusEntry parent =
            fuzzer->corpus.entries.items[corpus_draw(&fuzzer->corpus, test, &material->random)];
        test = parent.input.test;
        uint64_t size = input_uses_set_up(&parent.input, material->api)
                            ? SET_UP_BATCH
                            : MIN(MAX(BATCH_STEPS / (parent.input.steps + 1), LEAST_BATCH), BATCH);
        for (uint64_t left = size / PARENTS; left > 0; left--) {
            Draft draft = draft_of(fuzzer, &parent.input, &batch->arena);
            mutate(&draft, &parent.operands);
            if (draft.input.calls.count > 0 && map_add(&fuzzer->tried, input_hash(&draft.input))) {
                array_push(&batch->entries,
                           (CorpusEntry){draft.input, .is_near_failure = parent.is_near_failure});
            }
        }
    }
}

/* What comes to no edited method in one version does so in none, and is dropped. So is what
 * exhausts one, since that may cost the JVM each time. */
static bool run_batch(Fuzzer *fuzzer, Batch *batch) {
    uint32_t versions = count_versions(fuzzer);
    Inputs *inputs = arena_array(&batch->arena);
    array_each(entry, &batch->entries) {
        array_push(inputs, entry->input);
    }
    batch->runs = arena_alloc(&batch->arena, (size_t)inputs->count * versions, sizeof(InputRun));
    for (uint32_t turn = 1; turn <= versions; turn++) {
        InputRun *runs = replayer_run(fuzzer->replayer, turn % versions, inputs, (ReplayOptions){0},
                                      &batch->arena);
        uint32_t kept = 0;
        for (uint32_t i = 0; runs && i < inputs->count; i++) {
            fuzzer->material.dictionary.exhaustions += runs[i].ending == ENDING_EXHAUSTED;
            memmove(&batch->runs[(size_t)kept * versions], &batch->runs[(size_t)i * versions],
                    versions * sizeof(InputRun));
            batch->runs[kept * versions + turn % versions] = runs[i];
            batch->entries.items[kept] = batch->entries.items[i];
            inputs->items[kept] = inputs->items[i];
            kept += runs[i].ending != ENDING_EXHAUSTED && (turn > 1 || runs[i].reached_at != NONE);
        }
        inputs->count = batch->entries.count = kept;
        if (!runs) {
            return false;
        }
    }
    return true;
}

bool fuzzer_repeats_crash(const Fuzzer *fuzzer, const InputRun *original, const InputRun *run) {
    const char *line = fuzzer->crash ? strrchr(fuzzer->crash, ' ') : NULL;
    return line && strcmp(original->thrown_at, fuzzer->crash) == 0 &&
           strncmp(run->thrown_at, fuzzer->crash, (size_t)(line - fuzzer->crash) + 1) == 0 &&
           run->calls.count == original->calls.count;
}

static uint64_t way_of(const Input *input, const InputRun *original, uint32_t call) {
    return random_mix(corpus_path_of(original) + input->calls.items[call].member);
}

static uint64_t result_of(const InputRun *run, uint32_t call) {
    return call < run->calls.count ? run->calls.items[call].seen
                                   : text_hash(text_of(run->exception), 0);
}

static bool ends_as_failure(const Fuzzer *fuzzer, const InputRun *original, uint32_t call) {
    return map_get(&fuzzer->failing_results, result_of(original, call)) != NONE;
}

/* A bit for each call that is the first at which some two versions differ, that repeats the crash,
 * or that is like a failing one. */
static uint64_t find_telling_calls(const Fuzzer *fuzzer, const Input *input, const InputRun *runs) {
    uint64_t calls = 0;
    for (uint32_t a = 1; a < count_versions(fuzzer); a++) {
        for (uint32_t b = 0; b < a; b++) {
            uint32_t call = b == 0 && fuzzer_repeats_crash(fuzzer, runs, &runs[a])
                                ? runs->calls.count
                                : input_runs_differ(input, &runs[a], &runs[b]);
            calls |= call == NONE ? 0 : (uint64_t)1 << call;
        }
    }
    uint32_t last = MIN(runs->calls.count, input->calls.count - 1);
    bool is_like_failing = runs->ending <= ENDING_THREW &&
                           map_get(&fuzzer->failing_ways, way_of(input, runs, last)) != NONE;
    return calls == 0 && is_like_failing ? (uint64_t)1 << last : calls;
}

static uint64_t kind_of(const Fuzzer *fuzzer, const CorpusEntry *entry, const InputRun *runs,
                        uint32_t call) {
    Input cut = entry->input;
    cut.calls.count = call + 1;
    uint64_t kind = random_mix(cut.calls.items[call].member) + entry->is_near_failure +
                    2 * (uint64_t)entry->is_of_test +
                    4 * (uint64_t)ends_as_failure(fuzzer, runs, call);
    for (uint32_t a = 0; a < count_versions(fuzzer); a++) {
        uint32_t alike = 0;
        while (alike < a && input_runs_differ(&cut, &runs[a], &runs[alike]) != NONE) {
            alike++;
        }
        Ending ending = input_run_ending(&runs[a], call);
        kind = text_hash(text_of(ending == ENDING_THREW ? runs[a].exception : ""),
                         random_mix(kind + alike) + ending);
    }
    return kind;
}

/* Whether a second run of it is called for. */
static bool may_be_found(Fuzzer *fuzzer, const CorpusEntry *entry, const InputRun *runs) {
    uint64_t calls = find_telling_calls(fuzzer, &entry->input, runs);
    bool may_be = entry->promise > 0;
    for (uint32_t call = 0; call < entry->input.calls.count && calls >> call != 0; call++) {
        uint64_t kind = calls >> call & 1 ? kind_of(fuzzer, entry, runs, call) : 0;
        uint32_t known = map_get(&fuzzer->kinds, kind);
        Input cut = entry->input;
        cut.calls.count = call + 1;
        if (known != NONE) {
            const Probe *probe = &fuzzer->found.items[known];
            may_be |= !probe->is_of_test &&
                      3 * input_size(&cut, fuzzer->material.api) <
                          2 * input_size(&probe->input, fuzzer->material.api) &&
                      map_increase(&fuzzer->attempts, kind, 1) < MOST_RECHECKS;
        } else if (kind != 0 && fuzzer->found.count < MOST_FOUND) {
            may_be |= map_increase(&fuzzer->attempts, kind, 1) < MOST_RECHECKS;
        }
    }
    return may_be;
}

/* Marks the calls whose results are not the same again. False if the runs end otherwise. */
static bool mark_noise(Input *input, const InputRun *first, const InputRun *second) {
    for (uint32_t i = 0; i < MIN(first->calls.count, second->calls.count); i++) {
        input->calls.items[i].is_noisy |= first->calls.items[i].seen != second->calls.items[i].seen;
    }
    return first->ending == second->ending && input_runs_differ(input, first, second) == NONE;
}

/* Returns whether one was of a new kind. */
static bool keep_found(Fuzzer *fuzzer, const CorpusEntry *entry, const InputRun *runs) {
    uint64_t calls = find_telling_calls(fuzzer, &entry->input, runs);
    bool is_new = false;
    for (uint32_t call = 0; call < entry->input.calls.count; call++) {
        if (!(calls >> call & 1)) {
            continue;
        }
        uint64_t kind = kind_of(fuzzer, entry, runs, call);
        Probe probe = {entry->input, .is_near_failure = entry->is_near_failure,
                       .is_of_test = entry->is_of_test, .is_seed = entry->promise > 0,
                       .ends_as_failure = ends_as_failure(fuzzer, runs, call)};
        probe.input.calls.count = call + 1;
        uint32_t known = map_get(&fuzzer->kinds, kind);
        const Probe *old = known == NONE ? NULL : &fuzzer->found.items[known];
        if (old && (old->is_of_test || input_size(&old->input, fuzzer->material.api) <=
                                           input_size(&probe.input, fuzzer->material.api))) {
            continue;
        }
        probe.input = input_copy(&probe.input, &fuzzer->arena);
        probe.runs = arena_alloc(&fuzzer->arena, count_versions(fuzzer), sizeof(InputRun));
        for (uint32_t i = 0; i < count_versions(fuzzer); i++) {
            probe.runs[i] = input_run_copy(&runs[i], &fuzzer->arena);
        }
        if (old) {
            fuzzer->found.items[known] = probe;
        } else {
            map_put(&fuzzer->kinds, kind, fuzzer->found.count);
            array_push(&fuzzer->found, probe);
            is_new = true;
        }
    }
    return is_new;
}

static void make_due(Fuzzer *fuzzer, const Inputs *inputs, bool is_near_failure, bool is_of_test) {
    array_each(input, inputs) {
        if (fuzzer->due.count - fuzzer->next_due < MOST_DUE &&
            map_add(&fuzzer->tried, input_hash(input))) {
            array_push(&fuzzer->due,
                       (CorpusEntry){input_copy(input, &fuzzer->arena),
                                     .is_near_failure = is_near_failure, .is_of_test = is_of_test});
        }
    }
}

static void observe(Fuzzer *fuzzer, const CorpusEntry *entry, const InputRun *run, uint32_t call) {
    Arena arena = {0};
    Inputs *observing = arena_array(&arena);
    Draft draft = draft_of(fuzzer, &entry->input, &arena);
    draft.input.calls.count = run->calls.count;
    observers_add(&draft, call, &run->calls.items[call], observing);
    make_due(fuzzer, observing, entry->is_near_failure, entry->is_of_test);
    arena_free(&arena);
}

static void try_neighbours(Fuzzer *fuzzer, const CorpusEntry *seed) {
    Arena arena = {0};
    Inputs *neighbours = arena_array(&arena);
    neighbours_add(&seed->input, fuzzer->material.api, &arena, neighbours);
    uint32_t price = 1 + (uint32_t)(seed->input.steps / NEIGHBOUR_STEPS);
    neighbours->count = MIN(neighbours->count, (MOST_NEIGHBOURS - fuzzer->neighbours) / price);
    fuzzer->neighbours += neighbours->count * price;
    make_due(fuzzer, neighbours, seed->is_near_failure, false);
    arena_free(&arena);
}

/* Where two versions look alike but leave their objects otherwise, it has those looked at. Returns
 * whether that difference, or one in what an edited method returned, is of a rare kind. */
static bool pursue_hidden_difference(Fuzzer *fuzzer, const CorpusEntry *entry, const InputRun *runs,
                                     uint32_t a, uint32_t b) {
    const Input *input = &entry->input;
    bool is_of_failing = goal_role(fuzzer->replayer->executor->goal, input->test) == ROLE_FAILING;
    uint64_t pair = random_mix(random_mix(a) + b) + (entry->is_of_test ? 1 + is_of_failing : 0);
    uint32_t count = MIN(runs[a].calls.count, runs[b].calls.count);
    uint32_t observed = 0;
    bool is_rare = false;
    for (uint32_t i = count; i-- > 0 && observed < MOST_OBSERVED;) {
        const CallRun *own = &runs[a].calls.items[i];
        if (own->state == runs[b].calls.items[i].state || own->type == NONE) {
            continue;
        }
        uint64_t kind = random_mix(random_mix(pair + own->type) + input->calls.items[i].member);
        uint64_t way = random_mix(kind + corpus_path_of(&runs[a]));
        uint32_t looks = map_count(&fuzzer->attempts, kind);
        if (api_want(fuzzer->material.api, own->type)->is_described &&
            (looks < MOST_LOOKS || (looks < 4 * MOST_LOOKS && map_add(&fuzzer->tried, way)))) {
            map_increase(&fuzzer->attempts, kind, 1);
            observe(fuzzer, entry, &runs[a], i);
            observed++;
        }
        is_rare |= looks < MOST_LOOKS;
    }
    uint64_t way = random_mix(pair + corpus_path_of(&runs[a])) + corpus_path_of(&runs[b]);
    return is_rare || (runs[a].returned != runs[b].returned && map_add(&fuzzer->tried, way));
}

static void learn_from(Fuzzer *fuzzer, CorpusEntry entry, const InputRun *runs, bool is_new_kind) {
    Material *material = &fuzzer->material;
    Input *input = &entry.input;
    const InputRun *run = &runs[1];
    bool is_seed = entry.promise > 0;
    for (uint32_t i = 0; i < run->calls.count; i++) {
        uint32_t type = run->calls.items[i].type;
        input->calls.items[i].type = type == NONE ? input->calls.items[i].type : type;
    }
    input->steps = 0;
    entry.promise = MAX(entry.promise, is_new_kind ? DIFFERENCE_PROMISE : 0);
    for (uint32_t a = 0; a < count_versions(fuzzer); a++) {
        float promise =
            runs[a].ending >= ENDING_INVALID ? 0 : corpus_note(&fuzzer->corpus, input, &runs[a]);
        entry.promise = MAX(entry.promise, promise);
        fuzzer->changed[a] += a == 0 ? runs->ending < ENDING_INVALID
                                     : input_runs_differ(input, runs, &runs[a]) != NONE;
        input->steps = MAX(input->steps, runs[a].ending == ENDING_HUNG ? 0 : runs[a].steps);
        for (uint32_t b = 0; b < a; b++) {
            if (input_runs_differ(input, &runs[a], &runs[b]) == NONE &&
                pursue_hidden_difference(fuzzer, &entry, runs, a, b)) {
                entry.promise = MAX(entry.promise, HIDDEN_DIFFERENCE_PROMISE / (b == 0 ? 3 : 1));
            }
        }
    }
    material_note_reaching(material, input->calls.items[run->reached_at].member);
    if (entry.promise == 0 || run->ending == ENDING_HUNG || input->steps > MOST_STEPS) {
        return;
    }
    const InputRun *met = &runs[random_below(&material->random, count_versions(fuzzer))];
    Arena arena = {0};
    bool has_secret =
        array_find(operand, &met->operands,
                   operand->kind == VALUE_STRING && secrets_occur_in(value_text(*operand, &arena)));
    arena_free(&arena);
    entry.operands = has_secret ? (Values){0} : met->operands;
    for (uint32_t i = 1; i < entry.operands.count; i += 2) {
        dictionary_add(&material->dictionary, SOURCE_CODE, entry.operands.items[i]);
    }
    input->calls.count = MIN(input->calls.count, run->calls.count + 1);
    bool is_of_failing = goal_role(fuzzer->replayer->executor->goal, input->test) == ROLE_FAILING;
    if (is_seed && (entry.promise > SEED_PROMISE ||
                    (is_of_failing && fuzzer->neighbours < MOST_NEIGHBOURS / 2))) {
        try_neighbours(fuzzer, &entry);
    }
    entry.promise *= entry.is_near_failure ? NEAR_FAILURE_FACTOR : 1;
    corpus_add(&fuzzer->corpus, entry);
    fuzzer->last_news = fuzzer->inputs;
}

static bool note_failing_call(Fuzzer *fuzzer, const Input *input, const InputRun *runs) {
    uint32_t call = NONE;
    for (uint32_t version = 1; call == NONE && version < count_versions(fuzzer); version++) {
        call = input_runs_differ(input, runs, &runs[version]);
    }
    if (call == NONE || goal_role(fuzzer->replayer->executor->goal, input->test) != ROLE_FAILING) {
        return false;
    }
    map_add(&fuzzer->failing_ways, way_of(input, runs, call));
    map_add(&fuzzer->failing_results, result_of(runs, call));
    return true;
}

/* What may be kept as found runs a second time, so that clocks and addresses do not count. */
static bool take_results(Fuzzer *fuzzer, const Batch *batch, Batch *again) {
    uint32_t versions = count_versions(fuzzer);
    Map firsts = {0};
    for (uint32_t i = 0; i < batch->entries.count; i++) {
        const CorpusEntry *entry = &batch->entries.items[i];
        const InputRun *runs = &batch->runs[(size_t)i * versions];
        fuzzer->inputs++;
        if (may_be_found(fuzzer, entry, runs)) {
            map_put(&firsts, input_hash(&entry->input), i);
            array_push(&again->entries, *entry);
        } else {
            learn_from(fuzzer, *entry, runs, false);
        }
    }
    bool ok = run_batch(fuzzer, again);
    for (uint32_t i = 0; ok && i < again->entries.count; i++) {
        CorpusEntry *entry = &again->entries.items[i];
        const InputRun *runs = &again->runs[(size_t)i * versions];
        const InputRun *first =
            &batch->runs[(size_t)map_get(&firsts, input_hash(&entry->input)) * versions];
        bool is_steady = true;
        for (uint32_t version = 0; version < versions; version++) {
            is_steady &= mark_noise(&entry->input, &first[version], &runs[version]);
        }
        entry->is_near_failure |=
            entry->is_of_test && note_failing_call(fuzzer, &entry->input, runs);
        learn_from(fuzzer, *entry, runs, is_steady && keep_found(fuzzer, entry, runs));
    }
    map_free(&firsts);
    return ok;
}

bool fuzzer_step(Fuzzer *fuzzer) {
    Batch batch = {0};
    Batch again = {0};
    take_due(fuzzer, &batch);
    if (batch.entries.count == 0 && fuzzer->direct_batches > 0) {
        take_direct_calls(fuzzer, &batch);
    } else if (batch.entries.count == 0) {
        take_mutants(fuzzer, &batch);
    }
    fuzzer->replayer->cost += BATCH; /* so that it ends even if nothing new can be made */
    bool ok = run_batch(fuzzer, &batch) && take_results(fuzzer, &batch, &again);
    Batch *both[] = {&batch, &again};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        array_free(&both[i]->entries);
        arena_free(&both[i]->arena);
    }
    return ok;
}
