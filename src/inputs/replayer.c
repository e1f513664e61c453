#include "inputs/replayer.h"

#include <string.h>

#include "testing/test_name.h"

typedef enum { TRACER_LINES, TRACER_CALLS, TRACER_REPLAY } TracerKind;

enum { COMPILE_SECONDS = 120, MOST_METHODS = 64, MOST_DESCRIBED = 40 };

enum {
    TEST_COST = 1000,
    SANDBOX_COST = 40000,
    EXHAUSTION_COST = 300000,
    INPUT_COST = 10,
    CALL_COST = 4,
    STEPS_PER_COST = 50
};

/* An input may take so many times the steps of the one that it was made from, and some more. */
enum { STEP_FACTOR = 10, LEAST_STEPS = 50000, PATIENT_FACTOR = 100, PATIENT_STEPS = 30000000 };

/* A new JVM has yet to load the test framework, and recording is on a test's time. */
static const double START_SECONDS = 5;
static const double RECORDING_SECONDS = 1;
static const uint64_t MOST_BYTES = (uint64_t)1 << 30;

static const Program *program_of(const Replayer *replayer) {
    return replayer->executor->workspace->program;
}

static const Test *test_at(const Replayer *replayer, uint32_t test) {
    return &replayer->executor->goal->spectrum->tests.items[test];
}

Text replayer_test_class(const Replayer *replayer, uint32_t test) {
    return test_name_class(test_at(replayer, test)->name);
}

/* The empty name stands for all of a type's methods. */
static void trace(Replayer *replayer, const Definition *type, Text name) {
    Tracing *tracing = &replayer->tracing;
    const char *key = model_name(&program_of(replayer)->model, type->key);
    for (uint32_t i = 0; i < tracing->methods.count; i++) {
        if (tracing->types.items[i] == key && text_is(name, tracing->methods.items[i])) {
            return;
        }
    }
    if (tracing->methods.count < MOST_METHODS) {
        array_push(&tracing->types, key);
        array_push(&tracing->methods, arena_string(&replayer->arena, name));
        array_push(&replayer->sources, type->source);
    }
}

static bool edits_initializer(const Model *model, Patch patch, const Definition *type) {
    array_each(edit, &patch) {
        Range statements = edit_statements(model, edit);
        range_each(i, statements) {
            if (edit->op == REPLACE_TEXT && i - type->statements.first < type->statements.count &&
                model->statements.items[i].executable == NONE) {
                return true;
            }
        }
    }
    return false;
}

/* An edit of a class's fields or initializers may change what any of its methods does.
 */
static void trace_patch(Replayer *replayer, Patch patch) {
    const Model *model = &program_of(replayer)->model;
    Map types = {0};
    array_each(method, &model->executables) {
        const char *name = patch_touches(model, patch, method)
                               ? strchr(model_name(model, method->key), '#')
                               : NULL;
        if (name) {
            trace(replayer, &model->types.items[method->type],
                  (Text){name + 1, strcspn(name + 1, "(")});
            map_add(&types, method->type);
        }
    }
    for (uint32_t i = 0; i < model->types.count; i++) {
        if ((map_get(&types, i) == NONE && patch_touches(model, patch, &model->types.items[i])) ||
            edits_initializer(model, patch, &model->types.items[i])) {
            trace(replayer, &model->types.items[i], text_of(""));
        }
    }
    map_free(&types);
}

bool replayer_open(Replayer *replayer, const Patch *patches, uint32_t count, const Indices *tests) {
    const Program *program = program_of(replayer);
    Arena *arena = &replayer->arena;
    Strings *main_folders = arena_array(arena);
    Strings *classes = arena_array(arena);
    replayer->watched = "";
    for (uint32_t i = 0; i < count; i++) {
        trace_patch(replayer, patches[i]);
    }
    for (uint32_t set = 0; set < program->project->sets.count; set++) {
        array_push(program->project->sets.items[set].is_test ? &replayer->tracing.test_folders
                                                             : main_folders,
                   program->sets[set].plain);
    }
    array_each(test, tests) {
        strings_add_new(classes, arena_string(arena, replayer_test_class(replayer, *test)));
    }
    CompileJob job = {.options = &program->sets->options,
                      .class_path = &program->sets->patch_path,
                      .folder = program->work,
                      .wants_guarded = true,
                      .tracing = replayer->tracing,
                      .seconds = COMPILE_SECONDS};
    job.tracing.main_folders = *main_folders;
    job.tracing.tests = *classes;
    return compiler_run(program->compiler, replayer->executor->workspace->number, &job,
                        &replayer->base, replayer->error) &&
           replayer_add(replayer, (Patch){0});
}

bool replayer_add(Replayer *replayer, Patch patch) {
    bool *is_loaded = arena_alloc(&replayer->arena, replayer->executor->suites, sizeof(bool));
    array_push(&replayer->versions, (ReplayedVersion){patch, .is_loaded = is_loaded});
    return patch.count == 0 ||
           version_build_patch(&array_last(&replayer->versions)->own, replayer->executor, patch,
                               DEPENDENTS_TO_RUN, replayer->tracing, replayer->error);
}

bool replayer_go_back(Replayer *replayer, const EarlierState *state, Patch undoing) {
    ReplayedVersion *original = replayer->versions.items;
    original->patch = undoing;
    return version_build_earlier(&original->own, replayer->executor, state, replayer->tracing,
                                 replayer->error);
}

void replayer_remove_last(Replayer *replayer) {
    map_free(&array_last(&replayer->versions)->lines);
    version_free(&replayer->versions.items[--replayer->versions.count].own);
}

void replayer_close(Replayer *replayer) {
    for (uint32_t suite = 0; suite < replayer->executor->suites; suite++) {
        runner_drop_slots(replayer->executor->jvms[suite].runner);
    }
    executor_use(replayer->executor, (EditedClasses){0});
    while (replayer->versions.count > 0) {
        replayer_remove_last(replayer);
    }
    array_free(&replayer->versions);
    compilation_free(&replayer->base);
    array_free(&replayer->sources);
    array_free(&replayer->tracing.types);
    array_free(&replayer->tracing.methods);
    array_free(&replayer->tracing.test_folders);
    arena_free(&replayer->arena);
}

/* Of two classes with one name, a sandbox takes the later. */
static void load(Replayer *replayer, ReplayedVersion *version, Runner *runner, uint32_t test) {
    ClassFiles classes = {0};
    array_each(file, &replayer->base.classes) {
        array_push(&classes, *file);
    }
    array_each(file, &version->own.classes.classes) {
        array_push(&classes, *file);
    }
    bool loads_libraries = goal_isolation(replayer->executor->goal, test) != ISOLATION_CLASSES;
    runner_load(runner, &(SandboxSetup){&classes, .loads_libraries = loads_libraries});
    array_free(&classes);
}

static void begin_tracer(const Replayer *replayer, TracerKind kind, uint32_t test, Buffer *out) {
    wire_put_u32(out, kind);
    wire_put_text(out, replayer_test_class(replayer, test));
    wire_put_text(out, test_name_method(test_at(replayer, test)->name));
}

static void write_batch(const Replayer *replayer, const Input *inputs, uint32_t count,
                        ReplayOptions options, Buffer *out) {
    const Api *api = replayer->api;
    uint32_t wanted = MIN(api->wanted.count, MOST_DESCRIBED);
    begin_tracer(replayer, TRACER_REPLAY, inputs->test, out);
    wire_put_u32(out, options.shifts_clock);
    wire_put_u32(out, wanted);
    for (uint32_t i = 0; i < wanted; i++) {
        wire_put_string(out, api->types.items[api->wanted.items[i]].name);
    }
    wire_put_u32(out, options.wants_texts);
    wire_put_string(out, replayer->watched);
    uint64_t *budgets = memory_zeroed(count + 1, sizeof(uint64_t));
    for (uint32_t i = 0; i < count; i++) {
        budgets[i] = options.is_patient ? PATIENT_FACTOR * inputs[i].steps + PATIENT_STEPS
                                        : STEP_FACTOR * inputs[i].steps + LEAST_STEPS;
    }
    inputs_write(out, api, inputs, budgets, count);
    free(budgets);
}

/* Fills in the rest of the rerun. */
static bool run_test(Replayer *replayer, uint32_t number, Rerun *rerun, AccessLevel access,
                     Renewal renewal) {
    Executor *executor = replayer->executor;
    ReplayedVersion *version = &replayer->versions.items[number];
    const TestClass *owner = spectrum_owner(executor->goal->spectrum, *rerun->tests);
    Runner *runner = executor->jvms[owner->suite].runner;
    rerun->count = 1;
    rerun->stops_at_failure = true;
    if (version->own.problem) {
        return true;
    }
    executor->workspace->overlay = version->own.overlay;
    runner_set_access(runner, access);
    runner_turn_to(runner, number + 1);
    if (!version->is_loaded[owner->suite]) {
        load(replayer, version, runner, *rerun->tests);
        version->is_loaded[owner->suite] = true;
    }
    runner_select(runner, &(VariantSelection){NONE, NONE, NONE, renewal, owner->name});
    bool ok = true;
    if (!runner_is_warm(
            runner)) { /* with no input, so that an endless one does not get this time */
        Rerun warm_up = *rerun;
        Buffer *tracer = arena_buffer(rerun->arena);
        write_batch(replayer, &(Input){.test = *rerun->tests}, 0, (ReplayOptions){0}, tracer);
        warm_up.tracer = buffer_text(tracer);
        warm_up.busy_seconds += START_SECONDS;
        warm_up.bytes = 0;
        ok = workspace_restore(executor->workspace, replayer->error) &&
             rerun_tests(executor->goal->spectrum, runner, &warm_up, replayer->error);
    }
    rerun->bytes = MAX(rerun->bytes, MOST_BYTES);
    ok = ok && workspace_restore(executor->workspace, replayer->error) &&
         rerun_tests(executor->goal->spectrum, runner, rerun, replayer->error);
    replayer->cost += TEST_COST + (rerun->had_new_sandbox ? SANDBOX_COST : 0);
    return ok;
}

bool replayer_record(Replayer *replayer, uint32_t version, uint32_t test, bool wants_calls,
                     Arena *arena, Recording *recording) {
    Goal *goal = replayer->executor->goal;
    Buffer *tracer = arena_buffer(arena);
    begin_tracer(replayer, wants_calls ? TRACER_CALLS : TRACER_LINES, test, tracer);
    TestResult result = {0};
    Rerun rerun = {&test, 1, .results = &result, .arena = arena, .tracer = buffer_text(tracer)};
    goal_budget(goal, BUDGET_WIDER, &rerun);
    rerun.busy_seconds += RECORDING_SECONDS;
    bool ok = run_test(replayer, version, &rerun, ACCESS_EDITED,
                       goal->stats[test].needs_new_sandbox ? RENEWAL_ALWAYS : RENEWAL_IF_NEEDED);
    *recording =
        ok && result.ran ? recording_read(rerun.trace, replayer->api, arena) : (Recording){0};
    replayer->cost += result.steps / STEPS_PER_COST + (uint64_t)recording->calls.count * CALL_COST;
    return ok;
}

/* An input that the reply lacks did not run, and the first of those took too long. */
static void read_batch(Replayer *replayer, Map *lines, Text reply, const Input *inputs,
                       uint32_t count, InputRun *runs, Arena *arena) {
    Api *api = replayer->api;
    WireReader in = {.rest = reply};
    bool has_begun = wire_u32(&in) != 0;
    api_read_types(api, &(WireReader){.rest = wire_text(&in)});
    Indices types = {0};
    for (uint32_t left = wire_count(&in, 4); left > 0; left--) {
        uint32_t type = api_type(api, wire_text(&in));
        array_push(&types, type);
    }
    for (uint32_t left = wire_count(&in, 4); left > 0; left--) {
        map_add(lines, wire_u32(&in));
    }
    uint32_t in_flight = wire_u32(&in);
    uint32_t done = wire_below(&in, count + 1);
    for (uint32_t i = 0; i <= done && i < count && !in.failed; i++) {
        InputRun run = i < done ? input_run_read(&in, &inputs[i], &types, arena) : runs[i];
        run.ending = i == done && has_begun ? ENDING_EXHAUSTED : run.ending;
        runs[i] = in.failed ? runs[i] : run;
        uint32_t culprit = i < done ? run.calls.count : in_flight;
        if (run.ending == ENDING_EXHAUSTED && culprit < inputs[i].calls.count) {
            api->members.items[inputs[i].calls.items[culprit].member].strikes++;
            replayer->cost += EXHAUSTION_COST;
        }
        replayer->cost += INPUT_COST + CALL_COST * run.calls.count + run.steps / STEPS_PER_COST;
    }
    array_free(&types);
}

InputRun *replayer_run(Replayer *replayer, uint32_t version, const Inputs *inputs,
                       ReplayOptions options, Arena *arena) {
    InputRun *runs = arena_alloc(arena, inputs->count, sizeof(InputRun));
    for (uint32_t i = 0; i < inputs->count; i++) {
        runs[i] = (InputRun){ENDING_INVALID, .exception = "", .thrown_at = "", .reached_at = NONE};
    }
    Buffer tracer = {0};
    bool ok = true;
    for (uint32_t first = 0, end = 0; ok && first < inputs->count; first = end) {
        const Input *batch = &inputs->items[first];
        bool is_spoiled = false;
        for (; end < inputs->count && inputs->items[end].test == batch->test && !is_spoiled;
             end++) {
            is_spoiled = input_uses_set_up(&inputs->items[end], replayer->api);
        }
        buffer_truncate(&tracer, 0);
        write_batch(replayer, batch, end - first, options, &tracer);
        TestResult result = {0};
        Rerun rerun = {&batch->test, 1, .results = &result, .arena = arena,
                       .tracer = buffer_text(&tracer)};
        goal_budget(replayer->executor->goal, options.is_patient ? BUDGET_FULL : BUDGET_USUAL,
                    &rerun);
        ok = run_test(replayer, version, &rerun, ACCESS_INVENTED,
                      options.in_new_sandbox && first == 0 ? RENEWAL_ALWAYS : RENEWAL_NEVER);
        read_batch(replayer, &replayer->versions.items[version].lines, rerun.trace, batch,
                   end - first, runs + first, arena);
    }
    buffer_free(&tracer);
    return ok ? runs : NULL;
}
