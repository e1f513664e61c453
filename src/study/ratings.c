#include "study/ratings.h"

#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "report/csv.h"
#include "report/json.h"

#define FILE_NAME "ratings.json"

/* One filled sheet. Judges sort its rows, and move and add columns. */
typedef struct {
    const char *path;
    const SampledPatches *sampled_patches;
    uint32_t row; /* from 1, as a spreadsheet counts */
    uint32_t id_column;
    uint32_t columns[ASPECTS];
    json_t *ratings; /* by id */
    uint32_t answers;
    Error *error;
} SheetReader;

static uint32_t find_column(const Strings *row, const char *name) {
    for (uint32_t i = 0; i < row->count; i++) {
        const char *head = row->items[i];
        if (strncasecmp(head, name, strlen(name)) == 0) {
            Text rest = text_trim(text_of(head + strlen(name)));
            if (rest.size == 0 || *rest.data == '(') {
                return i;
            }
        }
    }
    return NONE;
}

static bool read_heads(SheetReader *reader, const Strings *row) {
    reader->id_column = find_column(row, "id");
    for (Aspect aspect = 0; reader->id_column != NONE && aspect < ASPECTS; aspect++) {
        reader->columns[aspect] = find_column(row, SCALES[aspect].name);
        if (reader->columns[aspect] == NONE) {
            return error_fail(reader->error, "Give the columns the heads of sheet.csv.",
                              "%s has no column %s", reader->path, SCALES[aspect].name);
        }
    }
    return true;
}

static const char *cell_at(const Strings *row, uint32_t column) {
    return column < row->count ? row->items[column] : "";
}

static uint32_t find_answer(const Scale *scale, const char *answer) {
    for (uint32_t i = 0; answer && i < scale->count; i++) {
        if (strcasecmp(answer, scale->answers[i]) == 0) {
            return i;
        }
    }
    return NONE;
}

static bool read_answer(SheetReader *reader, const Scale *scale, const char *cell, json_t *rating) {
    uint32_t answer = find_answer(scale, cell);
    if (answer != NONE) {
        json_object_set_new(rating, scale->name, json_string(scale->answers[answer]));
        reader->answers++;
    } else if (*cell) {
        Buffer hint = {0};
        for (uint32_t i = 0; i < scale->count; i++) {
            buffer_format(&hint, "%s%s, ", i == 0 ? "Write " : "", scale->answers[i]);
        }
        buffer_add_string(&hint, "or nothing.");
        error_set(reader->error, hint.data, "%s, row %u: \"%s\" is no answer for %s", reader->path,
                  reader->row, cell, scale->name);
        buffer_free(&hint);
    }
    return answer != NONE || !*cell;
}

static bool read_row(SheetReader *reader, const Strings *row) {
    const char *id = cell_at(row, reader->id_column);
    bool is_blank = !*id;
    for (Aspect aspect = 0; aspect < ASPECTS; aspect++) {
        is_blank &= !*cell_at(row, reader->columns[aspect]);
    }
    const char *known = NULL;
    array_each(sampled_patch, reader->sampled_patches) {
        known = strcasecmp(id, sampled_patch->id) == 0 ? sampled_patch->id : known;
    }
    if (!known || json_object_get(reader->ratings, known)) {
        return is_blank || error_fail(reader->error,
                                      "Give each row of this study's sheet.csv once, with its id.",
                                      "%s, row %u: the id \"%s\" %s", reader->path, reader->row, id,
                                      known ? "stands twice" : "is not in the sample");
    }
    json_t *rating = json_object();
    json_object_set_new(reader->ratings, known, rating);
    bool ok = true;
    for (Aspect aspect = 0; ok && aspect < ASPECTS; aspect++) {
        ok = read_answer(reader, &SCALES[aspect], cell_at(row, reader->columns[aspect]), rating);
    }
    return ok;
}

static bool read_sheet(SheetReader *reader, Arena *arena) {
    Buffer *bytes = arena_buffer(arena);
    CsvRows rows = {0};
    bool ok = file_read(reader->path, bytes, reader->error) &&
              csv_parse(reader->path, buffer_text(bytes), arena, &rows, reader->error);
    array_each(row, &rows) {
        reader->row++;
        ok = ok && (reader->id_column == NONE ? read_heads(reader, row) : read_row(reader, row));
    }
    csv_rows_free(&rows);
    return ok && (reader->answers > 0 ||
                  error_fail(reader->error, "Give a copy of sheet.csv that a judge has filled in.",
                             "%s has no %s", reader->path,
                             reader->id_column == NONE ? "column id" : "answers"));
}

bool ratings_import(const char *out, const Strings *sheets, const Progress *progress,
                    Error *error) {
    Arena arena = {0};
    SampledPatches *sampled_patches = arena_array(&arena);
    Map files = {0};
    json_t *judges = json_array();
    bool ok = rating_sheet_read_key(out, &arena, sampled_patches, error);
    array_each(path, sheets) {
        SheetReader reader = {*path, sampled_patches, .id_column = NONE, .ratings = json_object(),
                              .error = error};
        const char *file = path_resolve(&arena, *path);
        ok = ok && read_sheet(&reader, &arena) &&
             (map_add(&files, text_hash(text_of(file ? file : *path), 0)) ||
              error_fail(error, "Give each judge's sheet once.", "%s is given twice", *path));
        if (ok && reader.answers < ASPECTS * sampled_patches->count) {
            progress_report(progress, MESSAGE_WARNING, PHASE_CONFIRM,
                            "%s lacks %u of its %u answers", *path,
                            ASPECTS * sampled_patches->count - reader.answers,
                            ASPECTS * sampled_patches->count);
        }
        json_array_append_new(judges, json_pack("{so so}", "sheet", json_of_text(text_of(*path)),
                                                "ratings", reader.ratings));
    }
    ok = ok && versioned_json_write(path_join(&arena, out, FILE_NAME), &STUDY_FORMAT,
                                    json_pack("{sO}", "judges", judges), error);
    json_decref(judges);
    map_free(&files);
    arena_free(&arena);
    return ok;
}

static Rating *read_judge(Ratings *ratings, const json_t *by_id) {
    Rating *row = arena_alloc(&ratings->arena, ratings->sampled_patches.count + 1, sizeof(Rating));
    for (uint32_t i = 0; i < ratings->sampled_patches.count; i++) {
        const json_t *rating = json_object_get(by_id, ratings->sampled_patches.items[i].id);
        for (Aspect aspect = 0; aspect < ASPECTS; aspect++) {
            row[i].answers[aspect] = find_answer(
                &SCALES[aspect], json_string_value(json_object_get(rating, SCALES[aspect].name)));
        }
    }
    return row;
}

bool ratings_read(Ratings *ratings, const char *out, Error *error) {
    *ratings = (Ratings){0};
    const char *path = path_join(&ratings->arena, out, FILE_NAME);
    if (!file_exists(path)) {
        return true;
    }
    json_t *document = versioned_json_read(path, &STUDY_FORMAT, error);
    bool ok =
        document && rating_sheet_read_key(out, &ratings->arena, &ratings->sampled_patches, error);
    size_t index = 0;
    json_t *judge = NULL;
    json_array_foreach(json_object_get(document, "judges"), index, judge) {
        array_push(&ratings->judges, read_judge(ratings, json_object_get(judge, "ratings")));
    }
    json_decref(document);
    return ok;
}

void ratings_free(Ratings *ratings) {
    array_free(&ratings->sampled_patches);
    array_free(&ratings->judges);
    arena_free(&ratings->arena);
}
