/* The slow reference: a javac process and a new JVM for each candidate. */
#ifndef DEEPREPAIR_VALIDATE_PLAIN_H
#define DEEPREPAIR_VALIDATE_PLAIN_H

#include "model/edit.h"
#include "validate/roster.h"
#include "validate/verdict.h"

/* Compiles the patched file and runs the targets. The other tests are left to confirmation. */
bool plain_judge(Lane *lane, const Roster *roster, Patch patch, Terms terms, Ruling *ruling,
                 Error *error);

#endif
