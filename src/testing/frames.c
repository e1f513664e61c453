#include "testing/frames.h"

#include "base/random.h"
#include "testing/test_name.h"

bool frames_next(Text *rest, Frame *frame) {
    Text line;
    *frame = (Frame){0};
    if (!text_split(rest, '\n', &line) || !text_split(&line, ' ', &frame->class_name) ||
        !text_split(&line, ' ', &frame->method)) {
        return false;
    }
    for (size_t i = 0; i < line.size && line.data[i] >= '0' && line.data[i] <= '9'; i++) {
        frame->line = 10 * frame->line + (uint32_t)(line.data[i] - '0');
    }
    return true;
}

bool class_is_of_jdk(Text name) {
    static const char *const PREFIXES[] = {"java.", "javax.", "jdk.", "sun.", NULL};
    return text_any(text_starts_with, name, PREFIXES);
}

Text frames_thrower(Text frames) {
    Frame frame;
    return frames_next(&frames, &frame) ? frame.class_name : text_of("");
}

uint64_t frames_hash_thrower(Text frames) {
    Text name = frames_thrower(frames);
    uint64_t hash = 0;
    for (size_t i = 0; i < name.size; i++) {
        if (name.data[i] < '0' || name.data[i] > '9') {
            hash = random_mix(hash + (unsigned char)name.data[i]);
        }
    }
    return hash;
}

bool frames_reach_framework(Text frames) {
    return text_contains(frames, "FrameworkMethod invokeExplosively ") ||
           text_contains(frames, "org.junit.platform.commons.util.ReflectionUtils invokeMethod ") ||
           text_contains(frames, "MethodInvocationHelper invokeMethod ");
}

/* The worker ends one line with a star: that of the innermost frame outside itself and the JDK. */
static bool passes_place_of(Text frames, Text other) {
    Text line = text_of("");
    while (!text_ends_with(line, " *")) {
        if (!text_split(&other, '\n', &line)) {
            return false;
        }
    }
    Frame place;
    frames_next(&line, &place);
    for (Frame frame; frames_next(&frames, &frame);) {
        if (text_equal(frame.class_name, place.class_name) &&
            text_equal(frame.method, place.method)) {
            return true;
        }
    }
    return false;
}

bool frames_are_stuck_like(const char *frames, const Strings *others) {
    return array_find(other, others,
                      passes_place_of(text_of(frames), text_of(*other)) ||
                          passes_place_of(text_of(*other), text_of(frames)));
}

uint32_t frames_test_line(const char *test_name, Text frames) {
    Text method = test_name_method(test_name);
    uint32_t line = 0;
    for (Frame frame; frames_next(&frames, &frame);) {
        line = text_equal(frame.method, method) ? frame.line : line;
    }
    return line;
}
