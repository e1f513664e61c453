#include "testing/rerun.h"

#include <string.h>

#include "base/clock.h"
#include "testing/frames.h"
#include "testing/test_name.h"

typedef struct {
    const Spectrum *spectrum;
    Rerun *rerun;
    uint32_t suite;
} Listener;

/* A patch of the code that gives a test its cases may put a copy of a passing case in the place of
 * the failing one. That one then has not passed, but gone. */
static bool repeats_other_case(const Spectrum *spectrum, const Test *test, uint32_t label) {
    return test->role == ROLE_FAILING && label != 0 && label != test->label &&
           array_find(other, &spectrum->tests,
                      other->label == label && other->owner == test->owner &&
                          other->role == ROLE_PASSING &&
                          text_equal(test_name_method(other->name), test_name_method(test->name)));
}

static void record(const Spectrum *spectrum, Rerun *rerun, uint32_t position,
                   const TestEvent *event) {
    TestResult *result = &rerun->results[position];
    if (!result->ran || result->outcome == OUTCOME_SKIPPED ||
        (result->outcome == OUTCOME_PASSED && event->outcome != OUTCOME_SKIPPED)) {
        bool is_gone = event->outcome == OUTCOME_PASSED &&
                       repeats_other_case(spectrum, &spectrum->tests.items[rerun->tests[position]],
                                          event->label);
        result->outcome = is_gone ? OUTCOME_SKIPPED : event->outcome;
        result->exception = exception_hash(event->exception);
        /* The words of JUnit, TestNG and libraries for polling. Reporter.java has the same. */
        result->is_timed_out = text_contains(event->exception, "Timeout") ||
                               text_contains(event->message, "timed out");
        result->thrower = frames_hash_thrower(event->frames);
        result->line =
            frames_test_line(spectrum->tests.items[rerun->tests[position]].name, event->frames);
        if (rerun->arena) {
            result->thrown = arena_string(rerun->arena, event->exception);
            result->message = arena_string(rerun->arena, event->message);
            result->causes = arena_string(rerun->arena, event->causes);
            result->frames = arena_string(rerun->arena, event->frames);
        }
    }
    result->ran = true;
    if (rerun->arena) {
        attempts_merge(&result->attempts, &event->attempts, rerun->arena);
    }
    result->steps += event->steps;
    result->seconds += event->seconds;
    if (rerun->visits && rerun->visits->count == 0) {
        array_each(visit, &event->visits) {
            array_push(rerun->visits, *visit);
        }
    }
    if (rerun->recipients) {
        Test *test = &rerun->recipients[rerun->tests[position]];
        indices_merge(&test->covered, &event->covered);
        indices_merge(&test->initialized, &event->initialized);
    }
}

static bool listen(void *context, const TestEvent *event) {
    const Listener *listener = context;
    Rerun *rerun = listener->rerun;
    rerun->used_spring |= event->used_spring;
    rerun->had_new_sandbox = event->had_new_sandbox;
    rerun->was_restored = event->was_restored;
    if (event->trace.size > 0) {
        rerun->trace = arena_text(rerun->arena, event->trace);
    }
    if (event->kind !=
        EVENT_ENDED) { /* as in the baseline, a class's set-up counts for each test */
        for (uint32_t i = 0; rerun->recipients && i < rerun->count; i++) {
            indices_merge(&rerun->recipients[rerun->tests[i]].covered, &event->covered);
        }
        for (uint32_t i = 0; rerun->arena && i < rerun->count; i++) {
            attempts_merge(&rerun->results[i].attempts, &event->attempts, rerun->arena);
        }
        return true;
    }
    rerun->setup_seconds -= event->seconds;
    uint32_t known = spectrum_find(listener->spectrum, listener->suite, event->key);
    bool is_class = event->key.size > 0 && event->key.data[0] == CLASS_KEY_MARK;
    for (uint32_t i = 0; i < rerun->count; i++) {
        /* A class that failed in its set-up answers for the tests that it then never ran. */
        bool answers =
            known == NONE && test_is_class(&listener->spectrum->tests.items[rerun->tests[i]]);
        if (rerun->tests[i] == known || answers || (is_class && !rerun->results[i].ran)) {
            record(listener->spectrum, rerun, i, event);
        } else if (rerun->recipients && known < rerun->tests[i] &&
                   listener->spectrum->tests.items[rerun->tests[i]].needs_earlier) {
            indices_merge(&rerun->recipients[rerun->tests[i]].covered, &event->covered);
        }
    }
    return true;
}

void rerun_whole_class(const Spectrum *spectrum, const Indices *chosen, uint32_t owner,
                       RunRequest *request) {
    request->class_name = spectrum->classes.items[owner].name;
    request->skip_methods = spectrum->classes.items[owner].skip_methods;
    array_each(test, &spectrum->tests) {
        if (test->owner == owner && spectrum_role(spectrum, chosen, test) == ROLE_ASIDE) {
            array_push(&request->skip, test->key);
        }
    }
}

void rerun_list_tests(const Spectrum *spectrum, const Rerun *rerun, Indices *tests) {
    uint32_t last_dependent = 0;
    for (uint32_t i = 0; i < rerun->count; i++) {
        array_push(tests, rerun->tests[i]);
        if (rerun->after_earlier || spectrum->tests.items[rerun->tests[i]].needs_earlier) {
            last_dependent = MAX(last_dependent, rerun->tests[i]);
        }
    }
    for (uint32_t i = 0; i < last_dependent; i++) {
        const Test *test = &spectrum->tests.items[i];
        if (test->owner == spectrum->tests.items[last_dependent].owner && !test_is_class(test) &&
            (test_checks_candidates(test) || test->role == ROLE_FAILING) &&
            indices_find(tests, i) == NONE) {
            array_push(tests, i);
        }
    }
    if (last_dependent > 0) {
        array_sort(tests, indices_compare);
    }
}

bool rerun_tests(const Spectrum *spectrum, Runner *runner, Rerun *rerun, Error *error) {
    uint32_t owner = spectrum->tests.items[rerun->tests[0]].owner;
    Indices tests = {0};
    rerun_list_tests(spectrum, rerun, &tests);
    /* An earlier test that fails must not keep the wanted ones from running. */
    bool stops_at_failure = rerun->stops_at_failure && tests.count == rerun->count;
    bool is_unpatched = rerun->steps == UNLIMITED_STEPS;
    RunRequest request = {
        .class_name = spectrum->classes.items[owner].name,
        .stops_at_failure = stops_at_failure,
        .detailed = !stops_at_failure || rerun->wants_messages,
        .traced = rerun->traced,
        .timed_method = rerun->visits ? test_name_method(spectrum->tests.items[*rerun->tests].name)
                                      : text_of(""),
        .tracer = rerun->tracer,
        .steps = rerun->steps,
        .bytes = is_unpatched ? 0 : rerun->bytes,
        .busy_seconds = rerun->busy_seconds,
        .idle_seconds = rerun->idle_seconds,
        .sleep_seconds = rerun->sleep_seconds,
        .library_seconds = is_unpatched ? LIBRARY_SETUP_FACTOR * rerun->busy_seconds : 0};
    bool is_whole = false;
    array_each(index, &tests) {
        is_whole |= test_is_class(&spectrum->tests.items[*index]);
        array_push(&request.only, spectrum->tests.items[*index].key);
    }
    array_free(&tests);
    rerun->trace = text_of("");
    memset(rerun->results, 0, rerun->count * sizeof(TestResult));
    if (is_whole) {
        request.only.count = 0;
        rerun_whole_class(spectrum, NULL, owner, &request);
    }
    Listener listener = {spectrum, rerun, spectrum->classes.items[owner].suite};
    bool is_warm = runner_is_warm(runner);
    rerun->setup_seconds = -clock_now();
    RunEnd end = runner_run(runner, &request, listen, &listener, error);
    rerun->setup_seconds = is_warm ? rerun->setup_seconds + clock_now() : 0;
    for (uint32_t i = 0; end == RUN_COMPLETE && i < rerun->count; i++) {
        rerun->results[i].ran |= test_is_class(&spectrum->tests.items[rerun->tests[i]]);
    }
    rerun->died = end == RUN_DIED;
    array_free(&request.only);
    array_free(&request.skip);
    return end != RUN_ERROR;
}

uint64_t exception_hash(Text class_name) {
    bool is_first = text_is(class_name, "java.lang.ExceptionInInitializerError");
    return text_hash(is_first ? text_of("java.lang.NoClassDefFoundError") : class_name, 0);
}

bool exception_is_exhaustion(uint64_t hash) {
    return hash == exception_hash(text_of("java.lang.StackOverflowError")) ||
           hash == exception_hash(text_of("java.lang.OutOfMemoryError"));
}

bool result_passed(const TestResult *result) {
    return result->ran && result->outcome == OUTCOME_PASSED;
}

bool results_are_alike(const TestResult *a, const TestResult *b) {
    return a->ran == b->ran && a->outcome == b->outcome && a->exception == b->exception;
}
