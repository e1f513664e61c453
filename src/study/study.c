#include "study/study.h"

#include <string.h>

#include "base/file.h"
#include "study/ratings.h"
#include "study/results.h"
#include "study/settings.h"
#include "study/trials.h"

static bool check_exists(const char *out, Error *error) {
    return settings_exist(out) ||
           error_fail(error, "Name the projects to study, or give a study's folder with --out.",
                      "there is no study in %s", out);
}

static bool check_overwrites_nothing(const char *out, Arena *arena, Error *error) {
    Strings names = {0};
    bool ok = !file_is_folder(out) || settings_exist(out) || file_list(out, arena, &names, error);
    array_each(name, &names) {
        if (ok &&
            (results_have_file(*name) || !strcmp(*name, "trials") || !strcmp(*name, "slurm"))) {
            ok = error_fail(error, "Give --out a new or empty folder.",
                            "%s/%s is not a study's, and would be overwritten", out, *name);
        }
    }
    array_free(&names);
    return ok;
}

/* A mistyped flag may have failed every project. */
static bool has_only_failures(const Records *records) {
    array_each(project, &records->projects) {
        if (!project->failure || project->trials.count > 0) {
            return false;
        }
    }
    return records->projects.count > 0;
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
