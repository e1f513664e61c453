#include <string.h>

#include "java/rewriting/splice.h"
#include "support/subject.h"
#include "support/test.h"

static int open_subject(void **state) {
    *state = subject_open("tests/java/cases/places.txt");
    return 0;
}

static Edit read_edit(Subject *subject, Text line) {
    const char *fields[3];
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        Text field;
        assert_true(text_split(&line, '|', &field));
        fields[i] = arena_string(&subject->scratch.arena, field);
    }
    Edit edit = {.point = subject_statement(subject, fields[0]),
                 .ingredient = subject_statement(subject, fields[2])};
    while (strcmp(operator_name(edit.op), fields[1]) != 0) {
        edit.op++;
    }
    edit.text = model_statement_text(subject->model, edit.ingredient);
    return edit;
}

static void check(Subject *subject, const Edit *edit, const char *before, const char *after) {
    scratch_write(&subject->scratch, "expected", subject->model->sources.items[0].text.data);
    scratch_replace(&subject->scratch, "expected", before, after);
    Buffer patched = {0};
    splice_apply(subject->model, (Patch){edit, 1}, &patched);
    assert_string_equal(patched.data, scratch_read(&subject->scratch, "expected"));
    assert_true(subject_compiles(subject, 0, buffer_text(&patched)));
    buffer_free(&patched);
}

TEST(each_operator_works_at_each_kind_of_place) {
    Subject *subject = *state;
    Text rest = text_of(scratch_read(&subject->scratch, "cases"));
    uint32_t count = 0;
    for (Text line; text_split(&rest, '\n', &line); count++) {
        Edit edit = read_edit(subject, line);
        Buffer sides[2] = {0};
        while (text_split(&rest, '\n', &line) && line.size > 0) {
            buffer_format(&sides[line.data[0] == '+'], "%.*s\n", (int)line.size - 1, line.data + 1);
        }
        check(subject, &edit, sides[0].data, sides[1].data);
        buffer_free(&sides[0]);
        buffer_free(&sides[1]);
    }
    assert_int_equal(count, 21);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_operator_works_at_each_kind_of_place),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}
