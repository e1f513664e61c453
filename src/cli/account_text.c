#include "cli/account_text.h"

#include "cli/output.h"
#include "cli/terminal.h"
#include "report/account.h"
#include "report/breaking_change.h"

enum { MOST_TESTS = 10, LONGEST_CODE = 90, LONGEST_FAILURE = 200, MOST_TOLD = 3 };

static Text describe_failure(const RepairSummary *summary, const Test *test) {
    return text_excerpt(text_of(summary_failure(test, summary->arena)), LONGEST_FAILURE);
}

void print_failing_tests(FILE *out, const RepairSummary *summary) {
    const Session *session = summary->session;
    uint32_t count = 0;
    array_each(test, &session->spectrum.tests) {
        if (test->role != ROLE_FAILING || ++count > MOST_TESTS) {
            continue;
        }
        print(out, BOLD, "%s", count == 1 ? "Failing tests\n" : "");
        print(out, PLAIN, "  %s", test->name);
        if (session->groups.count > 1) {
            print(out, DIM, "  group %u",
                  failure_groups_of(&session->groups,
                                    (uint32_t)(test - session->spectrum.tests.items)) +
                      1);
        }
        Text failure = describe_failure(summary, test);
        print(out, PLAIN, "\n");
        print(out, DIM, "    %.*s\n", TEXT_ARG(failure));
    }
    if (count > MOST_TESTS) {
        print(out, PLAIN, "  and %u more\n", count - MOST_TESTS);
    }
    print(out, PLAIN, "%s", count > 0 ? "\n" : "");
}

void print_breaking_change(FILE *out, const RepairSummary *summary) {
    const Session *session = summary->session;
    const BreakingHunks *hunks = breaking_change_hunks(session, summary->arena);
    if (hunks->count == 0) {
        return;
    }
    print(out, BOLD, "Breaking change\n");
    print_wrapped(out, breaking_change_sentence(session, summary->arena));
    for (uint32_t i = 0; i < MIN(hunks->count, SHOWN_HUNKS); i++) {
        print(out, CYAN, "  %s\n",
              breaking_change_location(session, &hunks->items[i], summary->arena));
        print_diff_lines(
            out, text_of(breaking_change_diff(&hunks->items[i], SHOWN_HUNK_LINES, summary->arena)),
            "    ");
    }
    if (hunks->count > SHOWN_HUNKS) {
        print(out, PLAIN, "  and %u more, which --json lists\n", hunks->count - SHOWN_HUNKS);
    }
    print(out, PLAIN, "\n");
}

void print_places(FILE *out, const RepairSummary *summary, uint32_t most) {
    const FaultPlaces *places = account_places(summary);
    if (session_fails_outside_java(summary->session)) {
        return;
    }
    if (places->count == 0) {
        print_wrapped(out, "No statement is suspicious. " NO_POINTS_ADVICE);
    } else {
        print(out, BOLD, "Likely places (%u of %u)\n", MIN(most, places->count), places->count);
    }
    for (uint32_t i = 0; i < MIN(most, places->count); i++) {
        const FaultPlace *place = &places->items[i];
        Text code = text_excerpt(account_place_code(summary, place), LONGEST_CODE);
        const char *remark = account_place_remark(summary, place);
        print(out, PLAIN, "  %3s  ", account_place_chance(summary, place));
        print(out, CYAN, "%s", account_place_location(summary, place));
        print(out, PLAIN, "  %.*s", TEXT_ARG(code));
        print(out, DIM, "%s%s%s\n", *remark ? "  (" : "", remark, *remark ? ")" : "");
    }
    print(out, PLAIN, "\n");
}

void print_near_misses(FILE *out, const RepairSummary *summary) {
    array_each(miss, &summary->findings->near_misses) {
        print(out, BOLD, "Near miss\n");
        print(out, PLAIN, "With this edit the failing tests pass, but it %s\n", miss->reason);
        print_diff_lines(out, account_near_miss(summary, miss), "    ");
        print(out, PLAIN, "\n");
    }
}

void print_updated_tests(FILE *out, const RepairSummary *summary, const char *how) {
    if (account_updated_tests(summary)) {
        print(out, BOLD, "Updated tests\n");
        print_wrapped(out, account_updated_tests(summary));
        print_diff_lines(out, account_updated_diff(summary, DIFF_UTF8), "    ");
        print(out, PLAIN, "%s\n", how);
    }
}

void print_nothing_fails(FILE *out, const Session *session) {
    bool has_doubts = spectrum_count(&session->spectrum, ROLE_ASIDE) > 0;
    print(out, PLAIN, "No test fails%s, so there is nothing to repair.\n",
          has_doubts ? " but those that were set aside" : "");
}

void tell_account(const RepairSummary *summary) {
    const Session *session = summary->session;
    Buffer *text = arena_buffer(summary->arena);
    uint32_t count = 0;
    array_each(test, &session->spectrum.tests) {
        if (test->role == ROLE_FAILING && count++ < MOST_TOLD) {
            Text failure = describe_failure(summary, test);
            buffer_format(text, "\n    Fails    %s: %.*s", test->name, TEXT_ARG(failure));
        }
    }
    const BreakingHunks *hunks = breaking_change_hunks(session, summary->arena);
    for (uint32_t i = 0; i < MIN(hunks->count, MOST_TOLD); i++) {
        buffer_format(text, "\n    Changed  %s",
                      breaking_change_location(session, &hunks->items[i], summary->arena));
    }
    for (uint32_t i = 0;
         !session_fails_outside_java(session) && i < MIN(account_places(summary)->count, MOST_TOLD);
         i++) {
        const FaultPlace *place = &account_places(summary)->items[i];
        Text code = text_excerpt(account_place_code(summary, place), LONGEST_CODE);
        buffer_format(text, "\n    Look at  %s  %.*s", account_place_location(summary, place),
                      TEXT_ARG(code));
    }
    if (account_updated_tests(summary)) {
        buffer_add_string(
            text, "\n    Or       the change was meant, and new expected values make tests pass");
    }
    progress_report(&session->progress, MESSAGE_RESULT, PHASE_LOCALIZE, "what is known so far:%s",
                    buffer_text(text).data);
}
