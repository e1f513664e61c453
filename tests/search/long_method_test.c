#include "java/schemata/placement.h"
#include "search/ranking/queue.h"
#include "support/subject.h"
#include "support/test.h"

enum { LINES = 600 };

static int open_subject(void **state) {
    Scratch scratch = scratch_open();
    Buffer text = {0};
    buffer_add_string(&text, "-- project/src/A.java --\nclass A { int f(int sum) {\n");
    for (int i = 0; i < LINES; i++) {
        buffer_format(&text, "int v%d = %d; sum += %d;\n", i, i, 1000 + i);
    }
    buffer_add_string(&text, "return sum; } }\n");
    scratch_write(&scratch, "archive", text.data);
    Subject *subject = subject_open(scratch_path(&scratch, "archive"));
    Error error;
    assert_ok(session_learn(&subject->session, &error), &error);
    buffer_free(&text);
    scratch_close(&scratch);
    *state = subject;
    return 0;
}

TEST(only_the_code_and_the_variables_near_a_point_are_tried_there) {
    Subject *subject = *state;
    uint32_t point = subject_statement(subject, "sum += 1500;");
    array_push(&subject->session.points,
               (Point){.statement = point, .score = 1, .failing = 1, .clues = 1});
    Search *search = subject_search(subject, (SearchSettings){STRATEGY_AUTO, SCOPES, 1, 0, false});
    uint32_t borrowed = 0;
    Candidate candidate;
    while (search_next(search, UINT64_MAX, &subject->scratch.arena, &candidate) &&
           candidate.cost < QUEUE_CEILING) {
        const Edit *edit = candidate.patch.items;
        assert_in_range(edit->ingredient, point - 32, point + 32);
        assert_false(text_is(edit->text, "v0"));
        borrowed += edit->ingredient != point;
    }
    assert_true(borrowed > 0);
    search_free(search);
}

TEST(a_plain_removal_needs_no_copy_of_the_method) {
    Subject *subject = *state;
    Edit edit = {.point = subject_statement(subject, "sum += 1500;"), .op = REMOVE};
    assert_int_equal(placement_of(subject->model, &edit).sharing, SHARES_METHOD);
    edit.point = subject_statement(subject, "return");
    assert_int_equal(placement_of(subject->model, &edit).sharing, SHARES_NOTHING);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_code_and_the_variables_near_a_point_are_tried_there),
        cmocka_unit_test(a_plain_removal_needs_no_copy_of_the_method),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}
