/* Plain TF-IDF over the terms of each executable: a second opinion beside the autoencoder's. */
#ifndef DEEPREPAIR_LEARN_LEXICAL_H
#define DEEPREPAIR_LEARN_LEXICAL_H

#include "model/model.h"

typedef struct Lexical Lexical;

Lexical *lexical_new(const Model *model);
void lexical_free(Lexical *lexical);

/* Sets, for each of the model's executables, one minus its cosine with this one. */
void lexical_distances(const Lexical *lexical, uint32_t executable, float *distances);

#endif
