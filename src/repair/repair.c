#include "repair/repair.h"

#include "base/file.h"
#include "repair/early_search.h"

Validator *repair_validator(Session *session, ValidateMode mode, Journal *journal) {
    return validator_new(&(ValidatorSetup){.workspaces = session->workspaces,
                                           .jobs = session->options.jobs,
                                           .spectrum = &session->spectrum,
                                           .mode = mode,
                                           .timeout = session->options.tests.timeout,
                                           .journal = journal});
}

static bool search(Session *session, const RepairOptions *options, const EarlySearch *early,
                   Findings *findings, Error *error) {
    Journal *journal =
        journal_open(path_join(&session->arena, session->out.path, "verdicts"),
                     session->fingerprint, options->resumes, &session->progress, error);
    if (!journal) {
        return false;
    }
    Validator *validator = repair_validator(session, options->mode, journal);
    bool ok = early_search_hand_over(early, validator, journal, error) &&
              repair_loop_run(session, validator, &options->loop, findings, error);
    session->seconds[PHASE_SEARCH] = findings->search_seconds;
    session->seconds[PHASE_CONFIRM] = findings->confirm_seconds;
    validator_free(validator);
    journal_close(journal);
    return ok;
}

bool repair_run(Session *session, const RepairOptions *options, Findings *findings, Error *error) {
    bool learns = strategy_needs_learning(options->loop.search.strategy);
    if (learns) {
        session_start_learning(session);
    }
    findings->stop = STOP_USED_UP;
    bool ok = session_prepare_tests(session, error);
    EarlySearch *early = ok ? early_search_start(session, &options->loop, options->mode) : NULL;
    ok = ok && session_find_points(session, error);
    if (ok && session->points.count > 0) {
        ok = (!learns || session_learn(session, error)) &&
             search(session, options, early, findings, error);
    }
    early_search_free(early);
    if (!ok && progress_stopped(&session->progress)) {
        findings->stop = STOP_INTERRUPTED;
        return true;
    }
    return ok;
}
