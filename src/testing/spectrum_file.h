/* The spectrum as a cache, with the warnings that its making gave. */
#ifndef DEEPREPAIR_TESTING_SPECTRUM_FILE_H
#define DEEPREPAIR_TESTING_SPECTRUM_FILE_H

#include "testing/spectrum.h"

bool spectrum_save(const Spectrum *spectrum, const Strings *warnings, const char *path,
                   uint64_t fingerprint, Error *error);

/* Fills a zeroed spectrum and repeats the warnings. False if the file is not of this fingerprint.
 */
bool spectrum_load(Spectrum *spectrum, const Program *program, const char *path,
                   uint64_t fingerprint);

#endif
