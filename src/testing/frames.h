/* Reading the stack traces of TestEvent and Test. */
#ifndef DEEPREPAIR_TESTING_FRAMES_H
#define DEEPREPAIR_TESTING_FRAMES_H

#include "base/array.h"
#include "base/text.h"

typedef struct {
    Text class_name; /* binary */
    Text method;
    uint32_t line; /* 0 if it is unknown */
} Frame;

/* Takes the next frame, from the innermost outwards. False at the end. */
bool frames_next(Text *rest, Frame *frame);

/* By its binary name. */
bool class_is_of_jdk(Text name);

/* The class that threw, or "". */
Text frames_thrower(Text frames);

/* Of that class's name without its digits, since mocks and proxies are numbered anew in each run.
 */
uint64_t frames_hash_thrower(Text frames);

/* Whether they go out as far as a test framework's call of a method, though traces are cut short.
 */
bool frames_reach_framework(Text frames);

/* Whether a test that hung is in the same loop as one of the others. Either may have been caught in
 * a method that the loop calls. */
bool frames_are_stuck_like(const char *frames, const Strings *others);

/* The line of its own method at which the test of this name failed, or 0. */
uint32_t frames_test_line(const char *test_name, Text frames);

#endif
