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

/* -ln P(c | a b). Any of them may be NONE, a term that the program lacks. */
float trigrams_surprisal(const Trigrams *trigrams, Symbol a, Symbol b, Symbol c);

#endif
