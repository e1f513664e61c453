#include "study/rating_sheet.h"

#include <inttypes.h>
#include <string.h>

#include "base/file.h"
#include "base/random.h"
#include "report/json.h"
#include "report/table.h"
#include "study/aggregate.h"

#define KEY_FILE "sheet-key.json"

const char *const ORIGIN_NAMES[ORIGINS] = {"jGenProg", "DeepRepair", "auto"};

const Scale SCALES[ASPECTS] = {
    {"correctness", {"correct", "unknown", "incorrect"}, 3},
    {"confidence", {"high", "moderate", "slight", "none"}, 4},
    {"readability", {"easy", "medium", "hard"}, 3},
};

static Origin origin_of(Strategy strategy) {
    return strategy == STRATEGY_JGENPROG ? ORIGIN_JGENPROG
           : strategy == STRATEGY_AUTO   ? ORIGIN_AUTO
                                         : ORIGIN_DEEPREPAIR;
}

static uint64_t hash_of(const SampledPatch *sampled_patch) {
    return text_hash(text_of(sampled_patch->project), sampled_patch->identity);
}

static void gather(const Records *records, SampledPatches *pools) {
    Map seen = {0};
    array_each(project, &records->projects) {
        array_each(trial, &project->trials) {
            array_each(patch, &trial->patches) {
                SampledPatch sampled_patch = {NULL, project->name, patch->identity,
                                              origin_of(trial->treatment.strategy)};
                if (map_add(&seen, hash_of(&sampled_patch) + sampled_patch.origin)) {
                    array_push(&pools[sampled_patch.origin], sampled_patch);
                }
            }
        }
    }
    map_free(&seen);
}

/* A patch that two origins found is shown once, for the one that drew it first. */
static bool draw_one(SampledPatches *pool, Random *random, Map *drawn,
                     SampledPatch *sampled_patch) {
    while (pool->count > 0) {
        uint32_t at = random_below(random, pool->count);
        *sampled_patch = pool->items[at];
        pool->items[at] = pool->items[--pool->count];
        if (map_add(drawn, hash_of(sampled_patch))) {
            return true;
        }
    }
    return false;
}

static int compare_ids(const void *left, const void *right) {
    return strcmp(((const SampledPatch *)left)->id, ((const SampledPatch *)right)->id);
}

/* The ids are random, and the sheet is in their order. A letter keeps them from being numbers. */
static void draw(const Records *records, uint32_t size, uint64_t seed, Arena *arena,
                 SampledPatches *sample) {
    SampledPatches pools[ORIGINS] = {0};
    Random random = {random_mix(seed)};
    Map drawn = {0};
    gather(records, pools);
    for (uint32_t turn = 0, misses = 0; sample->count < size && misses < ORIGINS; turn++) {
        SampledPatch sampled_patch;
        misses = draw_one(&pools[turn % ORIGINS], &random, &drawn, &sampled_patch) ? 0 : misses + 1;
        if (misses == 0) {
            uint64_t id = random_mix(hash_of(&sampled_patch) + random_next(&random)) >> 24;
            sampled_patch.id = arena_format(arena, "p%010" PRIx64, id);
            array_push(sample, sampled_patch);
        }
    }
    array_sort(sample, compare_ids);
    for (Origin origin = 0; origin < ORIGINS; origin++) {
        array_free(&pools[origin]);
    }
    map_free(&drawn);
}

/* The path, and then each line indented, so that none starts as a formula does. */
static bool add_diff(Table *table, const char *path, Error *error) {
    Buffer *diff = arena_buffer(&table->arena);
    Buffer *cell = arena_buffer(&table->arena);
    bool ok = file_read(path, diff, error);
    Text rest = buffer_text(diff);
    for (Text line; text_split(&rest, '\n', &line);) {
        line.size -= text_ends_with(line, "\r");
        if (text_starts_with(line, "+++ b/")) {
            buffer_add(cell, text_slice(line, strlen("+++ b/"), line.size));
            buffer_add_char(cell, '\n');
        } else if (!text_starts_with(line, "--- a/")) {
            buffer_format(cell, " %.*s\n", TEXT_ARG(line));
        }
    }
    table_text(table, arena_string(&table->arena, text_trim(buffer_text(cell))));
    return ok;
}

static bool write_rows(const char *out, const SampledPatches *sample, const char *path,
                       Error *error) {
    Buffer text = {0};
    buffer_add_string(&text, "id,project,patch");
    for (const Scale *scale = SCALES; scale < SCALES + ASPECTS; scale++) {
        for (uint32_t i = 0; i < scale->count; i++) {
            buffer_format(&text, i == 0 ? ",%s (%s" : "%.0s/%s", scale->name, scale->answers[i]);
        }
        buffer_add_char(&text, ')');
    }
    buffer_add_string(&text, ",comment");
    Table table = table_new(text.data);
    bool ok = true;
    array_each(sampled_patch, sample) {
        table_text(&table, sampled_patch->id);
        table_text(&table, sampled_patch->project);
        ok = ok &&
             add_diff(&table,
                      diff_path(out, sampled_patch->project, sampled_patch->identity, &table.arena),
                      error);
        for (uint32_t i = 0; i <= ASPECTS; i++) {
            table_text(&table, "");
        }
    }
    buffer_truncate(&text, 0);
    buffer_add_string(&text, "\uFEFF"); /* by which Excel knows UTF-8 */
    table_write_csv(&table, &text);
    ok = ok && file_write(path, buffer_text(&text), error);
    table_free(&table);
    buffer_free(&text);
    return ok;
}

static json_t *json_of_sample(const SampledPatches *sample) {
    json_t *list = json_array();
    array_each(sampled_patch, sample) {
        json_array_append_new(list,
                              json_pack("{ss so so ss}", "id", sampled_patch->id, "project",
                                        json_of_text(text_of(sampled_patch->project)), "patch",
                                        json_sprintf("%016" PRIx64, sampled_patch->identity),
                                        "origin", ORIGIN_NAMES[sampled_patch->origin]));
    }
    return list;
}

static bool write_or_check_key(const char *path, const SampledPatches *sample, uint64_t seed,
                               Error *error) {
    json_t *list = json_of_sample(sample);
    if (!file_exists(path)) {
        return versioned_json_write(path, &STUDY_FORMAT,
                                    json_pack("{sI so}", "seed", (json_int_t)seed, "sample", list),
                                    error);
    }
    json_t *stored = versioned_json_read(path, &STUDY_FORMAT, error);
    bool ok =
        stored && (json_equal(json_object_get(stored, "sample"), list) ||
                   error_fail(error, "To draw anew, move it away with sheet.csv and ratings.json.",
                              "%s is the key of another sample, which judges may have", path));
    json_decref(stored);
    json_decref(list);
    return ok;
}

bool rating_sheet_write(const Records *records, uint32_t *size, uint64_t seed, Error *error) {
    Arena arena = {0};
    SampledPatches *sample = arena_array(&arena);
    const char *key = path_join(&arena, records->out, KEY_FILE);
    const char *sheet = path_join(&arena, records->out, "sheet.csv");
    draw(records, *size, seed, &arena, sample);
    *size = sample->count;
    bool ok = sample->count > 0 || error_fail(error, "Give the trials a larger budget.",
                                              "the study has no patch for a sheet");
    ok = ok && (file_exists(key) || !file_exists(sheet) ||
                error_fail(error, "Move it away.", "%s has no key, and may be filled in", sheet));
    ok = ok && write_or_check_key(key, sample, seed, error) &&
         (file_exists(sheet) || write_rows(records->out, sample, sheet, error));
    arena_free(&arena);
    return ok;
}

bool rating_sheet_read_key(const char *out, Arena *arena, SampledPatches *sampled_patches,
                           Error *error) {
    const char *path = path_join(arena, out, KEY_FILE);
    if (!file_exists(path)) {
        return error_fail(error, "Draw a sample with --sheet, and have that filled in.",
                          "%s is missing", path);
    }
    json_t *document = versioned_json_read(path, &STUDY_FORMAT, error);
    bool ok = document != NULL;
    size_t index = 0;
    json_t *each = NULL;
    json_array_foreach(json_object_get(document, "sample"), index, each) {
        const char *texts[] = {"", "", "", ""};
        (void)json_unpack(each, "{ss ss ss ss}", "id", &texts[0], "project", &texts[1], "patch",
                          &texts[2], "origin", &texts[3]);
        uint32_t origin = strings_find(&STRINGS_OF(ORIGIN_NAMES, ORIGINS), texts[3]);
        ok = ok && (origin != NONE ||
                    versioned_json_refuse(path, &STUDY_FORMAT, "a patch has no origin", error));
        array_push(sampled_patches, (SampledPatch){arena_string(arena, text_of(texts[0])),
                                                   arena_string(arena, text_of(texts[1])),
                                                   strtoull(texts[2], NULL, 16), origin});
    }
    json_decref(document);
    return ok;
}
