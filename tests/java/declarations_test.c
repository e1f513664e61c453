#include "java/syntax/declarations.h"
#include "support/test.h"

/* Each name, with "!" if it may be a constant, "-" if it is private and ";" if it has no body. */
static void assert_declares(const char *code, const char *expected) {
    Declarations declarations = {0};
    Buffer names = {0};
    declarations_list(text_of(code), &declarations);
    array_each(each, &declarations) {
        buffer_format(&names, "%.*s%s%s%s ", TEXT_ARG(each->name), each->may_be_constant ? "!" : "",
                      each->is_private ? "-" : "", each->binds_subtypes ? ";" : "");
    }
    assert_string_equal(buffer_text(&names).data, expected);
    buffer_free(&names);
    array_free(&declarations);
}

TEST(fields_methods_and_types_are_listed_but_nothing_in_a_body) {
    assert_declares(
        "package p; import q.R; @Note(value = {1}) class A<T> extends B { static final int X = "
        "f(1, y), Z = 2;"
        " private Map<K, List<V>> map = new HashMap<K, V>() { int inner; }; int[] row = {1, 2};"
        " @Override public <U> void run(int a, int b) throws E, F { int local = 1; } static { int "
        "x; }"
        " Class<?> type = A.class; }",
        "A X! Z! map- row run type ");
    assert_declares(
        "interface I { int N = 1; void f(); enum E { ONE(1) { }, TWO; } record R(int a) { } }",
        "I N! f; E ONE TWO R ");
    assert_declares("class A { void f() {", "A f ");
    assert_declares("} ) ;", "");
}

TEST(a_mention_is_a_whole_word) {
    assert_true(text_mentions(text_of("size2 + a.size"), text_of("size")));
    assert_false(text_mentions(text_of("resize(size_, $size)"), text_of("size")));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_methods_and_types_are_listed_but_nothing_in_a_body),
        cmocka_unit_test(a_mention_is_a_whole_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
