#include "learn/learn.h"

#include "learn/embedding/skipgram.h"

enum { MAX_DIMENSIONS = 2048 };

LearnSettings learn_settings(Profile profile) {
    static const LearnSettings profiles[] = {
        [PROFILE_FAST] = {.dimensions = 48,
                          .window = 10,
                          .passes = 5,
                          .epochs = 20,
                          .sample = 20000,
                          .anneal_steps = 10,
                          .context_passes = 2,
                          .pooling = POOLING_MEAN,
                          .seed = 1},
        [PROFILE_PAPER] = {.dimensions = 400,
                           .window = 10,
                           .passes = 20,
                           .epochs = 50,
                           .anneal_steps = 50,
                           .pooling = POOLING_ROOT,
                           .seed = 1},
    };
    return profiles[profile];
}

static bool check_range(const char *name, uint32_t value, uint32_t most, Error *error) {
    return (value >= 1 && value <= most) ||
           error_fail(error, "Choose a value in that range, or leave the option out.",
                      "--%s must be between 1 and %u, not %u", name, most, value);
}

bool learn_settings_check(const LearnSettings *settings, Error *error) {
    return check_range("dimensions", settings->dimensions, MAX_DIMENSIONS, error) &&
           check_range("window", settings->window, SKIPGRAM_MAX_WINDOW, error) &&
           check_range("passes", settings->passes, UINT32_MAX, error) &&
           check_range("epochs", settings->epochs, UINT32_MAX, error);
}

bool learn_settings_share_network(const LearnSettings *a, const LearnSettings *b) {
    return a->dimensions == b->dimensions && a->window == b->window && a->passes == b->passes &&
           a->epochs == b->epochs && a->sample == b->sample && a->pooling == b->pooling &&
           a->seed == b->seed;
}

bool learn_settings_equal(const LearnSettings *a, const LearnSettings *b) {
    return learn_settings_share_network(a, b) && a->clusters == b->clusters &&
           a->anneal_steps == b->anneal_steps && a->context_passes == b->context_passes;
}
