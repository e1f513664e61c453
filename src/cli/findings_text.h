/* The result of `repair` and `check`. */
#ifndef DEEPREPAIR_CLI_FINDINGS_TEXT_H
#define DEEPREPAIR_CLI_FINDINGS_TEXT_H

#include "cli/command.h"

/* Writes the reports, without the patches that are trusted too little. */
bool findings_save(const Session *session, const RepairOptions *options, const Findings *findings,
                   Error *error);

/* Saves the result, gives it to the reply, and returns the exit status. */
Status findings_conclude(const Session *session, const Options *options, const Findings *findings,
                         Reply *reply, Error *error);

#endif
