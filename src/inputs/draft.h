/* Adds calls and arguments to an input, from the material. */
#ifndef DEEPREPAIR_INPUTS_DRAFT_H
#define DEEPREPAIR_INPUTS_DRAFT_H

#include "inputs/material.h"

/* An input that is being changed. */
typedef struct {
    Material *material;
    Input input;
    Text test_class;
    Arena *arena;
} Draft;

uint32_t draft_below(const Draft *draft, uint32_t bound);

/* Whether the draft may get a new call of it. */
bool draft_may_call(const Draft *draft, uint32_t member);
bool draft_value_fits(const Draft *draft, Value value, uint32_t type);

/* A value for this parameter of a call at `*at`. It may insert calls there, and moves `*at` past
 * them. */
Value draft_make_argument(Draft *draft, uint32_t *at, uint32_t member, uint32_t position);

/* Inserts the calls with which some test makes an object of the type. False if there is none. */
bool draft_take_from_tests(Draft *draft, uint32_t *at, uint32_t type, Value *found);

/* The length of a string or of an array that the draft makes, or -1. */
int64_t draft_length_of(const Draft *draft, Value value);

/* Inserts a call at `*at` in the same way. It takes those of the given arguments that fit, in their
 * order, and makes the others. False if that fails. */
bool draft_add_call(Draft *draft, uint32_t *at, uint32_t member, const Values *given);

#endif
