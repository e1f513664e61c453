/* report.html. It has no script: links and <details> do all, so a keyboard can too. */
#ifndef DEEPREPAIR_REPORT_PAGE_H
#define DEEPREPAIR_REPORT_PAGE_H

#include "report/summary.h"

void page_write(const RepairSummary *summary, Buffer *out);

/* Its two large sections. */
void page_write_patches(const RepairSummary *summary, Buffer *out);
void page_write_suspicion(const RepairSummary *summary, Buffer *out);

#endif
