/* How long work talks to the user without printing, and how it is asked to stop. Every function
 * accepts a NULL Progress, which is silent and never stops. Callbacks may come from any thread. */
#ifndef DEEPREPAIR_BASE_PROGRESS_H
#define DEEPREPAIR_BASE_PROGRESS_H

#include <stdatomic.h>
#include <stdbool.h>

typedef enum {
    PHASE_LOAD,
    PHASE_LOCALIZE,
    PHASE_LEARN,
    PHASE_SEARCH,
    PHASE_CONFIRM,
    PHASE_COUNT
} Phase;

typedef enum {
    MESSAGE_STATUS,  /* what is going on; the next one replaces it */
    MESSAGE_RESULT,  /* what a phase found */
    MESSAGE_WARNING, /* something that the user should know, and that the report keeps */
} MessageKind;

typedef struct Progress {
    void (*report)(void *context, MessageKind kind, Phase phase, const char *text);
    void *context;
    const atomic_bool *stop;      /* may be NULL */
    double deadline;              /* on clock_now(): it stops then too; 0 for never */
    const struct Progress *outer; /* may be NULL; it stops when that does */
} Progress;

void progress_report(const Progress *progress, MessageKind kind, Phase phase, const char *format,
                     ...) __attribute__((format(printf, 4, 5)));

bool progress_stopped(const Progress *progress);

/* "load", "localize", ...: the names in report.json. */
const char *phase_name(Phase phase);

#endif
