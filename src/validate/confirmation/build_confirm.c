/* A case that speaks against a patch for the first time might be flaky. So the build runs once more
 * without the patch, and once more with it, before that case is believed. */
#include "validate/confirmation/build_confirm.h"

#include "java/rewriting/patched_file.h"
#include "validate/confirmation/build_comparison.h"

enum { MOST_RUNS = 6 };
enum { SUSPECTED, BELIEVED, FLAKY }; /* the values of BuildJudge.trust */

static const double SLOWDOWN = 4;
static const double LEAST_SECONDS = 60;

typedef struct {
    BuildJudge *judge;
    const Confirmation *confirmation;
    const char *title;
    const Progress *progress;
    BuildRequest request;
    BuildRun run; /* the latest with the patch */
    ValidationResult result;
    BuildFinding *finding;
    Error *error;
} Trial;

static void give_up(Trial *trial, const char *cause) {
    trial->judge->is_unusable = true;
    progress_report(trial->progress, MESSAGE_WARNING, PHASE_CONFIRM,
                    "patches are confirmed by javac and a new JVM, since the %s build fails on a "
                    "confined copy without a patch too: %s",
                    trial->title, reason_in_one_line(text_of(cause), trial->judge->arena));
}

static bool run_unpatched(Trial *trial, BuildRun *run) {
    BuildRequest request = {.excluded = trial->judge->left_out_before,
                            .seconds = trial->request.seconds};
    progress_report(trial->progress, MESSAGE_STATUS, PHASE_CONFIRM,
                    "%s runs the tests again without the patch", trial->title);
    return build_tests_run(trial->judge->tests, &request, run, trial->error);
}

/* The patched build did not come to its end. That is the patch's fault only if the original does.
 */
static bool judge_failure(Trial *trial) {
    BuildJudge *judge = trial->judge;
    BuildRun again = {0};
    bool ok = judge->before.failure || judge->runs_confined || !trial->run.was_hindered ||
              run_unpatched(trial, &again);
    const char *cause = judge->before.failure ? judge->before.failure : again.failure;
    if (ok && cause) {
        give_up(trial, cause);
    } else if (ok) {
        judge->runs_confined |= trial->run.was_hindered;
        trial->result.verdict = VERDICT_BREAKS;
        trial->result.reason =
            arena_format(judge->arena, "fails the %s build: %s", trial->title,
                         reason_in_one_line(text_of(trial->run.failure), judge->arena));
    }
    build_run_free(&again);
    return ok;
}

static const char *name_of(const Trial *trial, const CaseGroup *group) {
    const TestCase *shown =
        group->after.first_failed ? group->after.first_failed : group->before.first;
    return shown ? test_case_name(shown, trial->judge->arena)
                 : trial->confirmation->goal->spectrum->tests.items[*group->tests.items].name;
}

/* Later candidates meet the group's tests first, whatever they edit. */
static void refute(Trial *trial, const CaseGroup *group, CaseChange change) {
    static const char *const WORDS[] = {[CHANGE_STILL_FAILS] = "leaves %s failing in the %s build",
                                        [CHANGE_BREAKS] = "breaks %s in the %s build",
                                        [CHANGE_LOSES_CASE] =
                                            "skips or removes a case of %s in the %s build"};
    trial->result.verdict = change == CHANGE_STILL_FAILS ? VERDICT_FAILS : VERDICT_BREAKS;
    trial->result.reason =
        arena_format(trial->judge->arena, WORDS[change], name_of(trial, group), trial->title);
    array_each(test, &group->tests) {
        TestStats *stats = &trial->confirmation->goal->stats[*test];
        stats->always = stats->always || (change == CHANGE_BREAKS && group->key != 0);
    }
}

/* Marks the groups that change without any patch. */
static bool find_flaky(Trial *trial) {
    BuildJudge *judge = trial->judge;
    BuildRun again = {0};
    CaseGroups groups = {0};
    bool ok = run_unpatched(trial, &again);
    if (ok && !again.failure) {
        case_groups_find(trial->confirmation->goal->spectrum, trial->confirmation->goal->chosen,
                         &judge->before.cases, &again.cases, &groups);
    }
    array_each(group, &groups) {
        if (group->failing == 0 && case_group_change(group) != CHANGE_NONE) {
            map_put(&judge->trust, group->key, FLAKY);
            progress_report(trial->progress, MESSAGE_WARNING, PHASE_CONFIRM,
                            "set aside %s, which is flaky in the %s build", name_of(trial, group),
                            trial->title);
        }
    }
    case_groups_free(&groups);
    build_run_free(&again);
    return ok;
}

/* Leaves VERDICT_NONE if the run must be repeated. */
static bool judge_cases(Trial *trial, bool is_repeated) {
    BuildJudge *judge = trial->judge;
    CaseGroups groups = {0};
    case_groups_find(trial->confirmation->goal->spectrum, trial->confirmation->goal->chosen,
                     &judge->before.cases, &trial->run.cases, &groups);
    bool is_in_doubt = false;
    trial->finding->still_failing = NULL;
    array_each(group, &groups) {
        CaseChange change = case_group_change(group);
        uint32_t trust = map_get(&judge->trust, group->key);
        if (change == CHANGE_NONE && group->after.first_failed &&
            case_group_has_unknown_failure(group)) {
            trial->finding->still_failing = name_of(trial, group);
        } else if (change == CHANGE_NONE && is_repeated && trust == SUSPECTED) {
            progress_report(trial->progress, MESSAGE_WARNING, PHASE_CONFIRM,
                            "%s failed once with a patch and then passed, so it may be flaky",
                            name_of(trial, group));
        }
        if (change == CHANGE_NONE || trust == FLAKY || trial->result.verdict != VERDICT_NONE) {
            continue;
        }
        if (group->failing > 0 || trust == BELIEVED || (trust == SUSPECTED && is_repeated) ||
            judge->before.failure) {
            map_put(&judge->trust, group->key, BELIEVED);
            refute(trial, group, change);
        } else {
            map_put(&judge->trust, group->key, SUSPECTED);
            is_in_doubt = true;
        }
    }
    case_groups_free(&groups);
    if (trial->result.verdict == VERDICT_NONE && !is_in_doubt) {
        trial->result.verdict = VERDICT_CONFIRMED;
    }
    return trial->result.verdict != VERDICT_NONE || find_flaky(trial);
}

static bool run_trial(Trial *trial) {
    BuildJudge *judge = trial->judge;
    if (judge->before.is_timed_out && !judge->is_unusable) {
        give_up(trial, judge->before.failure);
    }
    bool ok = true;
    for (int runs = 0; ok && !judge->is_unusable && !trial->run.cannot_hold_files &&
                       trial->result.verdict == VERDICT_NONE;
         runs++) {
        progress_report(trial->progress, MESSAGE_STATUS, PHASE_CONFIRM,
                        "%s runs the tests with the patch", trial->title);
        build_run_free(&trial->run);
        ok = build_tests_run(judge->tests, &trial->request, &trial->run, trial->error) &&
             (trial->run.cannot_hold_files ||
              (trial->run.failure ? judge_failure(trial) : judge_cases(trial, runs > 0)));
        if (ok && trial->result.verdict == VERDICT_NONE && runs + 1 == MOST_RUNS) {
            trial->result.verdict = VERDICT_BREAKS;
            trial->result.reason = "breaks another test in each run of the build";
        }
    }
    return ok;
}

bool build_confirm_patch(BuildJudge *judge, const Confirmation *confirmation, Patch patch,
                         const Strings *left_out, ValidationResult *result, BuildFinding *finding,
                         Error *error) {
    const Program *program = judge->program;
    Arena arena = {0};
    PatchedFiles patched = patched_files_of(&program->model, patch, &arena);
    ReplacedFile *files = arena_alloc(&arena, patched.count, sizeof(ReplacedFile));
    for (uint32_t i = 0; i < patched.count; i++) {
        files[i] = (ReplacedFile){
            project_absolute_path(program->project, patched.items[i].source->path, &arena),
            patched.items[i].bytes_after};
    }
    double seconds =
        LEAST_SECONDS + SLOWDOWN * (judge->before.seconds + confirmation->goal->timeout);
    Trial trial = {judge,
                   confirmation,
                   program->project->build_tool->title,
                   &confirmation->workspace->progress,
                   {files, patched.count, *left_out, .seconds = seconds},
                   .finding = finding,
                   .error = error};
    bool ok = run_trial(&trial);
    finding->is_judged = trial.result.verdict != VERDICT_NONE;
    *result = trial.result;
    if (ok &&
        (!finding->is_judged || (result->verdict == VERDICT_CONFIRMED && left_out->count > 0))) {
        Confirmation rest = *confirmation;
        rest.classes = finding->is_judged ? left_out : NULL;
        ok = confirm_patch(&rest, patch, result, error);
    }
    build_run_free(&trial.run);
    arena_free(&arena);
    return ok;
}

void build_judge_free(BuildJudge *judge) {
    build_tests_free(judge->tests);
    build_run_free(&judge->before);
    array_free(&judge->left_out_before);
    map_free(&judge->trust);
}
