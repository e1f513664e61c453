/* The JUnit XML reports that a build leaves. */
#ifndef DEEPREPAIR_PROJECT_SUITES_TEST_REPORTS_H
#define DEEPREPAIR_PROJECT_SUITES_TEST_REPORTS_H

#include "project/project.h"

typedef enum { CASE_PASSED, CASE_FAILED, CASE_SKIPPED, CASE_OUTCOMES } CaseOutcome;

typedef struct {
    const char *class_name; /* either may be a display name, or empty */
    const char *name;
    CaseOutcome outcome;
} TestCase;

typedef Array(TestCase) TestCases;

/* Appends the cases of the reports in one folder. It fails if one cannot be read to its end. */
bool test_reports_read_cases(const char *folder, Arena *arena, TestCases *cases, Error *error);

/* CLASS::METHOD, as our own tests are named. */
const char *test_case_name(const TestCase *each, Arena *arena);

/* For the user's own tree. Fills `last_failures`, sorted, from the reports in the places of the
 * project's build folders. With a failing class come the top-level class around it and the suite
 * class that ran it. A report that cannot be read to its end is passed over. */
void test_reports_read(Project *project);

#endif
