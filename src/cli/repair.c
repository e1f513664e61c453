#include <string.h>

#include "base/file.h"
#include "cli/command.h"
#include "cli/listing.h"
#include "report/diff.h"
#include "report/json.h"
#include "report/report.h"

enum { LISTED_POINTS = 10 };

typedef struct {
    const Session *session;
    const RepairOptions *options;
} Run;

static void print_diff(const Model *model, Patch patch) {
    Buffer diff = {0};
    diff_of_patch(model, patch, DIFF_UTF8, &diff);
    Text rest = buffer_text(&diff);
    for (Text line; text_split(&rest, '\n', &line);) {
        bool is_header = text_starts_with(line, "--- a/") || text_starts_with(line, "+++ b/");
        line.size -= text_ends_with(line, "\r");
        char mark = line.data[0];
        Style style = mark == '+' ? GREEN : mark == '-' ? RED : mark == '@' ? CYAN : PLAIN;
        print(stdout, is_header ? BOLD : style, "%.*s", TEXT_ARG(line));
        print(stdout, PLAIN, "\n");
    }
    buffer_free(&diff);
}

static void print_origin(const Account *account, const Edit *edit) {
    print(stdout, PLAIN, "Edit        %s\n", account_purpose(account, edit));
    if (account_borrows(edit)) {
        print(stdout, PLAIN, "Ingredient  %s", account_place(account, edit->ingredient));
        print(stdout, DIM, "  in %s\n", account_holder(account, edit->ingredient));
    }
    if (edit->renamings.count > 0) {
        print(stdout, PLAIN, "Renamed     %s\n", account_renamings(account, edit));
    }
}

static void print_ranking(const Account *account, const Finalist *best) {
    Strings reasons = {0};
    const char *doubt = account_reasons(account, best, &reasons);
    array_each(reason, &reasons) {
        print(stdout, PLAIN, "%-12s%s\n", reason == reasons.items ? "Why" : "", *reason);
    }
    if (doubt) {
        print(stdout, YELLOW, "Beware      %s\n", doubt);
    }
    array_free(&reasons);
}

static void print_patch(const Account *account, const ProjectOptions *given) {
    const Finalists *patches = &account->findings->patches;
    const char *out = shown_path(account->session->out.path, account->arena);
    print_diff(account->model, patches->items->candidate.patch);
    print(stdout, PLAIN, "\n");
    array_each(edit, &patches->items->candidate.patch) {
        print_origin(account, edit);
    }
    print_ranking(account, patches->items);
    print(stdout, PLAIN, "Patch       %s/" PATCH_FILE, out, 1);
    if (patches->count > 1) {
        print(stdout, PLAIN, ", and %u more beside it", patches->count - 1);
    }
    print(stdout, PLAIN, "\nReport      %s/report.html\n\n", out);
    print_wrapped(account_summary(account));
    bool is_here = strcmp(given->root, ".") == 0;
    print(stdout, PLAIN, "To take it: deeprepair apply%s%s%s%s\n", is_here ? "" : " 1 ",
          is_here ? "" : path_for_shell(account->arena, given->root), given->out ? " --out " : "",
          given->out ? path_for_shell(account->arena, out) : "");
}

static void print_failure(const Account *account) {
    const Session *session = account->session;
    print(stdout, BOLD, "%s.\n", account_headline(account));
    if (session->points.count == 0 && account->findings->stop == STOP_INTERRUPTED) {
        print(stdout, PLAIN, "The run was interrupted before the search began.\n");
        return;
    }
    if (session->points.count > 0) {
        print_wrapped(account_summary(account));
        print(stdout, PLAIN, "%s\n\n", account_ending(account));
    }
    if (account_partial(account)) {
        print(stdout, PLAIN, "%s\n", account_partial(account));
        array_each(test, &account->findings->repaired) {
            print(stdout, PLAIN, "  %s\n", session->spectrum.tests.items[*test].name);
        }
        print(stdout, PLAIN, "\n");
    }
    list_failing_tests(session);
    list_points(session, LISTED_POINTS);
    print(stdout, PLAIN, "\n%s/report.html shows more.\n",
          shown_path(session->out.path, account->arena));
}

static bool save(void *context, const Findings *findings, Error *error) {
    const Run *run = context;
    return report_write(run->session, run->options, findings, error);
}

static Status conclude(Session *session, const Options *options, const Findings *findings) {
    static const Status statuses[RESULTS] = {EXIT_DONE, EXIT_NO_PATCH, EXIT_NO_FAILURE};
    Account account = account_of(session, &options->repair, findings, &session->arena);
    Result result = account_result(&account);
    if (options->json) {
        print_json(json_of_repair(&account));
    } else if (result == RESULT_REPAIRED) {
        print_patch(&account, &options->session.project);
    } else if (result == RESULT_NO_PATCH) {
        print_failure(&account);
    } else {
        say_nothing_fails(session);
    }
    return statuses[result];
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    Session session;
    Findings findings = {0};
    Run context = {&session, &options->repair};
    options->repair.hunt.on_patch = save;
    options->repair.hunt.context = &context;
    Status status = EXIT_BAD_INPUT;
    if (session_open(&session, &options->session, error) &&
        repair_run(&session, &options->repair, &findings, error) &&
        save(&context, &findings, error)) {
        terminal_clear(terminal);
        print(stderr, PLAIN, "%s", options->quiet || options->json ? "" : "\n");
        status = conclude(&session, options, &findings);
    }
    findings_free(&findings);
    session_close(&session);
    return status;
}

const Subcommand REPAIR_COMMAND = {
    .name = "repair",
    .operands = "[DIR]",
    .most_operands = 1,
    .flags =
        FLAGS_SEARCH | FLAGS_METHOD | FLAGS_TESTS | FLAGS_PROJECT | FLAGS_LEARNING | FLAGS_GENERAL,
    .summary = "find, confirm and rank patches",
    .examples = "  deeprepair repair\n"
                "  deeprepair repair shop --failing CartTest --time-limit 90s\n"
                "  deeprepair repair --strategy jgenprog --scope local --max-patches all\n",
    .run = run,
};
