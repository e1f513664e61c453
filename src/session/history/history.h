/* A session's use of the project's git history, from the list of commits to the breaking hunks. */
#ifndef DEEPREPAIR_SESSION_HISTORY_HISTORY_H
#define DEEPREPAIR_SESSION_HISTORY_HISTORY_H

#include "history/regression.h"
#include "session/history/last_good.h"
#include "testing/failure_groups.h"
#include "validate/validator.h"

typedef struct History History;

typedef struct {
    const Program *program;
    const char *since; /* NULL to find it */
    uint32_t channel;  /* of the compiler, for the history alone */
    const char *cache; /* a folder */
} HistorySetup;

/* Sets `history` to NULL if there is none to use. Fails if `since` is bad. */
bool history_open(History **history, const HistorySetup *setup, Error *error);

/* Optional: reads and compiles earlier commits on another thread, while the tests run. */
void history_start(History *history);

/* The changes since the last commit. They are none if it cannot be read. */
const Revision *history_uncommitted(History *history);

typedef struct {
    Validator *validator;
    const FailureGroups *groups;
    uint64_t fingerprint;    /* of the session */
    bool may_recall;         /* the spectrum is that of an earlier run */
    bool wants_only_reverts; /* then the old code is not read, and nothing is stored or said */
    BuildTrial build_trial;  /* optional */
    uint32_t number; /* of its record: 0 for all failing tests, and else of their one group */
} HistoryQuestion;

/* Fills a zeroed regression, or leaves it so and says why. */
bool history_find_regression(History *history, const HistoryQuestion *question,
                             Regression *regression, Error *error);

/* Accepts NULL. */
void history_close(History *history);

#endif
