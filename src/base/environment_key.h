/* A hash of the environment, for the keys of stored results. Any variable may be read by a test or
 * a build, so all count. The exception is those that only tell one terminal or one Slurm task from
 * another, and these count too once a file of the project names them. */
#ifndef DEEPREPAIR_BASE_ENVIRONMENT_KEY_H
#define DEEPREPAIR_BASE_ENVIRONMENT_KEY_H

#include "base/array.h"
#include "base/text.h"

typedef struct {
    uint64_t hash;
    Strings uncounted; /* NAME=VALUE */
} EnvironmentKey;

EnvironmentKey environment_key_begin(void);

/* Counts the variables that the text names. */
void environment_key_read(EnvironmentKey *key, Text text);

/* Frees the key. */
uint64_t environment_key_end(EnvironmentKey *key);

#endif
