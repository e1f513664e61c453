/* What a test says is masked as it comes in, so nothing that is stored or shown has a secret. */
#ifndef DEEPREPAIR_JAVA_RUNNING_EVENT_MASKING_H
#define DEEPREPAIR_JAVA_RUNNING_EVENT_MASKING_H

#include "java/running/runner.h"

/* Masks its messages, and the parameters in its name. The key stays, since it selects the test.
 * Frees the arena first, and then keeps the new texts in it. */
void test_event_mask(TestEvent *event, Arena *arena);

#endif
