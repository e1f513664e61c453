#include "base/progress.h"

#include "base/clock.h"
#include "base/text.h"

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
    progress->report(progress->context, kind, phase, buffer_text(&text).data);
    buffer_free(&text);
}

bool progress_stopped(const Progress *progress) {
    return progress && ((progress->stop && atomic_load(progress->stop)) ||
                        (progress->deadline > 0 && clock_now() >= progress->deadline));
}

const char *phase_name(Phase phase) {
    static const char *const names[] = {"load", "localize", "learn", "search", "confirm"};
    return names[phase];
}
