/* An input is a short sequence of calls, as a test might make them. It runs after the set-up of the
 * test that it stems from, in the place of that test's body. */
#ifndef DEEPREPAIR_INPUTS_INPUT_H
#define DEEPREPAIR_INPUTS_INPUT_H

#include "inputs/api.h"

enum { MOST_CALLS = 64 };

typedef struct {
    uint32_t member;
    uint32_t type; /* of the object that it gave when it last ran, or else the declared one */
    uint32_t count;
    bool is_noisy; /* its result differs from run to run */
    Value *arguments;
} InputCall;

/* All of it is in an arena. */
typedef struct {
    uint32_t test;
    uint64_t steps; /* that it took, or that the one took which it was made from */
    Array(InputCall) calls;
} Input;

typedef Array(Input) Inputs;

/* A copy that can be edited, and that shares the strings. */
Input input_draft(const Input *input, Arena *arena);

/* A copy that shares nothing, and cannot grow. */
Input input_copy(const Input *input, Arena *arena);

/* With null for each argument. */
InputCall input_call(const Api *api, uint32_t member, uint32_t count, Arena *arena);

/* False if the draft is full. The call's own arguments must come from before it. */
bool input_insert(Input *draft, uint32_t at, InputCall call);

/* Inserts the other's calls at `*at`, and moves that past them. */
bool input_splice(Input *draft, uint32_t *at, const Input *other, Arena *arena);

/* Removes the calls whose bits are set, and those that need their results. */
void input_remove(Input *draft, uint64_t calls);

/* Removes the constants and arrays that nothing uses. */
void input_prune(Input *draft, const Api *api);

/* How many arguments are this call's result. */
uint32_t input_count_uses(const Input *input, uint32_t call);

/* Whether it reads a field that the test's framework has filled, and so spoils the set-up. */
bool input_uses_set_up(const Input *input, const Api *api);

uint64_t input_hash(const Input *input);

/* How much there is to read in it. */
uint32_t input_size(const Input *input, const Api *api);

/* Writes the members that they use, and then each with its budget of steps. */
void inputs_write(Buffer *out, const Api *api, const Input *inputs, const uint64_t *budgets,
                  uint32_t count);

/* Reads what that wrote of one input. */
Input input_read(WireReader *in, Api *api, Arena *arena);

#endif
