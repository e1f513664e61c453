/* Which tests a candidate meets, in what order, and for how long. Threads share a roster. */
#ifndef DEEPREPAIR_VALIDATE_ROSTER_H
#define DEEPREPAIR_VALIDATE_ROSTER_H

#include "localize/rerun.h"
#include "model/edit.h"

/* Whether a passing test also passes with no test before it. */
typedef enum { TRUST_UNKNOWN, TRUST_GIVEN, TRUST_REFUSED } Trust;

typedef struct {
    _Atomic(Trust) trust;
    _Atomic(uint64_t) steps;
    atomic_uint kills;
    atomic_bool always; /* it refuted a patch in confirmation, so it reaches every edit */
} Standing;

typedef struct {
    const Spectrum *spectrum;
    Indices targets; /* class by class, the quickest class first */
    Standing *standings;
} Roster;

void roster_open(Roster *roster, const Spectrum *spectrum);
void roster_close(Roster *roster);

/* Whether the test comes to one of the edits. A static initializer serves every test. */
bool roster_reaches(const Roster *roster, uint32_t test, Patch patch);

/* Replaces `tests` by the passing tests that reach a patch: those that have rejected the most
 * candidates first, and then the others class by class, the quickest class first. Returns how many
 * there are of the first kind. */
uint32_t roster_reaching(const Roster *roster, Patch patch, Indices *tests);

/* Sets the steps and the seconds for the rerun's tests. A `patient` budget is far larger. */
void roster_budget(const Roster *roster, bool patient, Rerun *rerun);

#endif
