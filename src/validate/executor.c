#include "validate/executor.h"

#include "base/clock.h"
#include "java/compiling/processors.h"

static const double COMPILE_SECONDS = 300;

/* Breaking off a compilation costs the compiler's JVM, so one may pass the deadline by this much.
 */
static const double COMPILE_GRACE_SECONDS = 0.5;

void executor_open(Executor *executor, Workspace *workspace) {
    *executor =
        (Executor){.workspace = workspace, .suites = workspace->program->project->suites.count};
    executor->jvms = memory_zeroed(executor->suites, sizeof(SuiteJvm));
    for (uint32_t i = 0; i < executor->suites; i++) {
        executor->jvms[i].runner =
            runner_new(&(TestJvm){.workspace = workspace, .suite = i, .kind = JVM_SANDBOXED});
    }
}

void executor_close(Executor *executor) {
    executor_serve(executor, NULL, NULL);
    for (uint32_t i = 0; i < executor->suites; i++) {
        runner_free(executor->jvms[i].runner);
    }
    free(executor->jvms);
}

void executor_serve(Executor *executor, Goal *goal, const Progress *progress) {
    progress = progress ? progress : executor->workspace->program->progress;
    executor->workspace->progress = progress ? *progress : (Progress){0};
    executor->goal = goal;
    executor->costs = (Costs){0};
    executor->original_in_context = 0;
    map_free(&executor->members_of_context);
    map_free(&executor->failures);
    executor_use(executor, (EditedClasses){0});
    for (uint32_t i = 0; i < executor->suites; i++) {
        executor->jvms[i].loads_libraries = false;
    }
}

Runner *executor_cover_original(Executor *executor, uint32_t suite, const char *test_class) {
    SuiteJvm *jvm = &executor->jvms[suite];
    jvm->has_classes = jvm->has_variant = false;
    runner_set_access(jvm->runner, ACCESS_EDITED);
    runner_load(jvm->runner, &(SandboxSetup){.covers = true});
    runner_select(jvm->runner, &(VariantSelection){NONE, NONE, NONE, RENEWAL_ALWAYS, test_class});
    return jvm->runner;
}

static void add_cost(Executor *executor, CostKind kind, double start) {
    executor->costs.of[kind].count++;
    executor->costs.of[kind].seconds += clock_now() - start;
}

double executor_compile_seconds(const Executor *executor) {
    double deadline = executor->workspace->progress.deadline;
    return deadline > 0 ? MIN(deadline - clock_now() + COMPILE_GRACE_SECONDS, COMPILE_SECONDS)
                        : COMPILE_SECONDS;
}

bool executor_end_compiling(Executor *executor, CostKind kind, double start, Error *error) {
    add_cost(executor, kind, start);
    return !progress_stopped(&executor->workspace->progress) ||
           error_fail(error, "", "interrupted");
}

bool executor_compile(Executor *executor, uint32_t source, Text text, bool will_run,
                      Compilation *result, Error *error) {
    const Program *program = executor->workspace->program;
    uint32_t set = program->model.sources.items[source].set;
    double start = clock_now();
    Arena arena = {0};
    CompileJob job = {
        .options = &program->sets[set].options,
        .class_path = &program->sets[set].patch_path,
        .folder = executor->workspace->generated,
        .resources = processors_resources(program, set),
        .sources = &(CompileSource){program_source_path(program, source, &arena), text, false},
        .source_count = 1,
        .wants_guarded = will_run,
        .seconds = executor_compile_seconds(executor)};
    bool ok = workspace_restore(executor->workspace, error) &&
              compiler_run(program->compiler, executor->workspace->number, &job, result, error);
    arena_free(&arena);
    return ok && executor_end_compiling(executor, will_run ? COST_COMPILING : COST_CHECKING, start,
                                        error);
}

void executor_use(Executor *executor, EditedClasses classes) {
    executor->classes = classes;
    executor->workspace->overlay = classes.overlay;
    map_free(&executor->compatible);
    for (uint32_t i = 0; i < executor->suites; i++) {
        executor->jvms[i].has_classes = false;
    }
}

bool executor_select(Executor *executor, const Variant *variant, Error *error) {
    executor->selection =
        (VariantSelection){.schema = variant->schema,
                           .variant = variant->slot,
                           .member = variant_member(&executor->workspace->program->model, variant)};
    for (uint32_t i = 0; i < executor->suites; i++) {
        executor->jvms[i].has_variant = false;
    }
    return workspace_restore(executor->workspace, error);
}

void executor_restore(Executor *executor) {
    for (uint32_t i = 0; i < executor->suites; i++) {
        executor->jvms[i].must_restore = true;
    }
}

static uint32_t suite_of(const Executor *executor, const Rerun *rerun) {
    return spectrum_owner(executor->goal->spectrum, rerun->tests[0])->suite;
}

static void load(const Executor *executor, uint32_t suite, const EditedClasses *classes) {
    uint32_t isolation = executor->goal->isolations.items[suite];
    runner_load(executor->jvms[suite].runner,
                &(SandboxSetup){.classes = classes ? classes->files : NULL,
                                .loads_libraries = isolation != ISOLATION_CLASSES ||
                                                   executor->jvms[suite].loads_libraries});
    executor->jvms[suite].has_classes = classes != NULL;
    executor->jvms[suite].has_variant = false;
}

static Renewal renewal_for(const Executor *executor, const Rerun *rerun) {
    if (rerun->shares_context) {
        return rerun->in_new_sandbox ? RENEWAL_NEW_CONTEXT : RENEWAL_KEEP_CONTEXT;
    }
    bool needs_new = rerun->in_new_sandbox;
    for (uint32_t i = 0; i < rerun->count; i++) {
        needs_new |= executor->goal->stats[rerun->tests[i]].needs_new_sandbox;
    }
    return needs_new ? RENEWAL_ALWAYS : RENEWAL_IF_NEEDED;
}

static void select_for(const Executor *executor, const Rerun *rerun, VariantSelection selection,
                       Renewal renewal) {
    selection.renewal = renewal;
    selection.test_class = spectrum_owner(executor->goal->spectrum, *rerun->tests)->name;
    runner_select(executor->jvms[suite_of(executor, rerun)].runner, &selection);
}

void executor_restart(Executor *executor, uint32_t test) {
    runner_stop(executor->jvms[spectrum_owner(executor->goal->spectrum, test)->suite].runner);
}

bool executor_load_libraries(Executor *executor, uint32_t test, bool loads) {
    uint32_t suite = spectrum_owner(executor->goal->spectrum, test)->suite;
    SuiteJvm *jvm = &executor->jvms[suite];
    if (jvm->loads_libraries == loads ||
        executor->goal->isolations.items[suite] != ISOLATION_CLASSES) {
        return false;
    }
    jvm->loads_libraries = loads;
    jvm->has_classes = false;
    return true;
}

static bool run(Executor *executor, const SuiteJvm *jvm, Rerun *rerun, Error *error) {
    if (jvm->loads_libraries) {
        rerun->busy_seconds += LIBRARY_LOADING_SECONDS;
        rerun->bytes = 0;
    }
    const Spectrum *spectrum = executor->goal->spectrum;
    double start = clock_now();
    bool ok = rerun_tests(spectrum, jvm->runner, rerun, error);
    CostKind kind =
        spectrum->tests.items[*rerun->tests].role == ROLE_FAILING ? COST_FAILING : COST_PASSING;
    for (uint32_t i = 0; i < rerun->count; i++) {
        kind = rerun->results[i].outcome == OUTCOME_HUNG ? COST_HANGING : kind;
    }
    add_cost(executor, kind, start);
    if (kind == COST_FAILING && rerun->used_spring) {
        executor->goal->uses_spring = true;
    }
    if (rerun->had_new_sandbox) {
        add_cost(executor, COST_NEW_SANDBOXES, start);
    }
    return ok;
}

static bool run_original(Executor *executor, Rerun *rerun, Error *error) {
    uint32_t suite = suite_of(executor, rerun);
    SuiteJvm *jvm = &executor->jvms[suite];
    if (!executor->classes.have_original || !jvm->has_classes) {
        load(executor, suite, executor->classes.have_original ? &executor->classes : NULL);
    }
    select_for(executor, rerun, (VariantSelection){.schema = NONE, .variant = NONE, .member = NONE},
               renewal_for(executor, rerun));
    jvm->has_variant = false;
    rerun->busy_seconds = MAX(rerun->busy_seconds, executor->goal->timeout);
    return workspace_restore(executor->workspace, error) && run(executor, jvm, rerun, error) &&
           workspace_restore(executor->workspace, error);
}

bool executor_run_original(Executor *executor, Rerun *rerun, Error *error) {
    runner_set_access(executor->jvms[suite_of(executor, rerun)].runner, ACCESS_EDITED);
    return run_original(executor, rerun, error);
}

bool executor_run(Executor *executor, Rerun *rerun, Error *error) {
    uint32_t suite = suite_of(executor, rerun);
    SuiteJvm *jvm = &executor->jvms[suite];
    runner_set_access(jvm->runner, ACCESS_EDITED);
    /* Loading the test framework must not be on a candidate's time. */
    if (!runner_is_warm(jvm->runner)) {
        Rerun warm_up = goal_warm_up(executor->goal, rerun);
        if (!run_original(executor, &warm_up, error)) {
            return false;
        }
    }
    if (!jvm->has_classes) {
        load(executor, suite, &executor->classes);
    }
    if (!jvm->has_variant || jvm->must_restore) {
        select_for(executor, rerun, executor->selection,
                   jvm->has_variant ? RENEWAL_NEVER : renewal_for(executor, rerun));
    }
    jvm->has_variant = true;
    jvm->must_restore = false;
    return run(executor, jvm, rerun, error);
}
