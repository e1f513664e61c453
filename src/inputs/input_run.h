/* What one version of the program did on one input. */
#ifndef DEEPREPAIR_INPUTS_INPUT_RUN_H
#define DEEPREPAIR_INPUTS_INPUT_RUN_H

#include "inputs/input.h"

/* The last two say nothing of the program: the arguments did not fit or the input was not run, and
 * the memory or the time ran out. */
typedef enum {
    ENDING_RETURNED,
    ENDING_THREW,
    ENDING_HUNG,
    ENDING_INVALID,
    ENDING_EXHAUSTED,
    ENDINGS
} Ending;

/* The worker cuts longer strings to this length. */
enum { LONGEST_RESULT = 2000 };

/* The hash of `true`. */
enum { SEEN_TRUE = 2 };

/* A feature is a comparison with its outcome, and roughly how often that came. Those of edited
 * methods are the lowest. Those with the distance of the operands follow, and then all others. */
enum { FEATURES_OF_A_KIND = 1 << 16, FEATURE_COUNT = 3 * FEATURES_OF_A_KIND };

typedef struct {
    uint64_t seen;  /* a hash of its result, as a caller sees it */
    uint64_t state; /* and of all that the result holds at the input's end */
    uint32_t type;  /* NONE unless it gave an object */
    bool is_mock;
} CallRun;

/* Its lists are in an arena. */
typedef struct {
    Ending ending;
    Array(CallRun) calls; /* those that returned */
    const char *exception;
    const char *thrown_at; /* of the watched exception: its frame; else "" */
    bool divided_by_zero;  /* other ArithmeticExceptions are thrown on purpose */
    uint64_t steps;
    uint32_t reached_at; /* the first call that came to an edited method, or NONE */
    uint64_t returned;   /* a hash of what edited methods returned */
    Indices features;
    Values operands;  /* of comparisons, in pairs */
    bool gave_object; /* these two if texts were wanted, and all calls returned */
    Value result;     /* of the last call; for an object its text, or null if it is opaque */
} InputRun;

/* `types` are those that the reply numbers. */
InputRun input_run_read(WireReader *in, const Input *input, const Indices *types, Arena *arena);
InputRun input_run_copy(const InputRun *run, Arena *arena);

/* The first call of which a caller sees something else in the two runs, or NONE. */
uint32_t input_runs_differ(const Input *input, const InputRun *a, const InputRun *b);

/* How the call at this position ended. */
Ending input_run_ending(const InputRun *run, uint32_t call);

/* Whether it hung, or threw what code does not throw on purpose. */
bool input_run_crashed(const InputRun *run);
bool exception_is_crash(const char *name);

#endif
