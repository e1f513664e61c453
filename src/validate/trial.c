#include "validate/trial.h"

#include <string.h>

#include "base/clock.h"
#include "base/file.h"
#include "history/undo.h"
#include "validate/plain.h"

static const char *describe_errors(const Project *project, const ChangedFiles *files,
                                   Compilation *failed) {
    Arena *arena = &failed->arena;
    const CompileError *first = failed->errors.count > 0 ? failed->errors.items : NULL;
    const char *place = first ? "" : "javac failed: ";
    if (first && first->source != NONE && first->offset != NONE) {
        const ChangedFile *file = &files->items[first->source];
        uint32_t line = 1;
        for (uint32_t i = 0; i < first->offset; i++) {
            line += file->text.data[i] == '\n';
        }
        place =
            arena_format(arena, "%s:%u: ", project_relative_path(project, file->path, arena), line);
    }
    return arena_format(arena, "does not compile: %s%s", place,
                        reason_in_one_line(first ? first->message : failed->crash, arena));
}

bool version_build(Version *version, const PartialBuild *build, const ChangedFiles *files,
                   Error *error) {
    bool ok = partial_build_run(build, files, &version->classes, error);
    version->folder = arena_string(&version->classes.arena, text_of(build->folder));
    version->problem = compilation_succeeded(&version->classes)
                           ? NULL
                           : describe_errors(build->program->project, files, &version->classes);
    return ok;
}

static bool build_in_job(Version *version, Executor *executor, const ChangedFiles *files,
                         Tracing tracing, Arena *arena, Error *error) {
    const Workspace *workspace = executor->workspace;
    double start = clock_now();
    PartialBuild build = {workspace->program, workspace->number,
                          path_join(arena, workspace->folder, "partial"),
                          executor_compile_seconds(executor), tracing};
    return version_build(version, &build, files, error) &&
           executor_end_compiling(executor, COST_COMPILING, start, error);
}

bool version_build_files(Version *version, Executor *executor, const ChangedFiles *files,
                         Error *error) {
    Arena arena = {0};
    bool ok = build_in_job(version, executor, files, (Tracing){0}, &arena, error);
    arena_free(&arena);
    return ok;
}

bool version_build_patch(Version *version, Executor *executor, Patch patch, Dependents dependents,
                         Tracing tracing, Error *error) {
    Arena arena = {0};
    ChangedFiles *files = arena_array(&arena);
    changed_files_of_patch(executor->workspace->program, patch, dependents, &arena, files);
    bool ok = build_in_job(version, executor, files, tracing, &arena, error);
    arena_free(&arena);
    return ok;
}

/* A class without bytes is absent. */
static void hide_added_types(const Model *model, const Revision *revision, Compilation *compiled) {
    array_each(type, &model->types) {
        Text name = symbols_text(&model->symbols, type->key);
        if (array_find(file, &revision->files, file->is_added && file->source == type->source) &&
            !array_find(file, &compiled->classes, text_equal(file->name, name))) {
            array_push(&compiled->classes, (ClassFile){name, .guarded = text_of("")});
        }
    }
}

bool version_build_earlier(Version *version, Executor *executor, const EarlierState *state,
                           Tracing tracing, Error *error) {
    const Program *program = executor->workspace->program;
    Arena arena = {0};
    Indices *hunks = arena_array(&arena);
    ChangedFiles *files = arena_array(&arena);
    revision_list_undoable(state->revision, hunks);
    undo_files(state->revision, program, hunks, &arena, files);
    uint32_t kept = 0;
    array_each(file, files) {
        files->items[kept] = *file;
        kept += !file->is_optional || program->project->sets.items[file->set].is_test;
    }
    files->count = kept;
    bool ok = build_in_job(version, executor, files, tracing, &arena, error);
    hide_added_types(&program->model, state->revision, &version->classes);
    version->overlay = state->overlay;
    arena_free(&arena);
    return ok;
}

void version_free(Version *version) {
    compilation_free(&version->classes);
}

static bool run_in_sandbox(Executor *executor, Rerun *rerun, Error *error) {
    Edit none = edit_of_text(NONE, (Span){0}, text_of(""));
    goal_budget(executor->goal, BUDGET_FULL, rerun);
    rerun->in_new_sandbox = true;
    return executor_select(executor, &(Variant){.patch = {&none, 1}, .schema = NONE, .slot = NONE},
                           error) &&
           executor_run(executor, rerun, error);
}

static void take_result(const Goal *goal, uint32_t test, const TestResult *result,
                        TestTrial *trial) {
    bool is_as_today =
        goal_role(goal, test) != ROLE_FAILING ? false
        : goal->spectrum->tests.items[test].outcome == OUTCOME_HUNG
            ? result->outcome == OUTCOME_HUNG
            : first_failure_is_repeated(&goal->stats[test].first_failure, result, true);
    if (result_passed(result)) {
        array_push(&trial->passed, test);
    } else if (result->ran && !is_as_today) {
        trial->failed_otherwise++;
    }
}

bool trial_run(Executor *executor, bool is_plain, const Version *version, TestTrial *trial,
               Error *error) {
    const Goal *goal = executor->goal;
    const Indices *tests = trial->tests;
    TestResult *results = memory_zeroed(tests->count + 1, sizeof(TestResult));
    TestJvm jvm = {.workspace = executor->workspace,
                   .kind = JVM_PLAIN,
                   .is_brief = true,
                   .patched = version->folder};
    executor_use(executor, (EditedClasses){&version->classes.classes, .overlay = version->overlay});
    bool ok = true;
    for (uint32_t first = 0, count = 0; ok && !version->problem && first < tests->count &&
                                        (!trial->stops_at_failure || trial->passed.count == first);
         first += count) {
        count = spectrum_same_owner(goal->spectrum, tests->items + first, tests->count - first);
        Rerun rerun = {.tests = tests->items + first,
                       .count = count,
                       .stops_at_failure = trial->stops_at_failure,
                       .traced = true,
                       .wants_messages = trial->results != NULL,
                       .arena = trial->arena,
                       .results = results};
        ok = is_plain ? workspace_restore(jvm.workspace, error) &&
                            plain_run(goal, jvm, BUDGET_FULL, &rerun, error)
                      : run_in_sandbox(executor, &rerun, error);
        for (uint32_t i = 0; ok && i < count; i++) {
            take_result(goal, rerun.tests[i], &results[i], trial);
        }
        if (trial->results) {
            memcpy(trial->results + first, results, count * sizeof(TestResult));
        }
    }
    executor_use(executor, (EditedClasses){0});
    array_sort(&trial->passed, indices_compare);
    free(results);
    return ok;
}
