#include "base/progress.h"

#include "base/clock.h"
#include "base/secrets.h"

void progress_report(const Progress *progress, MessageKind kind, Phase phase, const char *format,
                     ...) {
    if (!progress || !progress->report) {
        return;
    }
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    Arena arena = {0};
    /* The other kinds hold only names and counts. */
    Text shown =
        kind == MESSAGE_WARNING ? secrets_mask(buffer_text(&text), &arena) : buffer_text(&text);
    progress->report(progress->context, kind, phase, shown.data);
    arena_free(&arena);
    buffer_free(&text);
}

bool progress_stopped(const Progress *progress) {
    return progress && ((progress->stop && atomic_load(progress->stop)) ||
                        (progress->deadline > 0 && clock_now() >= progress->deadline) ||
                        progress_stopped(progress->outer));
}

const char *phase_name(Phase phase) {
    static const char *const names[] = {"load", "localize", "learn", "search", "confirm"};
    return names[phase];
}
