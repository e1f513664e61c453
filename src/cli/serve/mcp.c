#include "cli/serve/mcp.h"

#include <poll.h>
#include <string.h>

#include "cli/serve/calls.h"

#define META "io.modelcontextprotocol/"

/* The first is the modern one. The others begin with `initialize`. */
static const char *const VERSIONS[] = {"2026-07-28", "2025-11-25", "2025-06-18",
                                       "2025-03-26", "2024-11-05", NULL};

static const char INSTRUCTIONS[] =
    "These tools work on one Java project, and never change its files. After each edit, call "
    "run_tests. "
    "If tests fail, localize says why, and repair seeks a patch. Before you finish, call check to "
    "see what your change does beyond the tests.";

enum { POLL_MILLISECONDS = 100, LIST_MILLISECONDS = 3600000 };

static json_t *server_info(void) {
    return json_pack("{ss ss}", "name", "deeprepair", "version", DEEPREPAIR_VERSION);
}

static json_t *complete(json_t *result, bool is_modern) {
    if (is_modern) {
        json_object_update_new(result, json_pack("{ss s{so}}", "resultType", "complete", "_meta",
                                                 META "serverInfo", server_info()));
    }
    return result;
}

static json_t *cacheable(json_t *result, bool is_modern) {
    if (is_modern) {
        json_object_update_new(
            result, json_pack("{si ss}", "ttlMs", LIST_MILLISECONDS, "cacheScope", "public"));
    }
    return complete(result, is_modern);
}

static json_t *list_versions(void) {
    json_t *list = json_array();
    for (const char *const *version = VERSIONS; *version; version++) {
        json_array_append_new(list, json_string(*version));
    }
    return list;
}

static json_t *initialize(const json_t *params) {
    const char *wanted = json_string_value(json_object_get(params, "protocolVersion"));
    bool is_known = wanted && text_any(text_is, text_of(wanted), VERSIONS + 1);
    return json_pack("{ss s{s{}} so ss}", "protocolVersion", is_known ? wanted : VERSIONS[1],
                     "capabilities", "tools", "serverInfo", server_info(), "instructions",
                     INSTRUCTIONS);
}

static void call_tool(Calls *calls, Request request, const json_t *params) {
    const char *name = json_string_value(json_object_get(params, "name"));
    json_t *arguments = json_object_get(params, "arguments");
    const Tool *tool = name ? tool_find(name) : NULL;
    if (!tool) {
        channel_refuse(calls->channel, request.id, RPC_INVALID_PARAMS,
                       "There is no such tool. tools/list names them.", NULL);
    } else if (arguments && !json_is_object(arguments) && !json_is_null(arguments)) {
        channel_refuse(calls->channel, request.id, RPC_INVALID_PARAMS,
                       "\"arguments\" must be an object.", NULL);
    } else {
        calls_add(calls, request, tool, json_is_object(arguments) ? arguments : NULL);
    }
}

/* Answers a request that does not fit any version. */
static bool check_version(Channel *channel, json_t *id, const json_t *meta, bool may_be_legacy) {
    json_t *version = json_object_get(meta, META "protocolVersion");
    if (!version && may_be_legacy) {
        return true;
    }
    if (json_is_string(version) &&
        !text_any(text_is, text_of(json_string_value(version)), VERSIONS)) {
        channel_refuse(channel, id, RPC_UNSUPPORTED_VERSION, "Unsupported protocol version",
                       json_pack("{so sO}", "supported", list_versions(), "requested", version));
        return false;
    }
    if (!json_is_string(version) ||
        !json_is_object(json_object_get(meta, META "clientCapabilities"))) {
        channel_refuse(channel, id, RPC_INVALID_PARAMS,
                       "Give " META "protocolVersion and " META
                       "clientCapabilities in \"_meta\", or send initialize first.",
                       NULL);
        return false;
    }
    return true;
}

static void handle(Calls *calls, const json_t *message, bool *is_initialized) {
    Channel *channel = calls->channel;
    Text method = text_of(json_string_value(json_object_get(message, "method")));
    const json_t *params = json_object_get(message, "params");
    const json_t *meta = json_object_get(params, "_meta");
    json_t *token = json_object_get(meta, "progressToken");
    Request request = {json_object_get(message, "id"),
                       json_is_string(token) || json_is_integer(token) ? token : NULL,
                       json_object_get(meta, META "protocolVersion") != NULL};
    if (!request.id) {
        if (text_is(method, "notifications/cancelled")) {
            calls_cancel(calls, json_object_get(params, "requestId"));
        }
    } else if (text_is(method, "initialize")) {
        *is_initialized = true;
        channel_respond(channel, request.id, initialize(params));
    } else if (text_is(method, "ping") && !request.is_modern) {
        channel_respond(channel, request.id, json_object());
    } else if (!check_version(channel, request.id, meta, *is_initialized)) {
        return;
    } else if (text_is(method, "server/discover")) {
        channel_respond(channel, request.id,
                        cacheable(json_pack("{so s{s{}} ss}", "supportedVersions", list_versions(),
                                            "capabilities", "tools", "instructions", INSTRUCTIONS),
                                  true));
    } else if (text_is(method, "tools/list")) {
        channel_respond(channel, request.id,
                        cacheable(json_pack("{so}", "tools", tools_describe()), request.is_modern));
    } else if (text_is(method, "tools/call")) {
        call_tool(calls, request, params);
    } else {
        channel_refuse(channel, request.id, RPC_UNKNOWN_METHOD, "Method not found", NULL);
    }
}

void mcp_serve(Workshop *workshop, double reply_seconds, const Progress *outer) {
    Channel channel;
    Calls calls = {&channel, workshop, reply_seconds, .complete = complete};
    bool is_initialized = false;
    channel_open(&channel);
    calls_open(&calls);
    while (!channel.is_closed && !progress_stopped(outer)) {
        struct pollfd events[] = {{channel.input, POLLIN, 0}, {calls.ended, POLLIN, 0}};
        if (poll(events, COUNT_OF(events), POLL_MILLISECONDS) > 0 && events[0].revents) {
            channel_receive(&channel);
        }
        for (json_t *message; (message = channel_next(&channel)); json_decref(message)) {
            handle(&calls, message, &is_initialized);
        }
        calls_advance(&calls);
    }
    calls_close(&calls);
    channel_close(&channel);
}
