#include "study/trials.h"

#include <inttypes.h>

#include "base/file.h"
#include "report/diff.h"
#include "study/records.h"

typedef struct {
    const Design *design;
    const StudyProject *unit;
    const char *label; /* of what is in hand */
    Session session;
    Arena arena;
} Series;

static void relay(void *context, MessageKind kind, Phase phase, const char *text) {
    const Series *series = context;
    progress_report(series->design->progress, kind, phase, "%s: %s", series->label, text);
}

static void describe_sources(const Model *model, ProjectResults *project) {
    Map terms = {0};
    array_each(source, &model->sources) {
        project->sources =
            text_hash(source->text, text_hash(text_of(source->path), project->sources));
        uint32_t last_line = 0;
        array_each(token, &source->tokens) {
            uint32_t line = source_line(source, token->span.start);
            project->facts[FACT_LINES] += line != last_line;
            project->facts[FACT_VOCABULARY] += map_add(&terms, token->term);
            last_line = line;
        }
        project->facts[FACT_TOKENS] += source->tokens.count;
    }
    project->facts[FACT_FILES] = model->sources.count;
    map_free(&terms);
}

static bool store_facts(const Series *series, Error *error) {
    const Session *session = &series->session;
    uint32_t failing = spectrum_count(&session->spectrum, ROLE_FAILING);
    if (session->points.count == 0) {
        return error_fail(error, "`deeprepair localize` shows how its tests end.", "%s",
                          failing == 0 ? "no test fails" : "no statement is suspicious");
    }
    ProjectResults project = {.name = series->unit->name};
    describe_sources(&session->program.model, &project);
    project.facts[FACT_TESTS] = spectrum_count_deciding(&session->spectrum);
    project.facts[FACT_FAILING] = failing;
    project.facts[FACT_POINTS] = session->points.count;
    return project_results_write(series->design->out, &project, error);
}

static void note_effort(void *context, const Candidate *candidate, ValidationResult result) {
    (void)result;
    sample_add(context, (double)candidate->effort, candidate->effort > 0);
}

static int compare_finds(const void *left, const void *right) {
    const FoundPatch *a = left;
    const FoundPatch *b = right;
    return a->attempt != b->attempt ? (a->attempt > b->attempt) - (a->attempt < b->attempt)
                                    : (a->identity > b->identity) - (a->identity < b->identity);
}

/* The trial's own file comes last, so a trial that is stored is whole. */
static bool store_trial(const Series *series, const Findings *findings, Trial *trial,
                        Error *error) {
    const char *out = series->design->out;
    Arena arena = {0};
    Buffer diff = {0};
    bool ok = true;
    array_each(patch, &findings->patches) {
        const Candidate *candidate = &patch->candidate;
        const char *path = diff_path(out, series->unit->name, candidate->identity, &arena);
        if (ok && !file_exists(path)) {
            buffer_truncate(&diff, 0);
            diff_of_patch(&series->session.program.model, candidate->patch, DIFF_FILE_BYTES, &diff);
            ok = file_write(path, buffer_text(&diff), error);
        }
        array_push(&trial->finds,
                   (FoundPatch){candidate->identity, candidate->attempt, patch->is_confirmed});
    }
    array_sort(&trial->finds, compare_finds);
    trial->stop = findings->stop;
    trial->counts = findings->counts;
    trial->judged = findings->judged;
    trial->seconds = findings->search_seconds + findings->confirm_seconds;
    buffer_free(&diff);
    arena_free(&arena);
    return ok && trial_write(out, series->unit->name, trial, error);
}

/* Under a budget of time, a trial owes nothing to those before it: it has no journal, and its
 * validator has yet to learn which tests reject the most. */
static bool run_trial(Series *series, Treatment treatment, Error *error) {
    Session *session = &series->session;
    Trial trial = {.treatment = treatment};
    LoopOptions options = series->design->repair.loop;
    options.search = (SearchSettings){treatment.strategy, treatment.scope, treatment.seed,
                                      .without = options.search.without};
    options.on_result = note_effort;
    options.context = &trial.efforts;
    series->label = arena_format(&series->arena, "%s, %s, %s, seed %" PRIu64, series->unit->name,
                                 STRATEGY_NAMES[treatment.strategy], SCOPE_NAMES[treatment.scope],
                                 treatment.seed);
    bool shares = options.most_attempts < UINT64_MAX;
    const char *path = path_join(&series->arena, session->out.path, "verdicts");
    Journal *journal = shares ? journal_open(path, session->fingerprint, true, NULL, error) : NULL;
    if (shares && !journal) {
        return false;
    }
    Validator *validator = repair_validator(session, series->design->repair.mode, journal);
    Findings findings = {0};
    bool ok = repair_loop_run(session, validator, &options, &findings, error) &&
              !progress_stopped(&session->progress) &&
              store_trial(series, &findings, &trial, error);
    findings_free(&findings);
    validator_free(validator);
    journal_close(journal);
    trial_free(&trial);
    return ok;
}

static bool run_series(Series *series, const Treatments *treatments, Error *error) {
    const Design *design = series->design;
    Session *session = &series->session;
    Progress progress = {relay, series, design->progress ? design->progress->stop : NULL};
    SessionOptions options = design->session;
    options.project.root = series->unit->root;
    options.project.out =
        arena_format(&series->arena, "%s/cache/projects/%s", design->out, series->unit->name);
    options.project.progress = &progress;
    bool learns = false;
    array_each(treatment, treatments) {
        learns |= strategy_needs_learning(treatment->strategy);
    }
    bool ok = session_open(session, &options, error);
    if (ok && learns) {
        session_start_learning(session);
    }
    ok = ok && session_localize(session, error) && store_facts(series, error) &&
         (!learns || session_learn(session, error));
    array_each(treatment, treatments) {
        ok = ok && run_trial(series, *treatment, error);
    }
    session_close(session);
    return ok;
}

bool trials_run(const Design *design, const StudyProject *unit, Error *error) {
    Treatments missing = {0};
    design_find_missing(design, unit, &missing);
    Series series = {.design = design, .unit = unit, .label = unit->name};
    Error cause;
    bool ok = missing.count == 0 || run_series(&series, &missing, &cause) ||
              progress_stopped(design->progress);
    if (!ok) {
        progress_report(design->progress, MESSAGE_WARNING, PHASE_LOAD, "%s failed: %s\n%s",
                        unit->name, cause.message, cause.hint);
        ok = failure_write(design->out, unit->name, &cause, error);
    }
    array_free(&missing);
    arena_free(&series.arena);
    return ok;
}
