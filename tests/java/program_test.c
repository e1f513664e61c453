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
    Text file = text_of("class T { void a() { x(AError.class); }\n"
                        "@Test(expectedExceptions = {BError.class}) void b() {} }");
    TestSource source = {0};
    Arena arena = {0};
    Strings names = {0};
    test_source_find(&source, file, text_of("b"));
    test_source_expected(&source, &arena, &names);
    assert_int_equal(names.count, 1);
    assert_string_equal(names.items[0], "BError");
    array_free(&names);
    arena_free(&arena);
    test_source_free(&source);
}

TEST(a_test_is_read_from_its_own_module_and_package) {
    SourceFile first[] = {{"/a/p/T.java", .text = text_of("p in a")},
                          {"/a/T.java", .text = text_of("a")},
                          {"/a/q/T.java", .text = text_of("q in a")}};
    SourceFile second = {"/other/T.java", .text = text_of("other")};
    SourceSet sets[] = {{.is_test = true, .files = {first, 3, 3}},
                        {.is_test = true, .files = {&second, 1, 1}}};
    Suite suites[] = {{.set = 0}, {.set = 1}};
    Project project = {.sets = {sets, 2, 2}, .suites = {suites, 2, 2}};
    assert_string_equal(test_source_text(&project, 0, text_of("T$Inner")).data, "a");
    assert_string_equal(test_source_text(&project, 1, text_of("T")).data, "other");
    assert_string_equal(test_source_text(&project, 1, text_of("p.T")).data, "p in a");
    assert_int_equal(test_source_text(&project, 0, text_of("U")).size, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_processor_of_another_module_runs),
        cmocka_unit_test(an_expected_exception_is_found_within_an_annotations_braces),
        cmocka_unit_test(a_test_is_read_from_its_own_module_and_package),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
