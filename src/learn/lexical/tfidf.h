/* Plain TF-IDF over the terms of each executable: a measure of similarity that is used beside
 * the autoencoder's. */
#ifndef DEEPREPAIR_LEARN_LEXICAL_TFIDF_H
#define DEEPREPAIR_LEARN_LEXICAL_TFIDF_H

#include "model/model.h"

typedef struct TfIdf TfIdf;

TfIdf *tfidf_new(const Model *model);
void tfidf_free(TfIdf *tfidf);

/* Sets, for each of the model's executables, one minus its cosine with this one. */
void tfidf_distances(const TfIdf *tfidf, uint32_t executable, float *distances);

#endif
