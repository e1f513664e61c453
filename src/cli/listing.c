#include "cli/listing.h"

#include <string.h>

#include "base/file.h"
#include "cli/terminal.h"

enum { MOST_TESTS = 10, LONGEST_CODE = 90, LONGEST_MESSAGE = 160 };

/* Cuts at the first line's end, and never inside a character. */
static Text excerpt(Text text, size_t most) {
    size_t size = 0;
    while (size < text.size && text.data[size] != '\n' && text.data[size] != '\r' &&
           (size < most || (text.data[size] & 0xC0) == 0x80)) {
        size++;
    }
    return text_slice(text, 0, size);
}

void list_failing_tests(const Session *session) {
    uint32_t count = 0;
    print(stdout, BOLD, "Failing tests\n");
    array_each(test, &session->spectrum.tests) {
        if (test->role != ROLE_TARGET || ++count > MOST_TESTS) {
            continue;
        }
        Text message = excerpt(text_of(test->message), LONGEST_MESSAGE);
        print(stdout, PLAIN, "  %s\n", test->name);
        if (test->outcome == OUTCOME_HUNG) {
            print(stdout, DIM, "    does not end\n");
        } else {
            print(stdout, DIM, "    %s%s%.*s\n", test->exception,
                  *test->exception && message.size > 0 ? ": " : "", TEXT_ARG(message));
        }
    }
    if (count > MOST_TESTS) {
        print(stdout, PLAIN, "  and %u more\n", count - MOST_TESTS);
    }
}

void list_points(const Session *session, uint32_t most) {
    const Model *model = &session->program.model;
    if (session->points.count == 0) {
        print(stdout, PLAIN,
              "\nNo statement is suspicious: the failing tests run none of the sources, or none "
              "that\nreaches --threshold. Check that they fail for the reason that you expect.\n");
        return;
    }
    print(stdout, BOLD, "\nMost suspicious statements (%u of %u)\n",
          MIN(most, session->points.count), session->points.count);
    for (uint32_t i = 0; i < MIN(most, session->points.count); i++) {
        const Point *point = &session->points.items[i];
        Text code = excerpt(model_statement_text(model, point->statement), LONGEST_CODE);
        print(stdout, PLAIN, "  %.3f  ", point->score);
        print(stdout, CYAN, "%s:%u", model_source_of(model, point->statement)->path,
              model_statement_line(model, point->statement));
        print(stdout, PLAIN, "  %.*s\n", TEXT_ARG(code));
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
