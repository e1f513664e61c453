/* The table of flags. */
#ifndef DEEPREPAIR_CLI_FLAGS_H
#define DEEPREPAIR_CLI_FLAGS_H

#include "cli/options.h"

typedef enum {
    FLAG_SWITCH,   /* bool */
    FLAG_STRING,   /* const char * */
    FLAG_PATHS,    /* const char *: if it is repeated, the values between colons */
    FLAG_REPEATED, /* Strings */
    FLAG_LIST,     /* Strings, also between commas */
    FLAG_COUNT,    /* uint32_t */
    FLAG_LIMIT,    /* uint32_t, or "all" */
    FLAG_RELEASE,  /* uint32_t, with 1.8 for 8 */
    FLAG_BIG,      /* uint64_t */
    FLAG_DURATION, /* double */
    FLAG_FRACTION, /* double */
    FLAG_CHOICES,  /* uint32_t: a bit for each, between commas */
    FLAG_CHOICE,   /* uint32_t or an enum */
} FlagKind;

typedef struct {
    const char *name;
    const char *value; /* its placeholder in the help */
    uint32_t group;
    FlagKind kind;
    size_t offset; /* in Options */
    const char *help;
    uint64_t least;
    uint64_t most; /* of a choice: how many there are */
    const char *const *choices;
} Flag;

/* In the order of the help. The last has no name. */
extern const Flag FLAGS[];

#endif
