#include "repair/repair.h"

#include "base/clock.h"
#include "base/file.h"
#include "repair/early_search.h"
#include "repair/group_repair.h"
#include "testing/outside_needs.h"

/* One edit may well repair several groups, and is then the likelier fix. So that is sought first.
 */
static bool search(Session *session, const RepairOptions *options, Validator **validator,
                   Journal *journal, Findings *findings, Error *error) {
    double start = clock_now();
    LoopOptions loop = options->loop;
    bool has_groups = options->repairs_groups && loop.search.strategy == STRATEGY_AUTO &&
                      session->groups.count > 1;
    loop.share_after_group = has_groups ? 1.0 / (session->groups.count + 1) : 0;
    bool ok = (has_groups && !groups_may_share_a_cause(session)) ||
              repair_loop_run(session, *validator, &loop, findings, error);
    if (ok && has_groups && findings->patches.count == 0 && findings->stop != STOP_INTERRUPTED &&
        clock_now() < start + loop.seconds && findings->counts.attempts < loop.most_attempts) {
        validator_free(*validator);
        *validator = NULL;
        ok = group_repair_run(session, options, journal, start, findings, error);
    }
    session->seconds[PHASE_SEARCH] = findings->search_seconds;
    session->seconds[PHASE_CONFIRM] = findings->confirm_seconds;
    return ok;
}

static bool repair_failures(Session *session, const RepairOptions *options,
                            const EarlySearch *early, Findings *findings, Error *error) {
    uint64_t aside = spectrum_hash_failed(&session->spectrum, ROLE_ASIDE);
    uint64_t failures = aside + spectrum_hash_failed(&session->spectrum, ROLE_FAILING);
    Journal *journal =
        journal_open(path_join(&session->arena, session->out.path, "verdicts"),
                     session->fingerprint + failures, options->resumes, &session->progress, error);
    if (!journal) {
        return false;
    }
    journal_choose_tests(journal, aside);
    Validator *validator = session_validator(session, options->mode, journal);
    bool ok = session_use_history(session, validator, error);
    if (ok && (session->points.count > 0 || session->clues.regression)) {
        ok = (!strategy_needs_learning(options->loop.search.strategy) ||
              session_learn(session, error)) &&
             early_search_hand_over(early, validator, journal, error) &&
             search(session, options, &validator, journal, findings, error);
    }
    validator_free(validator);
    journal_close(journal);
    return ok;
}

/* The search begins before the build has said which tests fail, and begins anew if it objects. */
static bool repair_with_build(Session *session, const RepairOptions *options,
                              const EarlySearch *early, Findings *findings, Error *error) {
    bool has_faults = session->points.count > 0 || (session->history && session->groups.count > 0);
    bool ok = !has_faults || repair_failures(session, options, early, findings, error);
    ok = (ok || build_check_objects(session->build)) && build_check_await(session->build, error);
    bool objects = ok && build_check_objects(session->build);
    ok = ok && session_heed_build(session, error);
    if (ok && objects) {
        findings_free(findings);
        *findings = (Findings){.stop = STOP_USED_UP};
        return repair_with_build(session, options, early, findings, error);
    }
    return ok;
}

bool repair_run(Session *session, const RepairOptions *options, Findings *findings, Error *error) {
    if (strategy_needs_learning(options->loop.search.strategy)) {
        session_start_learning(session);
    }
    findings->stop = STOP_USED_UP;
    bool ok = session_prepare_tests(session, error);
    EarlySearch *early = ok ? early_search_start(session, &options->loop, options->mode) : NULL;
    ok =
        ok && session_find_points(session, error) && outside_needs_check(&session->spectrum, error);
    if (ok) {
        session_start_build(session);
        ok = repair_with_build(session, options, early, findings, error);
    }
    early_search_free(early);
    if (!ok && progress_stopped(&session->progress)) {
        findings->stop = STOP_INTERRUPTED;
        return true;
    }
    return ok;
}
