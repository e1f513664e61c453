#include "session/affected_tests.h"

#include "base/clock.h"
#include "base/file.h"
#include "testing/environment.h"
#include "testing/triage.h"

typedef struct {
    Session *session;
    WarmTests *warm;
    Spectrum earlier;
    Map cold;       /* by the hashes of their names: classes that need a JVM of their own */
    Map sandboxed;  /* likewise: those that ran in a sandbox */
    uint32_t suite; /* whose sandbox is set up, or NONE */
    Runner *runner;
} Run;

static uint64_t hash_of(const char *name) {
    return text_hash(text_of(name), 0);
}

static bool has(const Map *names, const char *name) {
    return map_get(names, hash_of(name)) != NONE;
}

/* A suite's classes share a sandbox, as they share a JVM in the build. */
static Runner *lend_runner(void *context, const TestClass *owner) {
    Run *run = context;
    if (has(&run->cold, owner->name) ||
        run->earlier.isolations.items[owner->suite] != ISOLATION_CLASSES) {
        return NULL;
    }
    if (run->suite != owner->suite) {
        run->suite = owner->suite;
        run->runner =
            executor_cover_original(run->session->pool.executors, owner->suite, owner->name);
    }
    map_add(&run->sandboxed, hash_of(owner->name));
    return run->runner;
}

static void choose_classes(Run *run, bool runs_all) {
    array_each(owner, &run->earlier.classes) {
        owner->is_outdated = runs_all || owner->is_edited;
    }
    array_each(test, &run->earlier.tests) {
        TestClass *owner = &run->earlier.classes.items[test->owner];
        owner->is_outdated |= test->role == ROLE_FAILING;
        if (test->needs_service || test->sees_probes || attempts_on_network(&test->attempts)) {
            map_add(&run->cold, hash_of(owner->name));
        }
    }
}

/* A test that failed for want of a service, and fails again, still decides nothing. */
static void keep_aside(const Spectrum *earlier, Spectrum *spectrum) {
    array_each(test, &spectrum->tests) {
        uint32_t then = test->role == ROLE_FAILING
                            ? spectrum_find(earlier, spectrum->classes.items[test->owner].suite,
                                            text_of(test->key))
                            : NONE;
        const Test *old = then == NONE ? NULL : &earlier->tests.items[then];
        if (old && old->role == ROLE_ASIDE && old->needs_service) {
            test->role = ROLE_ASIDE;
            test->needs_service = true;
            test->reason = arena_string(&spectrum->arena, text_of(old->reason));
        }
    }
}

static bool run_outdated(Run *run, Error *error) {
    Session *session = run->session;
    Spectrum *spectrum = &session->spectrum;
    Workspace *workspace = session->pool.workspaces;
    SuiteWatch watch = {&run->earlier, .context = run, lend_runner};
    array_each(isolation, &run->earlier.isolations) {
        array_push(&spectrum->isolations, *isolation);
    }
    run->suite = NONE;
    executor_serve(session->pool.executors, NULL, NULL);
    bool ok =
        baseline_run(spectrum, workspace, &session->options.tests, SUITES_FIRST, &watch, error) &&
        (spectrum_count(spectrum, ROLE_FAILING) > 0 ||
         baseline_run(spectrum, workspace, &session->options.tests, SUITES_REMAINING, &watch,
                      error));
    executor_serve(session->pool.executors, NULL, NULL);
    keep_aside(&run->earlier, spectrum);
    return ok;
}

/* The sandbox, or what it refuses, may be the cause of a failure. Returns whether one may be. */
static bool note_doubts(Run *run) {
    Spectrum *spectrum = &run->session->spectrum;
    bool has_doubts = false;
    array_each(test, &spectrum->tests) {
        TestClass *owner = &spectrum->classes.items[test->owner];
        bool is_sandboxed = has(&run->sandboxed, owner->name);
        owner->is_outdated |= test->role == ROLE_FAILING;
        if (is_sandboxed && test->role == ROLE_PASSING) {
            map_add(&run->warm->is_sound, hash_of(test->name));
        } else if (is_sandboxed && test->role == ROLE_FAILING &&
                   (!has(&run->warm->is_sound, test->name) ||
                    attempts_on_network(&test->attempts))) {
            map_add(&run->cold, hash_of(owner->name));
            has_doubts = true;
        }
    }
    return has_doubts;
}

static bool confirm_failures(Run *run, Error *error) {
    Spectrum *spectrum = &run->session->spectrum;
    uint32_t kept = spectrum->kept;
    spectrum_free(&run->earlier);
    run->earlier = *spectrum;
    *spectrum = (Spectrum){0};
    bool ok = run_outdated(run, error);
    array_each(test, &spectrum->tests) {
        uint32_t then = spectrum_find(&run->earlier, spectrum->classes.items[test->owner].suite,
                                      text_of(test->key));
        if (test->role == ROLE_FAILING && then != NONE &&
            run->earlier.tests.items[then].role == ROLE_FAILING &&
            text_is(text_of(test->exception), run->earlier.tests.items[then].exception)) {
            map_add(&run->warm->is_sound, hash_of(test->name));
        }
    }
    spectrum->kept = MIN(kept, spectrum->tests.count);
    return ok;
}

/* Only triage runs a test without probes, and for the whole of its time. */
static bool needs_triage(const Run *run) {
    const Spectrum *spectrum = &run->session->spectrum;
    return array_find(test, &spectrum->tests,
                      test->role == ROLE_FAILING &&
                          ((test->outcome == OUTCOME_HUNG && !test->is_endless) ||
                           !has(&run->warm->is_sound, test->name)));
}

static bool run_affected(Run *run, bool runs_all, Error *error) {
    Session *session = run->session;
    const TestChoice *choice = &session->options.tests;
    choose_classes(run, runs_all);
    bool ok = run_outdated(run, error) && (!note_doubts(run) || confirm_failures(run, error));
    if (ok && needs_triage(run)) {
        environment_set_aside(&session->spectrum, choice, &session->progress);
        ok = triage_run(&session->spectrum, session->pool.workspaces, choice, error);
    }
    session_find_groups(session);
    return ok && session_check_complete(session, error);
}

/* Its record is its own, since another command's may have set failing tests aside. Any change but
 * one of Java sources voids it. */
bool affected_tests_run(Session *session, WarmTests *warm, bool runs_all, Error *error) {
    if (!session_prepare_tests(session, error)) {
        return false;
    }
    double start = clock_now();
    Arena arena = {0};
    Run run = {session, .warm = warm};
    const char *path = path_join(&arena, session->out.cache, "affected");
    SpectrumKey key = {session->key.setup + session->pool_key, session->key.all};
    RecordState record =
        spectrum_load(&run.earlier, &session->program, path, key, arena_array(&arena));
    bool is_known = record != RECORD_NONE && run.earlier.open_packages.count == 0;
    spectrum_free(&session->spectrum);
    session->record = RECORD_NONE;
    bool ok = (is_known ? run_affected(&run, runs_all || record == RECORD_OUTDATED, error)
                        : session_find_points(session, (SuiteWatch){0}, false, error)) &&
              spectrum_save(&session->spectrum, &session->program, &(Strings){0}, path, key, false,
                            error);
    session->seconds[PHASE_LOCALIZE] = clock_now() - start;
    spectrum_free(&run.earlier);
    map_free(&run.cold);
    map_free(&run.sandboxed);
    arena_free(&arena);
    return ok;
}
