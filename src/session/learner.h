/* Learning on a thread of its own, while the tests run. */
#ifndef DEEPREPAIR_SESSION_LEARNER_H
#define DEEPREPAIR_SESSION_LEARNER_H

#include "learn/learn.h"

typedef struct Learner Learner;

/* Its status is passed on only while someone waits for it. */
Learner *learner_start(const Model *model, const LearnOptions *options);

/* Whether learner_finish would return at once. */
bool learner_is_done(const Learner *learner);

/* Waits for the result, sets `seconds` to the time that it took, and frees the learner. */
Learned *learner_finish(Learner *learner, double *seconds, Error *error);

/* Stops and frees it. Accepts NULL. */
void learner_cancel(Learner *learner);

#endif
