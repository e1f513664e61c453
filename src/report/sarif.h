/* The findings in SARIF 2.1.0, for editors and code scanning. */
#ifndef DEEPREPAIR_REPORT_SARIF_H
#define DEEPREPAIR_REPORT_SARIF_H

#include "report/summary.h"

/* A result with a fix for each patch; with no patch, one for each of the most suspicious lines. */
void sarif_write(const RepairSummary *summary, Buffer *out);

#endif
