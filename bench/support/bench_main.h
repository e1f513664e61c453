/* The `main` of a benchmark that takes some words, a project and the tool's flags. */
#ifndef DEEPREPAIR_BENCH_SUPPORT_BENCH_MAIN_H
#define DEEPREPAIR_BENCH_SUPPORT_BENCH_MAIN_H

#include "cli/options.h"

typedef struct {
    const char *usage;
    int own_words; /* those before the project */
    bool needs_tests;
    bool (*run)(Session *session, const Options *options, char **words, Error *error);
} BenchProgram;

/* Opens the project, gives `run` its own words, and returns the exit status. */
int bench_main(const BenchProgram *program, int count, char **words);

#endif
