#include "repair/group_repair.h"

#include "base/clock.h"
#include "repair/group_patches.h"
#include "testing/calibrate.h"

static const double REGRESSION_SHARE = 0.8;

/* In less, a search hardly gets to its first verdicts. So with many groups, the first get this, and
 * the last what is left. */
static const double LEAST_SECONDS = 3;

/* Whether a test that failed before the breaking change too runs the changed code. It may then be
 * the change's own. */
static bool older_failure_runs_change(const Session *session) {
    array_each(group, &session->groups) {
        for (uint32_t i = 0; !group->passed_before && i < group->tests.count; i++) {
            array_each(statement, &session->spectrum.tests.items[group->tests.items[i]].covered) {
                if (clues_relation(&session->clues, *statement) == RELATION_CHANGED) {
                    return true;
                }
            }
        }
    }
    return false;
}

bool groups_may_share_a_cause(const Session *session) {
    bool is_mixed =
        session->groups.items->passed_before != array_last(&session->groups)->passed_before;
    array_each(point, &session->points) {
        if (point->failing == spectrum_count(&session->spectrum, ROLE_FAILING)) {
            return !is_mixed || older_failure_runs_change(session);
        }
    }
    return false;
}

/* One failing test may have forced a slow way of running on all, which this group need not share.
 */
static bool calibrate_group(Session *session, Goal *goal, Error *error) {
    bool is_slow = false;
    array_each(isolation, &session->spectrum.isolations) {
        is_slow |= *isolation != ISOLATION_CLASSES;
        array_push(&goal->isolations, ISOLATION_CLASSES);
    }
    return !is_slow || calibrate_run(goal->spectrum, goal->chosen, &goal->isolations,
                                     session->pool.workspaces, goal->timeout, error);
}

static bool search_group(GroupPatches *repair, const FailureGroup *group, double seconds,
                         uint64_t attempts) {
    Session *session = repair->session;
    if (seconds <= 0) {
        repair->findings->stop = STOP_TIME;
        return true;
    }
    progress_report(&session->progress, MESSAGE_RESULT, PHASE_SEARCH, "group %td of %u: %s%s",
                    group - session->groups.items + 1, session->groups.count,
                    session->spectrum.tests.items[*group->tests.items].name,
                    group->tests.count > 1 ? " and others" : "");
    LoopOptions options = repair->options->loop;
    options.seconds = seconds;
    options.most_attempts = attempts;
    options.refuses_reverts =
        group->passed_before && older_failure_runs_change(session); /* it would stay red for good */
    options.on_patch = NULL;
    Findings own = {.stop = STOP_USED_UP};
    Validator validator = session_validator(session, repair->options->mode, repair->journal);
    validator.goal.chosen = &group->tests;
    bool ok = calibrate_group(session, &validator.goal, repair->error);
    validator_open(&validator);
    ok = ok && (validator.goal.failing_tests.count == 0 ||
                repair_loop_run(session, &validator, &options, &own, repair->error));
    validator_close(&validator);
    findings_add(repair->findings, &own);
    if (own.patches.count == 0 &&
        (repair->findings->stop == STOP_PATCHES || own.stop != STOP_USED_UP)) {
        repair->findings->stop = own.stop;
    }
    ok = ok && (own.patches.count == 0 || group_patches_add(repair, group, &own.patches));
    findings_free(&own);
    return ok;
}

static uint32_t count_repaired(const Findings *findings) {
    return findings->patches.count > 0 ? findings->patches.items->repairs.count : 0;
}

/* The search for the other groups may take long, and the user need not wait for it. */
static bool save_interim(const GroupPatches *repair, bool goes_on) {
    const LoopOptions *loop = &repair->options->loop;
    uint32_t repaired = count_repaired(repair->findings);
    if (!loop->on_patch || !goes_on || repaired == repair->failing.count) {
        return true;
    }
    bool ok = loop->on_patch(loop->context, repair->findings, repair->error);
    progress_report(&repair->session->progress, MESSAGE_RESULT, PHASE_SEARCH,
                    "a patch for %u of the %u failing tests is written, and Ctrl-C keeps it",
                    repaired, repair->failing.count);
    return ok;
}

/* Tests that a recent change broke are the likeliest to be repaired, and what the user came for. */
static double share_of(const FailureGroups *groups, uint32_t position) {
    uint32_t regressions = 0;
    for (uint32_t i = position; i < groups->count; i++) {
        regressions += groups->items[i].passed_before;
    }
    uint32_t left = groups->count - position;
    return regressions > 0 && regressions < left ? REGRESSION_SHARE / regressions : 1.0 / left;
}

bool group_repair_run(Session *session, const RepairOptions *options, Journal *journal,
                      double start, Findings *findings, Error *error) {
    GroupPatches repair = {session, options, journal, findings, .error = error};
    const LoopOptions *loop = &options->loop;
    spectrum_select(&session->spectrum, ROLE_FAILING, &repair.failing);
    findings->stop = STOP_PATCHES;
    bool ok = true;
    for (uint32_t i = 0; ok && i < session->groups.count && !progress_stopped(&session->progress);
         i++) {
        double share = share_of(&session->groups, i);
        uint64_t used = loop->most_attempts == UINT64_MAX
                            ? 0
                            : MIN(findings->counts.attempts, loop->most_attempts);
        double left = start + loop->seconds - clock_now();
        uint32_t before = count_repaired(findings);
        ok = group_patches_repair(&repair, &session->groups.items[i]) ||
             search_group(&repair, &session->groups.items[i],
                          MAX(left * share, MIN(left, LEAST_SECONDS)),
                          attempts_share(loop->most_attempts - used, share));
        group_patches_report_widest(&repair);
        ok = ok && (count_repaired(findings) == before ||
                    save_interim(&repair, i + 1 < session->groups.count));
    }
    bool may_join = !(loop->search.without >> FEATURE_MULTI_EDIT & 1);
    ok = ok && (repair.found.count < 2 || !may_join || progress_stopped(&session->progress) ||
                group_patches_report_joined(&repair));
    bool is_whole = count_repaired(findings) == repair.failing.count;
    findings->stop = progress_stopped(&session->progress) ? STOP_INTERRUPTED
                     : is_whole                           ? STOP_PATCHES
                     : findings->stop == STOP_PATCHES     ? STOP_USED_UP
                                                          : findings->stop;
    group_patches_free(&repair);
    return ok;
}
