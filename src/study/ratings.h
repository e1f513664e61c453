/* The judges' answers, read from their sheets and kept in OUT/ratings.json. */
#ifndef DEEPREPAIR_STUDY_RATINGS_H
#define DEEPREPAIR_STUDY_RATINGS_H

#include "study/rating_sheet.h"

typedef struct {
    uint32_t answers[ASPECTS]; /* places on the scales; NONE for a blank */
} Rating;

typedef struct {
    SampledPatches sampled_patches;
    Array(Rating *) judges; /* each has a rating for each sampled patch */
    Arena arena;
} Ratings;

/* Reads a filled sheet for each judge, and only if all are sound, puts them in the place of the
 * stored ones. Warns of blanks. */
bool ratings_import(const char *out, const Strings *sheets, const Progress *progress, Error *error);

/* There are no judges if nothing is stored. Free them after a failure too. */
bool ratings_read(Ratings *ratings, const char *out, Error *error);

void ratings_free(Ratings *ratings);

#endif
