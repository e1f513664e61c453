/* The one rule for errors: a call that can fail takes an Error last, and returns false or NULL
 * after filling it. The message names the cause, and the hint the user's next step. Secrets in
 * both are masked. */
#ifndef DEEPREPAIR_BASE_ERROR_H
#define DEEPREPAIR_BASE_ERROR_H

#include <stdbool.h>

typedef struct {
    char message[4096];
    char hint[512]; /* may be empty */
} Error;

void error_set(Error *error, const char *hint, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* For a failed system call: "cannot ACTION PATH: REASON", with a hint that fits errno. */
void error_set_system(Error *error, const char *action, const char *path);

/* The same two as expressions that are false, for `return error_fail(...)`. */
#define error_fail(...) (error_set(__VA_ARGS__), false)
#define error_fail_system(...) (error_set_system(__VA_ARGS__), false)

#endif
