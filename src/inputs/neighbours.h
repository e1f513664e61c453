/* The inputs that differ from one by a single small step in one literal. Random changes take
 * thousands of tries to meet a given one of them. */
#ifndef DEEPREPAIR_INPUTS_NEIGHBOURS_H
#define DEEPREPAIR_INPUTS_NEIGHBOURS_H

#include "inputs/input.h"

/* Appends the other truth value, or a number's neighbours, zero and its opposite. A text is
 * emptied, loses each word in turn, and has each of its numbers moved by one. */
void neighbours_of_literal(Value literal, Arena *arena, Values *neighbours);

/* Appends a few dozen at most, starting with the literals of the last call. A long input first
 * loses the calls whose results it does not use. */
void neighbours_add(const Input *input, const Api *api, Arena *arena, Inputs *neighbours);

#endif
