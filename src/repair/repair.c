#include "repair/repair.h"

#include "base/file.h"

Validator *repair_validator(Session *session, ValidateMode mode, Journal *journal) {
    return validator_new(&(ValidatorSetup){.workspaces = session->workspaces,
                                           .jobs = session->options.jobs,
                                           .spectrum = &session->spectrum,
                                           .mode = mode,
                                           .timeout = session->options.tests.timeout,
                                           .journal = journal});
}

static bool search(Session *session, const RepairOptions *options, Findings *findings,
                   Error *error) {
    Journal *journal =
        journal_open(path_join(&session->arena, session->out.path, "verdicts"),
                     session->fingerprint, options->resumes, &session->progress, error);
    if (!journal) {
        return false;
    }
    Validator *validator = repair_validator(session, options->mode, journal);
    bool ok = repair_loop_run(session, validator, &options->loop, findings, error);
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
    bool ok = session_localize(session, error);
    if (ok && session->points.count > 0) {
        ok =
            (!learns || session_learn(session, error)) && search(session, options, findings, error);
    }
    if (!ok && progress_stopped(&session->progress)) {
        findings->stop = STOP_INTERRUPTED;
        return true;
    }
    return ok;
}
