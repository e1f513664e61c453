#include "cli/serve/channel.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "report/json.h"

enum { LONGEST_MESSAGE = 32 << 20, CHUNK = 1 << 16 };

void channel_open(Channel *channel) {
    *channel = (Channel){.input = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3),
                         fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3)};
    channel->is_closed = channel->input < 0 || channel->output < 0;
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    dup2(nothing, STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    close(nothing);
}

void channel_close(Channel *channel) {
    close(channel->input);
    close(channel->output);
    buffer_free(&channel->received);
}

static void send_message(Channel *channel, json_t *message) {
    char *json = json_dumps(message, JSON_COMPACT | JSON_REAL_PRECISION(9));
    Buffer line = {0};
    buffer_format(&line, "%s\n", json);
    for (size_t at = 0; at < line.size && !channel->is_closed;) {
        ssize_t size = write(channel->output, line.data + at, line.size - at);
        channel->is_closed = size < 0 && errno != EINTR;
        at += size > 0 ? (size_t)size : 0;
    }
    buffer_free(&line);
    free(json);
    json_decref(message);
}

void channel_respond(Channel *channel, json_t *id, json_t *result) {
    send_message(channel, json_pack("{ss sO so}", "jsonrpc", "2.0", "id", id, "result", result));
}

void channel_refuse(Channel *channel, json_t *id, int code, const char *message, json_t *data) {
    send_message(channel,
                 json_pack("{ss sO? s{si so so*}}", "jsonrpc", "2.0", "id", id, "error", "code",
                           code, "message", json_of_text(text_of(message)), "data", data));
}

void channel_notify(Channel *channel, const char *method, json_t *params) {
    send_message(channel,
                 json_pack("{ss ss so}", "jsonrpc", "2.0", "method", method, "params", params));
}

void channel_receive(Channel *channel) {
    char chunk[CHUNK];
    ssize_t size = read(channel->input, chunk, sizeof chunk);
    channel->is_closed |= size == 0 || (size < 0 && errno != EINTR && errno != EAGAIN);
    Text rest = {chunk, size > 0 ? (size_t)size : 0};
    const char *end = memchr(rest.data, '\n', rest.size);
    if (!channel->is_skipping && channel->received.size > LONGEST_MESSAGE) {
        channel_refuse(channel, NULL, RPC_INVALID_REQUEST,
                       "The message is longer than 32 MB, which is the limit.", NULL);
        buffer_free(&channel->received);
        channel->is_skipping = true;
    }
    if (channel->is_skipping) {
        rest = text_slice(rest, end ? (size_t)(end - chunk) : rest.size, rest.size);
        channel->is_skipping = !end;
    }
    buffer_add(&channel->received, rest);
}

/* Answers it if it is no request and no notification. This server asks nothing, so it drops
 * responses. */
static bool is_well_formed(Channel *channel, json_t *message) {
    json_t *id = json_object_get(message, "id");
    const json_t *params = json_object_get(message, "params");
    const char *version = json_string_value(json_object_get(message, "jsonrpc"));
    bool has_id = json_is_string(id) || json_is_integer(id);
    if (json_object_get(message, "result") || json_object_get(message, "error")) {
        return false;
    }
    const char *problem = !json_is_object(message) ? "A message must be one JSON object."
                          : !version || strcmp(version, "2.0") != 0 ? "\"jsonrpc\" must be \"2.0\"."
                          : !json_is_string(json_object_get(message, "method"))
                              ? "\"method\" must be a string."
                          : id && !has_id ? "\"id\" must be a string or an integer."
                          : params && !json_is_object(params) && !json_is_null(params)
                              ? "\"params\" must be an object."
                              : NULL;
    if (problem) {
        channel_refuse(channel, has_id ? id : NULL, RPC_INVALID_REQUEST, problem, NULL);
    }
    return !problem;
}

json_t *channel_next(Channel *channel) {
    Buffer *received = &channel->received;
    for (const char *end;
         received->size > 0 && (end = memchr(received->data, '\n', received->size));) {
        size_t size = (size_t)(end - received->data) + 1;
        json_error_t cause;
        bool is_blank = text_trim((Text){received->data, size}).size == 0;
        json_t *message = json_loadb(received->data, size, JSON_DECODE_ANY, &cause);
        memmove(received->data, end + 1, received->size - size);
        buffer_truncate(received, received->size - size);
        if (message && is_well_formed(channel, message)) {
            return message;
        }
        if (!message && !is_blank) {
            channel_refuse(channel, NULL, RPC_PARSE_ERROR, cause.text, NULL);
        }
        json_decref(message);
    }
    return NULL;
}
