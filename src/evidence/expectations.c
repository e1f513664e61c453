#include "evidence/expectations.h"

#include <string.h>

#include "inputs/input_text.h"
#include "testing/test_name.h"

void expectations_free(Expectations *expectations) {
    array_free(&expectations->list);
    array_free(&expectations->tests);
    arena_free(&expectations->arena);
}

Expectation *expectations_add(Expectations *expectations, Harm harm, uint32_t test, Text input,
                              const char *call) {
    Arena *arena = &expectations->arena;
    if (array_find(known, &expectations->list,
                   known->harm == harm && strcmp(known->call, call) == 0)) {
        return NULL;
    }
    indices_merge(&expectations->tests, &(Indices){&test, 1, 0});
    array_push(&expectations->list,
               (Expectation){harm, test, arena_text(arena, input),
                             arena_string(arena, text_of(call)), arena_array(arena),
                             .refused = arena_array(arena)});
    return array_last(&expectations->list);
}

/* Any test of its class has the same set-up. */
static uint32_t find_test(const Spectrum *spectrum, const char *name) {
    const Test *test = array_find(each, &spectrum->tests, strcmp(each->name, name) == 0);
    test = test ? test
                : array_find(each, &spectrum->tests,
                             test_checks_candidates(each) && !test_is_class(each) &&
                                 text_equal(test_name_class(each->name), test_name_class(name)));
    return test ? (uint32_t)(test - spectrum->tests.items) : NONE;
}

void expectations_add_answers(Expectations *expectations, const Answers *answers,
                              const Goal *goal) {
    const Test *tests = goal->spectrum->tests.items;
    array_each(question, &answers->questions) {
        uint32_t test =
            question->answer == ANSWER_OPEN ? NONE : find_test(goal->spectrum, question->test);
        Expectation *added = test == NONE ? NULL
                                          : expectations_add(expectations, HARM_ANSWER, test,
                                                             question->input, question->call);
        for (uint32_t i = 0; added && i < question->options.count; i++) {
            array_push(question->answer == i + 1 ? added->accepted : added->refused,
                       arena_string(&expectations->arena, text_of(question->options.items[i].key)));
        }
        if (added) {
            const QuestionOption *choice = question_choice(question);
            added->support = choice ? (float)choice->support / SUPPORT_UNIT : 0;
            added->is_of_other_fault =
                (*question->failing || goal->failing_tests.count > 0) &&
                !array_find(index, &goal->failing_tests,
                            strcmp(tests[*index].name, question->failing) == 0);
        }
    }
}

static bool is_met(const Expectation *expectation, const Input *input, const InputRun *run,
                   Arena *arena) {
    const char *key = input_result_key(input, run, arena);
    return strings_find(expectation->refused, key) == NONE && run->ending != ENDING_HUNG &&
           (expectation->accepted->count == 0 ||
            strings_find(expectation->accepted, key) != NONE) &&
           !(expectation->harm == HARM_CRASH && input_run_crashed(run));
}

static bool check_versions(const Expectations *expectations, Replayer *replayer, Evidence *evidence,
                           uint32_t count, Arena *arena, Arena *scratch) {
    Inputs *inputs = arena_array(scratch);
    array_each(expectation, &expectations->list) {
        WireReader in = {.rest = expectation->input};
        array_push(inputs, input_read(&in, replayer->api, scratch));
        array_last(inputs)->test = expectation->test;
        array_last(inputs)->calls.count *= !in.failed;
    }
    ReplayOptions options = {.wants_texts = true, .is_patient = true};
    const InputRun *originals = replayer_run(replayer, 0, inputs, options, scratch);
    for (uint32_t version = 1; originals && version <= count; version++) {
        const InputRun *runs = replayer_run(replayer, version, inputs, options, scratch);
        for (uint32_t i = 0; runs && i < inputs->count; i++) {
            const Expectation *expectation = &expectations->list.items[i];
            const Input *input = &inputs->items[i];
            if (input->calls.count == 0 ||
                MAX(originals[i].ending, runs[i].ending) >= ENDING_INVALID ||
                (expectation->is_of_other_fault &&
                 !is_met(expectation, input, &originals[i], scratch))) {
                continue;
            }
            if (!is_met(expectation, input, &runs[i], scratch)) {
                evidence_add_harm(&evidence[version - 1], expectation->harm, expectation->call,
                                  input_result(replayer->api, input, &runs[i], 0, false, scratch),
                                  arena);
            } else if (expectation->harm == HARM_ANSWER && !expectation->is_of_other_fault) {
                evidence[version - 1].answers += expectation->accepted->count;
                evidence[version - 1].support += expectation->support;
            }
        }
        originals = runs ? originals : NULL;
    }
    return originals != NULL;
}

bool expectations_check(const Expectations *expectations, Replayer *replayer, Evidence *evidence,
                        uint32_t count, Arena *arena) {
    Arena scratch = {0};
    bool ok = expectations->list.count == 0 || replayer->versions.count <= count ||
              replayer->executor->workspace->options->is_unconfined ||
              check_versions(expectations, replayer, evidence, count, arena, &scratch);
    arena_free(&scratch);
    return ok;
}

bool expectations_screen(const Expectations *expectations, Validator *validator,
                         const Patch *patches, Evidence *evidence, uint32_t count, Arena *arena,
                         Error *error) {
    if (expectations->list.count == 0 || !goal_allows_sandboxes(&validator->goal)) {
        return true;
    }
    Api api = {0};
    Replayer replayer = {validator->executors, &api, .error = error};
    bool ok = replayer_open(&replayer, NULL, 0, &expectations->tests);
    for (uint32_t i = 0; ok && i < count; i++) {
        ok = replayer_add(&replayer, patches[i]) &&
             expectations_check(expectations, &replayer, &evidence[i], 1, arena);
        replayer_remove_last(&replayer);
    }
    replayer_close(&replayer);
    api_free(&api);
    return ok;
}
