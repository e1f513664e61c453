#include "study/records.h"

#include <inttypes.h>
#include <string.h>

#include "base/file.h"
#include "report/json.h"

#define FACTS_FILE "project.json"
#define FAILURE_FILE "failure.json"

const JsonFormat STUDY_FORMAT = {1, "Restore it, or remove it and run the study again."};

const char *const FACT_NAMES[FACTS] = {"files", "lines",   "tokens", "vocabulary",
                                       "tests", "failing", "points"};

static const char *place_of(const char *out, const char *name, const char *file, Arena *arena) {
    return arena_format(arena, "%s/trials/%s/%s", out, name, file);
}

const char *trial_path(const char *out, const char *name, Treatment treatment, Arena *arena) {
    return place_of(out, name,
                    arena_format(arena, "%s-%s-%" PRIu64 ".json",
                                 STRATEGY_NAMES[treatment.strategy], SCOPE_NAMES[treatment.scope],
                                 treatment.seed),
                    arena);
}

const char *failure_path(const char *out, const char *name, Arena *arena) {
    return place_of(out, name, FAILURE_FILE, arena);
}

const char *diff_path(const char *out, const char *name, uint64_t identity, Arena *arena) {
    return place_of(out, name, arena_format(arena, "patches/%016" PRIx64 ".diff", identity), arena);
}

static json_t *json_of_hash(uint64_t hash) {
    return json_sprintf("%016" PRIx64, hash);
}

/* For the format "I" of json_pack and json_unpack. */
#define WHOLE(number) ((json_int_t)(number))

bool trial_write(const char *out, const char *name, const Trial *trial, Error *error) {
    json_t *attempts_to_fitting = json_object();
    Arena arena = {0};
    array_each(attempts, &trial->attempts_to_fitting) {
        json_object_set_new(attempts_to_fitting, arena_format(&arena, "%.0f", attempts->value),
                            json_integer(WHOLE(attempts->times)));
    }
    json_t *patches = json_array();
    array_each(patch, &trial->patches) {
        json_array_append_new(patches, json_pack("{so sI sb}", "id", json_of_hash(patch->identity),
                                                 "attempt", WHOLE(patch->attempt), "confirmed",
                                                 patch->is_confirmed));
    }
    Treatment treatment = trial->treatment;
    const Counts *counts = &trial->counts;
    json_t *fields = json_pack(
        "{ss ss sI ss sf s{sI sI sI sI sI} so so}", "strategy", STRATEGY_NAMES[treatment.strategy],
        "scope", SCOPE_NAMES[treatment.scope], "seed", WHOLE(treatment.seed), "stopped",
        STOP_NAMES[trial->stop], "seconds", trial->seconds, "counts", "attempts",
        WHOLE(counts->attempts), "fitting", WHOLE(counts->fitting), "compiled",
        WHOLE(counts->compiled), "tested", WHOLE(counts->tested), "judged", WHOLE(trial->judged),
        "patches", patches, "attempts_to_fitting", attempts_to_fitting);
    bool ok = versioned_json_write(trial_path(out, name, treatment, &arena), &STUDY_FORMAT, fields,
                                   error);
    arena_free(&arena);
    return ok;
}

void trial_free(Trial *trial) {
    array_free(&trial->attempts_to_fitting);
    array_free(&trial->patches);
}

static bool read_results(json_t *patches, json_t *attempts_to_fitting, Trial *trial) {
    bool ok = json_is_array(patches) && json_is_object(attempts_to_fitting);
    size_t index = 0;
    json_t *each = NULL;
    json_array_foreach(patches, index, each) {
        const char *identity = "";
        json_int_t attempt = 0;
        int is_confirmed = 0;
        ok &= json_unpack(each, "{ss sI sb}", "id", &identity, "attempt", &attempt, "confirmed",
                          &is_confirmed) == 0;
        array_push(&trial->patches,
                   (FoundPatch){strtoull(identity, NULL, 16), (uint64_t)attempt, is_confirmed});
    }
    const char *attempts = NULL;
    json_object_foreach(attempts_to_fitting, attempts, each) {
        ok &= json_integer_value(each) > 0 && strtoull(attempts, NULL, 10) > 0;
        sample_add(&trial->attempts_to_fitting, (double)strtoull(attempts, NULL, 10),
                   (uint64_t)json_integer_value(each));
    }
    trial->counts.adequate = trial->patches.count;
    return ok;
}

static uint64_t whole_at(const json_t *object, const char *key, bool *ok) {
    const json_t *value = json_object_get(object, key);
    *ok &= json_is_integer(value) && json_integer_value(value) >= 0;
    return (uint64_t)json_integer_value(value);
}

static bool read_trial(json_t *document, Trial *trial) {
    const char *strategy = "";
    const char *scope = "";
    const char *stop = "";
    const json_t *counts = json_object_get(document, "counts");
    bool ok = json_unpack(document, "{ss ss ss sF}", "strategy", &strategy, "scope", &scope,
                          "stopped", &stop, "seconds", &trial->seconds) == 0;
    trial->treatment.strategy = strings_find(&STRINGS_OF(STRATEGY_NAMES, STRATEGIES), strategy);
    trial->treatment.scope = strings_find(&STRINGS_OF(SCOPE_NAMES, SCOPES), scope);
    trial->treatment.seed = whole_at(document, "seed", &ok);
    trial->stop = strings_find(&STRINGS_OF(STOP_NAMES, STOPS), stop);
    trial->counts.attempts = whole_at(counts, "attempts", &ok);
    trial->counts.fitting = whole_at(counts, "fitting", &ok);
    trial->counts.compiled = whole_at(counts, "compiled", &ok);
    trial->counts.tested = whole_at(counts, "tested", &ok);
    trial->judged = whole_at(counts, "judged", &ok);
    return ok && trial->treatment.strategy < STRATEGIES && trial->treatment.scope < SCOPES &&
           trial->stop < STOPS &&
           read_results(json_object_get(document, "patches"),
                        json_object_get(document, "attempts_to_fitting"), trial);
}

static bool read_facts(json_t *document, ProjectResults *project) {
    const char *sources = "";
    bool ok = json_unpack(document, "{ss}", "sources", &sources) == 0;
    project->sources = strtoull(sources, NULL, 16);
    for (Fact fact = 0; fact < FACTS; fact++) {
        project->facts[fact] = whole_at(document, FACT_NAMES[fact], &ok);
    }
    project->has_facts = ok;
    return ok;
}

static bool read_file(const char *path, Arena *arena, ProjectResults *project, Error *error) {
    json_t *document = versioned_json_read(path, &STUDY_FORMAT, error);
    if (!document) {
        return false;
    }
    bool ok = false;
    if (strcmp(path_name(path), FACTS_FILE) == 0) {
        ok = read_facts(document, project);
    } else if (strcmp(path_name(path), FAILURE_FILE) == 0) {
        const char *message = "";
        ok = json_unpack(document, "{ss}", "message", &message) == 0;
        project->failure = arena_string(arena, text_of(message));
    } else {
        array_push(&project->trials, (Trial){0});
        ok = read_trial(document, array_last(&project->trials));
    }
    json_decref(document);
    return ok ||
           versioned_json_refuse(path, &STUDY_FORMAT, "a field is missing or out of range", error);
}

static int compare_trials(const void *left, const void *right) {
    const Treatment *a = &((const Trial *)left)->treatment;
    const Treatment *b = &((const Trial *)right)->treatment;
    return a->strategy != b->strategy ? (int)a->strategy - (int)b->strategy
           : a->scope != b->scope     ? (int)a->scope - (int)b->scope
                                      : (a->seed > b->seed) - (a->seed < b->seed);
}

static bool read_project_results(const char *out, Arena *arena, ProjectResults *project,
                                 Error *error) {
    Strings *files = arena_array(arena);
    bool ok = file_list(place_of(out, project->name, "", arena), arena, files, error);
    array_each(file, files) {
        if (ok && **file != '.' && text_ends_with(text_of(*file), ".json")) {
            ok = read_file(place_of(out, project->name, *file, arena), arena, project, error);
        }
    }
    array_sort(&project->trials, compare_trials);
    return ok;
}

static void project_results_free(ProjectResults *project) {
    array_each(trial, &project->trials) {
        trial_free(trial);
    }
    array_free(&project->trials);
}

bool project_results_write(const char *out, const ProjectResults *project, Error *error) {
    Arena arena = {0};
    const char *path = place_of(out, project->name, FACTS_FILE, &arena);
    ProjectResults stored = {.name = project->name};
    bool ok = !file_exists(path) || read_project_results(out, &arena, &stored, error);
    if (ok && stored.trials.count > 0 && stored.sources != project->sources) {
        ok = error_fail(error, "Restore them, or remove that folder to run all its trials again.",
                        "the sources are not those of the trials in %s", path_parent(&arena, path));
    }
    project_results_free(&stored);
    if (ok) {
        json_t *fields = json_pack("{so}", "sources", json_of_hash(project->sources));
        for (Fact fact = 0; fact < FACTS; fact++) {
            json_object_set_new(fields, FACT_NAMES[fact],
                                json_integer(WHOLE(project->facts[fact])));
        }
        ok = versioned_json_write(path, &STUDY_FORMAT, fields, error) &&
             file_remove(failure_path(out, project->name, &arena), error);
    }
    arena_free(&arena);
    return ok;
}

bool failure_write(const char *path, const Error *cause, Error *error) {
    json_t *fields = json_pack("{so so}", "message", json_of_text(text_of(cause->message)), "hint",
                               json_of_text(text_of(cause->hint)));
    return versioned_json_write(path, &STUDY_FORMAT, fields, error);
}

static int compare_project_results(const void *left, const void *right) {
    return strverscmp(((const ProjectResults *)left)->name, ((const ProjectResults *)right)->name);
}

bool records_read(Records *records, const char *out, Error *error) {
    *records = (Records){.out = out};
    Arena *arena = &records->arena;
    const char *folder = path_join(arena, out, "trials");
    Strings *names = arena_array(arena);
    bool ok = !file_exists(folder) || file_list(folder, arena, names, error);
    array_each(name, names) {
        if (ok && file_is_folder(path_join(arena, folder, *name))) {
            array_push(&records->projects, (ProjectResults){.name = *name});
            ok = read_project_results(out, arena, array_last(&records->projects), error);
        }
    }
    array_sort(&records->projects, compare_project_results);
    return ok;
}

void records_free(Records *records) {
    array_each(project, &records->projects) {
        project_results_free(project);
    }
    array_free(&records->projects);
    arena_free(&records->arena);
}
