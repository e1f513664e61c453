#include <string.h>

#include "java/rewriting/imports.h"
#include "java/syntax/lexer.h"
#include "support/test.h"

/* Puts the code in the place of the file's `x`. */
static void assert_patched(const char *file, const char *code, const char *expected) {
    Model model = {0};
    Source source = {.text = text_of(file), .encoding = "UTF-8"};
    source_index_lines(&source);
    lexer_tokenize(source.text, &model.symbols, &source.tokens);
    symbols_intern(&model.symbols, text_of("java.util"));
    symbols_intern(&model.symbols, text_of("java.awt.List"));
    array_push(&model.sources, source);
    uint32_t at = (uint32_t)(strstr(file, "x;") - file);
    array_push(&model.statements, (Statement){.span = {at, at + 2}});
    Edit edit = {.op = REWRITE, .span = {at, at + 1}, .text = text_of(code)};
    Buffer out = {0};
    splice_with_imports(&model, (Patch){&edit, 1}, &out);
    assert_string_equal(out.data, expected);
    buffer_free(&out);
    model_free(&model);
}

TEST(an_import_goes_where_a_person_would_put_it) {
    assert_patched(
        "package a;\n\nimport java.io.File;\nimport java.util.Set;\n\nimport org.B;\n\nx;",
        "java.util.List.of()",
        "package a;\n\nimport java.io.File;\nimport java.util.List;\nimport "
        "java.util.Set;\n\nimport org.B;\n\nList.of();");
    assert_patched("import java.util.Date;\r\nimport java.util.Deque; // why\r\nx;",
                   "java.util.List.of()",
                   "import java.util.Date;\r\nimport java.util.Deque; // why\r\nimport "
                   "java.util.List;\r\nList.of();");
    assert_patched("package a;\n\nx;", "java.util.List.of()",
                   "package a;\n\nimport java.util.List;\n\nList.of();");
    assert_patched("x;", "java.util.List.of()", "import java.util.List;\n\nList.of();");
    assert_patched("package a; class A {\nx;", "java.util.List.of()",
                   "package a; import java.util.List; class A {\nList.of();");
}

TEST(a_name_that_could_mean_something_else_stays_qualified) {
    assert_patched("List x;", "java.util.List.of()", "List java.util.List.of();");
    assert_patched("x;", "java.util.List.of(new java.awt.List())",
                   "import java.util.List;\n\nList.of(new java.awt.List());");
    assert_patched("x;", "config.limits.MOST + \"java.util.List\"",
                   "config.limits.MOST + \"java.util.List\";");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_import_goes_where_a_person_would_put_it),
        cmocka_unit_test(a_name_that_could_mean_something_else_stays_qualified),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
