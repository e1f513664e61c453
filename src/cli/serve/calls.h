/* Calls of tools. They run one after another on a thread, and outlive a request that cannot wait
 * for them. */
#ifndef DEEPREPAIR_CLI_SERVE_CALLS_H
#define DEEPREPAIR_CLI_SERVE_CALLS_H

#include "cli/serve/channel.h"
#include "cli/serve/tools.h"
#include <pthread.h>

typedef struct Call Call;

/* It must not move. Its functions are for one thread. */
typedef struct {
    Channel *channel;
    Workshop *workshop;
    double reply_seconds;
    json_t *(*complete)(json_t *result,
                        bool is_modern); /* adds what the protocol asks of a result */
    Array(Call *) calls;                 /* the oldest first */
    Call *running;
    pthread_t thread;
    atomic_bool stop;
    Progress progress;    /* for the workshop */
    pthread_mutex_t lock; /* of what the running call has reported */
    int ended;            /* readable when it has */
} Calls;

typedef struct {
    json_t *id;
    json_t *progress_token; /* or NULL */
    bool is_modern;
} Request;

/* Give it the first four fields. */
void calls_open(Calls *calls);

/* Stops the running call, and waits for it. */
void calls_close(Calls *calls);

/* Begins a call, or with "continue" among the arguments waits for an earlier one. */
void calls_add(Calls *calls, Request request, const Tool *tool, json_t *arguments);

/* Stops the call that this request waits for, if any. The request gets no response. */
void calls_cancel(Calls *calls, const json_t *id);

/* Sends the results and the progress that are due, and starts the next call. */
void calls_advance(Calls *calls);

#endif
