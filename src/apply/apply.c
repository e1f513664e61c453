#include "apply/apply.h"

#include <string.h>

#include "apply/answer_tests.h"
#include "base/file.h"
#include "diff/file_patching.h"
#include "java/rewriting/patched_file.h"
#include "report/account.h"
#include "report/diff.h"
#include "report/json.h"
#include "report/versioned_json.h"

#define RUN_AGAIN "Run `deeprepair repair` again."

typedef struct {
    const char *root;
    const char *name; /* "patch 1" */
    const char *diff_path;
    Rewrites *rewrites; /* in the arena */
    Arena *arena;
    Error *error;
} Plan;

static json_t *read_report(const char *path, Error *error) {
    static const JsonFormat FORMAT = {JSON_FORMAT, RUN_AGAIN};
    if (!file_exists(path)) {
        error_set(error, "Run `deeprepair repair` first, or name that run's folder with --out.",
                  "there is no run to take a patch from: %s does not exist", path);
        return NULL;
    }
    json_t *report = versioned_json_read(path, &FORMAT, error);
    if (report && !json_is_array(json_object_get(report, "patches"))) {
        (void)versioned_json_refuse(path, &FORMAT, "it has no list of patches", error);
        json_decref(report);
        return NULL;
    }
    return report;
}

static bool check_rank(const json_t *patches, uint32_t rank, Error *error) {
    size_t count = json_array_size(patches);
    if (count == 0) {
        return error_fail(error, "Its report.html shows what was tried.",
                          "the last run found no patch");
    }
    return rank <= count || error_fail(error, "Give a lower rank, or repair with --max-patches.",
                                       "there is no patch %u: the last run found %zu", rank, count);
}

static bool refuse_edited_diff(const Plan *plan) {
    return error_fail(plan->error, "If you edited it, use `git apply`. Else repair again.",
                      "%s is not the patch that was confirmed", plan->diff_path);
}

/* A hunk may fit in a looser way than it was written, so the digests decide. */
static bool plan_file(Plan *plan, json_t *file, const FileDiff *part) {
    const char *name = NULL;
    const char *before = NULL;
    const char *after = NULL;
    if (json_unpack(file, "{ss ss ss}", "path", &name, "before", &before, "after", &after) != 0) {
        return error_fail(plan->error, RUN_AGAIN, "the report does not describe %s's files",
                          plan->name);
    }
    name = arena_string(plan->arena, text_of(name));
    array_push(plan->rewrites, (Rewrite){.name = name,
                                         .path = path_join(plan->arena, plan->root, name),
                                         .before = arena_buffer(plan->arena),
                                         .after = arena_buffer(plan->arena)});
    Rewrite *rewrite = array_last(plan->rewrites);
    rewrite->is_new = !file_exists(rewrite->path);
    rewrite->is_removed = !part->new_path;
    if (rewrite->is_new && part->old_path) {
        return error_fail(plan->error, "Name the project that was repaired, or repair it again.",
                          "%s does not exist", rewrite->path);
    }
    if (!rewrite->is_new && !file_read(rewrite->path, rewrite->before, plan->error)) {
        return false;
    }
    const char *digest = file_digest(buffer_text(rewrite->before), plan->arena);
    if (strcmp(digest, after) == 0 && !rewrite->is_new && !rewrite->is_removed) {
        return error_fail(plan->error, "Run the tests, or take it back with version control.",
                          "%s is already applied to %s", plan->name, name);
    }
    if (strcmp(digest, before) != 0 || (!part->old_path && !rewrite->is_new)) {
        return error_fail(plan->error, "Nothing was applied. " RUN_AGAIN,
                          "%s has changed since %s was confirmed", name, plan->name);
    }
    return (file_patching_apply(part, buffer_text(rewrite->before), rewrite->after, plan->error) &&
            strcmp(file_digest(buffer_text(rewrite->after), plan->arena), after) == 0) ||
           refuse_edited_diff(plan);
}

static bool write_all_or_none(const Plan *plan) {
    array_each(rewrite, plan->rewrites) {
        if (rewrite->is_removed ? file_remove(rewrite->path, plan->error)
                                : (rewrite->is_new ? file_write : file_replace)(
                                      rewrite->path, buffer_text(rewrite->after), plan->error)) {
            continue;
        }
        for (const Rewrite *done = plan->rewrites->items; done < rewrite; done++) {
            Error cause;
            if (done->is_new ? !file_remove(done->path, &cause)
                             : !(done->is_removed ? file_write : file_replace)(
                                   done->path, buffer_text(done->before), &cause)) {
                error_set(plan->error, "Restore it from version control.",
                          "the patch is applied only in part: %s", cause.message);
            }
        }
        return false;
    }
    return true;
}

static bool plan_files(Plan *plan, const json_t *files) {
    FileDiffs parts = {0};
    Buffer *diff = arena_buffer(plan->arena);
    bool ok = file_read(plan->diff_path, diff, plan->error) &&
              ((unified_diff_read(buffer_text(diff), plan->arena, &parts, plan->error) &&
                parts.count == MAX(json_array_size(files), 1)) ||
               refuse_edited_diff(plan));
    for (uint32_t i = 0; ok && i < parts.count; i++) {
        ok = plan_file(plan, json_array_get(files, i), &parts.items[i]);
    }
    file_diffs_free(&parts);
    return ok;
}

static bool carry_out(const Plan *plan, Strings *paths) {
    array_each(rewrite, plan->rewrites) {
        array_push(paths, rewrite->name);
    }
    return write_all_or_none(plan);
}

bool apply_stored(const char *root, const char *out, uint32_t rank, bool with_tests, Arena *arena,
                  Strings *paths, Error *error) {
    Plan plan = {root,
                 arena_format(arena, "patch %u", rank),
                 arena_format(arena, "%s/" PATCH_FILE, out, rank),
                 arena_array(arena),
                 arena,
                 error};
    json_t *report = read_report(path_join(arena, out, "report.json"), error);
    const json_t *patches = json_object_get(report, "patches");
    bool ok = report && check_rank(patches, rank, error) &&
              plan_files(&plan, json_object_get(json_array_get(patches, rank - 1), "files")) &&
              (!with_tests || answer_tests_add(root, out, arena, plan.rewrites, error)) &&
              carry_out(&plan, paths);
    json_decref(report);
    return ok;
}

bool apply_updated_tests(const char *root, const char *out, Arena *arena, Strings *paths,
                         Error *error) {
    Plan plan = {root,
                 UPDATED_TESTS_FILE,
                 path_join(arena, out, UPDATED_TESTS_FILE),
                 arena_array(arena),
                 arena,
                 error};
    json_t *report = read_report(path_join(arena, out, "report.json"), error);
    const json_t *files = json_object_get(json_object_get(report, "updated_tests"), "files");
    bool ok =
        report &&
        (files ||
         error_fail(error, "They are offered where a change breaks tests that expect plain values.",
                    "the last run has no updated tests")) &&
        plan_files(&plan, files) && carry_out(&plan, paths);
    json_decref(report);
    return ok;
}
