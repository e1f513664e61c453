#include <stdlib.h>

#include "localize/test_source.h"
#include "support/subject.h"
#include "support/test.h"

TEST(a_processor_of_another_module_runs) {
    Subject *subject = subject_open("tests/java/cases/processor.txt");
    assert_int_equal(
        model_statement_line(subject->model, subject_statement(subject, "return new Made")), 4);
    subject_close(subject);
}

TEST(an_expected_exception_is_found_within_an_annotations_braces) {
    SourceFile file = {.path = "/T.java",
                       .text = text_of("class T { void a() { x(AError.class); }\n"
                                       "@Test(expectedExceptions = {BError.class}) void b() {} }")};
    SourceSet set = {.is_test = true, .files = {&file, 1, 1}};
    TestSource source = {0};
    Arena arena = {0};
    Strings names = {0};
    test_source_find(&source, &(Project){.sets = {&set, 1, 1}}, text_of("T"), text_of("b"));
    test_source_expected(&source, &arena, &names);
    assert_int_equal(names.count, 1);
    assert_string_equal(names.items[0], "BError");
    array_free(&names);
    arena_free(&arena);
    test_source_free(&source);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_processor_of_another_module_runs),
        cmocka_unit_test(an_expected_exception_is_found_within_an_annotations_braces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
