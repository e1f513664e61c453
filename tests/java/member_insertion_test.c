#include "java/rewriting/member_insertion.h"
#include "support/test.h"

static void check(const char *file, const char *class_name, const char *expected) {
    Buffer out = {0};
    assert_true(member_insert(text_of(file), text_of(class_name),
                              text_of("void t() {\n\tf();\n}\n"), &out));
    assert_string_equal(out.data, expected);
    buffer_free(&out);
}

TEST(it_goes_at_the_end_of_its_own_class_in_that_class_s_style) {
    check("class A {\r\n\tString s = \"}\";\r\n}\r\nclass B {}\r\n", "p.A",
          "class A {\r\n\tString s = \"}\";\r\n\r\n\tvoid t() {\r\n\t\tf();\r\n\t}\r\n}\r\nclass B "
          "{}\r\n");
    check("class A {\n  class In {\n    int x;\n\n  }\n}\n", "A$In",
          "class A {\n  class In {\n    int x;\n\n    void t() {\n      f();\n    }\n  }\n}\n");
    check("class A {}", "A", "class A {\n\n    void t() {\n        f();\n    }\n}");
}

TEST(a_missing_or_unfinished_class_is_refused) {
    Buffer out = {0};
    assert_false(
        member_insert(text_of("class AB {} // class A {}"), text_of("A"), text_of("x"), &out));
    assert_false(member_insert(text_of("class A { int x;"), text_of("A"), text_of("x"), &out));
    assert_null(out.data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_goes_at_the_end_of_its_own_class_in_that_class_s_style),
        cmocka_unit_test(a_missing_or_unfinished_class_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
