/* What several commands print. */
#ifndef DEEPREPAIR_CLI_COMMON_OUTPUT_H
#define DEEPREPAIR_CLI_COMMON_OUTPUT_H

#include "session/session.h"

void print_wrapped(const char *paragraph);

/* A diff's lines in their colours, each after the indent. */
void print_diff_lines(Text diff, const char *indent);

/* Prints nothing if no such change is known. */
void show_breaking_change(const Session *session);

void list_failing_tests(const Session *session);
void list_points(const Session *session, uint32_t most);

/* Says that no test fails, or that none that counts does. */
void say_nothing_fails(const Session *session);

/* The path from the current folder if it lies below that. */
const char *shown_path(const char *path, Arena *arena);

#endif
