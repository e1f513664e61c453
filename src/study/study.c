#include "study/study.h"

#include <inttypes.h>
#include <string.h>

#include "base/file.h"
#include "report/diff.h"
#include "study/ratings.h"
#include "study/results.h"
#include "study/settings.h"

typedef struct {
    const Design *design;
    const StudyProject *project;
    const char *label; /* names the running project or trial in messages */
    Session session;
    Arena arena;
} ProjectRun;

static void report_with_label(void *context, MessageKind kind, Phase phase, const char *text) {
    const ProjectRun *run = context;
    progress_report(run->design->progress, kind, phase, "%s: %s", run->label, text);
}

static void describe_sources(const Model *model, ProjectResults *results) {
    Map terms = {0};
    array_each(source, &model->sources) {
        results->sources =
            text_hash(source->text, text_hash(text_of(source->path), results->sources));
        uint32_t last_line = 0;
        array_each(token, &source->tokens) {
            uint32_t line = source_line(source, token->span.start);
            results->facts[FACT_LINES] += line != last_line;
            results->facts[FACT_VOCABULARY] += map_add(&terms, token->term);
            last_line = line;
        }
        results->facts[FACT_TOKENS] += source->tokens.count;
    }
    results->facts[FACT_FILES] = model->sources.count;
    map_free(&terms);
}

static bool store_facts(const ProjectRun *run, Error *error) {
    const Session *session = &run->session;
    uint32_t failing = spectrum_count(&session->spectrum, ROLE_FAILING);
    if (session->points.count == 0) {
        return error_fail(error, "`deeprepair localize` shows how its tests end.", "%s",
                          failing == 0 ? "no test fails" : "no statement is suspicious");
    }
    ProjectResults results = {.name = run->project->name};
    describe_sources(&session->program.model, &results);
    results.facts[FACT_TESTS] = spectrum_count_deciding(&session->spectrum);
    results.facts[FACT_FAILING] = failing;
    results.facts[FACT_POINTS] = session->points.count;
    return project_results_write(run->design->out, &results, error);
}

static void note_effort(void *context, const Candidate *candidate, ValidationResult result) {
    (void)result;
    sample_add(context, (double)candidate->effort, candidate->effort > 0);
}

static int compare_patches(const void *left, const void *right) {
    const FoundPatch *a = left;
    const FoundPatch *b = right;
    return a->attempt != b->attempt ? (a->attempt > b->attempt) - (a->attempt < b->attempt)
                                    : (a->identity > b->identity) - (a->identity < b->identity);
}

/* The trial's own file comes last, so a trial that is stored is whole. */
static bool store_trial(const ProjectRun *run, const Findings *findings, Trial *trial,
                        Error *error) {
    const char *out = run->design->out;
    Arena arena = {0};
    Buffer *diff = arena_buffer(&arena);
    bool ok = true;
    array_each(patch, &findings->patches) {
        const Candidate *candidate = &patch->candidate;
        const char *path = diff_path(out, run->project->name, candidate->identity, &arena);
        if (ok && !file_exists(path)) {
            buffer_truncate(diff, 0);
            diff_of_patch(&run->session.program.model, candidate->patch, DIFF_FILE_BYTES, diff);
            ok = file_write(path, buffer_text(diff), error);
        }
        array_push(&trial->patches,
                   (FoundPatch){candidate->identity, candidate->attempt, patch->is_confirmed});
    }
    array_sort(&trial->patches, compare_patches);
    trial->stop = findings->stop;
    trial->counts = findings->counts;
    trial->judged = findings->judged;
    trial->seconds = findings->search_seconds + findings->confirm_seconds;
    arena_free(&arena);
    return ok && trial_write(out, run->project->name, trial, error);
}

/* Under a budget of time, a trial owes nothing to those before it: it has no journal, and its
 * JVMs are new. */
static bool run_trial(ProjectRun *run, Treatment treatment, Error *error) {
    Session *session = &run->session;
    Trial trial = {.treatment = treatment};
    LoopOptions options = run->design->repair.loop;
    options.search = (SearchSettings){treatment.strategy, treatment.scope, treatment.seed,
                                      .without = options.search.without};
    options.on_result = note_effort;
    options.context = &trial.attempts_to_fitting;
    run->label = arena_format(&run->arena, "%s, %s, %s, seed %" PRIu64, run->project->name,
                              STRATEGY_NAMES[treatment.strategy], SCOPE_NAMES[treatment.scope],
                              treatment.seed);
    bool shares_verdicts = options.most_attempts < UINT64_MAX;
    const char *path = path_join(&run->arena, session->out.path, "verdicts");
    Journal *journal =
        shares_verdicts ? journal_open(path, session->key.all, true, NULL, error) : NULL;
    if (shares_verdicts && !journal) {
        return false;
    }
    if (!shares_verdicts) {
        jvm_pool_restart(&session->pool);
    }
    Validator validator = session_validator(session, run->design->repair.mode, journal);
    validator_open(&validator);
    Findings findings = {0};
    bool ok = repair_loop_run(session, &validator, &options, &findings, error) &&
              !progress_stopped(&session->progress) && store_trial(run, &findings, &trial, error);
    findings_free(&findings);
    validator_close(&validator);
    journal_close(journal);
    trial_free(&trial);
    return ok;
}

static bool run_project(ProjectRun *run, const Treatments *treatments, Error *error) {
    const Design *design = run->design;
    Session *session = &run->session;
    Progress progress = {report_with_label, run, .outer = design->progress};
    SessionOptions options = design->session;
    options.project.root = run->project->root;
    options.project.out =
        arena_format(&run->arena, "%s/cache/projects/%s", design->out, run->project->name);
    options.project.progress = &progress;
    bool learns = array_find(treatment, treatments, strategy_needs_learning(treatment->strategy));
    bool ok = session_open(session, &options, error);
    if (ok && learns) {
        session_start_learning(session);
    }
    ok = ok && session_localize(session, error) && store_facts(run, error) &&
         (!learns || session_learn(session, error));
    array_each(treatment, treatments) {
        ok = ok && run_trial(run, *treatment, error);
    }
    session_close(session);
    return ok;
}

/* Runs and stores the missing trials of a project, in one session. If the project fails, that is
 * stored and warned of, and this fails only if it cannot be. A trial that is interrupted is not
 * stored. */
static bool trials_run(const Design *design, const StudyProject *project, Error *error) {
    ProjectRun run = {.design = design, .project = project, .label = project->name};
    Treatments *missing = arena_array(&run.arena);
    design_find_missing(design, project, missing);
    Error cause;
    bool ok = missing->count == 0 || run_project(&run, missing, &cause) ||
              progress_stopped(design->progress);
    if (!ok) {
        progress_report(design->progress, MESSAGE_WARNING, PHASE_LOAD, "%s failed: %s\n%s",
                        project->name, cause.message, cause.hint);
        ok = failure_write(failure_path(design->out, project->name, &run.arena), &cause, error);
    }
    arena_free(&run.arena);
    return ok;
}

static bool check_exists(const char *out, Error *error) {
    return settings_exist(out) ||
           error_fail(error, "Name the projects to study, or give a study's folder with --out.",
                      "there is no study in %s", out);
}

static bool check_overwrites_nothing(const char *out, Arena *arena, Error *error) {
    Strings *names = arena_array(arena);
    if (file_is_folder(out) && !settings_exist(out) && !file_list(out, arena, names, error)) {
        return false;
    }
    const char **taken =
        array_find(name, names,
                   results_have_file(*name) || !strcmp(*name, "trials") || !strcmp(*name, "slurm"));
    return !taken || error_fail(error, "Give --out a new or empty folder.",
                                "%s/%s is not a study's, and would be overwritten", out, *taken);
}

/* A mistyped flag may have failed every project. */
static bool has_only_failures(const Records *records) {
    return records->projects.count > 0 &&
           !array_find(project, &records->projects, !project->failure || project->trials.count > 0);
}

/* What is stored is read first, so that damage shows before hours of work. */
static bool run_missing(Study *study, Error *error) {
    const Design *design = &study->design;
    bool ok = records_read(&study->records, design->out, error) &&
              settings_store_or_check(design, has_only_failures(&study->records), error);
    records_free(&study->records);
    array_each(project, &design->projects) {
        ok = ok && file_remove(failure_path(design->out, project->name, &study->arena), error);
    }
    if (ok && study->submission) {
        return slurm_run(design, study->submission, error);
    }
    array_each(project, &design->projects) {
        ok = ok && (progress_stopped(design->progress) || trials_run(design, project, error));
    }
    return ok;
}

bool study_run(Study *study, Error *error) {
    Design *design = &study->design;
    OutFolder out = {0};
    bool ok =
        (design->projects.count > 0 ? check_overwrites_nothing(design->out, &study->arena, error)
                                    : check_exists(design->out, error)) &&
        out_folder_open(&out, design->out, &study->arena, error);
    design->out = out.path;
    ok = ok && (design->projects.count == 0 || run_missing(study, error)) &&
         records_read(&study->records, out.path, error) &&
         (study->judged.count == 0 ||
          ratings_import(out.path, &study->judged, design->progress, error)) &&
         results_write(&study->records, error);
    if (ok && study->sheet_size > 0 &&
        (progress_stopped(design->progress) || design_count_unfinished(design) > 0)) {
        progress_report(
            design->progress, MESSAGE_WARNING, PHASE_SEARCH,
            "no sheet is written while trials are missing, since it samples all patches");
        study->sheet_size = 0;
    }
    ok = ok && (study->sheet_size == 0 ||
                rating_sheet_write(&study->records, &study->sheet_size, study->sheet_seed, error));
    out_folder_close(&out);
    return ok;
}

bool study_run_task(Study *study, uint32_t project, Error *error) {
    Design *design = &study->design;
    return check_exists(design->out, error) && settings_store_or_check(design, false, error) &&
           trials_run(design, &design->projects.items[project], error);
}

void study_free(Study *study) {
    design_free(&study->design);
    records_free(&study->records);
    arena_free(&study->arena);
}
