/* A finished repair, and the words for it that all its reports share. */
#ifndef DEEPREPAIR_REPORT_ACCOUNT_H
#define DEEPREPAIR_REPORT_ACCOUNT_H

#include "repair/repair.h"

#define NO_POINTS_ADVICE                                                                           \
    "The failing tests run none of the sources, or none that reaches --threshold. Check that "     \
    "they "                                                                                        \
    "fail for the reason that you expect."

typedef struct {
    const Session *session;
    const Model *model;
    Brief brief;
    const Findings *findings;
    Arena *arena; /* for the texts that the functions below return */
} Account;

Account account_of(const Session *session, const RepairOptions *options, const Findings *findings,
                   Arena *arena);

typedef enum { RESULT_REPAIRED, RESULT_NO_PATCH, RESULT_NOTHING_TO_REPAIR, RESULTS } Result;

Result account_result(const Account *account);

/* A few words, and then a sentence or two on what was found or tried. */
const char *account_headline(const Account *account);
const char *account_summary(const Account *account);

/* With no patch: why the search ended, and what to do next. */
const char *account_ending(const Account *account);

/* Where an edit repairs only some failing tests, or NULL. Findings.repaired lists those. */
const char *account_partial(const Account *account);

/* "PATH:LINE", and the key of the executable around it. */
const char *account_place(const Account *account, uint32_t statement);
const char *account_holder(const Account *account, uint32_t statement);

/* "Guard against null", "Insert a statement", ... */
const char *account_purpose(const Account *account, const Edit *edit);

/* Whether its code comes from an ingredient, rather than from the point itself. */
bool account_borrows(const Edit *edit);

/* "a -> b, c -> d", or NULL. */
const char *account_renamings(const Account *account, const Edit *edit);

/* Appends the reasons for a patch's rank, and returns why it looks overfitted, or NULL. */
const char *account_reasons(const Account *account, const Finalist *patch, Strings *reasons);

/* "EXCEPTION: MESSAGE", or "does not end". */
const char *account_failure(const Test *test, Arena *arena);

#endif
