/* The paper's RQ4, from the judges' ratings. The caller frees each table. */
#ifndef DEEPREPAIR_STUDY_PATCH_QUALITY_H
#define DEEPREPAIR_STUDY_PATCH_QUALITY_H

#include "report/table.h"
#include "study/ratings.h"

/* For each aspect, over the patches that all judges rated: how often they all agree, and
 * Fleiss's kappa. */
Table measure_agreement(const Ratings *ratings);

/* For each origin: the patches that most of their judges call correct, with Fisher's test against
 * jGenProg's, and the mean readability from 1 (easy) to 3, with Mann and Whitney's. */
Table compare_quality(const Ratings *ratings);

#endif
