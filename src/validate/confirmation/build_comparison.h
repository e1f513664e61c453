/* Compares the test cases that a build reports with those of another run, and with our own tests.
 *
 * Builds name a case in many ways, and number or label the invocations of a method as they like. So
 * cases are counted by their method where both sides know that name, else by their class, and else
 * all together. */
#ifndef DEEPREPAIR_VALIDATE_CONFIRMATION_BUILD_COMPARISON_H
#define DEEPREPAIR_VALIDATE_CONFIRMATION_BUILD_COMPARISON_H

#include "project/suites/test_reports.h"
#include "testing/spectrum.h"

typedef struct {
    uint32_t of[CASE_OUTCOMES];
    const TestCase *first;        /* NULL if there is none */
    const TestCase *first_failed; /* likewise, and */
    const TestCase *last_failed;
} CaseCounts;

typedef struct {
    uint64_t key;
    Indices tests;     /* of the spectrum */
    uint32_t failing;  /* of those: to be repaired, and */
    uint32_t aside;    /* that may fail */
    bool class_failed; /* in its set-up, so none of its tests is known to pass */
    CaseCounts before;
    CaseCounts after;
} CaseGroup;

typedef Array(CaseGroup) CaseGroups;

/* Fills a zeroed list. `chosen` is as for spectrum_role, and `after` may be empty. The groups
 * borrow the cases. */
void case_groups_find(const Spectrum *spectrum, const Indices *chosen, const TestCases *before,
                      const TestCases *after, CaseGroups *groups);
void case_groups_free(CaseGroups *groups);

/* Of the unpatched build: whether it fails none of the tests that we would repair there. */
bool case_group_denies_failure(const CaseGroup *group);

/* Likewise: whether it fails a test that we take to pass, or do not know. */
bool case_group_has_unknown_failure(const CaseGroup *group);

typedef enum {
    CHANGE_NONE,        /* nothing speaks against the patch */
    CHANGE_STILL_FAILS, /* a test to repair */
    CHANGE_BREAKS,      /* another case */
    CHANGE_LOSES_CASE,  /* one is skipped, or no longer exists */
} CaseChange;

/* A test to repair may now skip itself: the validator has seen how far it gets. */
CaseChange case_group_change(const CaseGroup *group);

#endif
