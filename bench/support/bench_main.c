#include "bench_main.h"

#include <signal.h>

#include "cli/terminal.h"

int bench_main(const BenchProgram *program, int count, char **words) {
    int flags = program->own_words + 2;
    if (count < flags) {
        print(stderr, PLAIN, "%s", program->usage);
        return 2;
    }
    (void)signal(SIGPIPE, SIG_IGN);
    Options options;
    Session session;
    Error error;
    bool ok = options_parse(&options, ~(uint32_t)FLAGS_STUDY,
                            &STRINGS_OF(words + flags, (uint32_t)(count - flags)), &error);
    options.session.project.root = words[flags - 1];
    options.session.needs_tests = program->needs_tests;
    if (ok) {
        ok = session_open(&session, &options.session, &error) &&
             program->run(&session, &options, words + 1, &error);
        session_close(&session);
    }
    if (!ok) {
        print(stderr, PLAIN, "error: %s\n%s\n", error.message, error.hint);
    }
    options_free(&options);
    return ok ? 0 : 2;
}
