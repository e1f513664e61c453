/* Failures that no patch can mend, because the machine lacks what the test needs. */
#ifndef DEEPREPAIR_TESTING_ENVIRONMENT_H
#define DEEPREPAIR_TESTING_ENVIRONMENT_H

#include "testing/baseline.h"

/* Sets such tests aside, unless `choice` names the tests to repair. A refused connection may be a
 * bug too, so such a test stays if no other fails. */
void environment_set_aside(Spectrum *spectrum, const TestChoice *choice, const Progress *progress);

#endif
