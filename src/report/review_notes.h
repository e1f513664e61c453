/* What `check` has learned of a whole change, in the words that all reports share. */
#ifndef DEEPREPAIR_REPORT_REVIEW_NOTES_H
#define DEEPREPAIR_REPORT_REVIEW_NOTES_H

#include "report/summary.h"

typedef struct {
    const char *label; /* at most 11 characters */
    const char *text;  /* it holds the project's own text */
    bool is_warning;
} ReviewNote;

typedef Array(ReviewNote) ReviewNotes;

/* On its new and lost tests, its other files, and its lines that no input ran. A patch of the
 * search has none. */
const ReviewNotes *review_notes(const RepairSummary *summary, const AdequatePatch *patch);

/* The diffs that behave alike share a number, counted from 1. It is 0 if nothing was compared. */
uint32_t review_group(const RepairSummary *summary, const AdequatePatch *patch);

/* The path in the output folder of the diff that adds a test for the difference, or NULL. */
const char *review_test_file(const RepairSummary *summary, const AdequatePatch *patch,
                             const Difference *difference);

#endif
