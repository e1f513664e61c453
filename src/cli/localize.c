#include "cli/account_text.h"
#include "cli/command.h"
#include "report/json.h"

enum { LISTED_POINTS = 20 };

static bool prepare(Options *options, Error *error) {
    (void)error;
    options->session.reads_history = true;
    options->session.points.threshold =
        options_have(options, "threshold") ? options->session.points.threshold : 0;
    return true;
}

static Status answer(Session *session, Options *options, Reply *reply, Error *error) {
    Findings findings = {0};
    bool ok = session_localize(session, error) &&
              updated_tests_find(session, VALIDATE_FAST, &findings.arena, &findings.updated, error);
    bool fails = spectrum_count(&session->spectrum, ROLE_FAILING) > 0;
    RepairSummary summary = summary_of(session, &options->repair, &findings, &findings.arena);
    uint32_t most = options->top ? options->top : LISTED_POINTS;
    reply_begin(reply);
    if (ok && reply->wants_json) {
        reply->json = json_of_localization(
            &summary, options->top || reply->is_served ? most : UINT32_MAX, !reply->is_served);
    }
    if (ok && reply->text && fails) {
        print_failing_tests(reply->text, &summary);
        print_breaking_change(reply->text, &summary);
        print_updated_tests(reply->text, &summary, "");
        print_places(reply->text, &summary, most);
    } else if (ok && reply->text) {
        print_nothing_fails(reply->text, session);
    }
    findings_free(&findings);
    return !ok ? EXIT_BAD_INPUT : fails ? EXIT_DONE : EXIT_NO_FAILURE;
}

const Subcommand LOCALIZE_COMMAND = {
    .name = "localize",
    .operands = "[DIR]",
    .most_operands = 1,
    .flags = FLAGS_LISTING | FLAGS_HISTORY | FLAGS_TESTS | FLAGS_PROJECT | FLAGS_GENERAL,
    .summary = "show what fails, what changed, and the likely places",
    .examples = "  deeprepair localize --top 5\n"
                "  deeprepair localize --failing 'ParserTest::empty*' --json\n",
    .prepare = prepare,
    .answer = answer,
};
