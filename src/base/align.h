/* Aligning two sequences of hashes, as a diff does with lines. */
#ifndef DEEPREPAIR_BASE_ALIGN_H
#define DEEPREPAIR_BASE_ALIGN_H

#include <stdint.h>

#include "base/array.h"

typedef Array(uint64_t) Hashes;

typedef enum {
    ALIGN_LONGEST,  /* the longest common subsequence, unless the sequences are too long for it */
    ALIGN_PATIENCE, /* first by the elements that occur once in each, which follows code better */
} AlignMethod;

/* For each element of `a`, the position of its equal in `b`, or NONE. The positions ascend. The
 * caller frees them. */
uint32_t *align(const Hashes *a, const Hashes *b, AlignMethod method);

/* How many elements must be removed and added to make one sequence of the other. */
uint32_t align_distance(const Hashes *a, const Hashes *b);

#endif
