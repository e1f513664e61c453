#include "check/check.h"

#include "base/clock.h"
#include "base/file.h"
#include "check/comparison.h"
#include "check/own_change.h"
#include "check/review.h"
#include "java/rewriting/change.h"
#include "session/changed_copy.h"
#include "testing/outside_needs.h"

typedef struct {
    Session *session;
    const RepairOptions *options;
    SearchContext context;
    Validator validator;
    Findings *findings;
    AdequatePatches *confirmed;
    Error *error;
} Check;

/* A test that simply fails in a sandbox may pass in the build, which then has the last word. */
static bool validate(Check *check, const Candidate *candidate, ValidationResult *result) {
    Arena *arena = &check->findings->arena;
    ValidationOptions options = {
        .budget = BUDGET_FULL, .defers_passing_tests = true, .reasons = arena};
    if (!validator_judge_one(&check->validator, candidate, options, result, check->error)) {
        return false;
    }
    ValidationResult quick = *result;
    bool goes_on = quick.verdict == VERDICT_PASSES ||
                   (quick.verdict == VERDICT_FAILS && check->session->build);
    bool ok =
        !goes_on || validator_confirm(&check->validator, candidate, arena, result, check->error);
    result->reason = result->reason && quick.reason ? quick.reason : result->reason;
    return ok;
}

/* In a copy that has it, whose tests and build then judge it. */
static bool review_diff(Check *check, const GivenDiff *diff, Review *review,
                        const char **rejection) {
    Session *session = check->session;
    Arena *arena = &check->findings->arena;
    ChangedCopy copy = {0};
    FileChanges *moved = arena_array(arena);
    FileChanges *overlay = arena_array(arena);
    Error cause;
    bool ok = changed_copy_open(&copy, session, &diff->changes, true, &cause);
    array_each(change, &diff->changes) {
        array_push(moved,
                   (FileChange){path_moved(arena, change->path, session->project.root, copy.root),
                                change->before, change->after});
        if (project_part_of(&session->project, change->path) == PART_OTHER) {
            array_push(overlay, *change);
        }
    }
    ok = ok && review_run(&(ReviewRequest){&copy.session, moved, &session->spectrum,
                                           check->options->loop.search.seed, arena},
                          review, rejection, &cause);
    const char *reason =
        ok ? *rejection
           : arena_format(arena, "cannot be built and tested: %s",
                          reason_in_one_line(text_of(changed_copy_mend_paths(&copy, session,
                                                                             cause.message, arena)),
                                             arena));
    *rejection = reason ? changed_copy_mend_paths(&copy, session, reason, arena) : NULL;
    for (uint32_t i = 0; !reason && i < copy.session.warnings.count; i++) {
        progress_report(
            &session->progress, MESSAGE_WARNING, PHASE_CONFIRM, "%s",
            changed_copy_mend_paths(&copy, session, copy.session.warnings.items[i], arena));
    }
    review->files = patched_files_of_changes(&session->project, &diff->changes, arena);
    review->overlay = *overlay;
    changed_copy_close(&copy);
    return !progress_stopped(&session->progress) || error_fail(check->error, "", "interrupted");
}

/* A patch for failing tests is judged as the search's are, which is far quicker. */
static bool is_judged_as_patch(const Session *session, const GivenDiff *diff) {
    return diff->is_only_patch && diff->patch.count > 0 &&
           spectrum_count(&session->spectrum, ROLE_FAILING) > 0;
}

static bool judge(Check *check, const GivenDiff *diff, uint64_t number) {
    Findings *findings = check->findings;
    ValidationResult result = {.reason = diff->problem              ? diff->problem
                                         : diff->changes.count == 0 ? "changes nothing"
                                                                    : NULL};
    AdequatePatch patch = {
        {diff->patch, patch_identity(check->context.model, diff->patch), .attempt = number},
        .is_confirmed = true,
        .diff_name = diff->name};
    progress_report(&check->session->progress, MESSAGE_STATUS, PHASE_CONFIRM, "%s", diff->name);
    bool ok = true;
    if (!result.reason && is_judged_as_patch(check->session, diff)) {
        ok = validate(check, &patch.candidate, &result);
    } else if (!result.reason) {
        Review *review = arena_alloc(&findings->arena, 1, sizeof(Review));
        ok = review_diff(check, diff, review, &result.reason);
        result.verdict = result.reason ? VERDICT_FAILS : VERDICT_CONFIRMED;
        patch.review = review;
    }
    findings->verdicts[result.verdict] += ok;
    if (ok && result.verdict == VERDICT_CONFIRMED) {
        bool has_faults = diff->patch.count > 0 && check->validator.goal.failing_tests.count > 0;
        patch.score = has_faults || !patch.review
                          ? patch_score_of(&check->context, &patch.candidate)
                          : patch.review->score;
        array_push(check->confirmed, patch);
    } else if (ok) {
        array_push(&findings->rejections, (Rejection){diff->name, result.reason});
    }
    return ok;
}

static bool judge_all(Check *check, const GivenDiffs *given) {
    Findings *findings = check->findings;
    double start = clock_now();
    bool ok = true;
    for (uint32_t i = 0; ok && i < given->diffs.count; i++) {
        ok = judge(check, &given->diffs.items[i], i + 1);
    }
    ok = ok && (check->confirmed->count == 0 ||
                comparison_run(check->session, check->options, &check->validator, check->confirmed,
                               findings, check->error));
    findings_count(findings, given->diffs.count);
    findings->judged = given->diffs.count;
    check->session->seconds[PHASE_CONFIRM] = clock_now() - start;
    return ok;
}

static bool allow_interruption(const Session *session, bool ok, Findings *findings) {
    bool is_interrupted = !ok && progress_stopped(&session->progress);
    findings->stop = is_interrupted ? STOP_INTERRUPTED : STOP_USED_UP;
    return ok || is_interrupted;
}

bool check_run(Session *session, const RepairOptions *options, GivenDiffs *given,
               Findings *findings, Error *error) {
    *findings = (Findings){.stop = STOP_USED_UP, .is_of_given_diffs = true};
    Check check = {session, options, .findings = findings,
                   .confirmed = arena_array(&findings->arena), .error = error};
    bool ok = given_diffs_apply(given, session, error) && session_localize(session, error) &&
              outside_needs_check(&session->spectrum, error);
    if (ok && array_find(diff, &given->diffs, is_judged_as_patch(session, diff))) {
        session_start_build(session);
        ok = session_heed_build(session, error);
    }
    if (ok) {
        given_diffs_add_sources(given, &session->program.model);
        check.context = session_search_context(session, &options->loop.search);
        check.validator = session_validator(session, VALIDATE_FAST, NULL);
        validator_open(&check.validator);
        ok = judge_all(&check, given);
        validator_close(&check.validator);
    }
    return allow_interruption(session, ok, findings);
}

/* Other files may be private, as an untracked one with credentials is. So reports only name them.
 */
static void list_own_files(const Project *project, const FileChanges *changes, Arena *arena,
                           Review *review) {
    FileChanges *sources = arena_array(arena);
    Strings *others = arena_array(arena);
    array_each(change, changes) {
        if (text_ends_with(text_of(change->path), ".java")) {
            array_push(sources, *change);
        } else {
            array_push(others, project_relative_path(project, change->path, arena));
        }
    }
    review->files = patched_files_of_changes(project, sources, arena);
    review->other_files = *others;
}

bool check_own_change(Session *session, const RepairOptions *options, const char *since,
                      GivenDiffs *given, Findings *findings, Error *error) {
    *findings = (Findings){.is_of_given_diffs = true, .is_of_own_change = true, .judged = 1};
    if (!own_change_read(given, session, since, error)) {
        return allow_interruption(session, false, findings);
    }
    const GivenDiff *own = given->diffs.items;
    Review *review = arena_alloc(&findings->arena, 1, sizeof(Review));
    const char *rejection = NULL;
    double start = clock_now() - session->seconds[PHASE_LOAD];
    bool ok = review_run(
        &(ReviewRequest){session, &own->changes, NULL, options->loop.search.seed, &findings->arena},
        review, &rejection, error);
    if (ok && rejection) {
        array_push(&findings->rejections, (Rejection){own->name, rejection});
        ok =
            updated_tests_find(session, VALIDATE_FAST, &findings->arena, &findings->updated, error);
    } else if (ok) {
        list_own_files(&session->project, &own->changes, &findings->arena, review);
        array_push(&findings->patches, (AdequatePatch){{.attempt = 1},
                                                       review->score,
                                                       true,
                                                       .evidence = review->evidence,
                                                       .diff_name = own->name,
                                                       .review = review});
    }
    findings->verdicts[rejection ? VERDICT_FAILS : VERDICT_CONFIRMED] += ok;
    findings_count(findings, 1);
    session->seconds[PHASE_CONFIRM] = MAX(
        clock_now() - start - session->seconds[PHASE_LOAD] - session->seconds[PHASE_LOCALIZE], 0);
    return allow_interruption(session, ok, findings);
}
