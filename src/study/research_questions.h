/* The paper's RQ1 to RQ3: each strategy against jGenProg, on the projects where both ran at the
 * scope. The caller frees each table. */
#ifndef DEEPREPAIR_STUDY_RESEARCH_QUESTIONS_H
#define DEEPREPAIR_STUDY_RESEARCH_QUESTIONS_H

#include "report/table.h"
#include "study/records.h"

/* The spread of attempts, for each goal, scope and strategy. */
Table describe_attempts(const Records *records);

/* The share of a strategy's distinct patches that jGenProg did not find. */
Table measure_novelty(const Records *records);

/* Wilcoxon's test of patch counts and Mann and Whitney's of attempts. Bonferroni's correction is
 * for the tests of one question and one measure. */
Table test_hypotheses(const Records *records);

#endif
