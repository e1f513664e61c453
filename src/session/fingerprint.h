/* What stored results of tests depend on. */
#ifndef DEEPREPAIR_SESSION_FINGERPRINT_H
#define DEEPREPAIR_SESSION_FINGERPRINT_H

#include "session/session.h"

/* For a session whose tests are compiled. */
SpectrumKey fingerprint_tests(const Session *session);

#endif
