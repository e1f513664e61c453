#include "localize/rerun.h"

#include "localize/frames.h"

typedef struct {
    const Spectrum *spectrum;
    Rerun *rerun;
    uint32_t suite;
} Listener;

static void record(const Spectrum *spectrum, Rerun *rerun, uint32_t position,
                   const TestEvent *event) {
    TestResult *result = &rerun->results[position];
    if (!result->ran || result->outcome == OUTCOME_SKIPPED ||
        (result->outcome == OUTCOME_PASSED && event->outcome != OUTCOME_SKIPPED)) {
        result->outcome = event->outcome;
        result->exception = text_hash(event->exception, 0);
        result->line =
            frames_test_line(spectrum->tests.items[rerun->tests[position]].name, event->frames);
        if (rerun->arena) {
            result->thrown = arena_string(rerun->arena, event->exception);
            result->message = arena_string(rerun->arena, event->message);
            result->frames = arena_string(rerun->arena, event->frames);
        }
    }
    result->ran = true;
    result->steps += event->steps;
    result->seconds += event->seconds;
    if (rerun->recipients) {
        Test *test = &rerun->recipients[rerun->tests[position]];
        statements_merge(&test->covered, &event->covered);
        statements_merge(&test->initialized, &event->initialized);
    }
}

static bool listen(void *context, const TestEvent *event) {
    const Listener *listener = context;
    Rerun *rerun = listener->rerun;
    if (event->kind !=
        EVENT_ENDED) { /* as in the baseline, a class's set-up counts for each test */
        for (uint32_t i = 0; rerun->recipients && i < rerun->count; i++) {
            statements_merge(&rerun->recipients[rerun->tests[i]].covered, &event->covered);
        }
        return true;
    }
    uint32_t known = spectrum_find(listener->spectrum, listener->suite, event->key);
    bool is_class = event->key.size > 0 && event->key.data[0] == CLASS_KEY_MARK;
    for (uint32_t i = 0; i < rerun->count; i++) {
        /* A class that failed in its set-up answers for the tests that it then never ran. */
        bool answers =
            known == NONE && test_is_class(&listener->spectrum->tests.items[rerun->tests[i]]);
        if (rerun->tests[i] == known || answers || (is_class && !rerun->results[i].ran)) {
            record(listener->spectrum, rerun, i, event);
        }
    }
    return true;
}

void rerun_whole_class(const Spectrum *spectrum, uint32_t owner, RunRequest *request) {
    request->class_name = spectrum->classes.items[owner].name;
    request->skip_methods = spectrum->classes.items[owner].skip_methods;
    array_each(test, &spectrum->tests) {
        if (test->role == ROLE_ASIDE && test->owner == owner) {
            array_push(&request->skip, test->key);
        }
    }
}

bool rerun_tests(const Spectrum *spectrum, Runner *runner, Rerun *rerun, Error *error) {
    uint32_t owner = spectrum->tests.items[rerun->tests[0]].owner;
    RunRequest request = {.class_name = spectrum->classes.items[owner].name,
                          .stops_at_failure = rerun->stops_at_failure,
                          .detailed = !rerun->stops_at_failure,
                          .traced = rerun->traced,
                          .steps = rerun->steps,
                          .busy_seconds = rerun->busy_seconds,
                          .idle_seconds = rerun->idle_seconds};
    bool is_whole = false;
    for (uint32_t i = 0; i < rerun->count; i++) {
        const Test *test = &spectrum->tests.items[rerun->tests[i]];
        rerun->results[i] = (TestResult){0};
        is_whole |= test_is_class(test);
        array_push(&request.only, test->key);
    }
    if (is_whole) {
        request.only.count = 0;
        rerun_whole_class(spectrum, owner, &request);
    }
    Listener listener = {spectrum, rerun, spectrum->classes.items[owner].suite};
    RunEnd end = runner_run(runner, &request, listen, &listener, error);
    for (uint32_t i = 0; end == RUN_COMPLETE && i < rerun->count; i++) {
        rerun->results[i].ran |= test_is_class(&spectrum->tests.items[rerun->tests[i]]);
    }
    rerun->died = end == RUN_DIED;
    array_free(&request.only);
    array_free(&request.skip);
    return end != RUN_ERROR;
}

bool result_passed(const TestResult *result) {
    return result->ran && result->outcome == OUTCOME_PASSED;
}
