/* The calls with which a caller could look at an object. */
#ifndef DEEPREPAIR_INPUTS_OBSERVERS_H
#define DEEPREPAIR_INPUTS_OBSERVERS_H

#include "inputs/draft.h"
#include "inputs/input_run.h"

/* Appends copies of the draft, each with one more call on the object that this one gave. */
void observers_add(const Draft *draft, uint32_t call, const CallRun *object, Inputs *inputs);

#endif
