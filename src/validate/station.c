#include "validate/station.h"

#include "java/probes.h"
#include "java/splice.h"

enum { COMPILE_SECONDS = 120 };

void station_open(Station *station, Lane *lane, Roster *roster, double timeout) {
    uint32_t suites = roster->spectrum->isolations.count;
    *station = (Station){.lane = lane, .roster = roster, .timeout = timeout};
    station->stands = memory_zeroed(suites, sizeof(Stand));
    for (uint32_t i = 0; i < suites; i++) {
        station->stands[i].runner =
            runner_new(&(TestJvm){.lane = lane, .suite = i, .kind = JVM_SANDBOXED});
    }
}

void station_close(Station *station) {
    for (uint32_t i = 0; i < station->roster->spectrum->isolations.count; i++) {
        runner_free(station->stands[i].runner);
    }
    free(station->stands);
    compilation_free(&station->batch);
}

static bool compile(Station *station, uint32_t set, const CompileSource *files, uint32_t count,
                    bool will_run, Error *error) {
    const Program *program = station->lane->program;
    CompileJob job = {.options = &program->sets[set].options,
                      .class_path = &program->sets[set].patch_path,
                      .folder = station->lane->generated,
                      .sources = files,
                      .source_count = count,
                      .wants_guarded = will_run,
                      .seconds = COMPILE_SECONDS};
    for (uint32_t i = 0; i < station->roster->spectrum->isolations.count; i++) {
        station->stands[i].has_batch = false;
    }
    return compiler_run(program->compiler, station->lane->number, &job, &station->batch, error);
}

bool station_compile(Station *station, uint32_t source, Text text, bool will_run, Error *error) {
    const Program *program = station->lane->program;
    Arena arena = {0};
    CompileSource file = {program_source_path(program, source, &arena), text, false};
    station->covers = false;
    bool ok = compile(station, program->model.sources.items[source].set, &file, 1, will_run, error);
    arena_free(&arena);
    return ok;
}

bool station_compile_patch(Station *station, Patch patch, bool covers, Error *error) {
    const Program *program = station->lane->program;
    const Model *model = &program->model;
    Arena arena = {0};
    Buffer text = {0};
    Array(CompileSource) files = {0};
    for (uint32_t first = 0; first < patch.count;) {
        Patch part = {patch.items + first, patch_same_source(model, patch, first)};
        uint32_t source = edit_source(model, part.items);
        buffer_truncate(&text, 0);
        if (covers) {
            probes_write(model, source, &(Map){0}, part, &text);
        } else {
            splice_apply(model, part, &text);
        }
        array_push(&files, (CompileSource){program_source_path(program, source, &arena),
                                           arena_text(&arena, buffer_text(&text)), false});
        first += part.count;
    }
    station->covers = covers;
    bool ok = compile(station, model_source_of(model, patch.items->point)->set, files.items,
                      files.count, true, error);
    array_free(&files);
    buffer_free(&text);
    arena_free(&arena);
    return ok;
}

bool station_select(Station *station, const Variant *variant, Error *error) {
    station->carrier = variant->carrier;
    station->variant = variant->slot;
    for (uint32_t i = 0; i < station->roster->spectrum->isolations.count; i++) {
        station->stands[i].has_variant = false;
    }
    return lane_restore(station->lane, error);
}

static uint32_t suite_of(const Station *station, const Rerun *rerun) {
    return spectrum_owner(station->roster->spectrum, rerun->tests[0])->suite;
}

static void load(const Station *station, uint32_t suite, const Compilation *batch) {
    uint32_t isolation = station->roster->spectrum->isolations.items[suite];
    runner_load(station->stands[suite].runner,
                &(SandboxSetup){.batch = batch,
                                .covers = batch && station->covers,
                                .loads_libraries = isolation != ISOLATION_CLASSES});
    station->stands[suite].has_batch = batch != NULL;
    station->stands[suite].has_variant = false;
}

bool station_run_original(Station *station, Rerun *rerun, Error *error) {
    uint32_t suite = suite_of(station, rerun);
    load(station, suite, NULL);
    runner_select(station->stands[suite].runner, NONE, NONE);
    rerun->busy_seconds = MAX(rerun->busy_seconds, station->timeout);
    return lane_restore(station->lane, error) &&
           rerun_tests(station->roster->spectrum, station->stands[suite].runner, rerun, error) &&
           lane_restore(station->lane, error);
}

bool station_run(Station *station, Rerun *rerun, Error *error) {
    uint32_t suite = suite_of(station, rerun);
    Stand *stand = &station->stands[suite];
    /* Loading the test framework must not be on a candidate's time. */
    Rerun warm_up = *rerun;
    warm_up.recipients = NULL;
    if (!runner_is_warm(stand->runner) && !station_run_original(station, &warm_up, error)) {
        return false;
    }
    if (!stand->has_batch) {
        load(station, suite, &station->batch);
    }
    if (!stand->has_variant) {
        runner_select(stand->runner, station->carrier, station->variant);
        stand->has_variant = true;
    }
    return rerun_tests(station->roster->spectrum, stand->runner, rerun, error);
}
