/* The engine and the worker exchange numbers, and each side has its own names for them. These tests
 * hold the two together without a third list: Java's constants are read from worker.jar by
 * reflection, and C's enums from their source text, since C cannot list an enum's members. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/file.h"
#include "base/process.h"
#include "java/rewriting/probes.h"
#include "java/running/runner.h"
#include "java/syntax/lexer.h"
#include "project/jdk_choice.h"
#include "support/scratch.h"
#include "support/test.h"

/* An enum of C, and the enum or the class of flag bits in Java that must have the same members. */
static const struct {
    const char *c_file;
    const char *c_prefix;  /* of its members; Java's have none */
    const char *c_counter; /* a last member that counts the others, or NULL */
    const char *java_class;
} ENUMS[] = {
    {"model/model.h", "STATEMENT_", "STATEMENT_KINDS", "facts.Statements$Kind"},
    {"model/model.h", "PLACE_", "PLACE_KINDS", "facts.Statements$Place"},
    {"model/model.h", "FLOW_", NULL, "facts.Statements"},
    {"model/model.h", "USE_", "USE_KINDS", "facts.Uses$Kind"},
    {"model/model.h", "BINDING_", "BINDING_KINDS", "facts.Binding$Kind"},
    {"model/model.h", "VARIABLE_", NULL, "facts.Binding"},
    {"model/expression.h", "EXPRESSION_", "EXPRESSION_KINDS", "facts.Expressions$Kind"},
    {"model/expression.h", "SLOT_", "SLOTS", "facts.Expressions$Slot"},
    {"model/expression.h", "SIGNATURE_", NULL, "facts.Signatures"},
    {"java/running/runner.h", "OUTCOME_", "OUTCOMES", "run.Reporter$Outcome"},
    {"java/running/runner.h", "EVENT_", "EVENT_KINDS", "run.Reporter$Event"},
    {"java/running/runner.h", "RENEWAL_", NULL, "run.Sandboxes$Renewal"},
    {"java/running/runner.c", "REQUEST_", NULL, "run.RunService$Kind"},
    {"inputs/replayer.c", "TRACER_", NULL, "trace.Tracer$Kind"},
    {"inputs/value.h", "VALUE_", "VALUE_KINDS", "trace.Values$Kind"},
    {"inputs/api.h", "VISIBILITY_", "VISIBILITIES", "trace.Catalog$Visibility"},
    {"inputs/api.h", "ORIGIN_", "ORIGINS", "trace.Origins$Origin"},
    {"inputs/api.h", "API_", "API_MEMBER_KINDS", "trace.Member$Kind"},
    {"inputs/input_run.h", "ENDING_", "ENDINGS", "trace.Replay$Ending"},
    {"project/project.h", "FRAMEWORK_", NULL, "run.Frameworks"},
};

/* The classes that hold single shared constants. */
static const char *const OTHER_CLASSES[] = {
    "wire.Channel",          "wire.Reply",           "run.Reporter",    "run.Watchdog",
    "compile.GuardedMethod", "compile.TracedMethod", "trace.ValueHash", "trace.Replay"};

typedef struct {
    const char *owner; /* the class, in Java */
    const char *name;
    const char *value;
} Constant;

typedef Array(Constant) Constants;

typedef struct {
    Constants java;
    Arena arena;
} Fixture;

static int read_java_constants(void **state) {
    Fixture *fixture = *state = memory_zeroed(1, sizeof(Fixture));
    Arena *arena = &fixture->arena;
    Error error;
    Project project = {0};
    assert_ok(jdk_choose(&project, &(ProjectOptions){0}, &error), &error);
    const char *java = arena_string(arena, text_of(project.jdk.java));
    project_close(&project);
    Command command = {0};
    array_push(&command.arguments, java);
    array_push(&command.arguments, "-cp");
    array_push(&command.arguments, BUILD_ROOT "/share/deeprepair/*");
    array_push(&command.arguments, SOURCE_ROOT "/tests/java/cases/Constants.java");
    for (size_t i = 0; i < COUNT_OF(ENUMS); i++) {
        array_push(&command.arguments, ENUMS[i].java_class);
    }
    strings_extend(&command.arguments, &STRINGS_OF(OTHER_CLASSES, COUNT_OF(OTHER_CLASSES)));
    Exit exit;
    assert_ok(process_run(&command, 120, &exit, &error), &error);
    Text rest = buffer_text(&exit.output);
    if (exit.status != 0) {
        fail_msg("%s", rest.data);
    }
    for (Text line, owner, name; text_split(&rest, '\n', &line);) {
        if (text_split(&line, ' ', &owner) && text_split(&line, ' ', &name)) {
            array_push(&fixture->java,
                       (Constant){arena_string(arena, owner), arena_string(arena, name),
                                  arena_string(arena, line)});
        }
    }
    buffer_free(&exit.output);
    command_free(&command);
    return 0;
}

static int free_fixture(void **state) {
    Fixture *fixture = *state;
    array_free(&fixture->java);
    arena_free(&fixture->arena);
    free(fixture);
    return 0;
}

/* Java's lexer serves for C's enums, and passes over their comments. Empty at the end. */
static Text next_token(Lexer *lexer) {
    Token token;
    return lexer_next(lexer, &token) ? text_slice(lexer->text, token.span.start, token.span.end)
                                     : text_of("");
}

/* NAN stands for any value that is not NUMBER or NUMBER << NUMBER. It equals none of Java's. */
static double read_value(Lexer *lexer, Text *token) {
    *token = next_token(lexer);
    double value = isdigit((unsigned char)token->data[0]) ? strtod(token->data, NULL) : NAN;
    *token = next_token(lexer);
    if (text_is(*token, "<<")) {
        value = ldexp(value, (int)strtol(next_token(lexer).data, NULL, 10));
        *token = next_token(lexer);
    }
    for (; token->size > 0 && !text_is(*token, ",") && !text_is(*token, "}");
         *token = next_token(lexer)) {
        value = NAN;
    }
    return value;
}

/* Appends the members of the enum whose opening brace was just read. */
static void read_members(Lexer *lexer, Arena *arena, Constants *members) {
    double value = 0;
    for (Text token = next_token(lexer); token.size > 0 && !text_is(token, "}");) {
        const char *name = arena_string(arena, token);
        token = next_token(lexer);
        value = text_is(token, "=") ? read_value(lexer, &token) : value;
        array_push(members, (Constant){"", name, arena_format(arena, "%.0f", value++)});
        token = text_is(token, ",") ? next_token(lexer) : token;
    }
}

/* All members of the file's enums that have a member whose name starts with `prefix`. */
static Constants read_c_enum(const char *file, const char *prefix, Arena *arena) {
    Buffer text = {0};
    Error error;
    assert_ok(file_read(path_join(arena, SOURCE_ROOT "/src", file), &text, &error), &error);
    Lexer lexer = {buffer_text(&text), 0};
    Constants members = {0};
    for (Text token = next_token(&lexer); token.size > 0; token = next_token(&lexer)) {
        if (text_is(token, "enum") && text_is(next_token(&lexer), "{")) {
            uint32_t first = members.count;
            read_members(&lexer, arena, &members);
            bool is_wanted = false;
            for (uint32_t i = first; i < members.count; i++) {
                is_wanted |= text_starts_with(text_of(members.items[i].name), prefix);
            }
            members.count = is_wanted ? members.count : first;
        }
    }
    buffer_free(&text);
    return members;
}

static const char *value_of(const Constants *constants, const char *owner, const char *name) {
    array_each(constant, constants) {
        if (strcmp(constant->owner, owner) == 0 && strcmp(constant->name, name) == 0) {
            return constant->value;
        }
    }
    return "absent";
}

static void assert_same(const char *c_name, const char *in_c, const char *java_class,
                        const char *in_java) {
    if (strcmp(in_c, in_java) != 0) {
        fail_msg("%s is %s in C, but %s in %s", c_name, in_c, in_java, java_class);
    }
}

TEST(each_enum_has_the_same_names_and_numbers_on_both_sides) {
    Fixture *fixture = *state;
    for (size_t i = 0; i < COUNT_OF(ENUMS); i++) {
        const char *prefix = ENUMS[i].c_prefix;
        const char *owner = ENUMS[i].java_class;
        Constants c = read_c_enum(ENUMS[i].c_file, prefix, &fixture->arena);
        assert_true(c.count > 1);
        if (ENUMS[i].c_counter) {
            const char *count = arena_format(&fixture->arena, "%u", c.count - 1);
            assert_string_equal(value_of(&c, "", ENUMS[i].c_counter), count);
            c.count--;
        }
        array_each(member, &c) {
            size_t skipped = text_starts_with(text_of(member->name), prefix) ? strlen(prefix) : 0;
            assert_same(member->name, member->value, owner,
                        value_of(&fixture->java, owner, member->name + skipped));
        }
        array_each(member, &fixture->java) {
            if (strcmp(member->owner, owner) == 0) {
                const char *name = arena_format(&fixture->arena, "%s%s", prefix, member->name);
                assert_same(name, value_of(&c, "", name), owner, member->value);
            }
        }
        array_free(&c);
    }
}

static const char *c_value(Fixture *fixture, const char *file, const char *name) {
    Constants members = read_c_enum(file, name, &fixture->arena);
    const char *value = value_of(&members, "", name);
    array_free(&members);
    assert_string_not_equal(value, "absent");
    return value;
}

TEST(the_single_constants_agree) {
    Fixture *fixture = *state;
    const Constants *java = &fixture->java;
    assert_string_equal(c_value(fixture, "java/worker.c", "WORKER_PROTOCOL"),
                        value_of(java, "wire.Channel", "PROTOCOL"));
    assert_string_equal(arena_format(&fixture->arena, "%d", (int32_t)NONE),
                        value_of(java, "wire.Reply", "NONE"));
    assert_string_equal(arena_format(&fixture->arena, "%c", CLASS_KEY_MARK),
                        value_of(java, "run.Reporter", "CLASS_KEY"));
    assert_string_equal(c_value(fixture, "inputs/recording.h", "TRACE_LINE_BITS"),
                        value_of(java, "compile.TracedMethod", "LINE_BITS"));
    assert_string_equal(c_value(fixture, "inputs/input_run.h", "SEEN_TRUE"),
                        value_of(java, "trace.ValueHash", "TRUE"));
    assert_string_equal(c_value(fixture, "inputs/input_run.h", "LONGEST_RESULT"),
                        value_of(java, "trace.Replay", "MOST_CHARS"));
    Buffer hooks = {0};
    buffer_add_replacing(&hooks, text_of(JAVA_HOOKS), '.', '/');
    assert_string_equal(hooks.data, value_of(java, "compile.GuardedMethod", "HOOKS"));
    buffer_free(&hooks);
}

TEST(the_engine_waits_longer_than_the_workers_watchdog) {
    Fixture *fixture = *state;
    long engine = strtol(c_value(fixture, "java/running/runner.c", "WALL_FACTOR"), NULL, 10);
    long worker = strtol(value_of(&fixture->java, "run.Watchdog", "WALL_FACTOR"), NULL, 10);
    assert_true(0 < worker && worker < engine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_enum_has_the_same_names_and_numbers_on_both_sides),
        cmocka_unit_test(the_single_constants_agree),
        cmocka_unit_test(the_engine_waits_longer_than_the_workers_watchdog),
    };
    return cmocka_run_group_tests(tests, read_java_constants, free_fixture);
}
