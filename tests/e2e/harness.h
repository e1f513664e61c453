/* Running the built program as a user would. Every run starts in the scratch folder's `project`. */
#ifndef DEEPREPAIR_TESTS_E2E_HARNESS_H
#define DEEPREPAIR_TESTS_E2E_HARNESS_H

#include <sys/types.h>

#include "base/memory.h"
#include "support/scratch.h"
#include "support/test.h"

#define DEEPREPAIR (BUILD_ROOT "/deeprepair")
#define JARS "/usr/share/java/"

/* The texts live in the scratch's arena. */
typedef struct {
    int status; /* or 128 + the signal */
    const char *out;
    const char *err;
} Run;

/* A program and its arguments, ended by NULL. `env NAME=VALUE PROGRAM ...` sets variables. */
pid_t run_start(Scratch *scratch, const char *const *words);
Run run_finish(Scratch *scratch, pid_t child);

#define START(scratch, ...) run_start(scratch, (const char *const[]){__VA_ARGS__, NULL})
#define RUN_PROGRAM(scratch, ...) run_finish(scratch, START(scratch, __VA_ARGS__))
#define RUN(scratch, ...) RUN_PROGRAM(scratch, DEEPREPAIR, __VA_ARGS__)

/* Shows the run's output if it fails. */
void assert_status(Run run, int status);

/* The value at a path such as "patches.0.edits.0.line" in a JSON text: a string as it is, anything
 * else as compact JSON, and "" if there is none. "LIST.#" is a list's length. */
const char *json_at(Scratch *scratch, const char *json, const char *path);

/* The same in project/.deeprepair/report.json. */
const char *report_at(Scratch *scratch, const char *path);

/* A field of the patch there that `check` was given under a name with this part. */
const char *of_diff(Scratch *scratch, const char *name, const char *field);

/* The text of project/.deeprepair/patches/001.diff. */
const char *best_patch(Scratch *scratch);

/* Applies that with git. */
void apply_best_patch(Scratch *scratch);

/* A scratch folder with tests/e2e/cases/NAME.txt unpacked in it. */
Scratch open_case(const char *name);

#endif
