/* The tests' verdict on one variant of an executor's batch. */
#ifndef DEEPREPAIR_VALIDATE_VARIANT_TESTS_H
#define DEEPREPAIR_VALIDATE_VARIANT_TESTS_H

#include "validate/executor.h"
#include "validate/verdict.h"

/* Runs the failing tests, then the tests that reach the edit. Past the deadline it gives
 * VERDICT_NONE. */
bool variant_tests_run(Executor *executor, const Variant *variant, ValidationOptions options,
                       ValidationResult *result, Error *error);

#endif
