/* The flags of all commands. */
#ifndef DEEPREPAIR_CLI_OPTIONS_H
#define DEEPREPAIR_CLI_OPTIONS_H

#include "check/given_diffs.h"
#include "repair/repair.h"

/* A command takes the flags of some of these groups. */
enum {
    FLAGS_LAYOUT = 1 << 0,
    FLAGS_TESTS = 1 << 1,
    FLAGS_SEARCH = 1 << 2,
    FLAGS_LEARNING = 1 << 3,
    FLAGS_LISTING = 1 << 4,
    FLAGS_SIMILAR = 1 << 5,
    FLAGS_PRINTING = 1 << 6,
    FLAGS_METHOD = 1 << 7,
    FLAGS_STUDY = 1 << 8,
    FLAGS_LEARN = 1 << 9,
    FLAGS_OUT = 1 << 10,
    FLAGS_JOBS = 1 << 11,
    FLAGS_HISTORY = 1 << 12,
    FLAGS_TRUST = 1 << 13,
    FLAGS_CHECK = 1 << 14,
    FLAGS_CONFINEMENT = 1 << 15,
    FLAGS_ANSWERS = 1 << 16,
    FLAGS_APPLY = 1 << 17,
    FLAGS_SERVE = 1 << 18,
    FLAGS_PROJECT = FLAGS_LAYOUT | FLAGS_OUT,
    FLAGS_GENERAL = FLAGS_JOBS | FLAGS_PRINTING,
};

/* Zero or empty where a flag is not given. */
typedef struct {
    uint32_t strategies; /* bits, as are the scopes */
    uint32_t scopes;
    Strings seeds;
    double seconds;
    uint64_t attempts;
    uint32_t patches;
    bool slurm;
    Strings sbatch;
    uint32_t task;
    uint32_t sheet_size;
    uint64_t sheet_seed;
    Strings judged;
} StudyFlags;

typedef struct {
    SessionOptions session;
    RepairOptions repair;
    StudyFlags study;
    uint32_t profile;
    uint32_t top;  /* 0 for the command's own default */
    uint32_t kind; /* a SubjectKind, or SUBJECT_KINDS for the first that fits */
    bool asks;
    bool with_tests;
    bool updated_tests;
    bool maps;
    bool exports;
    bool json;
    bool quiet;
    bool help;
    double reply_seconds;
    GivenDiffs diffs; /* of `check`, once they are read */
    const char *base; /* likewise: the revision that its work began at, or NULL */
    Strings operands;
    Strings given;     /* the names of the flags */
    Strings arguments; /* all, borrowed */
    Arena arena;
} Options;

/* Reads the arguments after the command's name; with no groups, only --help and --json. Free the
 * options after a failure too. */
bool options_parse(Options *options, uint32_t groups, const Strings *arguments, Error *error);

bool options_have(const Options *options, const char *flag);

void options_free(Options *options);

/* Lists the flags of the groups on standard output. */
void options_print_help(uint32_t groups);

#endif
