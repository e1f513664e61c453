/* The flags of all commands. */
#ifndef DEEPREPAIR_CLI_OPTIONS_H
#define DEEPREPAIR_CLI_OPTIONS_H

#include "repair/repair.h"

/* A command takes the flags of some of these groups. */
enum {
    FLAGS_PROJECT = 1 << 0,
    FLAGS_TESTS = 1 << 1,
    FLAGS_SEARCH = 1 << 2,
    FLAGS_LEARNING = 1 << 3,
    FLAGS_LISTING = 1 << 4,
    FLAGS_SIMILAR = 1 << 5,
    FLAGS_GENERAL = 1 << 6,
};

typedef struct {
    SessionOptions session;
    RepairOptions repair;
    uint32_t profile;
    uint32_t top;  /* 0 for the command's own default */
    uint32_t kind; /* a SubjectKind, or SUBJECT_KINDS for the first that fits */
    bool json;
    bool quiet;
    bool help;
    Strings operands;
    Arena arena;
} Options;

/* Reads the arguments after the command's name. Free the options after a failure too. */
bool options_parse(Options *options, uint32_t groups, const Strings *arguments, Error *error);

void options_free(Options *options);

/* Lists the flags of the groups on standard output. */
void options_print_help(uint32_t groups);

#endif
