/* The table of flags. */
#ifndef DEEPREPAIR_CLI_FLAGS_H
#define DEEPREPAIR_CLI_FLAGS_H

#include "cli/options.h"

typedef enum {
    VALUE_SWITCH,   /* bool */
    VALUE_STRING,   /* const char * */
    VALUE_PATHS,    /* const char *: if it is repeated, the values between colons */
    VALUE_REPEATED, /* Strings */
    VALUE_LIST,     /* Strings, also between commas */
    VALUE_COUNT,    /* uint32_t */
    VALUE_LIMIT,    /* uint32_t, or "all" */
    VALUE_RELEASE,  /* uint32_t, with 1.8 for 8 */
    VALUE_BIG,      /* uint64_t */
    VALUE_DURATION, /* double */
    VALUE_FRACTION, /* double */
    VALUE_CHOICES,  /* uint32_t: a bit for each, between commas */
    VALUE_CHOICE,   /* uint32_t or an enum */
} ValueKind;

typedef struct {
    const char *name;
    const char *value; /* its placeholder in the help */
    uint32_t group;
    ValueKind kind;
    size_t offset; /* in Options */
    const char *help;
    uint64_t least;
    uint64_t most; /* of a choice: how many there are */
    const char *const *choices;
} Flag;

/* In the order of the help. The last has no name. */
extern const Flag FLAGS[];

#endif
