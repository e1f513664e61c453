/* The expected results are those of Java's String.matches. */
#include "base/memory.h"
#include "project/formats/java_regex.h"
#include "support/test.h"

static void assert_tells_apart(const char *regex, const char *matching, const char *other) {
    if (!java_regex_matches(text_of(regex), text_of(matching))) {
        fail_msg("%s does not match %s", regex, matching);
    }
    if (java_regex_matches(text_of(regex), text_of(other))) {
        fail_msg("%s matches %s", regex, other);
    }
}

TEST(the_whole_subject_must_match) {
    assert_tells_apart("Dog", "Dog", "Dogs");
    assert_tells_apart("a|ab", "ab", "abc");
    assert_tells_apart(".*?Dog.+?", "a/Dog.class", "a/Dog");
    assert_tells_apart("a*+b?", "aab", "aaba");
    assert_tells_apart(".", "é", "ab");
    assert_tells_apart("(a|b)\\1(?<n>c)\\k<n>", "bbcc", "abcc");
}

TEST(look_around_flags_and_quoting_work) {
    assert_tells_apart("(?!.*Slow).*Test", "a/FastTest", "a/SlowTest");
    assert_tells_apart(".*(?<!IT)\\.class", "A.class", "AIT.class");
    assert_tells_apart("(?=a)(?>\\w+)", "ab", "ba");
    assert_tells_apart("(?i)test(?-i)s", "TESTs", "TESTS");
    assert_tells_apart("(?i:a)b", "Ab", "AB");
    assert_tells_apart("(?iu)é", "É", "e");
    assert_tells_apart("(?s).(?m)$", "a", "ab");
    assert_tells_apart("(?x) a [b c]", "ac", "a ");
    assert_tells_apart("\\Qa.[\\E+", "a.[[", "ab[");
    assert_tells_apart("\\Q(a", "(a", "a");
    assert_tells_apart("[\\Q]&&[\\E]", "&", "a");
}

TEST(what_java_spells_differently_keeps_its_meaning) {
    assert_tells_apart("\\p{Upper}\\P{Digit}", "Aa", "Éa");
    assert_tells_apart("[\\p{Lower}\\p{Digit}]+", "a1", "é1");
    assert_tells_apart("\\p{Lu}\\pL\\p{IsLl}", "Ééé", "ééé");
    assert_tells_apart("\\u00e9\\x41\\x{42}", "éAB", "u00e9AB");
    assert_tells_apart("\\w+", "a_1", "é");
    assert_tells_apart("[\\w-.]+", "a-.", "a/");
    assert_tells_apart("[]a][^]a]", "]b", "a]");
    assert_tells_apart("[:alpha:]", ":", "b");
    assert_tells_apart("[.a.]", ".", "b");
}

TEST(what_pcre2_would_read_differently_is_refused) {
    static const char *const REFUSED[] = {
        "[a-z&&b]",    "[a[b]]",       "[[:alpha:]]",        "(?U)\\w+", "(?x)a#[", "(?i)é",
        "(?i)\\p{Lu}", "\\p{InGreek}", "\\p{javaLowerCase}", "\\0101",   "(a)\\11", "\\ca",
        "a\\b{g}",     "a{,2}",        "(*ACCEPT)",          "(?#a)",    "(a",      "[a",
        "\\p",         "a\\"};
    for (size_t i = 0; i < COUNT_OF(REFUSED); i++) {
        if (java_regex_is_supported(text_of(REFUSED[i]))) {
            fail_msg("%s is not refused", REFUSED[i]);
        }
    }
    assert_true(java_regex_is_supported(text_of("")));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_whole_subject_must_match),
        cmocka_unit_test(look_around_flags_and_quoting_work),
        cmocka_unit_test(what_java_spells_differently_keeps_its_meaning),
        cmocka_unit_test(what_pcre2_would_read_differently_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
