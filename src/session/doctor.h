/* What a repair would find here, and what it would miss. It compiles, but runs no test. */
#ifndef DEEPREPAIR_SESSION_DOCTOR_H
#define DEEPREPAIR_SESSION_DOCTOR_H

#include "session/session.h"

typedef enum { HEALTH_OK, HEALTH_WARNING, HEALTH_MISSING, HEALTHS } Health;

extern const char *const HEALTH_NAMES[HEALTHS];

typedef struct {
    const char *name;
    Health health;
    const char *detail;
    const char *hint; /* may be empty */
} Check;

typedef struct {
    Array(Check) checks;
    bool is_ready; /* nothing is missing */
    Arena arena;
} Diagnosis;

Diagnosis doctor_run(const SessionOptions *options);
void diagnosis_free(Diagnosis *diagnosis);

#endif
