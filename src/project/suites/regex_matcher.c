#include "project/suites/regex_matcher.h"

#include <pthread.h>

#include "base/clock.h"
#include "base/map.h"
#include "base/process.h"
#include "base/wire.h"
#include "project/installation.h"

enum { ANSWER_SECONDS = 60 };

/* What worker/.../MatchService.java answers. */
enum { ANSWER_DIFFERS, ANSWER_MATCHES, ANSWER_MALFORMED };

struct RegexMatcher {
    const char *java;
    const Progress *progress;
    pthread_mutex_t lock;
    Process *worker;
    Map refused; /* by the hash of the expression */
};

RegexMatcher *regex_matcher_new(const char *java, const Progress *progress) {
    RegexMatcher *matcher = memory_zeroed(1, sizeof *matcher);
    *matcher = (RegexMatcher){java, progress, .lock = PTHREAD_MUTEX_INITIALIZER};
    return matcher;
}

void regex_matcher_free(RegexMatcher *matcher) {
    if (matcher) {
        process_stop(matcher->worker);
        map_free(&matcher->refused);
        free(matcher);
    }
}

/* The greeting and each answer are a message of one number. NONE if there is none. */
static uint32_t receive(Process *worker) {
    char bytes[2 * sizeof(uint32_t)];
    Wait wait = process_read(worker, 0, bytes, sizeof bytes, clock_now() + ANSWER_SECONDS);
    WireReader number = {.rest = {bytes + sizeof(uint32_t), sizeof(uint32_t)}};
    return wait == WAIT_DONE ? wire_u32(&number) : NONE;
}

static bool start(RegexMatcher *matcher, Error *error) {
    Arena arena = {0};
    const char *jar = installation_file(&arena, "worker.jar", error);
    const char *words[] = {matcher->java,
                           "-XX:-UsePerfData",
                           "-XX:+UseSerialGC",
                           "-cp",
                           jar,
                           "deeprepair.worker.Main",
                           "match",
                           "1"};
    Command command = {.arguments = STRINGS_OF(words, COUNT_OF(words)), .channels = 1};
    matcher->worker = jar ? process_start(&command, error) : NULL;
    arena_free(&arena);
    return matcher->worker && receive(matcher->worker) != NONE;
}

static uint32_t ask(Process *worker, Text regex, const char *subject) {
    Buffer request = {0};
    wire_put_u32(&request, (uint32_t)(2 * sizeof(uint32_t) + regex.size + text_of(subject).size));
    wire_put_text(&request, regex);
    wire_put_string(&request, subject);
    Wait wait = process_write(worker, 0, buffer_text(&request), clock_now() + ANSWER_SECONDS);
    buffer_free(&request);
    return wait == WAIT_DONE ? receive(worker) : NONE;
}

bool regex_matches(RegexMatcher *matcher, Text regex, const char *subject) {
    pthread_mutex_lock(&matcher->lock);
    uint32_t answer = ANSWER_DIFFERS;
    Error error = {.message = "the Java worker gave no answer"};
    if (map_get(&matcher->refused, text_hash(regex, 0)) == NONE) {
        answer =
            matcher->worker || start(matcher, &error) ? ask(matcher->worker, regex, subject) : NONE;
    }
    if (answer >= ANSWER_MALFORMED) {
        map_add(&matcher->refused, text_hash(regex, 0));
        progress_report(matcher->progress, MESSAGE_WARNING, PHASE_LOAD,
                        "the build's pattern %%regex[%.*s] matches nothing: %s", TEXT_ARG(regex),
                        answer == ANSWER_MALFORMED ? "it is malformed" : error.message);
        process_stop(matcher->worker); /* it may still be at work on this one */
        matcher->worker = NULL;
    }
    pthread_mutex_unlock(&matcher->lock);
    return answer == ANSWER_MATCHES;
}
