/* A session's first run of the tests, or the record of an earlier one. */
#include "base/clock.h"
#include "base/file.h"
#include "java/compiling/build_record.h"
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
static bool run_round(Session *session, SuiteWatch *watch, SuiteRound round, Error *error) {
    const TestChoice *choice = &session->options.tests;
    Spectrum *spectrum = &session->spectrum;
    Workspace *workspace = &session->pool.workspaces[session->pool.jobs - 1];
    for (SuiteRound next = round; next <= round;) {
        uint32_t opened = spectrum->open_packages.count;
        bool ok = baseline_run(spectrum, workspace, choice, next++, watch, error);
        if (watch->on_restart && open_packages_are_named(spectrum)) {
            watch->on_restart(watch->context);
        }
        if (!ok ||
            !open_packages_find(spectrum, &session->project, workspace, choice->timeout, error)) {
            return false;
        }
        if (spectrum->open_packages.count > opened) {
            forget_tests(spectrum);
            jvm_pool_restart(&session->pool);
            watch->earlier = NULL;
            next = SUITES_FIRST;
        }
    }
    environment_set_aside(spectrum, choice, &session->progress);
    return spectrum->tests.count == spectrum_count(spectrum, ROLE_SKIPPED) ||
           (triage_run(spectrum, workspace, choice, error) &&
            outside_needs_find(spectrum, workspace, choice->timeout, error) &&
            calibrate_run(spectrum, NULL, &spectrum->isolations, workspace, choice->timeout,
                          error));
}

static bool run_suites(Session *session, SuiteWatch watch, Error *error) {
    const TestChoice *choice = &session->options.tests;
    baseline_check_exclusions(&session->program, choice);
    if (!run_round(session, &watch, SUITES_FIRST, error)) {
        return false;
    }
    if (session->spectrum.kept > 0 && spectrum_count(&session->spectrum, ROLE_FAILING) == 0) {
        forget_tests(&session->spectrum); /* the user may be after a failure that comes and goes */
        watch.earlier = NULL;
        return run_suites(session, watch, error);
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
    if (has_more && !fails && !run_round(session, &watch, SUITES_REMAINING, error)) {
        return false;
    }
    open_packages_report(&session->spectrum, &session->project, &session->progress);
    return true;
}

bool session_check_complete(const Session *session, Error *error) {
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

static const char *coverage_path(const Session *session, Arena *arena) {
    return path_join(arena, session->out.cache, "coverage");
}

/* A green run is never taken for the last word, nor is one that only the build could check. */
static bool run_tests(Session *session, SuiteWatch watch, Error *error) {
    Spectrum *spectrum = &session->spectrum;
    pthread_mutex_lock(&session->lock);
    uint32_t earlier = session->warnings.count;
    pthread_mutex_unlock(&session->lock);
    if (!run_suites(session, watch, error) || !session_check_complete(session, error)) {
        return false;
    }
    pthread_mutex_lock(&session->lock);
    Strings *warnings = arena_array(&session->arena);
    for (uint32_t i = earlier; i < session->warnings.count; i++) {
        array_push(warnings, session->warnings.items[i]);
    }
    pthread_mutex_unlock(&session->lock);
    return spectrum_save(spectrum, &session->program, warnings,
                         coverage_path(session, &session->arena), session->key,
                         spectrum_count(spectrum, ROLE_FAILING) > 0 && spectrum->kept == 0, error);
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
    if (spectrum->kept > 0) {
        buffer_format(&text, " (%u not affected, and not run)", spectrum->kept);
    }
    progress_report(&session->progress, MESSAGE_RESULT, PHASE_LOCALIZE,
                    "%s; %u suspicious statement%s%s", text.data, session->points.count,
                    plural(session->points.count),
                    session->record == RECORD_CURRENT ? " (unchanged)" : "");
    buffer_free(&text);
}

RecordState session_recall_tests(const Session *session, Spectrum *spectrum, Strings *suspects) {
    Arena arena = {0};
    RecordState state = spectrum_load(spectrum, &session->program, coverage_path(session, &arena),
                                      session->key, suspects);
    arena_free(&arena);
    return state;
}

static bool prepare_pool(Session *session, Error *error) {
    uint64_t key =
        session->key.setup + session->program.setup + build_stamp_other_files(&session->program);
    bool ok = true;
    if (session->pool.jobs > 0 && key == session->pool_key) {
        for (uint32_t i = 0; ok && i < session->pool.jobs; i++) {
            ok = workspace_renew_sources(&session->pool.workspaces[i], error);
        }
    } else {
        jvm_pool_close(&session->pool);
        jvm_pool_open(&session->pool, &session->program, &session->options.workspaces,
                      session->options.jobs);
    }
    session->pool_key = key;
    return ok;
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
    if (options->tests.failing.count == 0) { /* they must outlive the project */
        Strings *failing = arena_array(&session->arena);
        array_each(name, &session->project.failing) {
            array_push(failing, arena_string(&session->arena, text_of(*name)));
        }
        options->tests.failing = STRINGS_OF(failing->items, failing->count);
    }
    session->key = fingerprint_tests(session);
    Strings suspects = {0};
    session->record = session_recall_tests(session, &session->spectrum, &suspects);
    array_free(&suspects);
    if (session->record != RECORD_CURRENT && session->history && options->jobs > 1) {
        history_start(session->history);
    }
    session->seconds[PHASE_LOCALIZE] = clock_now() - start;
    return prepare_pool(session, error);
}

void session_rank_points(const Session *session, const Goal *goal, Clues *clues, Points *points) {
    clues_gather(clues, &session->program, goal->spectrum, goal->chosen, goal->regression);
    points_find(&session->program.model, clues, session->options.points, points);
}

void session_find_groups(Session *session) {
    clues_free(&session->clues);
    session->points.count = 0;
    Goal all = {.spectrum = &session->spectrum, .regression = &session->regression};
    session_rank_points(session, &all, &session->clues, &session->points);
    failure_groups_free(&session->groups);
    failure_groups_find(&session->spectrum, session->program.model.statements.count,
                        &session->regression.tests, &session->groups);
}

void session_review_tests(Session *session) {
    session_find_groups(session);
    tell_tests(session);
}

bool session_find_points(Session *session, SuiteWatch watch, bool keeps_results, Error *error) {
    double start = clock_now();
    if (session->record != RECORD_CURRENT) {
        Spectrum earlier = session->spectrum;
        session->spectrum = (Spectrum){0};
        bool keeps = keeps_results && session->record == RECORD_PARTLY_CURRENT &&
                     session->project.build_tool;
        watch.earlier = keeps ? &earlier : NULL;
        bool ok = run_tests(session, watch, error);
        spectrum_free(&earlier);
        if (!ok) {
            return false;
        }
    }
    open_packages_apply(&session->spectrum, &session->project);
    session_review_tests(session);
    session->seconds[PHASE_LOCALIZE] += clock_now() - start;
    return true;
}

bool session_rerun_tests(Session *session, Error *error) {
    forget_tests(&session->spectrum);
    session->record = RECORD_NONE;
    return run_tests(session, (SuiteWatch){0}, error) &&
           outside_needs_check(&session->spectrum, error);
}

bool session_localize(Session *session, Error *error) {
    return session_prepare_tests(session, error) &&
           session_find_points(session, (SuiteWatch){0}, false, error) &&
           session_use_history(session, VALIDATE_FAST, error);
}
