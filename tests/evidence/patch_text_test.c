#include "evidence/patch_text.h"

#include <string.h>

#include "support/subject.h"
#include "support/test.h"

static int open_subject(void **state) {
    *state = subject_open("tests/evidence/patch_text.txt");
    return 0;
}

/* Of the edit that a diff makes which replaces the first `old` of the file. */
static PatchText replacing(const Subject *subject, const char *old, const char *now) {
    Text file = subject->model->sources.items->text;
    const char *at = memmem(file.data, file.size, old, strlen(old));
    assert_non_null(at);
    uint32_t start = (uint32_t)(at - file.data);
    Edit edit = edit_of_text(0, (Span){start, start + (uint32_t)strlen(old)}, text_of(now));
    Trigrams trigrams = trigrams_count(subject->model);
    PatchText text = patch_text_of(subject->model, &trigrams, (Patch){&edit, 1});
    trigrams_free(&trigrams);
    return text;
}

TEST(tokens_that_only_move_do_not_count) {
    PatchText text =
        replacing(*state, "return label.length() + size;", "return size + label.length() + 1;");
    assert_int_equal(text.added, 2);
    assert_int_equal(text.removed, 0);
}

TEST(the_last_use_of_a_variable_is_noticed) {
    PatchText text = replacing(*state, "width * width", "width * height");
    assert_false(text.leaves_unused);
    text = replacing(*state, "label.length() + size", "Math.abs(size)");
    assert_true(text.leaves_unused);
}

TEST(a_check_is_told_from_another_condition) {
    PatchText text = replacing(*state, "size < 0", "size < 0 || label == null");
    assert_true(text.adds_check && !text.adds_condition);
    text = replacing(*state, "size < 0", "size < 0 || size > 9");
    assert_true(text.adds_condition && !text.adds_check);
    text = replacing(*state, "throw new IllegalArgumentException();", "return 0;");
    assert_true(text.removes_throw && !text.adds_throw && !text.adds_condition);
}

TEST(code_that_the_project_has_elsewhere_is_the_more_natural) {
    assert_true(replacing(*state, "width * width", "width * height").naturalness > 0);
    assert_true(replacing(*state, "width * width", "width * Short.SIZE").naturalness < 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tokens_that_only_move_do_not_count),
        cmocka_unit_test(the_last_use_of_a_variable_is_noticed),
        cmocka_unit_test(a_check_is_told_from_another_condition),
        cmocka_unit_test(code_that_the_project_has_elsewhere_is_the_more_natural),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}
