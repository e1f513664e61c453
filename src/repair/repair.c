#include "repair/repair.h"

#include "base/clock.h"
#include "base/file.h"
#include "repair/group_repair.h"
#include "repair/preview.h"
#include "testing/outside_needs.h"

/* One edit may well repair several groups, and is then the likelier fix. So that is sought first.
 */
static bool search(Session *session, const RepairOptions *options, Journal *journal,
                   Findings *findings, Error *error) {
    double start = clock_now();
    LoopOptions loop = options->loop;
    bool has_groups = options->repairs_groups && loop.search.strategy == STRATEGY_AUTO &&
                      session->groups.count > 1;
    loop.share_after_group = has_groups ? 1.0 / (session->groups.count + 1) : 0;
    Validator validator = session_validator(session, options->mode, journal);
    validator_open(&validator);
    bool ok = (has_groups && !groups_may_share_a_cause(session)) ||
              repair_loop_run(session, &validator, &loop, findings, error);
    validator_close(&validator);
    if (ok && has_groups && findings->patches.count == 0 && findings->stop != STOP_INTERRUPTED &&
        clock_now() < start + loop.seconds && findings->counts.attempts < loop.most_attempts) {
        ok = group_repair_run(session, options, journal, start, findings, error);
    }
    session->seconds[PHASE_SEARCH] = findings->search_seconds;
    session->seconds[PHASE_CONFIRM] = findings->confirm_seconds;
    return ok;
}

static bool repair_failures(Session *session, const RepairOptions *options, bool is_new,
                            Findings *findings, Error *error) {
    Journal *journal = journal_open(path_join(&session->arena, session->out.path, "verdicts"),
                                    session->key.all + spectrum_hash_failed(&session->spectrum),
                                    options->resumes, &session->progress, error);
    bool ok = journal && session_use_history(session, options->mode, error);
    ok = ok &&
         (!options->loop.explains ||
          updated_tests_find(session, options->mode, &findings->arena, &findings->updated, error));
    if (ok && is_new && options->on_account) {
        options->on_account(options->loop.context, findings);
    }
    if (ok && (session->points.count > 0 || session->clues.regression) &&
        !session_fails_outside_java(session)) {
        ok = (!strategy_needs_learning(options->loop.search.strategy) ||
              session_learn(session, error)) &&
             search(session, options, journal, findings, error);
    }
    journal_close(journal);
    return ok;
}

/* The search begins before the build has said which tests fail, and begins anew if it objects. */
static bool repair_with_build(Session *session, const RepairOptions *options, Findings *findings,
                              Error *error) {
    bool has_faults = session->points.count > 0 || (session->history && session->groups.count > 0);
    bool ok = !has_faults ||
              repair_failures(session, options, options->answers.count == 0, findings, error);
    ok = (ok || build_check_objects(session->build)) &&
         build_check_await(session->build, &session->progress, error);
    bool objects = ok && build_check_objects(session->build);
    ok = ok && session_heed_build(session, error);
    if (ok && objects) {
        findings_free(findings);
        *findings = (Findings){.stop = STOP_USED_UP};
        return repair_with_build(session, options, findings, error);
    }
    return ok;
}

static bool save_questions(const Session *session, const Findings *findings, Answers *answers,
                           Error *error) {
    answers_replace_open(answers, &findings->questions);
    answers->attempts = findings->counts.attempts;
    return answers_write(answers, session->out.path, error);
}

/* The search after an answer comes at least as far as the last, by its verdicts. */
static void go_on_from(const Answers *answers, RepairOptions *options) {
    options->resumes = true;
    options->loop.expects_answers = true;
    options->loop.least_attempts = answers->attempts;
}

static bool repair_and_ask(Session *session, RepairOptions *options, Answers *answers,
                           Findings *findings, Error *error) {
    bool ok = repair_with_build(session, options, findings, error) &&
              save_questions(session, findings, answers, error);
    while (ok && options->ask && findings->questions.count > 0 &&
           findings->stop != STOP_INTERRUPTED) {
        Question *first =
            &answers->questions.items[answers->questions.count - findings->questions.count];
        first->answer = options->ask(options->loop.context, findings);
        if (first->answer == ANSWER_OPEN) {
            break;
        }
        go_on_from(answers, options);
        findings_free(findings);
        *findings = (Findings){.stop = STOP_USED_UP};
        ok = answers_write(answers, session->out.path, error) &&
             repair_failures(session, options, false, findings, error) &&
             save_questions(session, findings, answers, error);
    }
    return ok;
}

static bool repair_with_answers(Session *session, RepairOptions *options, Answers *answers,
                                Findings *findings, Error *error) {
    bool learns = strategy_needs_learning(options->loop.search.strategy);
    if (learns && !session->history) { /* else a first look may not need the model, but the cores */
        session_start_learning(session);
    }
    bool ok = session_prepare_tests(session, error);
    /* It would show a patch that an answer may refute. */
    bool has_answers = array_find(question, &answers->questions, question->answer != ANSWER_OPEN);
    Preview *preview = ok && !has_answers ? preview_open(session, &options->loop) : NULL;
    if (ok && learns) {
        session_start_learning(session);
    }
    ok = ok && session_find_points(session, preview_go_on(preview), true, error);
    preview_close(preview);
    ok = ok && outside_needs_check(&session->spectrum, error);
    if (ok) {
        session_start_build(session);
        ok = repair_and_ask(session, options, answers, findings, error);
    }
    return ok;
}

void repair_options_for_users(RepairOptions *options) {
    options->repairs_groups = true;
    options->loop.explains = true;
    options->loop.rates = true;
    options->loop.seeks_rivals = options->mode == VALIDATE_FAST;
}

bool repair_run(Session *session, const RepairOptions *given, Findings *findings, Error *error) {
    RepairOptions options = *given;
    Answers answers = {0};
    findings->stop = STOP_USED_UP;
    options.loop.answers = &answers;
    bool ok = answers_read(&answers, session->out.path, error);
    array_each(answer, &given->answers) {
        ok = ok && answers_give(&answers, *answer, error) &&
             answers_write(&answers, session->out.path, error);
        go_on_from(&answers, &options);
    }
    ok = ok && repair_with_answers(session, &options, &answers, findings, error);
    findings_take_answers(findings, &answers);
    answers_free(&answers);
    if (!ok && progress_stopped(&session->progress)) {
        findings->stop = STOP_INTERRUPTED;
        return true;
    }
    return ok;
}
