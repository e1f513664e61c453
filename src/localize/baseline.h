/* The first run of all tests, with coverage. */
#ifndef DEEPREPAIR_LOCALIZE_BASELINE_H
#define DEEPREPAIR_LOCALIZE_BASELINE_H

#include "localize/spectrum.h"

typedef struct {
    Strings failing;  /* patterns of test_name.h: the tests to repair; none for all that fail */
    Strings excluded; /* likewise: the tests not to run */
    double timeout;   /* the seconds after which a test counts as endless */
} TestChoice;

/* Fills a zeroed spectrum. Every test that fails gets ROLE_FAILING. Fails if there is no test. */
bool baseline_run(Spectrum *spectrum, Workspace *workspace, const TestChoice *choice, Error *error);

#endif
