#include "evidence/experiment.h"

#include <sys/stat.h>

#include "base/clock.h"
#include "base/file.h"
#include "model/statement_set.h"
#include "testing/frames.h"

enum { MOST_FAILING = 5, MOST_REACHING = 30, MOST_TESTS = 40, MOST_STEPS = 3000000 };
enum { SEEDS_OF_FAILING = 100, SEEDS_OF_PASSING = 24 };
enum { TESTS_COST = 500000, LARGEST_RESOURCE = 4096, MOST_RESOURCES = 200 };

/* So many inputs in a row went no new way, and some more for each that came before. */
enum { STALE_INPUTS = 2500, STALE_FACTOR = 2 };

/* A test that waits takes few steps. */
static const double MOST_TEST_SECONDS = 2;

/* Where the time goes to libraries, the reckoned cost is too low. The clock then ends the work. */
static const double CLOCK_FACTOR = 4;

static bool is_quick(const Test *test) {
    return test->role == ROLE_PASSING && test_checks_candidates(test) && !test_is_class(test) &&
           test->steps < MOST_STEPS && test->seconds < MOST_TEST_SECONDS;
}

/* By a hash of their names, so that they come from all over the suite. Classes that have none yet
 * go first. */
static uint32_t next_passing(const Goal *goal, Patch patch, bool must_reach, const Indices *taken) {
    Range nearby = goal->model->sources.items[edit_source(goal->model, patch.items)].statements;
    const Test *tests = goal->spectrum->tests.items;
    uint32_t best = NONE;
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0; i < goal->spectrum->tests.count; i++) {
        uint64_t hash = text_hash(text_of(tests[i].name), 0) >> 2;
        if (hash >= least || !is_quick(&tests[i]) || indices_find(taken, i) != NONE) {
            continue;
        }
        bool is_class_taken = array_find(other, taken, tests[*other].owner == tests[i].owner);
        bool wants_other_class = must_reach && taken->count % 2 == 0;
        hash |= (uint64_t)(is_class_taken == wants_other_class) << 62;
        if (hash < least && (must_reach ? goal_reaches(goal, i, patch)
                                        : statements_meet(&tests[i].covered, nearby))) {
            best = i;
            least = hash;
        }
    }
    return best;
}

/* The edits take turns, so that each has its tests. */
static void add_passing(const Goal *goal, const ExperimentPlan *plan, bool must_reach,
                        Indices *tests) {
    Array(Patch) edits = {0};
    for (uint32_t i = 0; i < plan->examined; i++) {
        array_each(edit, &plan->patches[i]) {
            array_push(&edits, (Patch){edit, 1});
        }
    }
    uint32_t most = must_reach ? MOST_REACHING : MOST_TESTS;
    for (uint32_t turn = 0; tests->count < most && edits.count > 0; turn++) {
        Patch *edit = &edits.items[turn % edits.count];
        uint32_t test = next_passing(goal, *edit, must_reach, tests);
        if (test != NONE) {
            array_push(tests, test);
        } else {
            *edit = edits.items[--edits.count];
        }
    }
    array_free(&edits);
}

static void choose_tests(Experiment *experiment, const Goal *goal, const ExperimentPlan *plan) {
    for (uint32_t i = 0; i < MIN(goal->failing_tests.count, MOST_FAILING); i++) {
        array_push(&experiment->tests, goal->failing_tests.items[i]);
    }
    add_passing(goal, plan, true, &experiment->tests);
    experiment->reaching = experiment->tests.count;
    add_passing(goal, plan, false, &experiment->tests);
    const Test *any = array_find(test, &goal->spectrum->tests, is_quick(test));
    if (plan->earlier && experiment->tests.count == 0 && any) {
        array_push(&experiment->tests, (uint32_t)(any - goal->spectrum->tests.items));
    }
}

const Recording *experiment_recording(const Experiment *experiment, uint32_t position,
                                      uint32_t version) {
    return &experiment->recordings[position * experiment->replayer.versions.count + version];
}

bool experiment_is_failing(const Experiment *experiment, uint32_t test) {
    return goal_role(experiment->replayer.executor->goal, test) == ROLE_FAILING;
}

/* The calls are those with the first patch, where no test ends early. */
static bool record_tests(Experiment *experiment) {
    Replayer *replayer = &experiment->replayer;
    uint32_t versions = replayer->versions.count;
    experiment->recordings = arena_alloc(
        &experiment->arena, (size_t)experiment->tests.count * versions, sizeof(Recording));
    uint64_t most = replayer->cost + (uint64_t)TESTS_COST * versions;
    double deadline = clock_now() + CLOCK_FACTOR * 1e-6 * TESTS_COST * versions;
    bool ok = true;
    for (uint32_t i = 0; ok && i < experiment->tests.count; i++) {
        uint32_t test = experiment->tests.items[i];
        bool is_failing = experiment_is_failing(experiment, test);
        if (i > 0 && (replayer->cost > most || clock_now() > deadline)) {
            break;
        }
        for (uint32_t version = 0; ok && version < versions; version++) {
            ok = (version != 1 && i >= experiment->reaching) ||
                 replayer_record(replayer, version, test, version == 1, &experiment->arena,
                                 &experiment->recordings[i * versions + version]);
        }
        material_add_test(&experiment->fuzzer.material, experiment_recording(experiment, i, 1),
                          test, is_failing ? SEEDS_OF_FAILING : SEEDS_OF_PASSING);
    }
    return ok;
}

/* The texts of small resources whose names the tests mention. */
static void add_resources(Experiment *experiment) {
    Dictionary *dictionary = &experiment->fuzzer.material.dictionary;
    Arena arena = {0};
    Map names = {0};
    array_each(list, &dictionary->lists) {
        array_each(value, list) {
            const char *name = value->kind == VALUE_STRING ? value_text(*value, &arena).data : "";
            map_add(&names, text_hash(text_of(path_name(name)), 0));
        }
    }
    uint32_t left = MOST_RESOURCES;
    array_each(set, &experiment->replayer.executor->workspace->program->project->sets) {
        for (uint32_t i = 0; set->is_test && i < set->resources.count; i++) {
            const Strings *paths = file_search(&arena, set->resources.items[i], "", NULL);
            array_each(path, paths) {
                Buffer *content = arena_buffer(&arena);
                Error passed_over;
                struct stat status;
                if (left > 0 && map_get(&names, text_hash(text_of(path_name(*path)), 0)) != NONE &&
                    stat(*path, &status) == 0 && status.st_size <= LARGEST_RESOURCE &&
                    file_read(*path, content, &passed_over)) {
                    dictionary_add(dictionary, SOURCE_ANY,
                                   value_of_bytes(buffer_text(content), &arena));
                    left--;
                }
            }
        }
    }
    map_free(&names);
    arena_free(&arena);
}

/* The first failing test that crashes in the program's own code. */
static void watch_crash(Experiment *experiment, const Goal *goal) {
    array_each(index, &goal->failing_tests) {
        const Test *test = &goal->spectrum->tests.items[*index];
        Text frames = text_of(test->frames ? test->frames : "");
        for (Frame frame; !experiment->fuzzer.crash && test->outcome == OUTCOME_FAILED &&
                          (exception_is_crash(test->exception) ||
                           text_is(text_of(test->message), "/ by zero")) &&
                          frames_next(&frames, &frame);) {
            if (!class_is_of_jdk(frame.class_name)) {
                experiment->replayer.watched = test->exception;
                experiment->fuzzer.crash =
                    arena_format(&experiment->arena, "%.*s %.*s %u", TEXT_ARG(frame.class_name),
                                 TEXT_ARG(frame.method), frame.line);
            }
        }
    }
}

bool experiment_open(Experiment *experiment, Validator *validator, const ExperimentPlan *plan,
                     Error *error) {
    experiment->replayer = (Replayer){validator->executors, plan->api, .error = error};
    experiment->fuzzer =
        (Fuzzer){&experiment->replayer, .material = {plan->api, .random = {plan->seed}}};
    if (!goal_allows_sandboxes(&validator->goal)) {
        return true;
    }
    choose_tests(experiment, &validator->goal, plan);
    Indices *all = arena_array(&experiment->arena);
    const Indices *lists[] = {&plan->more_tests, &experiment->tests};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        array_each(test, lists[i]) {
            array_push(all, *test);
        }
    }
    bool ok = replayer_open(&experiment->replayer, plan->patches, plan->examined, all);
    ok = ok &&
         (!plan->earlier || replayer_go_back(&experiment->replayer, plan->earlier, *plan->patches));
    for (uint32_t i = 0; ok && i < plan->count; i++) {
        ok = replayer_add(&experiment->replayer, plan->earlier ? (Patch){0} : plan->patches[i]);
        array_last(&experiment->replayer.versions)->own.overlay =
            plan->overlays && i < plan->examined ? plan->overlays[i] : (FileChanges){0};
    }
    if (!ok || !record_tests(experiment)) {
        return false;
    }
    add_resources(experiment);
    watch_crash(experiment, &validator->goal);
    fuzzer_start(&experiment->fuzzer);
    if (plan->earlier && experiment->tests.count > 0) {
        fuzzer_call_directly(&experiment->fuzzer, *experiment->tests.items);
    }
    return true;
}

void experiment_close(Experiment *experiment) {
    fuzzer_free(&experiment->fuzzer);
    replayer_close(&experiment->replayer);
    array_free(&experiment->tests);
    arena_free(&experiment->arena);
}

bool experiment_can_search(const Experiment *experiment) {
    return !experiment->replayer.executor->workspace->options->is_unconfined &&
           fuzzer_has_inputs(&experiment->fuzzer);
}

bool experiment_search(Experiment *experiment, double seconds) {
    Fuzzer *fuzzer = &experiment->fuzzer;
    uint64_t most = experiment->replayer.cost + (uint64_t)(seconds * 1e6);
    double deadline = clock_now() + CLOCK_FACTOR * seconds;
    bool ok = true;
    while (ok && experiment_can_search(experiment) && experiment->replayer.cost < most &&
           clock_now() < deadline &&
           fuzzer->inputs < STALE_FACTOR * fuzzer->last_news + STALE_INPUTS) {
        ok = fuzzer_step(fuzzer);
    }
    return ok;
}
