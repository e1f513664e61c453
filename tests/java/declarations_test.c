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

/* The names whose signatures differ between two bodies of a class. */
static void assert_changes(const char *before, const char *after, const char *expected) {
    Arena arena = {0};
    Declarations old = {0};
    Declarations new = {0};
    Buffer names = {0};
    declarations_list(text_of(arena_format(&arena, "class A { %s }", before)), &old);
    declarations_list(text_of(arena_format(&arena, "class A { %s }", after)), &new);
    assert_int_equal(old.count, new.count);
    for (uint32_t i = 0; i < old.count; i++) {
        if (old.items[i].signature != new.items[i].signature) {
            buffer_format(&names, "%.*s ", TEXT_ARG(old.items[i].name));
        }
    }
    assert_string_equal(buffer_text(&names).data, expected);
    buffer_free(&names);
    array_free(&old);
    array_free(&new);
    arena_free(&arena);
}

TEST(a_signature_changes_with_what_users_of_the_name_depend_on) {
    assert_changes("final int X = 1, Y = 2, Z = 3;", "final int X = 1, Y = 4, Z = 3;", "Y ");
    assert_changes("final int X = 1, Y = 2;", "final long X = 1, Y = 2;", "X Y ");
    assert_changes("int x = 1; final int[] y = {1};", "int x = 2; final int[] y = {2};", "");
    assert_changes("int x = 1;", "static int x = 1;", "x ");
    assert_changes("void f(int a) { }", "void f(long a) { }", "f ");
    assert_changes("void f() { }", "void f() throws E { }", "f ");
    assert_changes("enum E { ONE(1), TWO(2); }", "enum E { ONE(3), TWO(2); }", "ONE ");
}

TEST(a_mention_is_a_whole_word) {
    assert_true(text_mentions(text_of("size2 + a.size"), text_of("size")));
    assert_false(text_mentions(text_of("resize(size_, $size)"), text_of("size")));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_methods_and_types_are_listed_but_nothing_in_a_body),
        cmocka_unit_test(a_signature_changes_with_what_users_of_the_name_depend_on),
        cmocka_unit_test(a_mention_is_a_whole_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
