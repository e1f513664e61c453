#include "check/review.h"

#include <string.h>

#include "base/clock.h"
#include "check/test_changes.h"
#include "evidence/examine.h"
#include "history/undo.h"
#include "project/build_tools/build_tool.h"
#include "testing/outside_needs.h"
#include "testing/test_name.h"

/* Of the tests that come to the change, as many run on the state before it as fit in this. */
static const double EARLIER_TESTS_SECONDS = 10;

/* For the search for inputs: at least, more for each hunk, and at most. */
static const double SEARCH_SECONDS = 2;
static const double SECONDS_PER_HUNK = 0.5;
static const double MOST_SEARCH_SECONDS = 10;

typedef struct {
    const ReviewRequest *request;
    Revision revision;
    EarlierState earlier;
    Patch undoing;     /* of all its hunks, also those of new files */
    Spectrum spectrum; /* a view of the session's, with the outcomes that its tests had before */
    Arena arena;
    Error *error;
} Reviewer;

static const Test *find_before(const ReviewRequest *request, const char *name) {
    return request->before
               ? array_find(test, &request->before->tests, strcmp(test->name, name) == 0)
               : NULL;
}

static bool is_new(const ReviewRequest *request, const Test *test) {
    return !test_is_class(test) && !find_before(request, test->name) &&
           test_changes_add(&request->session->project, request->changes, test);
}

/* A test that was set aside without the change decides nothing with it. */
static const char *find_rejection(const ReviewRequest *request) {
    const Spectrum *spectrum = &request->session->spectrum;
    array_each(test, &spectrum->tests) {
        const Test *before = test->role == ROLE_FAILING ? find_before(request, test->name) : NULL;
        if (test->role == ROLE_FAILING && !(before && before->role == ROLE_ASIDE)) {
            const char *form =
                is_new(request, test) ? "fails its own test %s: %s"
                : (before && before->role == ROLE_PASSING) ||
                        indices_find(&request->session->regression.tests,
                                     (uint32_t)(test - spectrum->tests.items)) != NONE
                    ? "breaks %s: %s"
                    : "leaves %s failing: %s";
            return arena_format(
                request->arena, form, test->name,
                failure_in_one_line(test->outcome, test->exception, test->message, request->arena));
        }
    }
    for (uint32_t i = 0; request->before && i < request->before->tests.count; i++) {
        const Test *failed = &request->before->tests.items[i];
        if (failed->role == ROLE_FAILING && !test_is_class(failed) &&
            !array_find(test, &spectrum->tests,
                        test->role == ROLE_PASSING && text_equal(test_name_method(test->name),
                                                                 test_name_method(failed->name)))) {
            return arena_format(request->arena, "skips or removes the failing test %s",
                                failed->name);
        }
    }
    return NULL;
}

static void find_earlier_state(Reviewer *reviewer) {
    const Session *session = reviewer->request->session;
    FileChanges *overlay = arena_array(&reviewer->arena);
    Indices *hunks = arena_array(&reviewer->arena);
    revision_of_changes(&reviewer->revision, &session->program, reviewer->request->changes);
    array_each(change, reviewer->request->changes) {
        if (project_part_of(&session->project, change->path) == PART_OTHER) {
            array_push(overlay, (FileChange){change->path, change->after, change->before});
        }
    }
    for (uint32_t i = 0; i < reviewer->revision.hunks.count; i++) {
        array_push(hunks, i);
    }
    reviewer->earlier = (EarlierState){&reviewer->revision, *overlay};
    reviewer->undoing = undo_patch(&reviewer->revision, hunks, &reviewer->arena);
}

/* The new tests, those that are known to have failed, and others that come to the change. */
static void choose_tests(Reviewer *reviewer, const Goal *goal, Indices *tests) {
    const Spectrum *spectrum = goal->spectrum;
    Indices *passing = arena_array(&reviewer->arena);
    spectrum_select(spectrum, ROLE_PASSING, passing);
    double seconds = 0;
    array_each(index, passing) {
        const Test *test = &spectrum->tests.items[*index];
        const Test *before = find_before(reviewer->request, test->name);
        bool may_have_failed = !reviewer->request->before && test_checks_candidates(test) &&
                               seconds + test->seconds < EARLIER_TESTS_SECONDS &&
                               goal_reaches(goal, *index, reviewer->undoing);
        seconds += may_have_failed ? test->seconds : 0;
        if (!test_is_class(test) && (may_have_failed || (before && before->role == ROLE_FAILING) ||
                                     is_new(reviewer->request, test))) {
            array_push(tests, *index);
        }
    }
}

static void note_failure(Test *test, const TestResult *result) {
    test->role = ROLE_FAILING;
    test->outcome = result->outcome;
    test->exception = result->thrown ? result->thrown : "";
    test->message = result->message ? result->message : "";
    test->causes = result->causes ? result->causes : "";
    test->frames = result->frames ? result->frames : "";
}

/* A test has failed before only if it passes in the same way with the change. */
static bool run_earlier_tests(Reviewer *reviewer) {
    Session *session = reviewer->request->session;
    Validator validator = session_validator(session, VALIDATE_FAST, NULL);
    validator_open(&validator);
    Indices *tests = arena_array(&reviewer->arena);
    Indices *failed = arena_array(&reviewer->arena);
    choose_tests(reviewer, &validator.goal, tests);
    Version version = {0};
    TestTrial trial = {tests,
                       .results = arena_alloc(&reviewer->arena, tests->count, sizeof(TestResult)),
                       .arena = &reviewer->arena};
    TestTrial control = {.tests = failed};
    bool ok = version_build_earlier(&version, validator.executors, &reviewer->earlier, (Tracing){0},
                                    reviewer->error) &&
              validator_try(&validator, &version, &trial, reviewer->error);
    for (uint32_t i = 0; i < tests->count; i++) {
        if (trial.results[i].ran && outcome_is_failure(trial.results[i].outcome)) {
            array_push(failed, tests->items[i]);
        }
    }
    ok = ok && validator_try(&validator, &(Version){0}, &control, reviewer->error);
    for (uint32_t i = 0; i < tests->count; i++) {
        Test *test = &reviewer->spectrum.tests.items[tests->items[i]];
        if (indices_find(&control.passed, tests->items[i]) != NONE) {
            note_failure(test, &trial.results[i]);
        } else if (!result_passed(&trial.results[i])) {
            test->role = trial.results[i].outcome == OUTCOME_SKIPPED ? ROLE_SKIPPED : ROLE_ASIDE;
        }
    }
    if (ok && version.problem) {
        progress_report(&session->progress, MESSAGE_WARNING, PHASE_CONFIRM,
                        "nothing is compared with the code before the change, which with today's "
                        "dependencies %s",
                        version.problem);
    }
    array_free(&trial.passed);
    array_free(&control.passed);
    version_free(&version);
    validator_close(&validator);
    return ok;
}

static void list_rewritten_tests(const Reviewer *reviewer, Review *review) {
    const ReviewRequest *request = reviewer->request;
    Strings *names = arena_array(request->arena);
    bool edits_tests =
        array_find(change, request->changes,
                   project_part_of(&request->session->project, change->path) == PART_TEST);
    array_each(test, &reviewer->spectrum.tests) {
        const Test *before =
            edits_tests && test->role == ROLE_PASSING ? find_before(request, test->name) : NULL;
        if (before && before->role == ROLE_FAILING) {
            array_push(names, arena_string(request->arena, text_of(test->name)));
        }
    }
    review->rewritten_tests = *names;
}

static void list_new_tests(const Reviewer *reviewer, Review *review) {
    static const char *const OUTCOMES_OF[ROLES] = {"passed", "failed", "skipped", "unknown"};
    const ReviewRequest *request = reviewer->request;
    const Spectrum *spectrum = &request->session->spectrum;
    __typeof__(review->new_tests) *tests = arena_array(request->arena);
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        const Test *test = &spectrum->tests.items[i];
        if (is_new(request, test)) {
            array_push(tests, (NewTest){arena_string(request->arena, text_of(test->name)),
                                        OUTCOMES_OF[reviewer->spectrum.tests.items[i].role],
                                        OUTCOMES_OF[test->role]});
        }
    }
    review->new_tests = *tests;
    list_rewritten_tests(reviewer, review);
    review->passing = spectrum_count(spectrum, ROLE_PASSING);
    review->repaired = spectrum_count(&reviewer->spectrum, ROLE_FAILING);
    Strings *lost = arena_array(request->arena);
    test_changes_list_lost(&request->session->project, request->changes, request->arena, lost);
    review->lost_tests = *lost;
}

/* A test of a method that is new says nothing of a fault. */
static void spare_tests_of_new_code(Spectrum *spectrum) {
    static const char *const MISSING[] = {
        "java.lang.NoSuchMethodError",      "java.lang.IllegalAccessError",
        "java.lang.NoSuchFieldError",       "java.lang.NoClassDefFoundError",
        "java.lang.ClassNotFoundException", NULL};
    array_each(test, &spectrum->tests) {
        if (test->role == ROLE_FAILING && text_any(text_is, text_of(test->exception), MISSING)) {
            test->role = ROLE_PASSING;
            test->outcome = OUTCOME_PASSED;
        }
    }
}

static bool compare(Reviewer *reviewer, Review *review) {
    const ReviewRequest *request = reviewer->request;
    Session *session = request->session;
    spare_tests_of_new_code(&reviewer->spectrum);
    Validator validator = session_validator(session, VALIDATE_FAST, NULL);
    validator.goal.spectrum = &reviewer->spectrum;
    validator_open(&validator);
    Clues clues = {0};
    Expectations expectations = {0};
    Questions questions = {0};
    clues_gather(&clues, &session->program, &reviewer->spectrum, NULL, NULL);
    progress_report(&session->progress, MESSAGE_STATUS, PHASE_CONFIRM,
                    "comparing the change with the code before it");
    Examination examination = {
        &reviewer->undoing,
        1,
        &clues,
        request->seed,
        MIN(SEARCH_SECONDS + SECONDS_PER_HUNK * reviewer->undoing.count, MOST_SEARCH_SECONDS),
        &expectations,
        &questions,
        request->arena,
        .earlier = &reviewer->earlier};
    bool ok = examine(&validator, &examination, &review->evidence, reviewer->error);
    if (clues_count_failing(&clues) > 0) {
        SearchContext context =
            session_search_context(session, &(SearchSettings){.strategy = STRATEGY_AUTO});
        context.clues = &clues;
        review->score = patch_score_of_undone(&context, reviewer->undoing);
        review->score.switches_off = review->evidence.switched_off > 0;
    }
    array_free(&questions);
    expectations_free(&expectations);
    clues_free(&clues);
    validator_close(&validator);
    return ok;
}

static bool review_passing(const ReviewRequest *request, Review *review, Error *error) {
    Reviewer reviewer = {request, .spectrum = request->session->spectrum, .error = error};
    uint32_t count = reviewer.spectrum.tests.count;
    reviewer.spectrum.tests.items = memcpy(arena_alloc(&reviewer.arena, count, sizeof(Test)),
                                           reviewer.spectrum.tests.items, count * sizeof(Test));
    array_each(test, &reviewer.spectrum.tests) {
        test->role = test->role == ROLE_FAILING ? ROLE_ASIDE : test->role;
    }
    find_earlier_state(&reviewer);
    bool ok = run_earlier_tests(&reviewer);
    list_new_tests(&reviewer, review);
    ok = ok && (reviewer.undoing.count == 0 || compare(&reviewer, review));
    revision_free(&reviewer.revision);
    arena_free(&reviewer.arena);
    return ok;
}

/* The build runs while the change is compared. */
bool review_run(const ReviewRequest *request, Review *review, const char **rejection,
                Error *error) {
    Session *session = request->session;
    if (!session_localize(session, error) || !outside_needs_check(&session->spectrum, error)) {
        return false;
    }
    *rejection = find_rejection(request);
    if (*rejection) {
        return true;
    }
    session_start_build(session);
    bool ok = review_passing(request, review, error) &&
              build_check_await(session->build, &session->progress, error);
    const char *failure =
        ok && session->build ? build_check_find_failure(session->build, &review->is_judged_by_build)
                             : NULL;
    if (failure) {
        *rejection = arena_format(request->arena, "fails the %s build: %s",
                                  session->project.build_tool->title,
                                  reason_in_one_line(text_of(failure), request->arena));
    }
    return ok;
}
