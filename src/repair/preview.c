#include "repair/preview.h"

#include <math.h>
#include <string.h>

#include "base/clock.h"
#include "base/file.h"
#include "history/undo.h"
#include "java/rewriting/change.h"
#include "java/syntax/declarations.h"
#include "testing/frames.h"
#include "testing/test_name.h"

/* Without a build to wait for, a suite that ends sooner is not worth competing with. */
static const double SHORT_SUITE_SECONDS = 3;

/* The suite waits so long for the first look to begin another class, and so long for it to end. */
static const double HEAD_START_SECONDS = 5;
static const double LONGEST_HEAD_START_SECONDS = 20;

/* The first look passes over tests that are known to take longer. */
static const double QUICK_SECONDS = 0.5;

struct Preview {
    Session *session;
    LoopOptions options;
    Spectrum spectrum;            /* that of the last run, with what it has run itself */
    Strings suspects;             /* classes, the likeliest first */
    Map has_run;                  /* by the hashes of their names */
    _Atomic(const char *) failed; /* in the suite, and not tried yet */
    Map passed_before;            /* tests, in the last run */
    bool has_asked_history;
    bool has_shown;
    double start;      /* of its thread's work */
    Progress progress; /* silent */
    atomic_bool stop;
    bool has_thread;
    pthread_t thread;
    Error error; /* the real search will meet it too, if it matters */
};

static void suspect_named(Preview *preview, const Strings *patterns) {
    const Program *program = &preview->session->program;
    array_each(suite, &program->project->suites) {
        array_each(name, &program->sets[suite->set].class_names) {
            array_each(pattern, patterns) {
                if (test_pattern_fits_class(*pattern, *name)) {
                    array_push(&preview->suspects, *name);
                }
            }
        }
    }
}

/* With no coverage to go by: the tests that are named after an edited file, and then those that
 * name it. */
static void suspect_uncommitted(Preview *preview) {
    const Program *program = &preview->session->program;
    Arena arena = {0};
    Strings *named_after = arena_array(&arena);
    Strings *naming = arena_array(&arena);
    const Revision *last = history_uncommitted(preview->session->history);
    array_each(edited, &last->files) {
        const char *path = path_name(edited->path);
        const char *type = arena_string(&arena, (Text){path, strcspn(path, ".")});
        array_each(suite, &program->project->suites) {
            array_each(file, &program->project->sets.items[suite->set].files) {
                Text test = {path_name(file->path), strcspn(path_name(file->path), ".")};
                bool is_its_own = text_starts_with(test, type);
                if (is_its_own || text_mentions(file->text, text_of(type))) {
                    array_push(is_its_own ? named_after : naming, arena_string(&arena, test));
                }
            }
        }
    }
    suspect_named(preview, named_after);
    suspect_named(preview, naming);
    arena_free(&arena);
}

/* Only triage can tell an endless test from a slow one, or a fault from a missing service. */
static bool is_plain_failure(const Test *test, const Strings *named) {
    bool is_wanted =
        named->count == 0 || array_find(pattern, named, test_pattern_fits(*pattern, test->name));
    for (AttemptKind kind = 0; kind < ATTEMPT_KINDS; kind++) {
        is_wanted &= !test->attempts.of[kind];
    }
    return is_wanted && (test->outcome == OUTCOME_FAILED || test->is_endless);
}

static bool has_failures(const Preview *preview) {
    return spectrum_count(&preview->spectrum, ROLE_FAILING) > 0;
}

/* A framework that loads the project's classes itself, as Quarkus does, fails in a sandbox before
 * any test has run. */
static bool fails_in_set_up(const Spectrum *spectrum) {
    return array_find(test, &spectrum->tests,
                      test->role == ROLE_FAILING && test->covered.count == 0 &&
                          frames_test_line(test->name, text_of(test->frames)) == 0);
}

static void forget_failures(Spectrum *spectrum) {
    array_each(test, &spectrum->tests) {
        if (test->role == ROLE_FAILING) {
            test->outcome = OUTCOME_SKIPPED;
            test->role = ROLE_SKIPPED;
        }
    }
}

static bool run_class(Preview *preview, TestClass owner, double most_seconds) {
    Executor *executor = preview->session->pool.executors;
    uint32_t *isolation = &preview->spectrum.isolations.items[owner.suite];
    Runner *own = *isolation == ISOLATION_CLASSES
                      ? NULL
                      : runner_new(&(TestJvm){executor->workspace, owner.suite, .kind = JVM_PROBED,
                                              .is_brief = true});
    bool ok =
        workspace_restore(executor->workspace, &preview->error) &&
        baseline_try_class(&preview->spectrum,
                           own ? own : executor_cover_original(executor, owner.suite, owner.name),
                           executor->workspace->program, owner, &preview->session->options.tests,
                           most_seconds, &preview->error);
    runner_free(own);
    if (ok && *isolation == ISOLATION_CLASSES && fails_in_set_up(&preview->spectrum)) {
        *isolation = ISOLATION_PROCESS;
        forget_failures(&preview->spectrum);
        return run_class(preview, owner, most_seconds);
    }
    return ok;
}

static bool try_class(Preview *preview, const char *name, double most_seconds) {
    Session *session = preview->session;
    const Program *program = &session->program;
    Executor *executor = session->pool.executors;
    if (!map_add(&preview->has_run, text_hash(text_of(name), isinf(most_seconds)))) {
        return true;
    }
    executor_serve(executor, NULL, &preview->progress);
    bool ok = true;
    for (uint32_t suite = 0; ok && suite < program->project->suites.count; suite++) {
        ok = strings_find(&program->sets[program->project->suites.items[suite].set].class_names,
                          name) == NONE ||
             run_class(preview, (TestClass){.suite = suite, .name = name}, most_seconds);
    }
    executor_serve(executor, NULL, NULL);
    array_each(test, &preview->spectrum.tests) {
        if (test->role == ROLE_FAILING &&
            !is_plain_failure(test, &session->options.tests.failing)) {
            test->role = ROLE_ASIDE;
        }
    }
    return ok;
}

static void open_validator(Preview *preview, Validator *validator) {
    *validator = session_validator(preview->session, VALIDATE_FAST, NULL);
    validator->jobs = MAX(validator->jobs - 1, 1);
    validator->progress = &preview->progress;
    validator->goal.spectrum = &preview->spectrum;
    validator->goal.regression = NULL;
    validator_open(validator);
}

static void show(void *context, const Candidate *candidate) {
    Preview *preview = context;
    if (!preview->has_shown) {
        preview->options.on_unconfirmed(preview->options.context, candidate);
    }
    preview->has_shown = true;
    preview->stop = true;
}

static void show_if_small(Preview *preview, const Revision *revision, const Indices *hunks) {
    Arena arena = {0};
    Patch patch = undo_patch(revision, hunks, &arena);
    const Model *model = &preview->session->program.model;
    uint32_t tokens = 0;
    Change change = {0};
    array_each(edit, &patch) {
        change_of(model, edit, &change);
        tokens += change.added.count + change.removed.count;
    }
    change_free(&change);
    if (tokens <= MOST_SLIP_TOKENS) {
        show(preview, &(Candidate){patch, .identity = patch_identity(model, patch)});
    }
    arena_free(&arena);
}

/* Whether the last run was of the last commit, and the failing tests passed in it. */
static bool passed_at(const Preview *preview, const Revision *last) {
    const Program *program = &preview->session->program;
    uint64_t fingerprint = program->fingerprint;
    array_each(file, &last->files) {
        uint64_t seed = text_hash(text_of(file->path), 0);
        Text now =
            file->source == NONE ? text_of("") : program->model.sources.items[file->source].text;
        fingerprint += text_hash(file->text, seed) - text_hash(now, seed);
    }
    bool passed = fingerprint == preview->spectrum.program;
    for (uint32_t i = 0; i < preview->spectrum.tests.count; i++) {
        passed &= preview->spectrum.tests.items[i].role != ROLE_FAILING ||
                  map_get(&preview->passed_before, i) != NONE;
    }
    return passed;
}

static bool try_revert(Preview *preview) {
    Session *session = preview->session;
    if (!session->history || preview->has_asked_history) {
        return true;
    }
    preview->has_asked_history = true;
    const Revision *last = history_uncommitted(session->history);
    if (last->hunks.count == 1 && passed_at(preview, last)) {
        show_if_small(preview, last, &(Indices){&(uint32_t){0}, 1, 1});
        return true;
    }
    Validator validator;
    FailureGroups groups = {0};
    Regression regression = {0};
    open_validator(preview, &validator);
    failure_groups_find(&preview->spectrum, session->program.model.statements.count, &(Indices){0},
                        &groups);
    HistoryQuestion question = {&validator, &groups, .wants_only_reverts = true};
    bool ok = history_find_regression(session->history, &question, &regression, &preview->error);
    if (ok && regression.reverts->count > 0 && regression.other_breaking.count == 0) {
        show_if_small(preview, &regression.since, regression.reverts);
    }
    preview->stop = preview->stop || regression.other_breaking.count > 0; /* no patch is the fix */
    validator_close(&validator);
    regression_free(&regression);
    failure_groups_free(&groups);
    return ok;
}

static void pause_briefly(void) {
    nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
}

/* A test that now passes by itself is flaky, and any candidate might seem to repair it. */
static void search(Preview *preview) {
    Session *session = preview->session;
    while (session->learner && !learner_is_done(session->learner) && !preview->stop) {
        pause_briefly();
    }
    Validator validator;
    open_validator(preview, &validator);
    TestTrial again = {.tests = &validator.goal.failing_tests};
    Findings findings = {0};
    LoopOptions options = {preview->options.search,
                           preview->options.seconds,
                           .most_attempts = preview->options.most_attempts,
                           .most_candidates = UINT64_MAX,
                           .most_patches = 1,
                           .on_unconfirmed = show,
                           .context = preview};
    if (!preview->stop && session_learn(session, &preview->error) &&
        validator_try(&validator, &(Version){0}, &again, &preview->error) &&
        again.passed.count == 0) {
        (void)repair_loop_run(session, &validator, &options, &findings, &preview->error);
    }
    validator_close(&validator);
    findings_free(&findings);
    array_free(&again.passed);
}

static void *run(void *context) {
    Preview *preview = context;
    bool ok = true;
    for (uint32_t next = 0;
         ok && !has_failures(preview) && !progress_stopped(&preview->progress);) {
        const char *name =
            clock_now() < preview->start ? NULL : atomic_exchange(&preview->failed, NULL);
        if (!name && clock_now() >= preview->start && next < preview->suspects.count) {
            name = preview->suspects.items[next++];
        }
        ok = name ? try_class(preview, name, INFINITY) : (pause_briefly(), true);
    }
    if (ok && has_failures(preview) && try_revert(preview) &&
        !progress_stopped(&preview->progress)) {
        search(preview);
    }
    return NULL;
}

Preview *preview_open(Session *session, const LoopOptions *options) {
    if (session->record == RECORD_CURRENT || !options->on_unconfirmed ||
        options->search.strategy != STRATEGY_AUTO) {
        return NULL;
    }
    Preview *preview = memory_zeroed(1, sizeof(Preview));
    preview->session = session;
    preview->options = *options;
    preview->progress = (Progress){.stop = &preview->stop, .outer = &session->progress};
    suspect_named(preview, &session->options.tests.failing);
    RecordState record = session_recall_tests(session, &preview->spectrum, &preview->suspects);
    array_each(test, &preview->spectrum.tests) {
        if (test->role == ROLE_PASSING) {
            map_add(&preview->passed_before, (uint64_t)(test - preview->spectrum.tests.items));
        }
    }
    forget_failures(&preview->spectrum);
    while (preview->spectrum.isolations.count < session->project.suites.count) {
        array_push(&preview->spectrum.isolations, ISOLATION_CLASSES);
    }
    suspect_named(preview, &session->project.last_failures);
    if (record == RECORD_NONE && session->history) {
        suspect_uncommitted(preview);
    }
    double start = clock_now();
    bool is_slow =
        session->project.build_tool || spectrum_seconds(&preview->spectrum) > SHORT_SUITE_SECONDS;
    preview->start = start + (is_slow ? 0 : SHORT_SUITE_SECONDS);
    preview->progress.deadline = start + LONGEST_HEAD_START_SECONDS;
    bool ok = is_slow && session->history;
    for (uint32_t i = 0; ok && i < preview->suspects.count && !has_failures(preview) &&
                         clock_now() < start + HEAD_START_SECONDS;
         i++) {
        ok = try_class(preview, preview->suspects.items[i], QUICK_SECONDS);
    }
    (void)(ok && has_failures(preview) && try_revert(preview));
    preview->progress.deadline = 0;
    return preview;
}

static void note_failure(void *context, const char *class_name) {
    const char *none = NULL;
    atomic_compare_exchange_strong(&((Preview *)context)->failed, &none, class_name);
}

static void stop(void *context) {
    Preview *preview = context;
    preview->stop = true;
    if (preview->has_thread) {
        pthread_join(preview->thread, NULL);
    }
    preview->has_thread = false;
}

SuiteWatch preview_go_on(Preview *preview) {
    if (!preview || preview->has_shown || preview->session->pool.jobs < 2) {
        return (SuiteWatch){0};
    }
    preview->has_thread = pthread_create(&preview->thread, NULL, run, preview) == 0;
    return (SuiteWatch){.on_failure = note_failure, stop, preview};
}

void preview_close(Preview *preview) {
    if (preview) {
        stop(preview);
        spectrum_free(&preview->spectrum);
        array_free(&preview->suspects);
        map_free(&preview->has_run);
        map_free(&preview->passed_before);
        free(preview);
    }
}
