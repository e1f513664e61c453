/* JSON-RPC on standard input and output, one message to a line. */
#ifndef DEEPREPAIR_CLI_SERVE_CHANNEL_H
#define DEEPREPAIR_CLI_SERVE_CHANNEL_H

#include "base/text.h"
#include <jansson.h>

enum {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_UNKNOWN_METHOD = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_UNSUPPORTED_VERSION = -32022
};

typedef struct {
    int input;
    int output;
    Buffer received;
    bool is_skipping; /* the rest of a line that is too long */
    bool is_closed;
} Channel;

/* Takes both streams, so that nothing else can read or write them. */
void channel_open(Channel *channel);
void channel_close(Channel *channel);

/* Reads what has come. It must not be called before the input is readable. */
void channel_receive(Channel *channel);

/* The next whole request or notification, or NULL. It answers malformed ones itself. */
json_t *channel_next(Channel *channel);

/* These release `result`, `data` and `params`. `id` and `data` may be NULL. */
void channel_respond(Channel *channel, json_t *id, json_t *result);
void channel_refuse(Channel *channel, json_t *id, int code, const char *message, json_t *data);
void channel_notify(Channel *channel, const char *method, json_t *params);

#endif
