#include "cli/terminal.h"

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "report/json.h"

static const double REDRAW_SECONDS = 0.05;

static bool is_terminal(FILE *stream) {
    const char *kind = getenv("TERM");
    return isatty(fileno(stream)) && !(kind && strcmp(kind, "dumb") == 0);
}

static void add_escaping_controls(Text text, Buffer *out) {
    for (size_t at = 0, length = 0; at < text.size; at += MAX(length, 1)) {
        length = text_utf8_length(text, at);
        unsigned char c = (unsigned char)text.data[at];
        bool is_control = (c < ' ' && c != '\n' && c != '\t') || c == 0x7F ||
                          (length == 2 && c == 0xC2 && (unsigned char)text.data[at + 1] < 0xA0);
        if (length == 0 || is_control) {
            buffer_format(out, "\\x%02x", length == 2 ? (unsigned char)text.data[at + 1] : c);
        } else {
            buffer_add(out, text_slice(text, at, at + length));
        }
    }
}

void print(FILE *stream, Style style, const char *format, ...) {
    static const char *const codes[] = {"0", "1", "2", "31", "32", "33", "36"};
    Buffer text = {0};
    Buffer out = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    const char *no_colour = getenv("NO_COLOR");
    bool has_colour = style != PLAIN && !(no_colour && *no_colour) && is_terminal(stream);
    buffer_format(&out, has_colour ? "\033[%sm" : "%.0s", codes[style]);
    add_escaping_controls(buffer_text(&text), &out);
    buffer_add_string(&out, has_colour ? "\033[0m" : "");
    (void)fwrite(out.data, 1, out.size, stream);
    buffer_free(&out);
    buffer_free(&text);
}

void print_json(json_t *document) {
    Buffer text = {0};
    json_print(document, &text);
    (void)fwrite(text.data, 1, text.size, stdout);
    buffer_free(&text);
}

void terminal_clear(Terminal *terminal) {
    if (terminal->has_status) {
        (void)fputs("\r\033[K", stderr);
    }
    terminal->has_status = false;
}

static void draw_status(Terminal *terminal, Phase phase, const char *text) {
    double now = clock_now();
    if (terminal->has_status && now - terminal->last_status < REDRAW_SECONDS) {
        return;
    }
    struct winsize window = {0};
    int columns =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
    terminal_clear(terminal);
    print(stderr, DIM, "%-9s %.*s", phase_name(phase),
          MIN((int)strcspn(text, "\n"), MAX(columns - 11, 0)), text);
    terminal->has_status = true;
    terminal->last_status = now;
}

static void print_line(Terminal *terminal, Phase phase, const char *text) {
    int first = (int)strcspn(text, "\n");
    terminal_clear(terminal);
    terminal->last_line = clock_now();
    print(stderr, CYAN, "%-9s ", phase_name(phase));
    print(stderr, PLAIN, "%.*s", first, text);
    print(stderr, DIM, "  [%.1f s]", terminal->last_line - terminal->start);
    print(stderr, PLAIN, "%s\n", text + first);
}

static void note_status(Terminal *terminal, MessageKind kind, Phase phase, const char *text) {
    if (kind == MESSAGE_STATUS || (kind == MESSAGE_RESULT && phase == terminal->phase)) {
        terminal->phase = phase;
        buffer_truncate(&terminal->status, 0);
        buffer_add_string(&terminal->status, kind == MESSAGE_STATUS ? text : "");
    }
}

static void report(void *context, MessageKind kind, Phase phase, const char *text) {
    Terminal *terminal = context;
    pthread_mutex_lock(&terminal->lock);
    note_status(terminal, kind, phase, text);
    if (kind == MESSAGE_WARNING) {
        terminal_clear(terminal);
        print(stderr, YELLOW, "warning:");
        print(stderr, PLAIN, " %s\n", text);
    } else if (kind == MESSAGE_RESULT && !terminal->is_quiet) {
        print_line(terminal, phase, text);
    } else if (terminal->is_live && !terminal->is_quiet) {
        draw_status(terminal, phase, text);
    }
    pthread_mutex_unlock(&terminal->lock);
}

void terminal_open(Terminal *terminal, bool is_quiet, const atomic_bool *stop) {
    *terminal = (Terminal){.is_quiet = is_quiet,
                           .is_live = is_terminal(stderr),
                           .start = clock_now(),
                           .progress = {report, terminal, stop, 0, NULL}};
    pthread_mutex_init(&terminal->lock, NULL);
    pthread_cond_init(&terminal->closed, NULL);
}

static void *tick(void *context) {
    Terminal *terminal = context;
    pthread_mutex_lock(&terminal->lock);
    while (terminal->tick_seconds > 0) {
        double left =
            MAX(terminal->last_line, terminal->start) + terminal->tick_seconds - clock_now();
        if (left <= 0) {
            print_line(terminal, terminal->phase,
                       terminal->status.size > 0 ? terminal->status.data : "still running");
            continue;
        }
        struct timespec until;
        clock_gettime(CLOCK_MONOTONIC, &until);
        int64_t nanoseconds = until.tv_nsec + (int64_t)(left * 1e9);
        until =
            (struct timespec){until.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
        pthread_cond_clockwait(&terminal->closed, &terminal->lock, CLOCK_MONOTONIC, &until);
    }
    pthread_mutex_unlock(&terminal->lock);
    return NULL;
}

void terminal_start_ticker(Terminal *terminal, double seconds) {
    terminal->tick_seconds = terminal->is_live || terminal->is_quiet ? 0 : seconds;
    if (terminal->tick_seconds > 0 &&
        pthread_create(&terminal->ticker, NULL, tick, terminal) != 0) {
        terminal->tick_seconds = 0;
    }
}

void terminal_stop_ticker(Terminal *terminal) {
    pthread_mutex_lock(&terminal->lock);
    bool has_ticker = terminal->tick_seconds > 0;
    terminal->tick_seconds = 0;
    pthread_cond_signal(&terminal->closed);
    pthread_mutex_unlock(&terminal->lock);
    if (has_ticker) {
        pthread_join(terminal->ticker, NULL);
    }
}

void terminal_close(Terminal *terminal) {
    terminal_stop_ticker(terminal);
    buffer_free(&terminal->status);
    pthread_cond_destroy(&terminal->closed);
    pthread_mutex_destroy(&terminal->lock);
}

void terminal_error(Terminal *terminal, const Error *error) {
    terminal_clear(terminal);
    print(stderr, RED, "error:");
    print(stderr, PLAIN, " %s\n%s%s", error->message, error->hint, *error->hint ? "\n" : "");
}
