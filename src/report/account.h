/* The account of a red build, in the words that all reports share. */
#ifndef DEEPREPAIR_REPORT_ACCOUNT_H
#define DEEPREPAIR_REPORT_ACCOUNT_H

#include "report/summary.h"

#define UPDATED_TESTS_FILE "updated-tests.diff"

/* The likeliest places of the fault. They are ranked once for all reports. */
const FaultPlaces *account_places(const RepairSummary *summary);

/* "PATH:LINE", the code, and what more is known of it: "changed", ... or "". */
const char *account_place_location(const RepairSummary *summary, const FaultPlace *place);
Text account_place_code(const RepairSummary *summary, const FaultPlace *place);
const char *account_place_remark(const RepairSummary *summary, const FaultPlace *place);

/* "42%", or "<1%". */
const char *account_place_chance(const RepairSummary *summary, const FaultPlace *place);

/* Its diff, in UTF-8. */
Text account_near_miss(const RepairSummary *summary, const NearMiss *miss);

/* What leads to the tests with new expected values, or NULL if there are none; and their diff. */
const char *account_updated_tests(const RepairSummary *summary);
Text account_updated_diff(const RepairSummary *summary, DiffEncoding encoding);

#endif
