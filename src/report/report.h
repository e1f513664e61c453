/* What a repair leaves in its output folder. */
#ifndef DEEPREPAIR_REPORT_REPORT_H
#define DEEPREPAIR_REPORT_REPORT_H

#include "report/summary.h"

/* Writes the diffs and the reports, and then removes the further diffs of an earlier run. */
bool report_write(const RepairSummary *summary, Error *error);

#endif
