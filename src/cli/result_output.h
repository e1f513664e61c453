/* What `repair` and `check` write and print at their end. */
#ifndef DEEPREPAIR_CLI_RESULT_OUTPUT_H
#define DEEPREPAIR_CLI_RESULT_OUTPUT_H

#include "cli/command.h"

/* Writes the reports, without the patches that are trusted too little. */
bool result_save(const Session *session, const RepairOptions *options, const Findings *findings,
                 Error *error);

/* Saves and prints the result, and returns the exit status. */
Status result_conclude(Session *session, const Options *options, const Findings *findings,
                       Terminal *terminal, Error *error);

#endif
