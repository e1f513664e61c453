#include "java/worker.h"

#include <stdio.h>
#include <string.h>

#include "base/clock.h"

enum {
    WORKER_PROTOCOL = 3,
    START_SECONDS = 60,
    LARGEST_MESSAGE = 1 << 30,
    LAST_OUTPUT_BYTES = 1500,
};

void worker_explain(Process *worker, const char *what, const char *hint, Error *error) {
    Buffer output = {0};
    process_output(worker, &output);
    Text words = text_trim(buffer_text(&output));
    words = text_slice(words, words.size - MIN(words.size, LAST_OUTPUT_BYTES), words.size);
    error_set(error, hint, "%s%s%.*s", what, words.size > 0 ? ". It said:\n" : "", TEXT_ARG(words));
    buffer_free(&output);
}

static bool await_greeting(Process *worker, uint32_t channel, Error *error) {
    Buffer message = {0};
    Wait wait = worker_receive(worker, channel, &message, clock_now() + START_SECONDS);
    WireReader reader = {.rest = buffer_text(&message)};
    uint32_t protocol = wire_u32(&reader);
    buffer_free(&message);
    if (wait != WAIT_DONE) {
        worker_explain(
            worker, "the Java worker did not start",
            "Check the JDK (see --jdk and --test-jdk), and the JVM arguments of the tests.", error);
        return false;
    }
    return protocol == WORKER_PROTOCOL ||
           error_fail(error, "Build or install deeprepair again.",
                      "worker.jar belongs to another version of deeprepair");
}

Process *worker_start(Command *command, const char *role, Error *error) {
    char channels[16];
    (void)snprintf(channels, sizeof channels, "%u", command->channels);
    array_push(&command->arguments, "deeprepair.worker.Main");
    array_push(&command->arguments, role);
    array_push(&command->arguments, channels);
    Process *worker = process_start(command, error);
    command->arguments.count -= 3;
    for (uint32_t i = 0; worker && i < command->channels; i++) {
        if (!await_greeting(worker, i, error)) {
            process_stop(worker);
            worker = NULL;
        }
    }
    return worker;
}

size_t worker_begin_message(Buffer *out) {
    wire_put_u32(out, 0);
    return out->size;
}

void worker_end_message(Buffer *out, size_t start) {
    size_t end = out->size;
    wire_put_u32(out, (uint32_t)(end - start));
    memcpy(out->data + start - 4, out->data + end, 4);
    buffer_truncate(out, end);
}

Wait worker_receive(Process *worker, uint32_t channel, Buffer *message, double deadline) {
    char header[4];
    buffer_truncate(message, 0);
    Wait wait = process_read(worker, channel, header, sizeof header, deadline);
    if (wait != WAIT_DONE) {
        return wait;
    }
    uint32_t size = wire_u32(&(WireReader){.rest = {header, sizeof header}});
    if (size > LARGEST_MESSAGE) {
        return WAIT_CLOSED;
    }
    return process_read(worker, channel, buffer_extend(message, size), size, deadline);
}

bool worker_has_argument(const Strings *arguments, const char *prefix, const char *suffix) {
    static const char *const variables[] = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS",
                                            "_JAVA_OPTIONS"};
    bool has = array_find(argument, arguments,
                          text_starts_with(text_of(*argument), prefix) &&
                              text_ends_with(text_of(*argument), suffix));
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        Text rest = text_of(value ? value : "");
        for (Text word; text_split(&rest, ' ', &word);) {
            has |= text_starts_with(text_trim(word), prefix) &&
                   text_ends_with(text_trim(word), suffix);
        }
    }
    return has;
}

const char *worker_class_path(Arena *arena, const Strings *paths) {
    Buffer joined = {0};
    array_each(path, paths) {
        buffer_format(&joined, "%s%s", joined.size > 0 ? ":" : "", *path);
    }
    return arena_take(arena, &joined);
}
