/* A summary for a pull request, in GitHub's Markdown. */
#ifndef DEEPREPAIR_REPORT_MARKDOWN_H
#define DEEPREPAIR_REPORT_MARKDOWN_H

#include "report/summary.h"

void markdown_write(const RepairSummary *summary, Buffer *out);

#endif
