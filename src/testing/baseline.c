/* Each suite runs in one JVM, class by class, as a build would run it. */
#include "testing/baseline.h"

#include <math.h>
#include <string.h>

#include "base/clock.h"
#include "testing/test_name.h"

/* Endless tests may be many. Each gets this share of the timeout, and triage gives the whole. */
static const double FIRST_LOOK = 0.25;

/* Likewise, the time-out of a test is waited for in triage. Here these steps stand in for it. */
enum { TIME_LIMITED_STEPS = 4000000 };

/* Where no build says which classes are tests, any may be. But benchmarks and soak tests are kept
 * from builds by their names, so a class that is named like no test gets only so long. */
static const double STRAY_SECONDS = 2;

typedef struct {
    Spectrum *spectrum;
    uint32_t owner;
    Indices ended;     /* the tests of the class in hand */
    Indices shared;    /* what it ran between them */
    Attempts attempts; /* likewise */
    double test_seconds;
    bool class_failed;
    double allowance; /* from its first event, since the JVM may have yet to start */
    double start;
    bool is_overdue;
} Recorder;

static void record_outcome(Spectrum *spectrum, Test *test, const TestEvent *event, bool is_new) {
    if (outcome_is_failure(test->outcome) || (!is_new && event->outcome == OUTCOME_SKIPPED)) {
        return;
    }
    test->outcome = event->outcome;
    test->role = event->outcome == OUTCOME_SKIPPED ? ROLE_SKIPPED : ROLE_PASSING;
    if (outcome_is_failure(event->outcome)) {
        test->role = ROLE_FAILING;
        test->is_endless = event->is_endless;
        test->exception = arena_string(&spectrum->arena, event->exception);
        test->message = arena_string(&spectrum->arena, event->message);
        test->causes = arena_string(&spectrum->arena, event->causes);
        test->frames = arena_string(&spectrum->arena, event->frames);
    }
}

/* A test may come several times: with several parameters, or again as part of a suite class. */
static void record_test(Recorder *recorder, const TestEvent *event) {
    Spectrum *spectrum = recorder->spectrum;
    TestClass *owner = &spectrum->classes.items[recorder->owner];
    uint32_t index = spectrum_find(spectrum, owner->suite, event->key);
    bool is_new = index == NONE;
    index = is_new ? spectrum_add(spectrum, recorder->owner, event->key, event->name) : index;
    Test *test = &spectrum->tests.items[index];
    size_t size = strlen(owner->name);
    if (strncmp(test->name, owner->name, size) == 0 && test->name[size] == ':') {
        test->owner = recorder->owner;
    }
    record_outcome(spectrum, test, event, is_new);
    test->needs_earlier |= event->is_ordered && !test_is_class(test);
    attempts_merge(&test->attempts, &event->attempts, &spectrum->arena);
    test->label = event->label;
    test->runs++;
    test->steps += event->steps;
    test->seconds += event->seconds;
    indices_merge(&test->covered, &event->covered);
    indices_merge(&spectrum->initialized, &event->initialized);
    if (test->role == ROLE_FAILING) {
        indices_merge(&test->initialized, &event->initialized);
    }
    if (recorder->ended.count == 0 && event->outcome != OUTCOME_HUNG) {
        owner->setup_steps = event->steps;
    }
    recorder->test_seconds += event->seconds;
    recorder->class_failed |= test_is_class(test);
    array_push(&recorder->ended, index);
}

static bool record(void *context, const TestEvent *event) {
    Recorder *recorder = context;
    if (event->kind == EVENT_ENDED) {
        record_test(recorder, event);
    } else {
        indices_merge(&recorder->shared, &event->covered);
        attempts_merge(&recorder->attempts, &event->attempts, &recorder->spectrum->arena);
    }
    recorder->start = recorder->start > 0 ? recorder->start : clock_now();
    recorder->is_overdue = clock_now() - recorder->start > recorder->allowance;
    return !recorder->is_overdue;
}

/* Leaves one record of the class, which no later run takes up. */
static void set_class_aside(const Recorder *recorder, const Progress *progress) {
    Spectrum *spectrum = recorder->spectrum;
    TestClass *owner = &spectrum->classes.items[recorder->owner];
    const char *reason = "is slow and not named like a test (--failing can name it)";
    array_each(test, &spectrum->tests) {
        if (test->owner == recorder->owner) {
            test->role = ROLE_ASIDE;
            test->reason = reason;
        }
    }
    const char *key = arena_format(&spectrum->arena, "%c%s", CLASS_KEY_MARK, owner->name);
    spectrum_set_aside(spectrum,
                       spectrum_add(spectrum, recorder->owner, text_of(key), text_of(owner->name)),
                       reason, progress);
    array_push(&owner->skip_methods, "*");
}

/* Goes on past a test that takes the JVM with it. */
static bool run_class(Spectrum *spectrum, uint32_t index, Runner *runner, double timeout,
                      bool is_stray, const Strings *skipped_keys, const Progress *progress,
                      Error *error) {
    Recorder recorder = {
        .spectrum = spectrum, .owner = index, .allowance = is_stray ? STRAY_SECONDS : INFINITY};
    double seconds = is_stray ? STRAY_SECONDS : timeout * FIRST_LOOK;
    TestClass *owner = &spectrum->classes.items[index];
    RunRequest request = {.class_name = owner->name,
                          .skip_methods = owner->skip_methods,
                          .detailed = true,
                          .steps = UNLIMITED_STEPS,
                          .time_limited_steps = TIME_LIMITED_STEPS,
                          .busy_seconds = seconds,
                          .idle_seconds = seconds,
                          .library_seconds = is_stray ? 0 : LIBRARY_SETUP_FACTOR * timeout};
    strings_extend(&request.skip, skipped_keys);
    double start = clock_now();
    RunEnd end = RUN_COMPLETE;
    for (bool goes_on = true; goes_on;) {
        end = runner_run(runner, &request, record, &recorder, error);
        uint32_t skipped = request.skip.count;
        for (uint32_t i = 0; end != RUN_COMPLETE && i < recorder.ended.count; i++) {
            strings_add_new(&request.skip, spectrum->tests.items[recorder.ended.items[i]].key);
        }
        goes_on = end != RUN_ERROR && request.skip.count > skipped && !recorder.class_failed &&
                  !recorder.is_overdue;
    }
    owner->seconds = clock_now() - start;
    owner->setup_seconds = MAX(owner->seconds - recorder.test_seconds, 0);
    array_each(ended, &recorder.ended) {
        Test *test = &spectrum->tests.items[*ended];
        indices_merge(&test->covered, &recorder.shared);
        attempts_merge(&test->attempts, &recorder.attempts, &spectrum->arena);
    }
    if (recorder.is_overdue) {
        set_class_aside(&recorder, progress);
    } else if (recorder.ended.count + skipped_keys->count == 0 &&
               index + 1 == spectrum->classes.count &&
               (spectrum->tests.count == 0 || array_last(&spectrum->tests)->owner != index)) {
        array_free(&owner->skip_methods);
        spectrum->classes.count--;
    }
    array_free(&request.skip);
    array_free(&recorder.ended);
    array_free(&recorder.shared);
    return end != RUN_ERROR;
}

/* False if the whole class is excluded.  */
static bool apply_exclusions(const Strings *excluded, TestClass *owner) {
    bool runs = true;
    for (uint32_t i = 0; i < excluded->count; i++) {
        const char *pattern = excluded->items[i];
        if (test_pattern_fits_class(pattern, owner->name)) {

            runs &= test_pattern_method(pattern) != NULL;
            array_push(&owner->skip_methods, test_pattern_method(pattern));
        }
    }
    if (!runs) {
        array_free(&owner->skip_methods);
    }
    return runs;
}

static bool fits_any(const Strings *patterns, const char *class_name) {
    return array_find(pattern, patterns, test_pattern_fits_class(*pattern, class_name));
}

/* Gives the last class the results that it had. False if they are out of date. */
static bool keep_class(Spectrum *spectrum, const Spectrum *earlier) {
    TestClass *owner = array_last(&spectrum->classes);
    uint32_t then = earlier ? spectrum_find_class(earlier, owner->suite, owner->name) : NONE;
    if (then == NONE || earlier->classes.items[then].is_outdated) {
        return false;
    }
    owner->setup_steps = earlier->classes.items[then].setup_steps;
    owner->setup_seconds = earlier->classes.items[then].setup_seconds;
    owner->seconds = earlier->classes.items[then].seconds;
    array_each(old, &earlier->tests) {
        if (old->owner == then &&
            spectrum_find(spectrum, owner->suite, text_of(old->key)) == NONE) {
            spectrum_add(spectrum, spectrum->classes.count - 1, text_of(old->key),
                         text_of(old->name));
            Test *test = array_last(&spectrum->tests);
            test->outcome = old->outcome;
            test->role = old->role;
            test->reason =
                old->reason ? arena_string(&spectrum->arena, text_of(old->reason)) : NULL;
            test->needs_service = old->needs_service;
            test->steps = old->steps;
            test->seconds = old->seconds;
            test->label = old->label;
            test->runs = old->runs;
            test->sees_probes = old->sees_probes;
            test->needs_earlier = old->needs_earlier;
            attempts_merge(&test->attempts, &old->attempts, &spectrum->arena);
            indices_merge(&test->covered, &old->covered);
            spectrum->kept++;
        }
    }
    indices_merge(&spectrum->initialized, &earlier->initialized);
    return true;
}

static Runner *choose_runner(const SuiteWatch *watch, const TestClass *owner, Runner *own) {
    Runner *lent = watch->lend_runner ? watch->lend_runner(watch->context, owner) : NULL;
    return lent ? lent : own;
}

static bool run_suite(Spectrum *spectrum, const TestJvm *jvm, const TestChoice *choice,
                      const SuiteWatch *watch, Error *error) {
    const Program *program = jvm->workspace->program;
    const Suite *suite = &program->project->suites.items[jvm->suite];
    Runner *runner = runner_new(jvm);
    bool has_strays =
        suite->includes.count == 0 &&
        array_find(name, &program->sets[suite->set].class_names, test_name_is_usual(*name));
    bool ok = true;
    array_each(name, &program->sets[suite->set].class_names) {
        TestClass owner = {.suite = jvm->suite, .name = *name};
        bool is_meant = test_name_is_usual(*name) || fits_any(&choice->failing, *name);
        if (ok && project_suite_takes(suite, *name) &&
            apply_exclusions(&choice->excluded, &owner)) {
            progress_report(program->progress, MESSAGE_STATUS, PHASE_LOCALIZE,
                            "%u tests run; now %s", spectrum->tests.count, *name);
            array_push(&spectrum->classes, owner);
            if (fits_any(&choice->isolated, *name)) {
                runner_stop(runner);
            }
            uint32_t next = spectrum->tests.count;
            ok = keep_class(spectrum, watch->earlier) ||
                 run_class(spectrum, spectrum->classes.count - 1,
                           choose_runner(watch, &owner, runner), choice->timeout,
                           has_strays && !is_meant, &(Strings){0}, program->progress, error);
            while (next < spectrum->tests.count &&
                   spectrum->tests.items[next].role != ROLE_FAILING) {
                next++;
            }
            if (ok && next < spectrum->tests.count && watch->on_failure) {
                watch->on_failure(watch->context, *name);
            }
        }
    }
    runner_free(runner);
    return ok;
}

static bool is_named(const Program *program, const Suite *suite, const Strings *patterns) {
    return array_find(name, &program->sets[suite->set].class_names,
                      fits_any(patterns, *name) && project_suite_takes(suite, *name));
}

bool baseline_is_first(const Program *program, const Suite *suite, const TestChoice *choice) {
    return !suite->is_optional || is_named(program, suite, &choice->failing) ||
           is_named(program, suite, &program->project->last_failures);
}

bool baseline_run(Spectrum *spectrum, Workspace *workspace, const TestChoice *choice,
                  SuiteRound round, const SuiteWatch *watch, Error *error) {
    const Program *program = workspace->program;
    while (spectrum->isolations.count < program->project->suites.count) {
        array_push(&spectrum->isolations, ISOLATION_CLASSES);
    }
    bool ok = workspace_restore(workspace, error);
    for (uint32_t i = 0; ok && i < program->project->suites.count; i++) {
        TestJvm jvm = {
            .workspace = workspace, .suite = i, .kind = JVM_PROBED, .access = ACCESS_UNEDITED};
        bool is_first = baseline_is_first(program, &program->project->suites.items[i], choice);
        ok = is_first != (round == SUITES_FIRST) || run_suite(spectrum, &jvm, choice, watch, error);
    }
    return ok;
}

bool baseline_try_class(Spectrum *spectrum, Runner *runner, const Program *program, TestClass owner,
                        const TestChoice *choice, double most_seconds, Error *error) {
    const Suite *suite = &program->project->suites.items[owner.suite];
    uint32_t index = spectrum_find_class(spectrum, owner.suite, owner.name);
    if (index == NONE) {
        if (!project_suite_takes(suite, owner.name) || !baseline_is_first(program, suite, choice) ||
            !(test_name_is_usual(owner.name) || suite->includes.count > 0 ||
              fits_any(&choice->failing, owner.name)) ||
            !apply_exclusions(&choice->excluded, &owner)) {
            return true;
        }
        index = spectrum->classes.count;
        array_push(&spectrum->classes, owner);
    }
    Strings slow = {0};
    array_each(test, &spectrum->tests) {
        if (test->owner == index && (test->seconds > most_seconds || test->role == ROLE_ASIDE)) {
            array_push(&slow, test->key);
        } else if (test->owner == index) {
            test->steps = test->runs = test->covered.count = 0;
            test->seconds = 0;
        }
    }
    bool ok = run_class(spectrum, index, runner, choice->timeout, false, &slow, NULL, error);
    array_free(&slow);
    return ok;
}

void baseline_check_exclusions(const Program *program, const TestChoice *choice) {
    array_each(pattern, &choice->excluded) {
        if (!array_find(suite, &program->project->suites,
                        is_named(program, suite, &STRINGS_OF(pattern, 1)))) {
            progress_report(program->progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                            "--exclude-tests %s fits no test class", *pattern);
        }
    }
}
