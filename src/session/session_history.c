/* What a session learns from the project's history. */
#include "session/session.h"

#include "base/clock.h"
#include "localize/breaking_order.h"
#include "session/changed_copy.h"
#include "testing/outside_needs.h"

/* So many groups get a search of their own, and none begins after so long. */
enum { MOST_GROUPS = 8 };
static const double GROUPS_SECONDS = 30;

const Regression *session_regression_of(const Session *session, uint32_t group) {
    static const Regression UNKNOWN = {0};
    bool has_own = group < session->of_groups.count && session->of_groups.items[group].since.commit;
    return has_own                                      ? &session->of_groups.items[group]
           : session->groups.items[group].passed_before ? &session->regression
                                                        : &UNKNOWN;
}

bool session_fails_outside_java(const Session *session) {
    const FailureGroups *groups = &session->groups;
    return groups->count > 0 && !array_find(group, groups,
                                            !regression_is_outside_java(session_regression_of(
                                                session, (uint32_t)(group - groups->items))));
}

void session_forget_regressions(Session *session) {
    regression_free(&session->regression);
    array_each(own, &session->of_groups) {
        regression_free(own);
    }
    array_free(&session->of_groups);
}

/* With `number` as in the question. */
static bool ask(Session *session, ValidateMode mode, uint32_t number, Regression *regression,
                Error *error) {
    FailureGroups groups = session->groups;
    Validator validator = session_validator(session, mode, NULL);
    if (number > 0) {
        groups = (FailureGroups){&session->groups.items[number - 1], 1, 0};
        validator.goal.chosen = &groups.items->tests;
    }
    validator_open(&validator);
    HistoryQuestion question = {&validator,
                                &groups,
                                session->key.all,
                                session->record == RECORD_CURRENT,
                                .build_trial = {changed_copy_try, session},
                                number};
    bool ok = history_find_regression(session->history, &question, regression, error);
    validator_close(&validator);
    return ok;
}

static bool passed_once(const Session *session, const FailureGroup *group) {
    return group->passed_before ||
           array_find(test, &group->tests,
                      indices_find(&session->regression.passed_once, *test) != NONE);
}

static bool ask_for_each_group(Session *session, ValidateMode mode, Error *error) {
    uint32_t count = 0;
    array_each(group, &session->groups) {
        count += passed_once(session, group);
    }
    double deadline = clock_now() + GROUPS_SECONDS;
    bool ok = true;
    for (uint32_t i = 0;
         ok && count > 1 && i < MIN(session->groups.count, MOST_GROUPS) && clock_now() < deadline;
         i++) {
        array_push(&session->of_groups, (Regression){0});
        Regression *own = array_last(&session->of_groups);
        ok = !passed_once(session, &session->groups.items[i]) ||
             ask(session, mode, i + 1, own, error);
        breaking_order_sort(&session->program.model, &session->points, own);
    }
    return ok;
}

static void tell_regression(Session *session) {
    const Regression *regression = &session->regression;
    uint32_t all = regression->since.hunks.count + regression->others.hunks.count;
    progress_report(
        &session->progress, MESSAGE_RESULT, PHASE_LOCALIZE,
        "last good at " SHORT_COMMIT "; broken by %u of %u hunk%s", regression->since.commit,
        regression->breaking.count + regression->other_breaking.count, all, plural(all));
}

bool session_use_history(Session *session, ValidateMode mode, Error *error) {
    Error unjudged; /* an earlier revision may not reach a service either */
    if (!session->history || session->groups.count == 0 ||
        !outside_needs_check(&session->spectrum, &unjudged)) {
        return true;
    }
    double start = clock_now();
    bool ok = ask(session, mode, 0, &session->regression, error);
    if (session->regression.since.commit) {
        session_find_groups(session);
        breaking_order_sort(&session->program.model, &session->points, &session->regression);
        tell_regression(session);
        ok = ask_for_each_group(session, mode, error);
    }
    history_close(session->history);
    session->history = NULL;
    session->seconds[PHASE_LOCALIZE] += clock_now() - start;
    return ok;
}
