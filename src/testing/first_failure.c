#include "testing/first_failure.h"

#include "testing/frames.h"

FirstFailure first_failure_of(const Test *test) {
    Text frames = text_of(test->frames);
    Text exception = text_of(test->exception);
    bool is_initializer =
        exception_hash(exception) == exception_hash(text_of("java.lang.NoClassDefFoundError"));
    uint32_t line = frames_test_line(test->name, frames);
    return (FirstFailure){
        .exception = exception_hash(exception),
        .thrower = frames_hash_thrower(frames),
        .line = line,
        .precedes_test = line == 0 && (is_initializer || frames_reach_framework(frames)),
        .strikes_anywhere = exception_is_exhaustion(exception_hash(exception)) || is_initializer};
}

bool first_failure_is_repeated(const FirstFailure *first, const TestResult *result, bool traced) {
    return result->exception == first->exception &&
           (!traced || first->strikes_anywhere ||
            (result->line == first->line && result->thrower == first->thrower));
}

bool first_failure_allows_skip(const FirstFailure *first, uint32_t line) {
    return line > 0 && (first->precedes_test || (first->line > 0 && line >= first->line));
}

bool first_failure_is_before(const FirstFailure *first, const TestResult *result) {
    return first->line > 0 && result->line > first->line;
}
