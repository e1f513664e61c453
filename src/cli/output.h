/* What several commands print. */
#ifndef DEEPREPAIR_CLI_OUTPUT_H
#define DEEPREPAIR_CLI_OUTPUT_H

#include "cli/command.h"

/* Prints nothing if no such change is known. */
void show_breaking_change(const Session *session);

void list_failing_tests(const Session *session);
void list_points(const Session *session, uint32_t most);

/* Says that no test fails, or that none that counts does. */
void say_nothing_fails(const Session *session);

/* The path from the current folder if it lies below that. */
const char *shown_path(const char *path, Arena *arena);

/* For `repair` and `check`: writes the reports, without the patches that are trusted too little. */
bool result_save(const Session *session, const RepairOptions *options, const Findings *findings,
                 Error *error);

/* Saves and prints the result, and returns the exit status. */
Status result_conclude(Session *session, const Options *options, const Findings *findings,
                       Terminal *terminal, Error *error);

#endif
