/* Each round drops the variants that javac's errors point at. Errors that point at none halve the
 * batch, down to a single edit made in place, which is the patched file itself. */
#include "validate/fast.h"

#include "validate/examine.h"

enum { COMPILE_SECONDS = 120 };

typedef enum { BLAME_NONE, BLAME_SHARED, BLAME_OWN } Blame;

static bool compile(Station *station, Variant *variants, uint32_t count, bool in_place,
                    Error *error) {
    const Program *program = station->lane->program;
    uint32_t source = program->model.statements.items[variants[0].edit->point].source;
    uint32_t set = program->model.sources.items[source].set;
    Arena arena = {0};
    Buffer text = {0};
    batch_write(&program->model, variants, count, in_place, &text);
    CompileSource file = {program_source_path(program, source, &arena), buffer_text(&text), false};
    CompileJob job = {.options = &program->project->sets.items[set].compiler_options,
                      .class_path = &program->sets[set].patch_path,
                      .folder = station->lane->generated,
                      .sources = &file,
                      .source_count = 1,
                      .wants_guarded = true,
                      .seconds = COMPILE_SECONDS};
    bool ok = compiler_run(program->compiler, station->lane->number, &job, &station->batch, error);
    station_take_batch(station);
    buffer_free(&text);
    arena_free(&arena);
    return ok;
}

static bool contains(Span span, uint32_t offset) {
    return span.start <= offset && offset < span.end;
}

/* Variants stand in the order of their text. Returns the last whose carrier starts by `offset`. */
static uint32_t last_before(const Variant *variants, uint32_t count, uint32_t offset) {
    uint32_t low = 0;
    while (count > 1) {
        uint32_t half = count / 2;
        low += variants[low + half].shared.start <= offset ? half : 0;
        count -= half;
    }
    return low;
}

static void blame_error(const Variant *variants, uint32_t count, uint32_t offset, Blame *blames) {
    uint32_t last = last_before(variants, count, offset);
    if (!contains(variants[last].shared, offset)) {
        return;
    }
    for (uint32_t i = last + 1; i-- > 0 && variants[i].carrier == variants[last].carrier;) {
        if (contains(variants[i].own, offset)) {
            blames[i] = BLAME_OWN;
            return;
        }
    }
    for (uint32_t i = last + 1; i-- > 0 && variants[i].carrier == variants[last].carrier;) {
        blames[i] = MAX(blames[i], BLAME_SHARED);
    }
}

/* Records and removes the variants that are to blame, and returns how many are left. An error in a
 * carrier's common part may only echo one in an ingredient, so it counts when it is alone. */
static uint32_t drop_broken(const Compilation *failed, Docket *docket, Variant *variants,
                            uint32_t count) {
    Blame *blames = memory_zeroed(count, sizeof(Blame));
    array_each(each, &failed->errors) {
        if (!each->is_limit && each->offset != NONE) {
            blame_error(variants, count, each->offset, blames);
        }
    }
    uint32_t kept = 0;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        Blame worst = BLAME_SHARED;
        for (uint32_t carrier = variants[first].carrier;
             end < count && variants[end].carrier == carrier; end++) {
            worst = MAX(worst, blames[end]);
        }
        for (uint32_t i = first; i < end; i++) {
            if (blames[i] == worst) {
                docket_record(docket, variants[i].number, VERDICT_BROKEN);
            } else {
                variants[kept++] = variants[i];
            }
        }
    }
    free(blames);
    return kept;
}

static uint32_t keep_wanted(const Docket *docket, Variant *variants, uint32_t count) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (docket_wants(docket, variants[i].number)) {
            variants[kept++] = variants[i];
        }
    }
    return kept;
}

static int compare_numbers(const void *left, const void *right) {
    return indices_compare(&((const Variant *)left)->number, &((const Variant *)right)->number);
}

static bool test_all(Station *station, Docket *docket, Variant *variants, uint32_t count,
                     Error *error) {
    qsort(variants, count, sizeof(Variant), compare_numbers);
    for (uint32_t i = 0; i < count && docket_wants(docket, variants[i].number); i++) {
        Verdict verdict;
        if (!examine_variant(station, &variants[i], docket->patient, docket->deadline, &verdict,
                             error)) {
            return false;
        }
        docket_record(docket, variants[i].number, verdict);
    }
    return true;
}

bool fast_judge(Station *station, Docket *docket, Variant *variants, uint32_t count, bool in_place,
                Error *error) {
    if (!lane_restore(station->lane, error)) {
        return false;
    }
    while ((count = keep_wanted(docket, variants, count)) > 0) {
        if (!compile(station, variants, count, in_place, error)) {
            return false;
        }
        if (compilation_succeeded(&station->batch)) {
            return test_all(station, docket, variants, count, error);
        }
        uint32_t kept = drop_broken(&station->batch, docket, variants, count);
        if (kept < count) {
            count = kept;
        } else if (count > 1) {
            uint32_t half = count / 2;
            return fast_judge(station, docket, variants, half, in_place, error) &&
                   fast_judge(station, docket, variants + half, count - half, in_place, error);
        } else if (!in_place || variants[0].sharing != SHARES_NOTHING) {
            in_place = true;
            variants[0].sharing = SHARES_NOTHING;
        } else {
            docket_record(docket, variants[0].number, VERDICT_BROKEN);
            break;
        }
    }
    return true;
}
