#include "cli/options.h"
#include "support/scratch.h"
#include "support/test.h"

static bool parse(Options *options, const char *line, Arena *arena, Error *error) {
    Strings words = {0};
    Text rest = text_of(line);
    for (Text word; text_split(&rest, ' ', &word);) {
        array_push(&words, arena_string(arena, word));
    }
    bool ok = options_parse(options, ~(uint32_t)(FLAGS_SIMILAR | FLAGS_STUDY), &words, error);
    array_free(&words);
    return ok;
}

TEST(values_are_read_in_any_letter_case_and_with_units) {
    Arena arena = {0};
    Options options;
    Error error;
    assert_ok(parse(&options,
                    "--epochs 3 --strategy ee --scope=GLOBAL --time-limit 1.5m --max-patches ALL "
                    "--release 1.8 --profile Paper --failing A,B --failing C -- --folder",
                    &arena, &error),
              &error);
    assert_int_equal(options.repair.loop.search.strategy, STRATEGY_EE);
    assert_int_equal(options.repair.loop.search.scope, SCOPE_GLOBAL);
    assert_float_equal(options.repair.loop.seconds, 90, 0);
    assert_int_equal(options.repair.loop.most_patches, UINT32_MAX);
    assert_int_equal(options.session.project.release, 8);
    assert_int_equal(options.session.learning.dimensions, 400);
    assert_int_equal(options.session.learning.epochs, 3);
    assert_int_equal(options.session.tests.failing.count, 3);
    assert_string_equal(options.operands.items[0], "--folder");
    options_free(&options);
    arena_free(&arena);
}

TEST(a_bad_flag_is_named_with_a_next_step) {
    const char *cases[][3] = {
        {"--stratgey EE", "unknown flag --stratgey", "Did you mean --strategy?"},
        {"--scope wide", "local, package or global, not \"wide\"", "Correct"},
        {"--jobs 0", "from 1 to 256", "Correct"},
        {"--seed -1", "whole number", "Correct"},
        {"--max-attempts 99999999999999999999", "whole number", "Correct"},
        {"--time-limit 5x", "90s, 5m or 3h", "Correct"},
        {"--time-limit inf", "90s, 5m or 3h", "Correct"},
        {"--out --json", "--out needs a value", "Give one"},
        {"--json=1", "takes no value", "alone"},
        {"--kind type", "does not apply", "Leave it out"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Arena arena = {0};
        Options options;
        Error error;
        assert_false(parse(&options, cases[i][0], &arena, &error));
        assert_contains(error.message, cases[i][1]);
        assert_contains(error.hint, cases[i][2]);
        options_free(&options);
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_read_in_any_letter_case_and_with_units),
        cmocka_unit_test(a_bad_flag_is_named_with_a_next_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
