#include "base/error.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/secrets.h"

void error_set(Error *error, const char *hint, const char *format, ...) {
    /* Formatted apart, because the arguments may be the error's own earlier words. */
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    int code = errno; /* callers may still ask it */
    Arena arena = {0};
    (void)snprintf(error->hint, sizeof error->hint, "%s", secrets_mask(text_of(hint), &arena).data);
    (void)snprintf(error->message, sizeof error->message, "%s",
                   secrets_mask(buffer_text(&message), &arena).data);
    arena_free(&arena);
    errno = code;
    buffer_free(&message);
}

static const char *hint_for(int code) {
    switch (code) {
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
        return "Free some disk space, or choose another disk with --out, and run again.";
    case EACCES:
    case EPERM:
    case EROFS:
        return "Check its permissions. For output, --out chooses another folder.";
    case EMFILE:
    case ENFILE:
    case EAGAIN:
    case ENOMEM:
        return "Lower --jobs, or raise the system's limits (see ulimit).";
    default:
        return "Check the path and run again.";
    }
}

void error_set_system(Error *error, const char *action, const char *path) {
    int code = errno;
    error_set(error, hint_for(code), "cannot %s %s: %s", action, path, strerror(code));
}
