#include "learn/corpus.h"
#include "learn/sample.h"
#include "support/test.h"

static void assert_stream(const Corpora *corpora, const Stream *stream, const char *key,
                          const char *terms) {
    Buffer text = {0};
    for (uint32_t i = 0; i < stream->tokens.count; i++) {
        uint32_t term = corpora->tokens.items[stream->tokens.first + i];
        buffer_format(&text, "%s%.*s", i ? " " : "",
                      TEXT_ARG(corpora->vocabulary.items[term].text));
    }
    assert_string_equal(stream->key, key);
    assert_string_equal(buffer_text(&text).data, terms);
    buffer_free(&text);
}

static uint64_t fingerprint_of(const char *name, const char *method) {
    Model model = {0};
    sample_add_class(&model, name, (const char *[]){method, NULL});
    Corpora corpora = corpora_build(&model);
    uint64_t fingerprint = corpora.fingerprint;
    corpora_free(&corpora);
    model_free(&model);
    return fingerprint;
}

TEST(files_types_and_executables_each_get_a_keyed_normalized_stream) {
    Model model = {0};
    sample_add_class(&model, "A", (const char *[]){"void f() { g('x', 1.5f); }", NULL});
    sample_add_class(&model, "B",
                     (const char *[]){"int g() { return /* all */ 0xFFL; }",
                                      "void h() { put(\"a b\", null); }", NULL});
    Corpora corpora = corpora_build(&model);
    const Streams *types = &corpora.elements[LEVEL_TYPE];
    const Streams *executables = &corpora.elements[LEVEL_EXECUTABLE];
    assert_int_equal(corpora.files.count, 2);
    assert_int_equal(types->count, 2);
    assert_int_equal(executables->count, 3);
    assert_stream(&corpora, &corpora.files.items[0], "A.java",
                  "package shop ; class A { void f ( ) { g ( <char> , <float> ) ; } }");
    assert_stream(&corpora, &types->items[1], "B",
                  "class B { int g ( ) { return <int> ; } "
                  "void h ( ) { put ( <string> , null ) ; } }");
    assert_stream(&corpora, &executables->items[0], "A#f",
                  "void f ( ) { g ( <char> , <float> ) ; }");
    assert_stream(&corpora, &executables->items[1], "B#g", "int g ( ) { return <int> ; }");
    corpora_free(&corpora);
    model_free(&model);
}

TEST(the_vocabulary_is_ordered_by_count_and_then_by_text) {
    Model model = {0};
    Symbol unused = symbols_intern(&model.symbols, text_of("unused"));
    sample_add_file(&model, "A.java", "zeta if ab 1 2 3 a zeta");
    Corpora corpora = corpora_build(&model);
    const struct {
        const char *text;
        uint32_t count;
        bool is_identifier;
    } expected[] = {
        {"<int>", 3, false}, {"zeta", 2, true}, {"a", 1, true}, {"ab", 1, true}, {"if", 1, false}};
    assert_int_equal(corpora.vocabulary.count, COUNT_OF(expected));
    for (uint32_t i = 0; i < COUNT_OF(expected); i++) {
        assert_int_equal(corpora_term(&corpora, sample_symbol(&model, expected[i].text)), i);
        assert_int_equal(corpora.vocabulary.items[i].count, expected[i].count);
        assert_int_equal(corpora.vocabulary.items[i].is_identifier, expected[i].is_identifier);
    }
    assert_int_equal(corpora_term(&corpora, unused), NONE);
    assert_int_equal(corpora_term(&corpora, NONE), NONE);
    corpora_free(&corpora);
    model_free(&model);
}

TEST(the_fingerprint_ignores_layout_comments_and_the_values_of_literals) {
    assert_int_equal(fingerprint_of("A", "int f() { return a - 1; }"),
                     fingerprint_of("A", "int f() {\n  return a-27; // why not\n}"));
}

TEST(the_fingerprint_sees_terms_and_their_order) {
    uint64_t original = fingerprint_of("A", "int f() { return a - 1; }");
    assert_int_not_equal(original, fingerprint_of("A", "int f() { return b - 1; }"));
    assert_int_not_equal(original, fingerprint_of("A", "int f() { return 1 - a; }"));
    assert_int_not_equal(original, fingerprint_of("A", "int f() { return a - 1.0; }"));
}

TEST(a_range_is_cut_into_few_even_pieces) {
    Ranges pieces = {0};
    ranges_cut(&pieces, (Range){9, 0}, 4);
    ranges_cut(&pieces, (Range){5, 10}, 4);
    ranges_cut(&pieces, (Range){0, 7}, UINT32_MAX);
    const Range expected[] = {{5, 3}, {8, 3}, {11, 4}, {0, 7}};
    assert_int_equal(pieces.count, COUNT_OF(expected));
    assert_memory_equal(pieces.items, expected, sizeof expected);
    array_free(&pieces);
}

TEST(a_window_ends_where_its_stream_does) {
    Range stream = {10, 8};
    const Range windows[] = {range_around(stream, 11, 3), range_around(stream, 14, 2),
                             range_around(stream, 17, 3)};
    const Range expected[] = {{10, 5}, {12, 5}, {14, 4}};
    assert_memory_equal(windows, expected, sizeof expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_types_and_executables_each_get_a_keyed_normalized_stream),
        cmocka_unit_test(the_vocabulary_is_ordered_by_count_and_then_by_text),
        cmocka_unit_test(the_fingerprint_ignores_layout_comments_and_the_values_of_literals),
        cmocka_unit_test(the_fingerprint_sees_terms_and_their_order),
        cmocka_unit_test(a_range_is_cut_into_few_even_pieces),
        cmocka_unit_test(a_window_ends_where_its_stream_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
