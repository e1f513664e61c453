/* The spectrum as a cache, with the warnings that its making gave. */
#ifndef DEEPREPAIR_TESTING_SPECTRUM_FILE_H
#define DEEPREPAIR_TESTING_SPECTRUM_FILE_H

#include "testing/spectrum.h"

/* What the tests' outcomes depend on. */
typedef struct {
    uint64_t setup; /* the libraries, the options and the environment */
    uint64_t all;   /* those, and every file of the project */
} SpectrumKey;

typedef enum {
    RECORD_NONE,
    RECORD_OUTDATED,       /* an edit since then may affect any test */
    RECORD_PARTLY_CURRENT, /* it should affect only the classes that are marked */
    RECORD_CURRENT,
} RecordState;

/* Only if `is_final` can it be RECORD_CURRENT later. */
bool spectrum_save(const Spectrum *spectrum, const Program *program, const Strings *warnings,
                   const char *path, SpectrumKey key, bool is_final, Error *error);

/* Fills a zeroed spectrum, with today's numbers of statements. If it is current this repeats its
 * warnings, and else it appends the suspects of source_changes_apply. */
RecordState spectrum_load(Spectrum *spectrum, const Program *program, const char *path,
                          SpectrumKey key, Strings *suspects);

#endif
