/* The paper's RQ1 to RQ3: each strategy against jGenProg, on the projects where both ran at the
 * scope. Then RQ4, from the judges' ratings. The caller frees each table. */
#ifndef DEEPREPAIR_STUDY_RESEARCH_QUESTIONS_H
#define DEEPREPAIR_STUDY_RESEARCH_QUESTIONS_H

#include "report/table.h"
#include "study/ratings.h"

/* The spread of attempts, for each goal, scope and strategy. */
Table describe_attempts(const Records *records);

/* The share of a strategy's distinct patches that jGenProg did not find. */
Table measure_novelty(const Records *records);

/* Wilcoxon's test of patch counts and Mann and Whitney's of attempts. Bonferroni's correction is
 * for the tests of one question and one measure. */
Table test_hypotheses(const Records *records);

/* For each aspect, over the patches that all judges rated: how often they all agree, and
 * Fleiss's kappa. */
Table measure_agreement(const Ratings *ratings);

/* For each origin: the patches that most of their judges call correct, with Fisher's test against
 * jGenProg's, and the mean readability from 1 (easy) to 3, with Mann and Whitney's. */
Table compare_quality(const Ratings *ratings);

#endif
