/* How two runs on one input differ. Only calls with equal receivers and arguments are compared. */
#ifndef DEEPREPAIR_EVIDENCE_COMPARISON_H
#define DEEPREPAIR_EVIDENCE_COMPARISON_H

#include "evidence/trace.h"

typedef struct {
    const TraceEvent *before; /* NULL if there is no pair */
    const TraceEvent *after;
} EventPair;

/* From the least alarming to the most. */
typedef enum {
    EFFECT_NONE,
    EFFECT_RESULT,
    EFFECT_STATE,      /* the same result, but a field or an argument is left otherwise */
    EFFECT_LOST_CHECK, /* an exception that was thrown on purpose no longer is */
    EFFECT_CRASH,      /* a call that returned now crashes */
    EFFECTS
} Effect;

typedef struct {
    EventPair in_method; /* the first call of an edited method that differs */
    EventPair in_test;   /* the first call or assertion of the test that differs */
    Effect effect;       /* of the earlier of them, unless the other is a crash */
} Comparison;

/* Adds the sites at which two runs of one program differ, as with threads, clocks, or hashes of
 * addresses. A race shows on few inputs, so a site that is noisy on one counts as noisy on all. */
void comparison_find_noise(const Trace *first, const Trace *second, Map *noisy_sites);

/* `again` is a second run like `before`. What differs between those two is passed over, and so is
 * the inside of objects at noisy sites. */
Comparison comparison_of(const Trace *before, const Trace *again, const Trace *after,
                         const Map *noisy_sites);

/* The places at which `after` makes an assertion that `before` does not make with those values. */
uint32_t comparison_count_new_assertions(const Trace *before, const Trace *after);

/* Whether they differ only deep inside an object, where their texts do not show it. */
bool event_pair_reads_alike(EventPair pair);

/* The pair that is easier to read. */
EventPair comparison_clearest(const Comparison *comparison);

/* What one call does that the other does not, such as "returns 150", or with `is_past` "returned
 * 150". */
const char *event_describe(const TraceEvent *event, const TraceEvent *other, bool is_past,
                           Arena *arena);

/* "insurance(-1)", or for an assertion "assertEquals in line 12". */
const char *event_call(const TraceEvent *event, Arena *arena);

#endif
