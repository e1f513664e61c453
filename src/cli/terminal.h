/* Standard output carries results; standard error carries progress, warnings and errors. */
#ifndef DEEPREPAIR_CLI_TERMINAL_H
#define DEEPREPAIR_CLI_TERMINAL_H

#include <jansson.h>
#include <pthread.h>
#include <stdio.h>

#include "base/error.h"
#include "base/progress.h"
#include "base/text.h"

typedef enum { PLAIN, BOLD, DIM, RED, GREEN, YELLOW, CYAN } Style;

typedef struct {
    bool is_quiet;
    bool is_live; /* standard error is a terminal, on which a status line can be redrawn */
    bool has_status;
    double start;
    double last_status;
    Progress progress;

    /* For a log, where no line can be redrawn. */
    pthread_mutex_t lock;
    pthread_cond_t closed;
    pthread_t ticker;
    double tick_seconds; /* 0 if there is no ticker */
    double last_line;
    Phase phase;
    Buffer status; /* the latest, of that phase */
} Terminal;

/* The terminal must not move. `stop` is what its Progress watches. */
void terminal_open(Terminal *terminal, bool is_quiet, const atomic_bool *stop);

/* Unless the terminal is live or quiet, prints the status whenever so long has passed with no line.
 */
void terminal_start_ticker(Terminal *terminal, double seconds);

void terminal_stop_ticker(Terminal *terminal);
void terminal_close(Terminal *terminal);

/* Takes the status line away, before other output. */
void terminal_clear(Terminal *terminal);

/* In colour if the stream is a terminal and NO_COLOR is not set. Control characters other than tabs
 * and line feeds are spelled out, so that a project's text cannot steer the terminal. */
void print(FILE *stream, Style style, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Releases the document. */
void print_json(json_t *document);

void terminal_error(Terminal *terminal, const Error *error);

#endif
