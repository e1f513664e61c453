/* How natural a run of terms is in this program: interpolated counts of one, two and three. */
#ifndef DEEPREPAIR_LEARN_LEXICAL_TRIGRAMS_H
#define DEEPREPAIR_LEARN_LEXICAL_TRIGRAMS_H

#include "model/model.h"

typedef struct {
    Map counts;
    uint32_t tokens;
} Trigrams;

Trigrams trigrams_count(const Model *model);
void trigrams_free(Trigrams *trigrams);

/* The mean of -ln P over the added tokens, in the place of a range of the source's, and over the
 * two after them. A term may be NONE, if the program lacks it. With `added` NULL it is of the range
 * as it stands, whose tokens then do not count in their own favour. */
float trigrams_mean_surprisal(const Trigrams *trigrams, const Source *source, Range range,
                              const Tokens *added);

#endif
