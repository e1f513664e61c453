#include "base/random.h"
#include "history/hunks.h"
#include "java/syntax/lexer.h"
#include "support/test.h"

/* Each hunk as "[OLD|NOW]". */
static void assert_hunks(const char *old, const char *now, const char *expected) {
    TextHunks hunks = {0};
    Buffer text = {0};
    hunks_of_lines(text_of(old), text_of(now), &hunks);
    array_each(hunk, &hunks) {
        buffer_format(&text, "[%.*s|%.*s]",
                      TEXT_ARG(text_slice(text_of(old), hunk->old.start, hunk->old.end)),
                      TEXT_ARG(text_slice(text_of(now), hunk->now.start, hunk->now.end)));
    }
    assert_string_equal(buffer_text(&text).data, expected);
    buffer_free(&text);
    array_free(&hunks);
}

TEST(blanks_and_comments_make_no_hunk) {
    assert_hunks("a();\nb();\n", "// first\n  a( ) ;\r\n\n/* x\n y */ b(); // last\n", "");
}

TEST(a_hunk_has_whole_lines_and_whole_comments) {
    assert_hunks("a();\nb();\nc();\n", "a();\n// why\nx(); /* one\ntwo */\nc();\n",
                 "[b();\n|// why\nx(); /* one\ntwo */\n]");
    assert_hunks("a();\nb();\n", "a();\n", "[b();\n|]");
    assert_hunks("", "a();", "[|a();]");
}

TEST(the_two_ends_of_a_new_block_are_one_hunk) {
    assert_hunks("a();\nb();\nc();\nd();\n", "if (x) {\na();\n}\nb();\ny();\nd();\n",
                 "[a();\n|if (x) {\na();\n}\n][c();\n|y();\n]");
}

TEST(an_added_method_is_taken_whole) {
    assert_hunks("int a;\nint b;\n@Override\nvoid f() {\n}\n",
                 "int a;\nint b;\n@Override\nvoid g() {\n}\n@Override\nvoid f() {\n}\n",
                 "[|@Override\nvoid g() {\n}\n]");
}

static void write_block(Random *random, int depth, Buffer *out) {
    for (uint32_t left = random_below(random, 5); left > 0; left--) {
        uint32_t kind = random_below(random, depth < 3 ? 5 : 4);
        buffer_format(out,
                      kind == 4   ? "if (c%u) {\n"
                      : kind == 3 ? "/* {\n%u */ "
                                  : "s(%u);\n",
                      random_below(random, 4));
        if (kind == 4) {
            write_block(random, depth + 1, out);
            buffer_add_string(out, "}\n");
        }
    }
}

static void undo(Text old, Text now, const TextHunks *hunks, uint64_t chosen, Buffer *out) {
    uint32_t copied = 0;
    buffer_truncate(out, 0);
    for (uint32_t i = 0; i < hunks->count; i++) {
        if (chosen >> (i % 64) & 1) {
            buffer_add(out, text_slice(now, copied, hunks->items[i].now.start));
            buffer_add(out, text_slice(old, hunks->items[i].old.start, hunks->items[i].old.end));
            copied = hunks->items[i].now.end;
        }
    }
    buffer_add(out, text_slice(now, copied, now.size));
}

static int open_braces(Text text) {
    int open = 0;
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        open += (text.data[token.span.start] == '{') - (text.data[token.span.start] == '}');
    }
    return open;
}

TEST(undoing_all_gives_the_old_tokens_and_undoing_any_keeps_the_braces_paired) {
    Random random = {1};
    Buffer undone = {0};
    for (int round = 0; round < 2000; round++) {
        Buffer texts[2] = {0};
        write_block(&random, 0, &texts[0]);
        write_block(&random, 0, &texts[1]);
        Text old = buffer_text(&texts[0]);
        Text now = buffer_text(&texts[1]);
        TextHunks hunks = {0};
        if (round % 2) {
            hunks_of_lines(old, now, &hunks);
        } else {
            hunks_of_tokens(old, now, (TextHunk){{0, (uint32_t)old.size}, {0, (uint32_t)now.size}},
                            true, &hunks);
        }
        undo(old, now, &hunks, UINT64_MAX, &undone);
        assert_int_equal(lexer_hash(buffer_text(&undone), 0), lexer_hash(old, 0));
        undo(old, now, &hunks, random_next(&random), &undone);
        assert_int_equal(open_braces(buffer_text(&undone)), 0);
        array_free(&hunks);
        buffer_free(&texts[0]);
        buffer_free(&texts[1]);
    }
    buffer_free(&undone);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blanks_and_comments_make_no_hunk),
        cmocka_unit_test(a_hunk_has_whole_lines_and_whole_comments),
        cmocka_unit_test(the_two_ends_of_a_new_block_are_one_hunk),
        cmocka_unit_test(an_added_method_is_taken_whole),
        cmocka_unit_test(undoing_all_gives_the_old_tokens_and_undoing_any_keeps_the_braces_paired),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
