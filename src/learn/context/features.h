/* The facts about a candidate at a hole that the context model weighs. Each is a hash. No fact
 * depends on what the hole holds now, so the code that is there does not count in its own favour.
 *
 * Stored weights belong to exactly these hashes: to change one is to change the model's format. */
#ifndef DEEPREPAIR_LEARN_CONTEXT_FEATURES_H
#define DEEPREPAIR_LEARN_CONTEXT_FEATURES_H

#include "learn/context/hole.h"

enum { MOST_FEATURES = 160 };

typedef struct {
    uint32_t hashes[MOST_FEATURES];
    uint32_t count;
} Features;

void features_of_name(const Hole *hole, const PatternCounts *counts, Symbol name,
                      Features *features);

void features_of_statement(const Hole *hole, const Copies *copies, Features *features);

#endif
