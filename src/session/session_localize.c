/* A session's first run of the tests, or the record of an earlier one. */
#include "base/clock.h"
#include "base/file.h"
#include "localize/breaking_order.h"
#include "session/fingerprint.h"
#include "session/session.h"
#include "testing/calibrate.h"
#include "testing/environment.h"
#include "testing/open_packages.h"
#include "testing/outside_needs.h"
#include "testing/spectrum_file.h"
#include "testing/triage.h"

/* Forgets the tests, but not the packages that they were found to need. */
static void forget_tests(Spectrum *spectrum) {
    Spectrum fresh = {0};
    array_each(open, &spectrum->open_packages) {
        array_push(&fresh.open_packages,
                   (OpenPackage){open->suite, arena_string(&fresh.arena, text_of(open->package))});
    }
    spectrum_free(spectrum);
    *spectrum = fresh;
}

/* Runs the suites up to that round, again for as long as their failures name packages to open. */
static bool run_round(Session *session, SuiteRound round, Error *error) {
    const TestChoice *choice = &session->options.tests;
    Spectrum *spectrum = &session->spectrum;
    Workspace *workspace = session->workspaces;
    for (SuiteRound next = round; next <= round;) {
        uint32_t opened = spectrum->open_packages.count;
        bool ok = baseline_run(spectrum, workspace, choice, next++, error);
        if (session->on_suite_end) {
            session->on_suite_end(session->context);
        }
        if (!ok ||
            !open_packages_find(spectrum, &session->project, workspace, choice->timeout, error)) {
            return false;
        }
        if (spectrum->open_packages.count > opened) {
            forget_tests(spectrum);
            next = SUITES_FIRST;
        }
    }
    environment_set_aside(spectrum, choice, &session->progress);
    return spectrum->tests.count == spectrum_count(spectrum, ROLE_SKIPPED) ||
           (triage_run(spectrum, workspace, choice, error) &&
            outside_needs_find(spectrum, workspace, choice->timeout, error) &&
            calibrate_run(spectrum, workspace, choice->timeout, error));
}

static bool run_suites(Session *session, Error *error) {
    const TestChoice *choice = &session->options.tests;
    baseline_check_exclusions(&session->program, choice);
    if (!run_round(session, SUITES_FIRST, error)) {
        return false;
    }
    bool fails = spectrum_count(&session->spectrum, ROLE_FAILING) > 0;
    bool has_more = false;
    array_each(suite, &session->project.suites) {
        bool remains = !baseline_is_first(&session->program, suite, choice);
        has_more |= remains;
        if (remains && fails) {
            progress_report(
                &session->progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                "the tests of %s are not run, since others fail; --failing can name one of them",
                suite->name ? suite->name : "another task");
        }
    }
    if (has_more && !fails && !run_round(session, SUITES_REMAINING, error)) {
        return false;
    }
    open_packages_report(&session->spectrum, &session->project, &session->progress);
    return true;
}

/* "No test fails" may be said only of all the build's tests. */
static bool check_complete(const Session *session, Error *error) {
    const Spectrum *spectrum = &session->spectrum;
    const Omissions *omissions = &session->program.omissions;
    const Strings *left_out = &session->project.left_out;
    bool none_ran = spectrum->tests.count == spectrum_count(spectrum, ROLE_SKIPPED);
    if (spectrum_count(spectrum, ROLE_FAILING) > 0) {
        return true;
    }
    if (omissions->files.count > 0) {
        return leave_out_refuse(omissions, error);
    }
    if (left_out->count > 0) {
        return error_fail(error,
                          "If one of those fails in your build, write it as a JUnit or TestNG test "
                          "of this project.",
                          "none of the tests that deeprepair can run fails, but %s",
                          left_out->items[0]);
    }
    return !none_ran || error_fail(error,
                                   "Add a JUnit or TestNG test that shows the bug, or check "
                                   "--test-src and --exclude-tests.",
                                   "no test ran in %s", session->project.root);
}

/* A green run is not kept: the user may be looking for a failure that comes and goes. */
static bool run_tests(Session *session, const char *path, Error *error) {
    Spectrum *spectrum = &session->spectrum;
    pthread_mutex_lock(&session->lock);
    uint32_t earlier = session->warnings.count;
    pthread_mutex_unlock(&session->lock);
    if (!run_suites(session, error) || !check_complete(session, error)) {
        return false;
    }
    pthread_mutex_lock(&session->lock);
    Strings warnings = {0};
    for (uint32_t i = earlier; i < session->warnings.count; i++) {
        array_push(&warnings, session->warnings.items[i]);
    }
    pthread_mutex_unlock(&session->lock);
    bool ok = spectrum_count(spectrum, ROLE_FAILING) == 0 ||
              spectrum_save(spectrum, &warnings, path, session->fingerprint, error);
    array_free(&warnings);
    return ok;
}

static void tell_tests(const Session *session) {
    const Spectrum *spectrum = &session->spectrum;
    Buffer text = {0};
    buffer_format(&text, "%u failing, %u passing", spectrum_count(spectrum, ROLE_FAILING),
                  spectrum_count(spectrum, ROLE_PASSING));
    if (spectrum_count(spectrum, ROLE_SKIPPED) > 0) {
        buffer_format(&text, ", %u skipped", spectrum_count(spectrum, ROLE_SKIPPED));
    }
    if (spectrum_count(spectrum, ROLE_ASIDE) > 0) {
        buffer_format(&text, ", %u set aside", spectrum_count(spectrum, ROLE_ASIDE));
    }
    progress_report(&session->progress, MESSAGE_RESULT, PHASE_LOCALIZE,
                    "%s; %u suspicious statement%s%s", text.data, session->points.count,
                    plural(session->points.count), session->reused_coverage ? " (unchanged)" : "");
    buffer_free(&text);
}

static const char *coverage_path(Session *session) {
    return path_join(&session->arena, session->out.cache, "coverage");
}

bool session_prepare_tests(Session *session, Error *error) {
    SessionOptions *options = &session->options;
    double start = clock_now();
    if (!workspace_options_check(&options->workspaces, error) ||
        !program_build_tests(&session->program, error)) {
        return false;
    }
    session->seconds[PHASE_LOAD] += clock_now() - start;
    start = clock_now();
    if (options->tests.failing.count == 0) {
        options->tests.failing = session->project.failing;
    }
    session->workspaces = arena_alloc(&session->arena, options->jobs, sizeof(Workspace));
    for (uint32_t i = 0; i < options->jobs; i++) {
        workspace_open(&session->workspaces[i], &session->program, &options->workspaces, i);
    }
    session->fingerprint = fingerprint_tests(session);
    session->reused_coverage = spectrum_load(&session->spectrum, &session->program,
                                             coverage_path(session), session->fingerprint);
    if (!session->reused_coverage && session->history && options->jobs > 1) {
        history_start(session->history);
    }
    session->seconds[PHASE_LOCALIZE] = clock_now() - start;
    return true;
}

void session_rank_points(Session *session) {
    clues_free(&session->clues);
    session->points.count = 0;
    clues_gather(&session->clues, &session->program, &session->spectrum, &session->regression);
    points_find(&session->program.model, &session->clues, session->options.points,
                &session->points);
}

static void find_groups(Session *session) {
    failure_groups_free(&session->groups);
    failure_groups_find(&session->spectrum, session->program.model.statements.count,
                        &session->regression.tests, &session->groups);
}

void session_review_tests(Session *session) {
    session_rank_points(session);
    find_groups(session);
    tell_tests(session);
}

bool session_find_points(Session *session, Error *error) {
    double start = clock_now();
    if (!session->reused_coverage && !run_tests(session, coverage_path(session), error)) {
        return false;
    }
    open_packages_apply(&session->spectrum, &session->project);
    session_review_tests(session);
    session->seconds[PHASE_LOCALIZE] += clock_now() - start;
    return true;
}

bool session_rerun_tests(Session *session, Error *error) {
    forget_tests(&session->spectrum);
    session->reused_coverage = false;
    return run_tests(session, coverage_path(session), error) &&
           outside_needs_check(&session->spectrum, error);
}

bool session_find_early_points(Session *session, Error *error) {
    if (!run_round(session, SUITES_FIRST, error)) {
        return false;
    }
    session_rank_points(session);
    return true;
}

bool session_use_history(Session *session, Validator *validator, Error *error) {
    if (!session->history) {
        return true;
    }
    double start = clock_now();
    const Regression *regression = &session->regression;
    HistoryQuestion question = {validator, &session->spectrum, &session->groups,
                                session->fingerprint, session->reused_coverage};
    bool ok = history_find_regression(session->history, &question, &session->regression, error);
    history_close(session->history);
    session->history = NULL;
    if (regression->since.commit) {
        session_rank_points(session);
        find_groups(session);
        breaking_order_sort(&session->program.model, &session->points, &session->regression);
        const SourceHunk *first = &regression->since.hunks.items[*regression->breaking.items];
        progress_report(&session->progress, MESSAGE_RESULT, PHASE_LOCALIZE,
                        "last good at " SHORT_COMMIT "; broken by %u of %u hunk%s, at %s:%u%s",
                        regression->since.commit, regression->breaking.count,
                        regression->since.hunks.count, plural(regression->since.hunks.count),
                        session->program.model.sources.items[first->source].path,
                        revision_hunk_line(&session->program.model, first),
                        regression->breaking.count > 1 ? " and on" : "");
    }
    session->seconds[PHASE_LOCALIZE] += clock_now() - start;
    return ok;
}

bool session_localize(Session *session, Error *error) {
    if (!session_prepare_tests(session, error) || !session_find_points(session, error)) {
        return false;
    }
    Error unjudged; /* an earlier revision may not reach a service either */
    Validator *validator = session->history && session->groups.count > 0 &&
                                   outside_needs_check(&session->spectrum, &unjudged)
                               ? session_validator(session, VALIDATE_FAST, NULL)
                               : NULL;
    bool ok = !validator || session_use_history(session, validator, error);
    validator_free(validator);
    return ok;
}
