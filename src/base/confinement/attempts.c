#include "base/confinement/attempts.h"

void attempts_merge(Attempts *attempts, const Attempts *more, Arena *arena) {
    for (AttemptKind kind = 0; kind < ATTEMPT_KINDS; kind++) {
        if (!attempts->of[kind] && more->of[kind]) {
            attempts->of[kind] = arena_string(arena, text_of(more->of[kind]));
        }
    }
}

const char *attempts_on_network(const Attempts *attempts) {
    for (AttemptKind kind = 0; kind <= ATTEMPT_PORT; kind++) {
        if (attempts->of[kind]) {
            return attempts->of[kind];
        }
    }
    return NULL;
}
