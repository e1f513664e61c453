#include "report/account.h"

#include <ctype.h>
#include <inttypes.h>

Account account_of(const Session *session, const RepairOptions *options, const Findings *findings,
                   Arena *arena) {
    return (Account){session, &session->program.model,
                     session_brief(session, &options->hunt.search), findings, arena};
}

Result account_result(const Account *account) {
    if (account->findings->patches.count > 0) {
        return RESULT_REPAIRED;
    }
    bool is_green = account->findings->stop != STOP_INTERRUPTED &&
                    spectrum_count(&account->session->spectrum, ROLE_TARGET) == 0;
    return is_green ? RESULT_NOTHING_TO_REPAIR : RESULT_NO_PATCH;
}

const char *account_headline(const Account *account) {
    uint32_t count = account->findings->patches.count;
    if (count == 0) {
        return account_result(account) == RESULT_NO_PATCH ? "No patch was found" : "No test fails";
    }
    return count == 1 ? "A patch makes the tests pass"
                      : arena_format(account->arena, "%u patches make the tests pass", count);
}

const char *account_summary(const Account *account) {
    const Session *session = account->session;
    const Findings *findings = account->findings;
    const Counts *counts = &findings->counts;
    uint32_t tests = spectrum_count_deciding(&session->spectrum);
    if (account_result(account) == RESULT_REPAIRED) {
        return arena_format(
            account->arena,
            "With %s, %s in a new JVM. That does not prove it right: read it first.",
            findings->patches.count == 1 ? "it" : "each",
            tests == 1 ? "the test passes"
                       : arena_format(account->arena, "all %u tests pass", tests));
    }
    if (account_result(account) == RESULT_NOTHING_TO_REPAIR) {
        return "There is nothing to repair.";
    }
    if (session->points.count == 0) {
        return findings->stop == STOP_INTERRUPTED ? "The search had not begun."
                                                  : "No statement is suspicious.";
    }
    return arena_format(account->arena,
                        "%s made %" PRIu64 " attempt%s at %u statement%s. Of the candidates, "
                        "%" PRIu64 " fitted, %" PRIu64 " compiled, and %" PRIu64
                        " made the failing tests pass but broke others.",
                        STRATEGY_NAMES[account->brief.settings.strategy], counts->attempts,
                        plural(counts->attempts), session->points.count,
                        plural(session->points.count), counts->fitting, counts->compiled,
                        findings->verdicts[VERDICT_BREAKS]);
}

const char *account_ending(const Account *account) {
    const SearchSettings *search = &account->brief.settings;
    switch (account->findings->stop) {
    case STOP_TIME:
        return "Time ran out. Go on with --resume and a longer --time-limit.";
    case STOP_ATTEMPTS:
        return "The attempts ran out. Go on with --resume and more --max-attempts.";
    case STOP_INTERRUPTED:
        return "The run was interrupted. Go on with --resume.";
    default:
        break;
    }
    if (account->session->points.count == 0) {
        return NO_POINTS_ADVICE;
    }
    return search->strategy == STRATEGY_AUTO && search->scope == SCOPES
               ? "Every ingredient within reach was tried."
               : "Every ingredient within reach was tried. Without --strategy and --scope there "
                 "are more.";
}

const char *account_partial(const Account *account) {
    const Findings *findings = account->findings;
    if (findings->repaired.count == 0 || findings->patches.count > 0) {
        return NULL;
    }
    return arena_format(
        account->arena,
        "An edit at %s repairs %u of the %u failing tests. To get it, name them with --failing:",
        account_place(account, findings->partial.patch.items->point), findings->repaired.count,
        spectrum_count(&account->session->spectrum, ROLE_TARGET));
}

const char *account_place(const Account *account, uint32_t statement) {
    return arena_format(account->arena, "%s:%u", model_source_of(account->model, statement)->path,
                        model_statement_line(account->model, statement));
}

const char *account_holder(const Account *account, uint32_t statement) {
    const Model *model = account->model;
    uint32_t executable = model->statements.items[statement].executable;
    return executable == NONE ? "an initializer"
                              : model_name(model, model->executables.items[executable].key);
}

const char *account_purpose(const Account *account, const Edit *edit) {
    const char *purpose = edit->purpose         ? edit->purpose
                          : edit->op == REPLACE ? "replace a statement"
                          : edit->op == REMOVE  ? "remove a statement"
                                                : "insert a statement";
    return arena_format(account->arena, "%c%s", toupper((unsigned char)*purpose), purpose + 1);
}

bool account_borrows(const Edit *edit) {
    return edit->ingredient != edit->point || (!edit->purpose && edit->op != REMOVE);
}

const char *account_renamings(const Account *account, const Edit *edit) {
    const char *list = NULL;
    array_each(renaming, &edit->renamings) {
        list = arena_format(account->arena, "%s%s%s -> %s", list ? list : "", list ? ", " : "",
                            model_name(account->model, renaming->from),
                            model_name(account->model, renaming->to));
    }
    return list;
}

const char *account_reasons(const Account *account, const Finalist *patch, Strings *reasons) {
    if (account->brief.settings.strategy != STRATEGY_AUTO) {
        array_push(reasons, arena_format(account->arena,
                                         "%s found it at attempt %" PRIu64 ", and does not rank.",
                                         STRATEGY_NAMES[account->brief.settings.strategy],
                                         patch->candidate.attempt));
        return NULL;
    }
    merit_explain(&account->brief, &patch->candidate, &patch->merit, account->arena, reasons);
    const char *doubt = merit_doubt(&patch->merit);
    return doubt ? arena_format(account->arena, "It looks fitted to the tests: %s.", doubt) : NULL;
}

const char *account_failure(const Test *test, Arena *arena) {
    return test->outcome == OUTCOME_HUNG
               ? "does not end"
               : arena_format(arena, "%s%s%s", test->exception,
                              *test->exception && *test->message ? ": " : "", test->message);
}
