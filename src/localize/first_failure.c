#include "localize/first_failure.h"

#include "localize/frames.h"

FirstFailure first_failure_of(const Test *test) {
    Text frames = text_of(test->frames);
    Text exception = text_of(test->exception);
    return (FirstFailure){.exception = exception_hash(exception),
                          .thrower = text_hash(frames_thrower(frames), 0),
                          .line = frames_test_line(test->name, frames),
                          .strikes_anywhere =
                              exception_is_exhaustion(exception_hash(exception)) ||
                              exception_hash(exception) ==
                                  exception_hash(text_of("java.lang.NoClassDefFoundError"))};
}

bool first_failure_is_repeated(const FirstFailure *first, const TestResult *result, bool traced) {
    return result->exception == first->exception &&
           (!traced || first->strikes_anywhere ||
            (result->line == first->line && result->thrower == first->thrower));
}

bool first_failure_is_before(const FirstFailure *first, const TestResult *result) {
    return first->line > 0 && result->line > first->line;
}
