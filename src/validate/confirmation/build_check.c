#include "validate/confirmation/build_check.h"

#include <pthread.h>
#include <string.h>

#include "base/file.h"
#include "testing/test_name.h"
#include "validate/confirmation/build_comparison.h"

/* The first run may have much to download, and tests may wait long for a service that is refused.
 */
static const double FIRST_RUN_SECONDS = 900;
static const double SLOWDOWN = 10;

struct BuildCheck {
    BuildJudge judge;
    const Spectrum *spectrum;
    const Strings *excluded;
    Spectrum at_start; /* only the names and roles of its tests, for the thread */
    BuildTestsSetup setup;
    Confinement confinement;
    Progress progress; /* silent, and stopped by `stop` */
    atomic_bool stop;
    atomic_bool is_done;
    atomic_bool objects;
    bool has_thread;
    pthread_t thread;
    double seconds;
    Map by_identity;
    Array(BuildFinding) findings;
    Arena arena;
};

static void find_disagreement(const BuildJudge *judge, const Spectrum *spectrum, Arena *arena,
                              BuildDisagreement *found) {
    CaseGroups groups = {0};
    if (!judge->before.failure) {
        case_groups_find(spectrum, NULL, &judge->before.cases, &(TestCases){0}, &groups);
    }
    array_each(group, &groups) {
        bool is_unknown = case_group_has_unknown_failure(group);
        if (is_unknown && !found->unknown) {
            found->unknown = test_case_name(group->before.first_failed, arena);
        }
        array_each(test, &group->tests) {
            const char *owner = spectrum_owner(spectrum, *test)->name;
            if (strings_find(&judge->left_out_before, owner) != NONE) {
                continue;
            }
            if (case_group_denies_failure(group) &&
                spectrum->tests.items[*test].role == ROLE_FAILING) {
                array_push(&found->not_failing, *test);
            } else if (is_unknown && group->key != 0 &&
                       strings_find(&found->classes, owner) == NONE) {
                array_push(&found->classes, arena_string(arena, text_of(owner)));
            }
        }
    }
    case_groups_free(&groups);
}

static void *run_unpatched(void *argument) {
    BuildCheck *check = argument;
    BuildJudge *judge = &check->judge;
    BuildRequest request = {
        .excluded = judge->left_out_before, .may_download = true, .seconds = check->seconds};
    Error error;
    if (!build_tests_run(judge->tests, &request, &judge->before, &error)) {
        judge->before.failure = arena_string(&judge->before.arena, text_of(error.message));
    }
    BuildDisagreement found = {0};
    find_disagreement(judge, &check->at_start, &judge->before.arena, &found);
    check->objects = found.not_failing.count + found.classes.count > 0 ||
                     (check->at_start.kept > 0 && judge->before.failure);
    array_free(&found.not_failing);
    array_free(&found.classes);
    check->is_done = true;
    return NULL;
}

static void copy_roles(const Spectrum *spectrum, Spectrum *copy) {
    copy->kept = spectrum->kept;
    array_each(owner, &spectrum->classes) {
        array_push(&copy->classes, (TestClass){.suite = owner->suite, .name = owner->name});
    }
    array_each(test, &spectrum->tests) {
        spectrum_add(copy, test->owner, text_of(test->key), text_of(test->name));
        array_last(&copy->tests)->role = test->role;
    }
}

/* A build leaves out whole classes. It must not run what the user has excluded, nor an endless
 * test, unless a patch is to repair that. */
static void list_left_out(const BuildCheck *check, const Goal *patched, Strings *classes) {
    const Program *program = check->judge.program;
    array_each(suite, &program->project->suites) {
        array_each(name, &program->sets[suite->set].class_names) {
            if (array_find(pattern, check->excluded, test_pattern_fits_class(*pattern, *name))) {
                strings_add_new(classes, *name);
            }
        }
    }
    const Spectrum *spectrum = check->spectrum;
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        const Test *test = &spectrum->tests.items[i];
        if (test->outcome == OUTCOME_HUNG && !test->times_out &&
            !(patched && goal_role(patched, i) == ROLE_FAILING)) {
            strings_add_new(classes, spectrum_owner(spectrum, i)->name);
        }
    }
}

static void list_suites(const Project *project, const Spectrum *spectrum, Indices *suites) {
    for (uint32_t i = 0; i < project->suites.count; i++) {
        if (!project->suites.items[i].is_optional ||
            array_find(owner, &spectrum->classes, owner->suite == i)) {
            array_push(suites, i);
        }
    }
}

BuildCheck *build_check_start(const BuildCheckSetup *setup) {
    const Program *program = setup->workspace->program;
    const WorkspaceOptions *options = setup->workspace->options;
    if (!program->project->build_tool) {
        return NULL;
    }
    BuildCheck *check = memory_zeroed(1, sizeof(BuildCheck));
    check->spectrum = setup->spectrum;
    check->excluded = setup->excluded;
    check->progress.stop = &check->stop;
    check->setup = (BuildTestsSetup){program->project, *setup->project_options,
                                     path_join(&check->arena, program->work, "build"),
                                     .jvm_arguments = options->jvm_arguments};
    check->setup.options.progress = &check->progress;
    check->setup.confinement = workspace_options_confine(
        options, ACCESS_EDITED, &check->setup.writable, &check->confinement);
    list_suites(program->project, setup->spectrum, &check->setup.suites);
    check->judge = (BuildJudge){program, build_tests_new(&check->setup), .arena = &check->arena};
    list_left_out(check, NULL, &check->judge.left_out_before);
    copy_roles(setup->spectrum, &check->at_start);
    check->seconds = FIRST_RUN_SECONDS + SLOWDOWN * spectrum_seconds(setup->spectrum);
    check->has_thread = pthread_create(&check->thread, NULL, run_unpatched, check) == 0;
    if (!check->has_thread) {
        run_unpatched(check);
    }
    return check;
}

static void join(BuildCheck *check) {
    if (check->has_thread) {
        pthread_join(check->thread, NULL);
    }
    check->has_thread = false;
}

void build_check_free(BuildCheck *check) {
    if (!check) {
        return;
    }
    check->stop = true;
    join(check);
    build_judge_free(&check->judge);
    spectrum_free(&check->at_start);
    array_free(&check->setup.suites);
    array_free(&check->setup.writable);
    map_free(&check->by_identity);
    array_free(&check->findings);
    arena_free(&check->arena);
    free(check);
}

bool build_check_await(BuildCheck *check, const Progress *progress, Error *error) {
    if (!check || !check->has_thread) {
        return true;
    }
    const Program *program = check->judge.program;
    if (!check->is_done) {
        progress_report(progress, MESSAGE_STATUS, PHASE_CONFIRM,
                        "waiting for %s to run the tests without a patch",
                        program->project->build_tool->title);
    }
    while (!check->is_done) {
        if (progress_stopped(progress)) {
            return error_fail(error, "", "interrupted");
        }
        nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
    }
    join(check);
    return true;
}

bool build_check_objects(const BuildCheck *check) {
    return check && check->objects;
}

void build_check_take_disagreement(BuildCheck *check, BuildDisagreement *found) {
    find_disagreement(&check->judge, check->spectrum, &check->arena, found);
    check->objects = false;
}

const char *build_check_find_failure(BuildCheck *check, bool *counts) {
    const BuildRun *run = &check->judge.before;
    BuildDisagreement found = {0};
    build_check_take_disagreement(check, &found);
    array_free(&found.not_failing);
    array_free(&found.classes);
    *counts = !run->failure || !(run->was_hindered || run->is_timed_out);
    return !*counts        ? NULL
           : found.unknown ? arena_format(&check->arena, "%s fails", found.unknown)
                           : run->failure;
}

bool build_check_confirm(BuildCheck *check, const Confirmation *confirmation,
                         const Candidate *candidate, ValidationResult *result, Error *error) {
    const Progress *progress = &confirmation->workspace->progress;
    *result = (ValidationResult){0};
    if (!build_check_await(check, progress, error) ||
        (check->objects && !error_fail(error, "", "the build does not fail the tests to repair"))) {
        return false;
    }
    Strings left_out = {0};
    list_left_out(check, confirmation->goal, &left_out);
    BuildFinding finding = {0};
    check->progress.outer = progress;
    bool ok = build_confirm_patch(&check->judge, confirmation, candidate->patch, &left_out, result,
                                  &finding, error);
    check->progress.outer = NULL;
    map_put(&check->by_identity, candidate->identity, check->findings.count);
    array_push(&check->findings, finding);
    array_free(&left_out);
    return ok;
}

BuildFinding build_check_finding(const BuildCheck *check, uint64_t identity) {
    uint32_t index = check ? map_get(&check->by_identity, identity) : NONE;
    return index == NONE ? (BuildFinding){0} : check->findings.items[index];
}
