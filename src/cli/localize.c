#include "cli/command.h"
#include "cli/output.h"
#include "report/json.h"

enum { LISTED_POINTS = 20 };

static Status run(Options *options, Terminal *terminal, Error *error) {
    Session session;
    Status status = EXIT_BAD_INPUT;
    options->session.reads_history = true;
    if (session_open(&session, &options->session, error) && session_localize(&session, error)) {
        terminal_clear(terminal);
        status = spectrum_count(&session.spectrum, ROLE_FAILING) > 0 ? EXIT_DONE : EXIT_NO_FAILURE;
        if (options->json) {
            print_json(json_of_localization(&session, options->top ? options->top : UINT32_MAX));
        } else if (status == EXIT_NO_FAILURE) {
            say_nothing_fails(&session);
        } else {
            show_breaking_change(&session);
            list_failing_tests(&session);
            list_points(&session, options->top ? options->top : LISTED_POINTS);
        }
    }
    session_close(&session);
    return status;
}

const Subcommand LOCALIZE_COMMAND = {
    .name = "localize",
    .operands = "[DIR]",
    .most_operands = 1,
    .flags = FLAGS_LISTING | FLAGS_HISTORY | FLAGS_TESTS | FLAGS_PROJECT | FLAGS_GENERAL,
    .summary = "list the failing tests and the suspicious statements",
    .examples = "  deeprepair localize --top 5\n"
                "  deeprepair localize --failing 'ParserTest::empty*' --json\n",
    .run = run,
};
