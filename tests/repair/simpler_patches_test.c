#include "repair/simpler_patches.h"
#include "support/subject.h"
#include "support/test.h"

static int open_meter(void **state) {
    *state = subject_open("tests/repair/cases/meter.txt");
    return 0;
}

/* A line for each simpler patch: its operator, its point's line and its text. */
static void assert_simpler(Subject *subject, Operator op, const char *point, const char *text,
                           const char *expected) {
    Arena arena = {0};
    Edit edit = {subject_statement(subject, point), op, .ingredient = NONE, .text = text_of(text),
                 .is_composed = true};
    Candidates simpler = {0};
    simpler_patches_add(subject->model, &(Candidate){.patch = {&edit, 1}}, &arena, &simpler);
    const char *lines = "";
    array_each(candidate, &simpler) {
        const Edit *own = candidate->patch.items;
        lines = arena_format(&arena, "%s%s %u %.*s\n", lines, operator_name(own->op),
                             edit_line(subject->model, own), TEXT_ARG(own->text));
    }
    assert_string_equal(lines, expected);
    array_free(&simpler);
    arena_free(&arena);
}

TEST(only_new_clauses_are_dropped) {
    assert_simpler(*state, REPLACE, "return level",
                   "return level >= limit && peak > 0 && (limit > 1);",
                   "replace 12 return peak > 0 && (limit > 1);\n"
                   "replace 12 return level >= limit && peak > 0;\n");
}

TEST(a_changed_message_is_restored) {
    assert_simpler(*state, REPLACE, "throw new", "throw new IllegalArgumentException(\"other\");",
                   "replace 22 throw new IllegalArgumentException(\"too small\");\n");
}

TEST(each_new_statement_is_dropped_in_turn) {
    assert_simpler(*state, INSERT_BEFORE, "if (size", "size++; size *= 2;",
                   "insert-before 21 size *= 2;\ninsert-before 21 size++;\n");
}

TEST(a_repeated_call_takes_the_place_of_the_one_that_it_overrides) {
    assert_simpler(*state, INSERT_AFTER, "peak = high", "setLevel(low);",
                   "replace 16 setLevel(low);\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_new_clauses_are_dropped),
        cmocka_unit_test(a_changed_message_is_restored),
        cmocka_unit_test(each_new_statement_is_dropped_in_turn),
        cmocka_unit_test(a_repeated_call_takes_the_place_of_the_one_that_it_overrides),
    };
    return cmocka_run_group_tests(tests, open_meter, subject_teardown);
}
