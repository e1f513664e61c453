/* Failures that no patch can mend, because the machine lacks what the test needs. */
#ifndef DEEPREPAIR_LOCALIZE_ENVIRONMENT_H
#define DEEPREPAIR_LOCALIZE_ENVIRONMENT_H

#include "localize/baseline.h"

/* "needs a display", ...; NULL if the failure does not look like one of the environment. `is_sure`
 * is false if a bug could cause it just as well, as it can a refused connection. */
const char *environment_reason(const Test *test, bool *is_sure);

/* Sets such tests aside, unless `choice` names the tests to repair. Those that are not sure stay if
 * no other test fails. */
void environment_set_aside(Spectrum *spectrum, const TestChoice *choice, const Progress *progress);

/* Stands for the tests that were set aside so; 0 if there are none. */
uint64_t environment_hash_aside(const Spectrum *spectrum);

#endif
