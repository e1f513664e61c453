/* The JUnit XML reports that the user's last build left in the user's own tree. */
#ifndef DEEPREPAIR_PROJECT_SUITES_TEST_REPORTS_H
#define DEEPREPAIR_PROJECT_SUITES_TEST_REPORTS_H

#include "project/project.h"

/* Fills `last_failures`, sorted, from the reports in the places of the project's build folders.
 * With a failing class come the top-level class around it and the suite class that ran it. A report
 * that cannot be read to its end is passed over. */
void test_reports_read(Project *project);

#endif
