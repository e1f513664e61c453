#include "session/session.h"

#include <string.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/parallel.h"
#include "session/session_secrets.h"

/* The JVMs grow a little with each request, and give no memory back. */
enum { REQUESTS_OF_A_JVM = 100 };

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

static bool open_out_folder(Session *session, Error *error) {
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
    return true;
}

static bool open_project(Session *session, Error *error) {
    const ProjectOptions *options = &session->options.project;
    session_secrets_note_given(&session->options);
    bool ok = session->options.needs_tests
                  ? project_open(&session->project, options, error)
                  : project_open_sources(&session->project, options, error);
    session_secrets_note_public(&session->project);
    return ok;
}

static bool load(Session *session, Error *error) {
    const SessionOptions *options = &session->options;
    double start = clock_now();
    bool reads_history =
        options->reads_history && !(options->since && strcmp(options->since, "none") == 0);
    ProgramOptions build = {.work = session->out.work,
                            .classes = path_join(&session->arena, session->out.cache, "classes"),
                            .channels = options->jobs + 1 /* for the history */,
                            .progress = &session->progress};
    HistorySetup history = {&session->program, options->since, options->jobs, session->out.cache};
    if (!open_project(session, error) ||
        !(session->program.compiler
              ? program_reopen(&session->program, error)
              : program_open(&session->program, &session->project, &build, error)) ||
        (reads_history && !history_open(&session->history, &history, error)) ||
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
                    session->program.is_reused    ? " (unchanged)"
                    : session->program.is_updated ? " (updated)"
                                                  : "");
    return true;
}

bool session_open(Session *session, const SessionOptions *options, Error *error) {
    *session = (Session){.options = *options, .listener = options->project.progress};
    session->progress = (Progress){relay, session, .outer = session->listener};
    pthread_mutex_init(&session->lock, NULL);
    return learn_settings_check(&options->learning, error) && open_out_folder(session, error) &&
           load(session, error);
}

/* All that was found out about one state of the files, but the program. */
static void forget(Session *session) {
    build_check_free(session->build);
    history_close(session->history);
    session_forget_regressions(session);
    failure_groups_free(&session->groups);
    learner_cancel(session->learner);
    learned_free(session->learned);
    if (session->out.path) {
        session_secrets_clean_cache(session);
    }
    array_free(&session->points);
    clues_free(&session->clues);
    spectrum_free(&session->spectrum);
    array_free(&session->warnings);
    arena_free(&session->warning_arena);
    session->build = NULL;
    session->history = NULL;
    session->learner = NULL;
    session->learned = NULL;
    memset(session->seconds, 0, sizeof session->seconds);
}

void session_rest(Session *session) {
    bool was_stopped = progress_stopped(&session->progress);
    forget(session);
    bool is_worn = ++session->requests % REQUESTS_OF_A_JVM == 0;
    if (was_stopped || is_worn) {
        jvm_pool_restart(&session->pool);
    }
    if (is_worn && session->program.compiler) {
        compiler_restart(session->program.compiler);
    }
}

bool session_update(Session *session, const SessionOptions *options, Error *error) {
    forget(session);
    SessionOptions next = *options;
    next.project.out = next.workspaces.out = session->out.path;
    next.project.progress = &session->progress;
    session->options = next;
    project_close(&session->project);
    return out_folder_note_time(&session->out, error) && load(session, error);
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

Validator session_validator(Session *session, ValidateMode mode, Journal *journal) {
    return (Validator){session->pool.executors,
                       session->pool.jobs,
                       {&session->program.model, &session->spectrum, session->options.tests.timeout,
                        .regression = &session->regression},
                       &session->progress,
                       mode,
                       journal,
                       session->build};
}

SearchContext session_search_context(const Session *session, const SearchSettings *settings) {
    return (SearchContext){.model = &session->program.model,
                           .learned = session->learned,
                           .points = &session->points,
                           .clues = &session->clues,
                           .settings = *settings,
                           .weights = &DEFAULT_WEIGHTS};
}

const FaultPlaces *session_places(const Session *session, const Leads *leads, Arena *arena) {
    SearchContext context = session_search_context(
        session, &(SearchSettings){.strategy = STRATEGY_AUTO, .scope = SCOPES});
    FaultPlaces *places = arena_array(arena);
    if (session->points.count > 0) {
        places_rank(&context, leads, places);
    }
    return places;
}

void session_close(Session *session) {
    forget(session);
    jvm_pool_close(&session->pool);
    program_close(&session->program);
    project_close(&session->project);
    out_folder_close(&session->out);
    arena_free(&session->arena);
    pthread_mutex_destroy(&session->lock);
}
