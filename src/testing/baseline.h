/* The first run of all tests, with coverage. */
#ifndef DEEPREPAIR_TESTING_BASELINE_H
#define DEEPREPAIR_TESTING_BASELINE_H

#include "testing/spectrum.h"

typedef struct {
    Strings failing;  /* patterns of test_name.h: the tests to repair; none for all that fail */
    Strings excluded; /* likewise: the tests not to run */
    Strings only;     /* likewise: if there are any, no other class is run */
    Strings isolated; /* likewise: each of these classes starts in a new JVM */
    double timeout;   /* the seconds after which a test counts as endless */
    bool is_patient;  /* the user has not chosen that, so a test that may yet end gets longer */
} TestChoice;

/* Optional suites, such as Failsafe's, belong to the first round only if the user or the build's
 * last reports name one of their classes. */
typedef enum { SUITES_FIRST, SUITES_REMAINING } SuiteRound;

bool baseline_is_first(const Program *program, const Suite *suite, const TestChoice *choice);

/* Adds the round's tests to a spectrum, which starts zeroed. Those that fail get ROLE_FAILING. */
bool baseline_run(Spectrum *spectrum, Workspace *workspace, const TestChoice *choice,
                  SuiteRound round, Error *error);

/* Warns of each exclusion that fits no class. */
void baseline_check_exclusions(const Program *program, const TestChoice *choice);

#endif
