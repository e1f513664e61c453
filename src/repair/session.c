#include "repair/session.h"

#include "base/clock.h"
#include "base/confine.h"
#include "base/file.h"
#include "base/parallel.h"
#include "base/random.h"
#include "localize/calibrate.h"
#include "localize/spectrum_file.h"
#include "localize/triage.h"

SessionOptions session_options(void) {
    return (SessionOptions){.project = {.root = "."},
                            .tests = {.timeout = 20},
                            .points = DEFAULT_POINT_LIMITS,
                            .learning = learn_settings(PROFILE_FAST),
                            .jobs = parallel_cores(),
                            .needs_tests = true};
}

static void relay(void *context, MessageKind kind, Phase phase, const char *text) {
    Session *session = context;
    pthread_mutex_lock(&session->lock);
    bool is_repeated = kind == MESSAGE_WARNING && strings_find(&session->warnings, text) != NONE;
    if (kind == MESSAGE_WARNING && !is_repeated) {
        array_push(&session->warnings, arena_string(&session->warning_arena, text_of(text)));
    }
    if (!is_repeated) {
        progress_report(session->listener, kind, phase, "%s", text);
    }
    pthread_mutex_unlock(&session->lock);
}

static bool open_project(Session *session, Error *error) {
    ProjectOptions *options = &session->options.project;
    if (!file_is_folder(options->root)) {
        return error_fail(error, "Give the root folder of a Java project.", "%s %s", options->root,
                          file_exists(options->root) ? "is not a folder" : "does not exist");
    }
    const char *out =
        options->out ? options->out : path_join(&session->arena, options->root, OUT_FOLDER);
    if (!out_folder_open(&session->out, out, &session->arena, error)) {
        return false;
    }
    options->out = session->options.workspaces.out = session->out.path;
    options->progress = &session->progress;
    return session->options.needs_tests ? project_open(&session->project, options, error)
                                        : project_open_sources(&session->project, options, error);
}

bool session_open(Session *session, const SessionOptions *options, Error *error) {
    double start = clock_now();
    *session = (Session){.options = *options, .listener = options->project.progress};
    session->progress =
        (Progress){relay, session, session->listener ? session->listener->stop : NULL};
    pthread_mutex_init(&session->lock, NULL);
    if (!learn_settings_check(&options->learning, error) || !open_project(session, error)) {
        return false;
    }
    ProgramOptions build = {.work = session->out.work,
                            .classes = path_join(&session->arena, session->out.cache, "classes"),
                            .channels = options->jobs,
                            .progress = &session->progress};
    if (!program_open(&session->program, &session->project, &build, error) ||
        !program_build_sources(&session->program, error)) {
        return false;
    }
    const Model *model = &session->program.model;
    session->seconds[PHASE_LOAD] = clock_now() - start;
    progress_report(&session->progress, MESSAGE_RESULT, PHASE_LOAD,
                    "%u file%s, %u class%s, %u method%s, %u statements%s", model->sources.count,
                    plural(model->sources.count), model->all_types,
                    model->all_types == 1 ? "" : "es", model->all_executables,
                    plural(model->all_executables), model->statements.count,
                    session->program.is_reused ? " (unchanged)" : "");
    return true;
}

void session_start_learning(Session *session) {
    if (!session->learner && !session->learned) {
        LearnOptions options = {.settings = session->options.learning,
                                .path = path_join(&session->arena, session->out.path, "model"),
                                .jobs = session->options.jobs,
                                .progress = &session->progress};
        session->learner = learner_start(&session->program.model, &options);
    }
}

bool session_learn(Session *session, Error *error) {
    session_start_learning(session);
    if (!session->learner) {
        return true;
    }
    session->learned = learner_finish(session->learner, &session->seconds[PHASE_LEARN], error);
    session->learner = NULL;
    if (session->learned) {
        LearnSummary summary = learned_summary(session->learned);
        progress_report(&session->progress, MESSAGE_RESULT, PHASE_LEARN,
                        "%u identifiers in %u cluster%s%s", summary.identifiers, summary.clusters,
                        plural(summary.clusters),
                        summary.reused    ? " (unchanged)"
                        : summary.updated ? " (updated)"
                                          : "");
    }
    return session->learned != NULL;
}

/* Tests can read any file of the project. */
static uint64_t fingerprint_tests(const Session *session) {
    const SessionOptions *options = &session->options;
    const char *own[] = {session->out.path, session->out.cache, session->out.work};
    Strings left_out = {own, COUNT_OF(own), COUNT_OF(own)};
    uint64_t hash = session->program.fingerprint + file_stamp(session->project.root, &left_out);
    hash = strings_hash(&options->tests.failing, hash + (uint64_t)(options->tests.timeout * 1000));
    hash = strings_hash(&options->tests.excluded, hash);
    hash = strings_hash(&options->workspaces.writable,
                        strings_hash(&options->workspaces.jvm_arguments, hash));
    array_each(statement, &session->program.model.statements) { /* coverage counts by these */
        hash = random_mix(hash + statement->span.start);
    }
    array_each(suite, &session->project.suites) {
        hash = strings_hash(&suite->environment, strings_hash(&suite->jvm_arguments, hash));
        array_each(entry, &suite->class_path) {
            hash = random_mix(hash + (entry->path ? file_stamp(entry->path, NULL) : entry->set));
        }
    }
    return hash;
}

/* A green run is not kept: the user may be looking for a failure that comes and goes. */
static bool run_tests(Session *session, const char *path, Error *error) {
    const TestChoice *choice = &session->options.tests;
    Spectrum *spectrum = &session->spectrum;
    pthread_mutex_lock(&session->lock);
    uint32_t earlier = session->warnings.count;
    pthread_mutex_unlock(&session->lock);
    if (!baseline_run(spectrum, session->workspaces, choice, error) ||
        !triage_run(spectrum, session->workspaces, choice, error) ||
        !calibrate_run(spectrum, session->workspaces, choice->timeout, error)) {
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

bool session_localize(Session *session, Error *error) {
    SessionOptions *options = &session->options;
    double start = clock_now();
    if (!program_build_tests(&session->program, error)) {
        return false;
    }
    session->seconds[PHASE_LOAD] += clock_now() - start;
    start = clock_now();
    if (!confine_available()) {
        progress_report(&session->progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                        "this kernel has no Landlock, so nothing keeps a candidate from writing "
                        "outside the scratch copy");
    }
    if (options->tests.failing.count == 0) {
        options->tests.failing = session->project.failing;
    }
    session->workspaces = arena_alloc(&session->arena, options->jobs, sizeof(Workspace));
    for (uint32_t i = 0; i < options->jobs; i++) {
        workspace_open(&session->workspaces[i], &session->program, &options->workspaces, i);
    }
    session->fingerprint = fingerprint_tests(session);
    const char *path = path_join(&session->arena, session->out.cache, "coverage");
    session->reused_coverage =
        spectrum_load(&session->spectrum, &session->program, path, session->fingerprint);
    if (!session->reused_coverage && !run_tests(session, path, error)) {
        return false;
    }
    clues_gather(&session->clues, &session->program, &session->spectrum);
    points_find(&session->program.model, &session->clues, options->points, &session->points);
    session->seconds[PHASE_LOCALIZE] = clock_now() - start;
    tell_tests(session);
    return true;
}

SearchContext session_search_context(const Session *session, const SearchSettings *settings) {
    return (SearchContext){.model = &session->program.model,
                           .learned = session->learned,
                           .points = &session->points,
                           .clues = &session->clues,
                           .settings = *settings,
                           .weights = &DEFAULT_WEIGHTS};
}

void session_close(Session *session) {
    learner_cancel(session->learner);
    learned_free(session->learned);
    array_free(&session->points);
    clues_free(&session->clues);
    spectrum_free(&session->spectrum);
    for (uint32_t i = 0; session->workspaces && i < session->options.jobs; i++) {
        workspace_close(&session->workspaces[i]);
    }
    program_close(&session->program);
    project_close(&session->project);
    out_folder_close(&session->out);
    array_free(&session->warnings);
    arena_free(&session->warning_arena);
    arena_free(&session->arena);
    pthread_mutex_destroy(&session->lock);
}
