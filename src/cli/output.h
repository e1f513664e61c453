/* What several commands print. */
#ifndef DEEPREPAIR_CLI_OUTPUT_H
#define DEEPREPAIR_CLI_OUTPUT_H

#include "base/arena.h"
#include "base/text.h"
#include <jansson.h>
#include <stdio.h>

/* Where a command that works in a session puts its result. */
typedef struct {
    FILE *text; /* NULL if none is wanted */
    bool wants_json;
    json_t *json;   /* set if it is wanted; the caller releases it */
    bool is_served; /* the reader calls tools, and not commands */
    void (*begin)(
        void *context); /* optional: called before the first output, and before a question */
    void *context;
} Reply;

void reply_begin(const Reply *reply);

/* On lines of a usual width. */
void print_wrapped(FILE *out, const char *paragraph);

/* A diff's lines in their colours, each after the indent. */
void print_diff_lines(FILE *out, Text diff, const char *indent);

/* The path from the current folder if it lies below that. */
const char *shown_path(const char *path, Arena *arena);

#endif
