#include "session/learner.h"

#include <pthread.h>

#include "base/clock.h"

struct Learner {
    const Model *model;
    LearnOptions options;
    const Progress *outer;
    Progress progress;
    atomic_bool stop;
    atomic_bool is_awaited;
    atomic_bool is_done;
    bool has_thread;
    pthread_t thread;
    Learned *learned;
    double seconds;
    Error error;
};

static void relay(void *context, MessageKind kind, Phase phase, const char *text) {
    const Learner *learner = context;
    if (kind == MESSAGE_WARNING || (kind == MESSAGE_STATUS && learner->is_awaited)) {
        progress_report(learner->outer, kind, phase, "%s", text);
    }
}

static void *run(void *context) {
    Learner *learner = context;
    double start = clock_now();
    learner->learned = learn(learner->model, &learner->options, &learner->error);
    learner->seconds = clock_now() - start;
    learner->is_done = true;
    return NULL;
}

Learner *learner_start(const Model *model, const LearnOptions *options) {
    Learner *learner = memory_zeroed(1, sizeof(Learner));
    learner->model = model;
    learner->outer = options->progress;
    learner->progress = (Progress){relay, learner, &learner->stop, 0, NULL};
    learner->options = *options;
    learner->options.progress = &learner->progress;
    learner->has_thread = pthread_create(&learner->thread, NULL, run, learner) == 0;
    return learner;
}

bool learner_is_done(const Learner *learner) {
    return learner->is_done;
}

Learned *learner_finish(Learner *learner, double *seconds, Error *error) {
    learner->is_awaited = true;
    if (learner->has_thread) {
        while (!learner->is_done) {
            learner->stop |= progress_stopped(learner->outer);
            nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
        }
        pthread_join(learner->thread, NULL);
    } else {
        run(learner);
    }
    Learned *learned = learner->learned;
    *seconds = learner->seconds;
    *error = learner->error;
    free(learner);
    return learned;
}

void learner_cancel(Learner *learner) {
    if (learner) {
        learner->stop = true;
        learned_free(learner_finish(learner, &(double){0}, &(Error){0}));
    }
}
