#include "evidence/experiment.h"

#include <string.h>

#include "base/clock.h"
#include "base/parallel.h"
#include "evidence/comparison.h"

enum { COMPILE_SECONDS = 120, MOST_METHODS = 64 };

/* What a run costs, in about microseconds, and what one version may spend on the tests as they are,
 * and on their variations. */
enum {
    RUN_COST = 2000,
    SANDBOX_COST = 40000,
    EVENT_COST = 60,
    STEPS_PER_COST = 40,
    TESTS_BUDGET = 150000,
    VARIATIONS_BUDGET = 250000
};

/* Of one version, for tests that are slow in libraries. */
static const double MOST_SECONDS = 5;

/* Recording is on a test's time. */
static const double RECORDING_SECONDS = 1;

typedef struct {
    Experiment *experiment;
    Executor *executors;
    Compilation base; /* the traced classes of the original and its tests */
    atomic_bool has_failed;
    Error *error;
} Runs;

static void trace_method(Experiment *experiment, const Model *model, const Definition *method) {
    Tracing *tracing = &experiment->tracing;
    const char *type = model_name(model, model->types.items[method->type].key);
    const char *name = strchr(model_name(model, method->key), '#');
    name = name ? arena_string(&experiment->arena, (Text){name + 1, strcspn(name + 1, "(")}) : "";
    for (uint32_t i = 0; i < tracing->methods.count; i++) {
        if (tracing->types.items[i] == type && strcmp(tracing->methods.items[i], name) == 0) {
            return;
        }
    }
    if (tracing->methods.count < MOST_METHODS) {
        array_push(&tracing->types, type);
        array_push(&tracing->methods, name);
        array_push(&experiment->sources, method->source);
    }
}

static bool compile_base(Runs *runs) {
    Experiment *experiment = runs->experiment;
    const Program *program = experiment->program;
    Strings *main_folders = arena_array(&experiment->arena);
    Strings *tests = arena_array(&experiment->arena);
    for (uint32_t set = 0; set < program->project->sets.count; set++) {
        array_push(program->project->sets.items[set].is_test ? &experiment->tracing.test_folders
                                                             : main_folders,
                   program->sets[set].plain);
    }
    array_each(input, &experiment->inputs) {
        array_push(tests, spectrum_owner(experiment->spectrum, input->test)->name);
    }
    CompileJob job = {.options = &program->sets->options,
                      .class_path = &program->sets->patch_path,
                      .folder = program->work,
                      .wants_guarded = true,
                      .tracing = experiment->tracing,
                      .seconds = COMPILE_SECONDS};
    job.tracing.main_folders = *main_folders;
    job.tracing.tests = *tests;
    return compiler_run(program->compiler, runs->executors->workspace->number, &job, &runs->base,
                        runs->error);
}

static bool run_input(Executor *executor, const Input *input, Budget budget, Arena *arena,
                      Trace *trace, Error *error) {
    Edit none = edit_of_text(NONE, (Span){0}, text_of(""));
    TestResult result;
    Rerun rerun = {.tests = &input->test,
                   .count = 1,
                   .stops_at_failure = true,
                   .results = &result,
                   .arena = arena,
                   .variation = &input->variation};
    goal_budget(executor->goal, budget, &rerun);
    rerun.busy_seconds += budget == BUDGET_USUAL ? 0 : RECORDING_SECONDS;
    bool ok = executor_select(
                  executor, &(Variant){.patch = {&none, 1}, .schema = NONE, .slot = NONE}, error) &&
              executor_run(executor, &rerun, error);
    const Test *test = &executor->goal->spectrum->tests.items[input->test];
    if (ok && test->times_out && result.outcome == OUTCOME_HUNG &&
        !input->varied) { /* its end is known */
        result.outcome = OUTCOME_FAILED;
        result.thrown = test->exception;
        result.exception = exception_hash(text_of(test->exception));
    }
    *trace = ok ? trace_read(rerun.trace, &result, test->name, arena) : (Trace){0};
    return ok;
}

static uint64_t cost_of(const Executor *executor, const Input *input, const Trace *trace) {
    const Goal *goal = executor->goal;
    bool is_slow = goal->stats[input->test].needs_new_sandbox ||
                   goal_isolation(goal, input->test) != ISOLATION_CLASSES;
    return (is_slow || !trace->ran || trace->is_hung ? SANDBOX_COST : RUN_COST) +
           trace->steps / STEPS_PER_COST + (uint64_t)trace->events.count * EVENT_COST;
}

/* Runs the inputs from `first` on, and drops those for which the budget does not suffice. */
static bool run_within_budget(Runs *runs, uint32_t first, uint64_t budget) {
    Experiment *experiment = runs->experiment;
    ProgramVersion *original = &experiment->original;
    Trace *traces = arena_alloc(&original->arena, experiment->inputs.count, sizeof(Trace));
    for (uint32_t i = 0; i < first; i++) {
        traces[i] = original->traces[i];
    }
    original->traces = traces;
    double deadline = clock_now() + MOST_SECONDS / 2;
    bool ok = true;
    uint32_t next = first;
    for (uint64_t spent = 0;
         ok && next < experiment->inputs.count && spent < budget && clock_now() < deadline;
         next++) {
        const Input *input = &experiment->inputs.items[next];
        ok = run_input(runs->executors, input, input->varied ? BUDGET_USUAL : BUDGET_WIDER,
                       &original->arena, &traces[next], runs->error);
        spent += cost_of(runs->executors, input, &traces[next]);
        if (input->varied && traces[next].is_hung) { /* its value was too large */
            traces[next] = (Trace){0};
        }
    }
    experiment->inputs.count = next;
    return ok;
}

static bool run_original(Runs *runs, uint64_t seed) {
    Experiment *experiment = runs->experiment;
    executor_use(runs->executors, (EditedClasses){.files = &runs->base.classes});
    bool ok = run_within_budget(runs, 0, TESTS_BUDGET);
    uint32_t tests = experiment->inputs.count;
    if (ok && !runs->executors->workspace->options->is_unconfined) {
        inputs_add_variations(experiment->spectrum, experiment->original.traces, seed,
                              &experiment->arena, &experiment->inputs);
    }
    ok = ok && run_within_budget(runs, tests, VARIATIONS_BUDGET);
    executor_use(runs->executors, (EditedClasses){0});
    return ok;
}

static void run_other(void *context, uint32_t item, uint32_t job) {
    Runs *runs = context;
    const Experiment *experiment = runs->experiment;
    Executor *executor = &runs->executors[job];
    ProgramVersion *version = &experiment->others.items[item];
    Version own = {0};
    ClassFiles classes = {0}; /* of two with one name, a sandbox takes the later */
    Error error;
    bool ok =
        runs->has_failed || version_build_patch(&own, executor, version->patch, DEPENDENTS_TO_RUN,
                                                experiment->tracing, &error);
    array_each(file, &runs->base.classes) {
        array_push(&classes, *file);
    }
    array_each(file, &own.classes.classes) {
        array_push(&classes, *file);
    }
    executor_use(executor, (EditedClasses){.files = &classes});
    double deadline = clock_now() + MOST_SECONDS;
    for (uint32_t i = 0; ok && !runs->has_failed && !own.problem && i < experiment->inputs.count &&
                         clock_now() < deadline;
         i++) {
        ok = !experiment->original.traces[i].ran ||
             run_input(executor, &experiment->inputs.items[i], BUDGET_WIDER, &version->arena,
                       &version->traces[i], &error);
    }
    executor_use(executor, (EditedClasses){0});
    if (!ok && !atomic_exchange(&runs->has_failed, true)) {
        *runs->error = error;
    }
    array_free(&classes);
    version_free(&own);
}

bool experiment_run(Experiment *experiment, Validator *validator, const Patch *patches,
                    uint32_t count, uint32_t examined, uint64_t seed, Error *error) {
    uint32_t jobs = goal_allows_sandboxes(&validator->goal) ? validator->jobs : 0;
    Runs runs = {experiment, validator->executors, .error = error};
    experiment->program = runs.executors->workspace->program;
    experiment->spectrum = runs.executors->goal->spectrum;
    const Model *model = &experiment->program->model;
    bool ok = true;
    if (jobs > 0) {
        for (uint32_t i = 0; i < examined; i++) {
            array_each(method, &model->executables) {
                if (patch_touches(model, patches[i], method)) {
                    trace_method(experiment, model, method);
                }
            }
        }
        inputs_choose_tests(runs.executors->goal, patches, examined, &experiment->inputs);
        ok = compile_base(&runs) && run_original(&runs, seed);
    }
    for (uint32_t i = 0; i <= count; i++) {
        array_push(
            &experiment->others,
            (ProgramVersion){.patch = i == 0 ? (Patch){0} : patches[i - 1],
                             .traces = arena_alloc(&experiment->arena, experiment->inputs.count,
                                                   sizeof(Trace))});
    }
    if (ok && jobs > 0) {
        parallel_for(experiment->others.count, jobs, run_other, &runs);
    }
    for (uint32_t i = 0; ok && i < experiment->inputs.count; i++) {
        comparison_find_noise(&experiment->original.traces[i],
                              &experiment_again(experiment)->traces[i], &experiment->noisy_sites);
    }
    compilation_free(&runs.base);
    return ok && !runs.has_failed;
}

void experiment_free(Experiment *experiment) {
    array_each(version, &experiment->others) {
        arena_free(&version->arena);
    }
    array_free(&experiment->others);
    map_free(&experiment->noisy_sites);
    arena_free(&experiment->original.arena);
    array_free(&experiment->inputs);
    array_free(&experiment->sources);
    array_free(&experiment->tracing.types);
    array_free(&experiment->tracing.methods);
    array_free(&experiment->tracing.test_folders);
    arena_free(&experiment->arena);
}

const ProgramVersion *experiment_again(const Experiment *experiment) {
    return experiment->others.items;
}

const ProgramVersion *experiment_patched(const Experiment *experiment, uint32_t patch) {
    return &experiment->others.items[patch + 1];
}

uint64_t experiment_results(const Experiment *experiment, const ProgramVersion *version,
                            uint32_t input) {
    return trace_hash_results(&version->traces[input], &experiment->noisy_sites);
}

bool experiment_is_steady(const Experiment *experiment, uint32_t input) {
    const ProgramVersion *first = &experiment->original;
    const ProgramVersion *second = experiment_again(experiment);
    return first->traces[input].ran && second->traces[input].ran &&
           experiment_results(experiment, first, input) ==
               experiment_results(experiment, second, input);
}

bool experiment_is_of_failing_test(const Experiment *experiment, uint32_t input) {
    return experiment->spectrum->tests.items[experiment->inputs.items[input].test].role ==
           ROLE_FAILING;
}
