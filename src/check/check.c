#include "check/check.h"

#include "base/clock.h"
#include "java/rewriting/change.h"
#include "repair/rating.h"
#include "testing/outside_needs.h"

typedef struct {
    Session *session;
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

static bool judge(Check *check, const GivenDiff *diff, uint64_t number) {
    Findings *findings = check->findings;
    ValidationResult result = {.reason = diff->problem            ? diff->problem
                                         : diff->patch.count == 0 ? "changes no main source"
                                                                  : NULL};
    Candidate candidate = {diff->patch, patch_identity(check->context.model, diff->patch),
                           .attempt = number};
    progress_report(&check->session->progress, MESSAGE_STATUS, PHASE_CONFIRM, "%s", diff->name);
    if (!result.reason && !validate(check, &candidate, &result)) {
        return false;
    }
    findings->verdicts[result.verdict]++;
    if (result.verdict == VERDICT_CONFIRMED) {
        array_push(check->confirmed,
                   (AdequatePatch){candidate, patch_score_of(&check->context, &candidate),
                                   .is_confirmed = true, .diff_name = diff->name});
    } else {
        array_push(&findings->rejections, (Rejection){diff->name, result.reason});
    }
    return true;
}

static bool judge_all(Check *check, const GivenDiffs *given) {
    Findings *findings = check->findings;
    double start = clock_now();
    bool ok = true;
    for (uint32_t i = 0; ok && i < given->diffs.count; i++) {
        ok = judge(check, &given->diffs.items[i], i + 1);
    }
    Rating rating = {&check->context, &check->validator, .findings = findings};
    ok = ok && rating_run_on_given(&rating, check->confirmed, check->error);
    rating_free(&rating);
    for (uint32_t i = 0; ok && i < check->confirmed->count; i++) {
        adequate_patches_insert_rated(&findings->patches, check->confirmed->items[i]);
    }
    findings_count(findings, given->diffs.count);
    findings->judged = given->diffs.count;
    check->session->seconds[PHASE_CONFIRM] = clock_now() - start;
    return ok;
}

bool check_run(Session *session, const RepairOptions *options, GivenDiffs *given,
               Findings *findings, Error *error) {
    *findings = (Findings){.stop = STOP_USED_UP, .is_of_given_diffs = true};
    Check check = {session, .findings = findings, .confirmed = arena_array(&findings->arena),
                   .error = error};
    bool ok = given_diffs_apply(given, session, error) && session_localize(session, error) &&
              outside_needs_check(&session->spectrum, error);
    if (ok) {
        session_start_build(session);
        ok = session_heed_build(session, error);
    }
    ok = ok &&
         (spectrum_count(&session->spectrum, ROLE_FAILING) > 0 ||
          error_fail(error, "Check diffs on the project as it fails, without any of them applied.",
                     "no test fails, so there is nothing for a diff to repair"));
    if (ok) {
        given_diffs_add_sources(given, &session->program.model);
        check.context = session_search_context(session, &options->loop.search);
        check.validator = session_validator(session, VALIDATE_FAST, NULL);
        validator_open(&check.validator);
        ok = judge_all(&check, given);
        validator_close(&check.validator);
    }
    if (!ok && progress_stopped(&session->progress)) {
        findings->stop = STOP_INTERRUPTED;
        return true;
    }
    return ok;
}
