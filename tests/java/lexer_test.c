#include "java/syntax/lexer.h"
#include "support/test.h"

static void assert_terms(const char *source, const char *expected) {
    Symbols symbols = {0};
    Tokens tokens = {0};
    Buffer terms = {0};
    lexer_tokenize(text_of(source), &symbols, &tokens);
    array_each(token, &tokens) {
        buffer_format(&terms, "%s%s", terms.size ? " " : "",
                      symbols_text(&symbols, token->term).data);
    }
    assert_string_equal(buffer_text(&terms).data, expected);
    buffer_free(&terms);
    array_free(&tokens);
    symbols_free(&symbols);
}

TEST(literals_become_their_types) {
    assert_terms("1 0x1F 0b1 1_000L 0xEp1 .5 1e-9 2f 3.d",
                 "<int> <int> <int> <int> <float> <float> <float> <float> <float>");
    assert_terms("0xE+1", "<int> + <int>");
    assert_terms("'\\'' \"a\\\"//\" \"\"\"\n \"b\" \\\"\"\" \"\"\" null",
                 "<char> <string> <string> null");
}

TEST(comments_and_blanks_vanish) {
    assert_terms("a/* b */c// d\r\ne /**/ f", "a c e f");
    assert_int_equal(lexer_hash(text_of("f(a , 1)"), 0), lexer_hash(text_of("f (a,/**/1)"), 0));
    assert_int_not_equal(lexer_hash(text_of("f(1)"), 0), lexer_hash(text_of("f(2)"), 0));
}

TEST(the_longest_operator_wins) {
    assert_terms("a>>>=b->c::d...e+++f", "a >>>= b -> c :: d ... e ++ + f");
}

TEST(identifiers_may_be_of_any_script) {
    assert_terms("größe=$名_1", "größe = $名_1");
}

TEST(unfinished_text_ends_at_the_end) {
    assert_terms("a /* b", "a");
    assert_terms("\"a\\", "<string>");
}

TEST(nesting_ignores_brackets_in_literals) {
    assert_int_equal(lexer_nesting(text_of("f(a[\"((((\"]) { /* {{{{ */ }")), 2);
}

TEST(a_part_must_be_whole_tokens_in_a_row) {
    assert_true(lexer_contains(text_of("f(a . b, max)"), text_of("a.b")));
    assert_true(lexer_contains(text_of("f(a.b, max)"), text_of("max)")));
    assert_false(lexer_contains(text_of("maxSize + 10"), text_of("max")));
    assert_false(lexer_contains(text_of("maxSize + 10"), text_of("+ 1")));
    assert_false(lexer_contains(text_of("g(\"max\") /* max */"), text_of("max")));
}

TEST(a_name_keeps_its_dots_and_none_is_found_in_a_comment_or_string) {
    Lexer lexer = {text_of("a.b.* /* c.d */ \"e.f\" // g.h\n i$1.class(1.5); /* open"), 0};
    Buffer all = {0};
    for (Text name; lexer_next_name(&lexer, &name);) {
        buffer_format(&all, "[%.*s]", TEXT_ARG(name));
    }
    assert_string_equal(all.data, "[a.b.][*][i$1.class][(][1.5][)][;]");
    buffer_free(&all);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_name_keeps_its_dots_and_none_is_found_in_a_comment_or_string),
        cmocka_unit_test(literals_become_their_types),
        cmocka_unit_test(comments_and_blanks_vanish),
        cmocka_unit_test(the_longest_operator_wins),
        cmocka_unit_test(identifiers_may_be_of_any_script),
        cmocka_unit_test(unfinished_text_ends_at_the_end),
        cmocka_unit_test(a_part_must_be_whole_tokens_in_a_row),
        cmocka_unit_test(nesting_ignores_brackets_in_literals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
