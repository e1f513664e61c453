#include "base/memory.h"
#include "cli/astor_options.h"
#include "support/scratch.h"
#include "support/test.h"

typedef struct {
    Options options;
    bool ok;
    Error error;
    Buffer warnings;
} Parsed;

static void note(void *context, MessageKind kind, Phase phase, const char *text) {
    (void)kind;
    (void)phase;
    buffer_format(context, "%s\n", text);
}

/* The words stand between spaces. */
static void parse(Parsed *parsed, const char *line) {
    options_free(&parsed->options);
    buffer_truncate(&parsed->warnings, 0);
    Options *options = &parsed->options;
    assert_true(options_parse(options, 0, &(Strings){0}, &parsed->error));
    Progress progress = {note, &parsed->warnings, NULL, 0, NULL};
    options->session.project.progress = &progress;
    Strings words = {0};
    Text rest = text_of(arena_format(&options->arena, "-location / %s", line));
    for (Text word; text_split(&rest, ' ', &word);) {
        array_push(&words, arena_string(&options->arena, word));
    }
    AstorArguments read;
    uint64_t population = 0;
    parsed->ok = astor_read(&words, &options->arena, &read, &parsed->error) &&
                 astor_configure(&read, options, &population, &parsed->error);
    options->session.project.progress = NULL;
    array_free(&read.ignored);
    array_free(&words);
}

static void parsed_free(Parsed *parsed) {
    options_free(&parsed->options);
    buffer_free(&parsed->warnings);
}

TEST(modes_and_their_extension_points_choose_among_the_papers_strategies) {
    static const struct {
        const char *line;
        Strategy strategy;
    } cases[] = {
        {"", STRATEGY_JGENPROG},
        {"-transformingredient", STRATEGY_RE},
        {"-mode deeprepair", STRATEGY_TE},
        {"-mode deeprepair -clonegranularity executable", STRATEGY_EE},
        {"-mode deeprepair -ingredientstrategy uniform-random", STRATEGY_RE},
        {"-mode deeprepair -ingredienttransformstrategy no-transformation", STRATEGY_TD},
        {"-ingredientstrategy a.b.CloneIngredientSearchStrategy -clonegranularity "
         "spoon.CtExecutable",
         STRATEGY_ED},
    };
    Parsed parsed = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        parse(&parsed, cases[i].line);
        assert_ok(parsed.ok, &parsed.error);
        assert_int_equal(parsed.options.repair.loop.search.strategy, cases[i].strategy);
        assert_int_equal(parsed.warnings.size, 0);
    }
    parsed_free(&parsed);
}

TEST(defaults_and_units_are_astors) {
    Parsed parsed = {0};
    const LoopOptions *loop = &parsed.options.repair.loop;
    const SessionOptions *session = &parsed.options.session;
    parse(&parsed, "-id x");
    assert_int_equal(loop->most_candidates, 200);
    assert_int_equal(loop->seconds, 3600);
    assert_int_equal(loop->most_patches, 1);
    assert_int_equal(loop->search.scope, SCOPE_PACKAGE);
    assert_string_equal(session->project.out, "output_astor/AstorMain-x");
    parse(&parsed, "-maxtime 2 -tmax1 3000 -stopfirst no -parameters maxnumbersolutions:4 -seed -7 "
                   "-flthreshold 0.5 -maxsuspcandidates 9 -ignoredtestcases p.A:p.B#c:p.D::e");
    assert_int_equal(loop->seconds, 120);
    assert_int_equal(loop->most_patches, 4);
    assert_int_equal(session->tests.timeout, 3);
    assert_true(session->points.threshold == 0.5 && session->points.most == 9);
    assert_int_equal(session->tests.excluded.count, 3);
    assert_string_equal(session->tests.excluded.items[2], "p.D#e");
    parse(&parsed, "-maxdate 00:00");
    assert_int_equal(loop->seconds, 0);
    parsed_free(&parsed);
}

TEST(what_cannot_apply_is_a_warning_and_what_cannot_run_is_an_error) {
    Parsed parsed = {0};
    parse(&parsed, "-saveall -loglevel INFO -ingredientstrategy my.Own -learningdir d");
    assert_ok(parsed.ok, &parsed.error);
    assert_string_equal(
        parsed.warnings.data,
        "-ingredientstrategy my.Own cannot apply; uniform-random is used\n"
        "-saveall cannot apply, and is ignored\n-loglevel cannot apply, and is ignored\n"
        "-learningdir cannot apply, and is ignored: deeprepair learns its own model\n");
    static const char *const errors[][2] = {
        {"-mode jkali", "-mode jkali is not supported"},
        {"-customengine my.Engine", "-customengine my.Engine is not supported"},
        {"-maxgen many", "-maxgen takes a whole number"},
        {"-maxtime -seed 1", "-maxtime needs a value"},
        {"-maxtime -", "-maxtime needs a value"},
        {"-maxdate noon", "-maxdate takes a time of day"},
        {"-parameters a:b:c", "no value for c"},
        {"-location /none", "-location is not a folder"},
        {"-maxgne 5", "-maxgne is no flag"},
    };
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        parse(&parsed, errors[i][0]);
        assert_false(parsed.ok);
        assert_contains(parsed.error.message, errors[i][1]);
    }
    assert_string_equal(parsed.error.hint, "Did you mean -maxgen?");
    parsed_free(&parsed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modes_and_their_extension_points_choose_among_the_papers_strategies),
        cmocka_unit_test(defaults_and_units_are_astors),
        cmocka_unit_test(what_cannot_apply_is_a_warning_and_what_cannot_run_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
