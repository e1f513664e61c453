#include "repair/windows.h"

#include "base/clock.h"

/* Where little fits, the clock is read after so many attempts. */
enum { ATTEMPTS_BETWEEN_CHECKS = 20000 };

bool windows_have_more(const Windows *windows) {
    return !search_is_used_up(windows->search) && windows->drawn < windows->most_candidates &&
           search_attempts(windows->search) < windows->most_attempts;
}

void windows_advance(Windows *windows, double deadline, float cost_limit) {
    Candidates *window = &windows->current;
    window->count = 0;
    arena_free(&windows->arena);
    windows->size = windows->size == 0 ? FIRST_WINDOW : MIN(2 * windows->size, LARGEST_WINDOW);
    while (window->count < windows->size && windows_have_more(windows) && clock_now() < deadline &&
           !progress_stopped(windows->progress) &&
           (window->count == 0 || array_last(window)->cost < cost_limit ||
            array_last(window)->attempt < windows->least_attempts)) {
        uint64_t most =
            MIN(windows->most_attempts, search_attempts(windows->search) + ATTEMPTS_BETWEEN_CHECKS);
        Candidate candidate;
        if (search_next(windows->search, most, &windows->arena, &candidate)) {
            array_push(window, candidate);
            windows->drawn++;
        }
    }
}

void windows_free(Windows *windows) {
    array_free(&windows->current);
    arena_free(&windows->arena);
}
