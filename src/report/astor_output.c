#include "report/astor_output.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/file.h"
#include "report/json.h"

#define VARIANT "variant-"

/* Astor escapes a patch's values once before JSON does, slashes too, and its readers undo that. */
static json_t *escaped(Text text) {
    json_t *plain = json_of_text(text);
    char *quoted = json_dumps(plain, JSON_ENCODE_ANY | JSON_ESCAPE_SLASH);
    json_t *result = quoted ? json_stringn(quoted + 1, strlen(quoted) - 2) : NULL;
    free(quoted);
    json_decref(plain);
    return result;
}

static json_t *escaped_string(const char *text) {
    return escaped(text_of(text));
}

/* Spoon prints a statement without its semicolon. */
static json_t *code_of_statement(Text text) {
    text.size -= text_ends_with(text, ";");
    return escaped(text);
}

static json_t *numeral(uint64_t number) {
    return json_sprintf("%" PRIu64, number);
}

static const char *variant_file(const RepairSummary *summary, const char *folder,
                                const Source *source) {
    Buffer *package = arena_buffer(summary->arena);
    buffer_add_replacing(package, text_of(model_name(summary->model, source->package)), '.', '/');
    return arena_format(summary->arena, "%s/%s%s%s", folder, buffer_text(package).data,
                        package->size > 0 ? "/" : "", path_name(source->path));
}

static const char *ingredient_scope(const Model *model, const Edit *edit) {
    const Statement *statements = model->statements.items;
    if (statements[edit->ingredient].type == statements[edit->point].type) {
        return "LOCAL";
    }
    return model_source_of(model, edit->ingredient)->package ==
                   model_source_of(model, edit->point)->package
               ? "PACKAGE"
               : "GLOBAL";
}

static json_t *hunk_of(const RepairSummary *summary, const Edit *edit, const char *folder) {
    static const char *const operators[OPERATOR_COUNT] = {[INSERT_BEFORE] = "InsertBeforeOp",
                                                          [INSERT_AFTER] = "InsertAfterOp",
                                                          [REPLACE] = "ReplaceOp",
                                                          [REMOVE] = "RemoveOp"};
    const Model *model = summary->model;
    const Source *source = model_source_of(model, edit->point);
    const Point *points = summary->session->points.items;
    uint32_t rank = 0;
    while (points[rank].statement != edit->point) {
        rank++;
    }
    Symbol type = model->types.items[model->statements.items[edit->point].type].key;
    json_t *hunk = json_pack(
        "{ss so so so so so so so ss}", "OPERATOR", operators[edit->op], "LOCATION",
        escaped_string(model_name(model, type)), "PATH",
        escaped_string(
            project_absolute_path(&summary->session->project, source->path, summary->arena)),
        "MODIFIED_FILE_PATH", escaped_string(variant_file(summary, folder, source)), "LINE",
        numeral(model_statement_line(model, edit->point)), "SUSPICIOUNESS",
        json_sprintf("%g", round(points[rank].score * 1000) / 1000), "MP_RANKING", numeral(rank),
        "ORIGINAL_CODE", code_of_statement(model_statement_text(model, edit->point)),
        "INGREDIENT_SCOPE", edit->op == REMOVE ? "-" : ingredient_scope(model, edit));
    if (edit->op != REMOVE) {
        json_object_set_new(hunk, "PATCH_HUNK_CODE", code_of_statement(edit->text));
        json_object_set_new(hunk, "INGREDIENT_PARENT",
                            code_of_statement(model_statement_text(model, edit->ingredient)));
    }
    return hunk;
}

static uint64_t generations(const AstorLog *log, uint64_t variants) {
    return (variants + log->population - 1) / log->population;
}

static json_t *patch_of(const RepairSummary *summary, const AstorLog *log,
                        const AdequatePatch *patch, Discovery discovery, const char *folder) {
    const Spectrum *spectrum = &summary->session->spectrum;
    json_t *hunks = json_array();
    array_each(edit, &patch->candidate.patch) {
        json_array_append_new(hunks, hunk_of(summary, edit, folder));
    }
    Text diff = summary_diff(summary, patch, DIFF_UTF8);
    return json_pack("{so so so so so so so so}", "VARIANT_ID", numeral(discovery.variant), "TIME",
                     numeral((uint64_t)discovery.seconds), "GENERATION",
                     numeral(generations(log, discovery.variant)), "VALIDATION",
                     json_sprintf("|true|0|%u|[]|", spectrum_count_deciding(spectrum)),
                     "FOLDER_SOLUTION_CODE", escaped_string(folder), "patchhunks", hunks,
                     "PATCH_DIFF_ORIG", escaped(diff), "PATCH_DIFF", escaped(diff));
}

static json_t *general_of(const RepairSummary *summary, const AstorLog *log) {
    static const char *const statuses[STOPS] = {[STOP_PATCHES] = "STOP_BY_PATCH_FOUND",
                                                [STOP_TIME] = "TIME_OUT",
                                                [STOP_ATTEMPTS] = "MAX_GENERATION",
                                                [STOP_USED_UP] = "EXHAUSTIVE_NAVIGATED",
                                                [STOP_INTERRUPTED] = "ERROR"};
    const Findings *findings = summary->findings;
    const Counts *counts = &findings->counts;
    return json_pack("{ss sf sI sI sI ss ss}", "EXECUTION_IDENTIFIER", "", "TOTAL_TIME",
                     round((findings->search_seconds + findings->confirm_seconds) * 1000) / 1000,
                     "NR_GENERATIONS", (json_int_t)generations(log, counts->fitting),
                     "NR_RIGHT_COMPILATIONS", (json_int_t)counts->compiled,
                     "NR_FAILLING_COMPILATIONS", (json_int_t)(counts->fitting - counts->compiled),
                     "OUTPUT_STATUS", statuses[findings->stop], "FAULT_LOCALIZATION", "deeprepair");
}

static bool write_variant(const RepairSummary *summary, const AdequatePatch *patch,
                          const char *folder, Error *error) {
    PatchedFiles patched_files = summary_patched_files(summary, patch);
    bool ok = file_write(path_join(summary->arena, folder, "patch.diff"),
                         summary_diff(summary, patch, DIFF_FILE_BYTES), error);
    array_each(file, &patched_files) {
        ok =
            ok && file_write(variant_file(summary, folder, file->source), file->bytes_after, error);
    }
    return ok;
}

static bool remove_variants(const char *folder, Arena *arena, Error *error) {
    Strings *names = arena_array(arena);
    bool ok = !file_exists(folder) || file_list(folder, arena, names, error);
    array_each(name, names) {
        ok = ok && (!text_starts_with(text_of(*name), VARIANT) ||
                    file_remove(path_join(arena, folder, *name), error));
    }
    return ok;
}

json_t *astor_write(const RepairSummary *summary, const AstorLog *log, Error *error) {
    const char *out = summary->session->out.path;
    const char *variants = path_join(summary->arena, out, "src");
    json_t *patches = json_array();
    bool ok = remove_variants(variants, summary->arena, error);
    array_each(patch, &summary->findings->patches) {
        const Discovery *discovery = log->discoveries.items;
        while (discovery->identity != patch->candidate.identity) {
            discovery++;
        }
        const char *folder =
            arena_format(summary->arena, "%s/" VARIANT "%" PRIu64, variants, discovery->variant);
        ok = ok && write_variant(summary, patch, folder, error);
        json_array_append_new(patches, patch_of(summary, log, patch, *discovery, folder));
    }
    json_t *document =
        json_pack("{so so}", "general", general_of(summary, log), "patches", patches);
    const char *path = arena_format(summary->arena, "%s/%s.json", out, log->name);
    if (!ok || !json_write(path, json_incref(document), error)) {
        json_decref(document);
        return NULL;
    }
    return document;
}
