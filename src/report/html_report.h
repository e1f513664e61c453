/* report.html. It has no script: links and <details> do all, so a keyboard can too. */
#ifndef DEEPREPAIR_REPORT_HTML_REPORT_H
#define DEEPREPAIR_REPORT_HTML_REPORT_H

#include "report/summary.h"

void html_report_write(const RepairSummary *summary, Buffer *out);

/* Its two large sections. */
void html_report_write_patches(const RepairSummary *summary, Buffer *out);
void html_report_write_suspicious(const RepairSummary *summary, Buffer *out);

#endif
