/* Which questions are worth asking. */
#ifndef DEEPREPAIR_EVIDENCE_QUESTION_CHOICE_H
#define DEEPREPAIR_EVIDENCE_QUESTION_CHOICE_H

#include "evidence/examine.h"

enum { MOST_QUESTIONS = 3 };

/* Appends those whose answers are least certain, and so tell the most, the best first. `chances`
 * say of each examined patch how likely it is to be right, and add up to at most 1. A question
 * counts less if it resembles a failing test's call, one of the `earlier` ones that is answered, or
 * one that is chosen before it. Sets the support of their options. */
void questions_choose(Questions *all, const Questions *earlier, const float chances[MOST_EXAMINED],
                      Questions *chosen);

#endif
