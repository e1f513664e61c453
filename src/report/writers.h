/* The reports of a repair other than its JSON. Each function appends a whole file. */
#ifndef DEEPREPAIR_REPORT_WRITERS_H
#define DEEPREPAIR_REPORT_WRITERS_H

#include "report/summary.h"

/* A summary for a pull request, in GitHub's Markdown. */
void markdown_write(const RepairSummary *summary, Buffer *out);

/* SARIF 2.1.0, for editors and code scanning. It has a result with a fix for each patch; with no
 * patch, one for each of the most suspicious lines. */
void sarif_write(const RepairSummary *summary, Buffer *out);

/* A page without a script: links and <details> do all, so a keyboard can too. */
void html_report_write(const RepairSummary *summary, Buffer *out);

/* These append only its two large sections. */
void html_report_write_patches(const RepairSummary *summary, Buffer *out);
void html_report_write_suspicious(const RepairSummary *summary, Buffer *out);

#endif
