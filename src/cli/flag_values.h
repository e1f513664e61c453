/* Reading the values of flags. `flag`, with its dashes, is for messages. */
#ifndef DEEPREPAIR_CLI_FLAG_VALUES_H
#define DEEPREPAIR_CLI_FLAG_VALUES_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

bool value_number(const char *flag, const char *text, uint64_t least, uint64_t most,
                  uint64_t *number, Error *error);

/* Seconds, or a number with s, m or h after it. */
bool value_duration(const char *flag, const char *text, double *seconds, Error *error);

/* From 0 to 1. */
bool value_fraction(const char *flag, const char *text, double *fraction, Error *error);

/* One of the names, in any letter case. */
bool value_choice(const char *flag, const char *text, const char *const *names, uint32_t count,
                  uint32_t *choice, Error *error);

/* Appends the items between commas. */
void value_list(const char *text, Arena *arena, Strings *items);

/* How many letters must be inserted, removed, replaced or swapped to turn one into the other. */
uint32_t edit_distance(Text a, Text b);

#endif
