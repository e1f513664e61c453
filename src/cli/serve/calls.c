#include "cli/serve/calls.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/random.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "report/json.h"

enum { MOST_CALLS = 64, MOST_KEPT_RESULTS = 8, MOST_FOUND_BYTES = 8000 };
static const double PROGRESS_SECONDS = 0.5;

struct Call {
    Calls *calls;
    char handle[17];
    const Tool *tool;
    json_t *arguments;
    Request request; /* that waits for it; zeroed if none does */
    double deadline; /* of that request */
    double last_progress;
    uint32_t progress_count;
    bool is_dropped; /* nobody will ask for its result */
    Buffer status;   /* these three are under the lock while it runs */
    Buffer found;
    json_t *result;
};

static void note(void *context, MessageKind kind, Phase phase, const char *text) {
    Calls *calls = context;
    pthread_mutex_lock(&calls->lock);
    Call *call = calls->running;
    if (call) {
        buffer_truncate(&call->status, 0);
        buffer_format(&call->status, "%s: %.*s", phase_name(phase), (int)strcspn(text, "\n"), text);
    }
    if (call && kind != MESSAGE_STATUS && call->found.size < MOST_FOUND_BYTES) {
        buffer_format(&call->found, "%s: %s\n",
                      kind == MESSAGE_WARNING ? "warning" : phase_name(phase), text);
    }
    pthread_mutex_unlock(&calls->lock);
}

void calls_open(Calls *calls) {
    calls->progress = (Progress){note, calls, .stop = &calls->stop};
    calls->workshop->progress = &calls->progress;
    calls->ended = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    pthread_mutex_init(&calls->lock, NULL);
}

static void forget_request(Call *call) {
    json_decref(call->request.id);
    json_decref(call->request.progress_token);
    call->request = (Request){0};
}

static void call_free(Call *call) {
    forget_request(call);
    json_decref(call->arguments);
    json_decref(call->result);
    buffer_free(&call->status);
    buffer_free(&call->found);
    free(call);
}

void calls_close(Calls *calls) {
    calls->stop = true;
    if (calls->running) {
        pthread_join(calls->thread, NULL);
    }
    calls->running = NULL;
    workshop_close(calls->workshop);
    array_each(call, &calls->calls) {
        call_free(*call);
    }
    array_free(&calls->calls);
    close(calls->ended);
    pthread_mutex_destroy(&calls->lock);
}

static void respond(Calls *calls, Request request, json_t *result) {
    channel_respond(calls->channel, request.id, calls->complete(result, request.is_modern));
}

static json_t *failure(const char *message) {
    Error error;
    error_set(&error, "", "%s", message);
    return tool_result(text_of(message), json_of_error(&error), true);
}

static void attend(Calls *calls, Call *call, Request request) {
    call->request =
        (Request){json_incref(request.id), json_incref(request.progress_token), request.is_modern};
    call->deadline = clock_now() + calls->reply_seconds;
}

/* Whoever makes a new call has moved on, and may have edited what the others work on. */
static void stop_unattended(Calls *calls) {
    array_each(each, &calls->calls) {
        Call *call = *each;
        if (call == calls->running) {
            calls->stop = calls->stop || !call->request.id;
        } else if (!call->request.id && !call->result) {
            call->result =
                failure("A later call took this one's place before it began. Make it again.");
        }
    }
}

void calls_add(Calls *calls, Request request, const Tool *tool, json_t *arguments) {
    const char *handle = json_string_value(json_object_get(arguments, "continue"));
    if (handle && *handle) {
        Call **known = array_find(each, &calls->calls,
                                  strcmp((*each)->handle, handle) == 0 && !(*each)->is_dropped);
        if (known && !(*known)->request.id) {
            attend(calls, *known, request);
        } else {
            respond(calls, request,
                    failure(known ? "Another request is waiting for that call."
                                  : "There is no such call, or its result was given. Make it "
                                    "again, without \"continue\"."));
        }
        return;
    }
    if (calls->calls.count >= MOST_CALLS) {
        respond(calls, request, failure("Too many calls are waiting. Let some end first."));
        return;
    }
    stop_unattended(calls);
    Call *call = memory_zeroed(1, sizeof(Call));
    uint64_t number = 0;
    (void)!getrandom(&number, sizeof number, 0);
    *call = (Call){calls, .tool = tool, arguments ? json_deep_copy(arguments) : json_object()};
    (void)snprintf(call->handle, sizeof call->handle, "%016" PRIx64, number);
    attend(calls, call, request);
    array_push(&calls->calls, call);
}

void calls_cancel(Calls *calls, const json_t *id) {
    Call **found = array_find(each, &calls->calls, json_equal((*each)->request.id, id));
    if (found) {
        forget_request(*found);
        (*found)->is_dropped = true;
        calls->stop = calls->stop || *found == calls->running;
    }
}

static void *run(void *context) {
    Call *call = context;
    Calls *calls = call->calls;
    json_t *result = tool_call(call->tool, call->arguments, calls->workshop);
    pthread_mutex_lock(&calls->lock);
    call->result = result;
    pthread_mutex_unlock(&calls->lock);
    eventfd_write(calls->ended, 1);
    return NULL;
}

static json_t *unfinished_result(const Call *call) {
    Buffer text = {0};
    buffer_format(&text,
                  "%sThe call goes on. To wait for it, call this tool again with {\"continue\": "
                  "\"%s\"}. Any other call stops it.",
                  buffer_text(&call->found).data, call->handle);
    json_t *result = tool_result(buffer_text(&text),
                                 json_pack("{si ss ss so}", "format", JSON_FORMAT, "status",
                                           "running", "continue", call->handle, "so_far",
                                           json_of_text(buffer_text(&call->found))),
                                 false);
    buffer_free(&text);
    return result;
}

static void serve_request(Calls *calls, Call *call) {
    double now = clock_now();
    bool has_ended = call->result && call != calls->running;
    if (has_ended || now >= call->deadline) {
        respond(calls, call->request,
                has_ended ? json_incref(call->result) : unfinished_result(call));
        forget_request(call);
        call->is_dropped = has_ended;
    } else if (call->request.progress_token && call->status.size > 0 &&
               now >= call->last_progress + PROGRESS_SECONDS) {
        channel_notify(calls->channel, "notifications/progress",
                       json_pack("{sO si so}", "progressToken", call->request.progress_token,
                                 "progress", ++call->progress_count, "message",
                                 json_of_text(buffer_text(&call->status))));
        call->last_progress = now;
    }
}

static void drop_old_calls(Calls *calls) {
    uint32_t results = 0;
    uint32_t kept = 0;
    array_each(call, &calls->calls) {
        results += (*call)->result && !(*call)->is_dropped;
    }
    array_each(each, &calls->calls) {
        Call *call = *each;
        bool is_surplus = call->result && !call->is_dropped && results-- > MOST_KEPT_RESULTS;
        if (call != calls->running && (call->is_dropped || is_surplus)) {
            call_free(call);
        } else {
            calls->calls.items[kept++] = call;
        }
    }
    calls->calls.count = kept;
}

void calls_advance(Calls *calls) {
    eventfd_t count = 0;
    bool has_ended = eventfd_read(calls->ended, &count) == 0;
    if (has_ended) {
        pthread_join(calls->thread, NULL);
    }
    pthread_mutex_lock(&calls->lock);
    calls->running = has_ended ? NULL : calls->running;
    array_each(call, &calls->calls) {
        if ((*call)->request.id) {
            serve_request(calls, *call);
        }
    }
    drop_old_calls(calls);
    Call **next = calls->running ? NULL : array_find(each, &calls->calls, !(*each)->result);
    if (next) {
        calls->stop = false;
        calls->running = pthread_create(&calls->thread, NULL, run, *next) == 0 ? *next : NULL;
        (*next)->result = calls->running ? NULL : failure("No thread could be started. Try again.");
    }
    pthread_mutex_unlock(&calls->lock);
}
