#include "testing/environment.h"

#include <string.h>

#include "testing/frames.h"

enum { MOST_WARNINGS = 10 };

static const char NO_DISPLAY[] = "needs a display";
static const char NO_HOST[] = "needs a host that cannot be reached";
static const char NO_SERVER[] = "needs a server that refuses the connection";
static const char NO_DOCKER[] = "needs Docker";

/* A failure fits if its exception, the class that threw its root cause, or one of its messages has
 * the text. The messages are those of the JDK, the C library and Testcontainers. */
static const struct {
    enum { IN_EXCEPTION, IN_THROWER, IN_MESSAGE } where;
    const char *text;
    const char *reason;
} SIGNS[] = {
    {IN_MESSAGE, "Could not find a valid Docker environment", NO_DOCKER},
    {IN_MESSAGE, "Previous attempts to find a Docker environment failed", NO_DOCKER},
    {IN_MESSAGE, "Cannot connect to the Docker daemon", NO_DOCKER},
    {IN_MESSAGE, "Cannot run program \"docker", NO_DOCKER},
    {IN_THROWER, "org.testcontainers.dockerclient.", NO_DOCKER},
    {IN_EXCEPTION, "java.awt.HeadlessException", NO_DISPLAY},
    {IN_MESSAGE, "java.awt.HeadlessException", NO_DISPLAY},
    {IN_THROWER, "java.awt.GraphicsEnvironment", NO_DISPLAY},
    {IN_THROWER, "sun.awt.HeadlessToolkit", NO_DISPLAY},
    {IN_THROWER, "sun.java2d.HeadlessGraphicsEnvironment", NO_DISPLAY},
    {IN_MESSAGE, "No X11 DISPLAY variable was set", NO_DISPLAY},
    {IN_MESSAGE, "Can't connect to X11 window server", NO_DISPLAY},
    {IN_MESSAGE, "headless environment", NO_DISPLAY},
    {IN_MESSAGE, "libawt_xawt", NO_DISPLAY},
    {IN_MESSAGE, "Unable to open DISPLAY", NO_DISPLAY},
    {IN_MESSAGE, "Could not initialize class sun.awt.X11", NO_DISPLAY},
    {IN_MESSAGE, "Could not initialize class java.awt.GraphicsEnvironment", NO_DISPLAY},
    {IN_EXCEPTION, "java.net.UnknownHostException", NO_HOST},
    {IN_EXCEPTION, "java.net.NoRouteToHostException", NO_HOST},
    {IN_EXCEPTION, "java.nio.channels.UnresolvedAddressException", NO_HOST},
    {IN_THROWER, "java.net.InetAddress$", NO_HOST},
    {IN_THROWER, "java.net.Inet4AddressImpl", NO_HOST},
    {IN_THROWER, "java.net.Inet6AddressImpl", NO_HOST},
    {IN_MESSAGE, "java.net.UnknownHostException", NO_HOST},
    {IN_MESSAGE, "Temporary failure in name resolution", NO_HOST},
    {IN_MESSAGE, "Name or service not known", NO_HOST},
    {IN_MESSAGE, "Network is unreachable", NO_HOST},
    {IN_MESSAGE, "No route to host", NO_HOST},
    {IN_EXCEPTION, "java.net.ConnectException", NO_SERVER},
    {IN_MESSAGE, "Connection refused", NO_SERVER},
};

/* An assertion's message may quote any text that the test compared. */
static bool is_assertion(const Test *test) {
    return strstr(test->exception, "Assertion") || strstr(test->exception, "ComparisonFailure");
}

static bool was_thrown_by_network_code(const Test *test) {
    Text thrower = frames_thrower(text_of(test->frames));
    return text_starts_with(thrower, "java.net.") || text_starts_with(thrower, "sun.nio.ch.") ||
           text_starts_with(thrower, "sun.net.");
}

/* NULL if the failure does not look like one of the environment. `is_sure` is false if a bug could
 * cause it just as well, as it can a refused connection. */
static const char *environment_reason(const Test *test, bool *is_sure) {
    const char *reason = NULL;
    for (size_t i = 0; !reason && i < COUNT_OF(SIGNS); i++) {
        const char *text = SIGNS[i].text;
        bool fits = SIGNS[i].where == IN_EXCEPTION ? strcmp(test->exception, text) == 0
                    : SIGNS[i].where == IN_THROWER
                        ? text_starts_with(frames_thrower(text_of(test->frames)), text)
                        : strstr(test->causes, text) ||
                              (!is_assertion(test) && strstr(test->message, text));
        reason = fits ? SIGNS[i].reason : NULL;
    }
    if ((test->attempts.of[ATTEMPT_SERVICE] || test->attempts.of[ATTEMPT_HOST]) &&
        (reason == NO_SERVER || (!reason && was_thrown_by_network_code(test)))) {
        reason = NO_HOST;
    }
    *is_sure = reason != NO_SERVER;
    return reason;
}

/* Only the first test that comes to a broken static initializer learns why it broke. The later ones
 * get its reason if all initializers broke for want of something. */
static const char *reason_in_suite(const Spectrum *spectrum, const Test *test, bool *is_sure) {
    const char *reason = environment_reason(test, is_sure);
    if (reason || !text_starts_with(text_of(test->message), "Could not initialize class ")) {
        return reason;
    }
    array_each(first, &spectrum->tests) {
        if (strcmp(first->exception, "java.lang.ExceptionInInitializerError") == 0) {
            reason = environment_reason(first, is_sure);
            if (!reason) {
                break;
            }
        }
    }
    return reason;
}

void environment_set_aside(Spectrum *spectrum, const TestChoice *choice, const Progress *progress) {
    if (choice->failing.count > 0) { /* the others are set aside in any case */
        return;
    }
    bool is_sure = false;
    bool others_fail =
        array_find(test, &spectrum->tests,
                   test->role == ROLE_FAILING && !reason_in_suite(spectrum, test, &is_sure));
    uint32_t count = 0;
    for (uint32_t i = 0; i < spectrum->tests.count; i++) {
        const Test *test = &spectrum->tests.items[i];
        const char *reason =
            test->role == ROLE_FAILING ? reason_in_suite(spectrum, test, &is_sure) : NULL;
        if (reason && (is_sure || others_fail)) {
            spectrum_set_aside(spectrum, i, reason, ++count <= MOST_WARNINGS ? progress : NULL);
        }
    }
    if (count > MOST_WARNINGS) {
        progress_report(progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                        "set aside %u more that need what this machine lacks; --json lists them",
                        count - MOST_WARNINGS);
    }
}
