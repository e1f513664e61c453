/* The account of a red build, as text. Each part ends with an empty line, or is left out. */
#ifndef DEEPREPAIR_CLI_ACCOUNT_TEXT_H
#define DEEPREPAIR_CLI_ACCOUNT_TEXT_H

#include "report/summary.h"
#include <stdio.h>

void print_failing_tests(FILE *out, const RepairSummary *summary);
void print_breaking_change(FILE *out, const RepairSummary *summary);
void print_places(FILE *out, const RepairSummary *summary, uint32_t most);
void print_near_misses(FILE *out, const RepairSummary *summary);

/* `how` says how to take them. */
void print_updated_tests(FILE *out, const RepairSummary *summary, const char *how);

/* Says that no test fails, or that none that counts does. */
void print_nothing_fails(FILE *out, const Session *session);

/* The same in a few lines, as the session's progress, while the search has yet to begin. */
void tell_account(const RepairSummary *summary);

#endif
