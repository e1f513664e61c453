/* Remembered verdicts, in a file that only grows, so that a killed run loses none. It holds a
 * store.h envelope with the project's fingerprint, then records of a key (64 bits), the fixed tests
 * (32), a verdict (8) and a check of the three (24). A later record overrides an earlier one. */
#ifndef DEEPREPAIR_VALIDATE_JOURNAL_H
#define DEEPREPAIR_VALIDATE_JOURNAL_H

#include <stdint.h>

#include "base/error.h"
#include "base/progress.h"
#include "validate/goal.h"

typedef struct Journal Journal;

enum {
    ASKED_WITH_FULL_BUDGET = 1 << 0,
    ASKED_FOR_FIXED_TESTS = 1 << 1,
    ASKED_TO_CONFIRM = 1 << 2,
    ASKED_OF_EACH_CAUSE = 1 << 3, /* with ASKED_FOR_FIXED_TESTS, where several tests fail */
    ASKED_WITH_WIDER_BUDGET = 1 << 4,
    ASKED_OF_SEVERAL_TESTS = 1 << 5,
    ASKED_WITHOUT_BUDGET = 1 << 6,
};

/* A verdict answers only the question that was asked, of the same tests, so that a search which
 * recalls it goes the same way as one that has to ask. */
uint64_t journal_key(uint64_t identity, uint32_t question, const Goal *goal);

/* With `resumes`, keeps the verdicts in the file if it has this fingerprint, and else warns. Fails
 * if they are in a newer format. */
Journal *journal_open(const char *path, uint64_t fingerprint, bool resumes,
                      const Progress *progress, Error *error);

/* These three accept NULL, which remembers nothing. */
void journal_close(Journal *journal);

/* The verdict that the file held when it was opened. */
ValidationResult journal_recall(const Journal *journal, uint64_t key);

/* May be called from many threads. */
bool journal_record(Journal *journal, uint64_t key, ValidationResult result, Error *error);

#endif
