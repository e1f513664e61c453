/* Where the time of validation went, summed over the jobs. */
#ifndef DEEPREPAIR_VALIDATE_COSTS_H
#define DEEPREPAIR_VALIDATE_COSTS_H

#include <stdint.h>

typedef struct {
    uint64_t count;
    double seconds;
} Cost;

typedef enum {
    COST_CHECKING,      /* compilations that only look for errors */
    COST_COMPILING,     /* the others */
    COST_FAILING,       /* runs of failing tests that came to an end */
    COST_PASSING,       /* likewise, of passing tests */
    COST_HANGING,       /* runs that exceeded a budget */
    COST_NEW_SANDBOXES, /* those of the runs above that began in a new sandbox */
    COST_KINDS
} CostKind;

typedef struct {
    Cost of[COST_KINDS];
} Costs;

#endif
