#include "cli/common_output.h"

#include <string.h>

#include "base/file.h"
#include "cli/terminal.h"
#include "report/breaking_change.h"
#include "report/summary.h"

enum { COLUMNS = 100, MOST_TESTS = 10, LONGEST_CODE = 90, LONGEST_FAILURE = 200 };

void print_wrapped(const char *paragraph) {
    size_t column = 0;
    Text rest = text_of(paragraph);
    for (Text word; text_split(&rest, ' ', &word);) {
        bool wraps = column > 0 && column + word.size >= COLUMNS;
        print(stdout, PLAIN, "%s%.*s", wraps ? "\n" : column > 0 ? " " : "", TEXT_ARG(word));
        column = (wraps ? 0 : column) + word.size + 1;
    }
    print(stdout, PLAIN, "\n");
}

void print_diff_lines(Text diff, const char *indent) {
    for (Text line; text_split(&diff, '\n', &line);) {
        bool is_header = text_starts_with(line, "--- a/") || text_starts_with(line, "+++ b/");
        line.size -= text_ends_with(line, "\r");
        char mark = line.data[0];
        Style style = mark == '+' ? GREEN : mark == '-' ? RED : mark == '@' ? CYAN : PLAIN;
        print(stdout, is_header ? BOLD : style, "%s%.*s", indent, TEXT_ARG(line));
        print(stdout, PLAIN, "\n");
    }
}

void show_breaking_change(const Session *session) {
    uint32_t count = session->regression.breaking.count;
    if (count == 0) {
        return;
    }
    Arena arena = {0};
    print(stdout, BOLD, "Breaking change\n");
    print_wrapped(breaking_change_sentence(session, &arena));
    for (uint32_t i = 0; i < MIN(count, SHOWN_HUNKS); i++) {
        const SourceHunk *hunk = breaking_change_hunk(session, i);
        print(stdout, CYAN, "  %s\n", breaking_change_location(session, hunk, &arena));
        print_diff_lines(text_of(breaking_change_diff(session, hunk, SHOWN_HUNK_LINES, &arena)),
                         "    ");
    }
    if (count > SHOWN_HUNKS) {
        print(stdout, PLAIN, "  and %u more, which --json lists\n", count - SHOWN_HUNKS);
    }
    print(stdout, PLAIN, "\n");
    arena_free(&arena);
}

void list_failing_tests(const Session *session) {
    Arena arena = {0};
    uint32_t count = 0;
    print(stdout, BOLD, "Failing tests\n");
    array_each(test, &session->spectrum.tests) {
        if (test->role != ROLE_FAILING || ++count > MOST_TESTS) {
            continue;
        }
        Text failure = text_excerpt(text_of(summary_failure(test, &arena)), LONGEST_FAILURE);
        print(stdout, PLAIN, "  %s", test->name);
        if (session->groups.count > 1) {
            print(stdout, DIM, "  group %u",
                  failure_groups_of(&session->groups,
                                    (uint32_t)(test - session->spectrum.tests.items)) +
                      1);
        }
        print(stdout, PLAIN, "\n");
        print(stdout, DIM, "    %.*s\n", TEXT_ARG(failure));
    }
    arena_free(&arena);
    if (count > MOST_TESTS) {
        print(stdout, PLAIN, "  and %u more\n", count - MOST_TESTS);
    }
}

void list_points(const Session *session, uint32_t most) {
    const Model *model = &session->program.model;
    if (session->points.count == 0) {
        print(stdout, PLAIN, "\n");
        print_wrapped("No statement is suspicious. " NO_POINTS_ADVICE);
        return;
    }
    print(stdout, BOLD, "\nMost suspicious statements (%u of %u)\n",
          MIN(most, session->points.count), session->points.count);
    for (uint32_t i = 0; i < MIN(most, session->points.count); i++) {
        const Point *point = &session->points.items[i];
        Text code = text_excerpt(model_statement_text(model, point->statement), LONGEST_CODE);
        print(stdout, PLAIN, "  %.3f  ", point->score);
        print(stdout, CYAN, "%s:%u", model_source_of(model, point->statement)->path,
              model_statement_line(model, point->statement));
        print(stdout, PLAIN, "  %.*s", TEXT_ARG(code));
        print(stdout, DIM, "%s\n", point->relation == RELATION_CHANGED ? "  (changed)" : "");
    }
}

void say_nothing_fails(const Session *session) {
    bool has_doubts = spectrum_count(&session->spectrum, ROLE_ASIDE) > 0;
    print(stdout, PLAIN, "No test fails%s, so there is nothing to repair.\n",
          has_doubts ? " but those that were set aside" : "");
}

const char *shown_path(const char *path, Arena *arena) {
    const char *here = path_resolve(arena, ".");
    const char *below = here ? path_below(path, here) : NULL;
    return !below ? path : *below ? below : ".";
}
