/* Box plots of attempts, as SVG inside a page. */
#ifndef DEEPREPAIR_STUDY_BOX_PLOT_H
#define DEEPREPAIR_STUDY_BOX_PLOT_H

#include "study/aggregate.h"

extern const char PLOT_STYLE[];

/* A panel for each scope and a box for each strategy, on a logarithmic axis. */
void plot_attempts(const Records *records, Milestone milestone, Buffer *out);

#endif
