/* The first run of all tests, with coverage. */
#ifndef DEEPREPAIR_TESTING_BASELINE_H
#define DEEPREPAIR_TESTING_BASELINE_H

#include "testing/spectrum.h"

typedef struct {
    Strings failing;  /* patterns of test_name.h: the tests to repair; none for all that fail */
    Strings excluded; /* likewise: the tests not to run */
    Strings isolated; /* likewise: each of these classes starts in a new JVM */
    double timeout;   /* the seconds after which a test counts as endless */
    bool is_patient;  /* the user has not chosen that, so a test that may yet end gets longer */
} TestChoice;

/* All of it is optional. */
typedef struct {
    const Spectrum
        *earlier; /* its classes that are not out of date are taken from it, and not run */
    void (*on_failure)(void *context, const char *class_name);
    void (*on_restart)(void *context); /* before the suites get other JVM arguments */
    void *context;
    Runner *(*lend_runner)(void *context, const TestClass *owner); /* NULL for the suite's own */
} SuiteWatch;

/* Optional suites, such as Failsafe's, belong to the first round only if the user or the build's
 * last reports name one of their classes. */
typedef enum { SUITES_FIRST, SUITES_REMAINING } SuiteRound;

bool baseline_is_first(const Program *program, const Suite *suite, const TestChoice *choice);

/* Adds the round's tests to a spectrum, which starts zeroed. Those that fail get ROLE_FAILING. */
bool baseline_run(Spectrum *spectrum, Workspace *workspace, const TestChoice *choice,
                  SuiteRound round, const SuiteWatch *watch, Error *error);

/* Runs one class, without the tests that took longer than so many seconds, and records it over what
 * the spectrum has. It runs nothing that the suite or the user leaves out. */
bool baseline_try_class(Spectrum *spectrum, Runner *runner, const Program *program, TestClass owner,
                        const TestChoice *choice, double most_seconds, Error *error);

/* Warns of each exclusion that fits no class. */
void baseline_check_exclusions(const Program *program, const TestChoice *choice);

#endif
