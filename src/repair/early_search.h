/* A search that runs beside a long first run of the suite, if the failing tests are known. It has
 * only their classes to go by, so it decides nothing: it shows its best patch as unconfirmed, and
 * leaves its verdicts to the real search. The patches are thus the same with it and without. */
#ifndef DEEPREPAIR_REPAIR_EARLY_SEARCH_H
#define DEEPREPAIR_REPAIR_EARLY_SEARCH_H

#include "repair/repair_loop.h"

typedef struct EarlySearch EarlySearch;

/* For a session between session_prepare_tests and session_find_points. It runs on all jobs but the
 * first, until the suite has run. NULL if there is no use for one. */
EarlySearch *early_search_start(Session *session, const LoopOptions *options, ValidateMode mode);

/* These two accept NULL. The first does nothing unless the validator has the same failing tests. */
bool early_search_hand_over(const EarlySearch *search, const Validator *validator, Journal *journal,
                            Error *error);
void early_search_free(EarlySearch *search);

#endif
