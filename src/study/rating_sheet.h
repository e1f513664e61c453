/* The blinded sample of patches for RQ4: OUT/sheet.csv for the judges, and OUT/sheet-key.json,
 * which tells whose each patch is. */
#ifndef DEEPREPAIR_STUDY_RATING_SHEET_H
#define DEEPREPAIR_STUDY_RATING_SHEET_H

#include "study/records.h"

typedef enum { ORIGIN_JGENPROG, ORIGIN_DEEPREPAIR, ORIGIN_AUTO, ORIGINS } Origin;

extern const char *const ORIGIN_NAMES[ORIGINS];

typedef enum { ASPECT_CORRECTNESS, ASPECT_CONFIDENCE, ASPECT_READABILITY, ASPECTS } Aspect;

enum { MOST_ANSWERS = 4 };

typedef struct {
    const char *name;
    const char *answers[MOST_ANSWERS]; /* the best first */
    uint32_t count;
} Scale;

extern const Scale SCALES[ASPECTS];

typedef struct {
    const char *id;
    const char *project;
    uint64_t identity;
    Origin origin;
} SampledPatch;

typedef Array(SampledPatch) SampledPatches;

/* Draws at most `size` distinct patches, from each origin in turn. Fails rather than replace
 * another sample, and leaves a sheet alone that is there. Sets `size` to how many there are. */
bool rating_sheet_write(const Records *records, uint32_t *size, uint64_t seed, Error *error);

/* Appends the sample, with its texts in the arena. */
bool rating_sheet_read_key(const char *out, Arena *arena, SampledPatches *sampled_patches,
                           Error *error);

#endif
