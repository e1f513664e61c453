#include "evidence/expecting_test.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "inputs/input_text.h"
#include "localize/test_source.h"

/* By the digit that a test's key starts with. */
static const struct {
    const char *annotation; /* NULL where tests go by their names */
    const char *assertions;
    bool takes_actual_first;
} FRAMEWORKS[] = {
    {NULL, NULL, false},
    {"org.junit.Test", "org.junit.Assert", false},
    {"org.junit.jupiter.api.Test", "org.junit.jupiter.api.Assertions", false},
    {"org.testng.annotations.Test", "org.testng.Assert", true},
};

typedef struct {
    InputWriter writer;
    uint32_t framework;
    Buffer *body;
} TestWriter;

static const char *assertion(const TestWriter *test, const char *name) {
    const char *owner = FRAMEWORKS[test->framework].assertions;
    Arena *arena = test->writer.arena;
    Text source = test->writer.source;
    bool is_imported = !owner ||
                       text_contains(source, arena_format(arena, "static %s.*;", owner)) ||
                       text_contains(source, arena_format(arena, "static %s.%s;", owner, name));
    return is_imported ? name : arena_format(arena, "%s.%s", owner, name);
}

static const char *equality(const TestWriter *test, const char *expected, const char *actual,
                            const char *more) {
    bool is_swapped = FRAMEWORKS[test->framework].takes_actual_first;
    return arena_format(test->writer.arena, "%s(%s, %s%s);", assertion(test, "assertEquals"),
                        is_swapped ? actual : expected, is_swapped ? expected : actual, more);
}

static const char *expect_result(const TestWriter *test, const Input *input, const InputRun *run,
                                 const char *call) {
    const Api *api = test->writer.api;
    Arena *arena = test->writer.arena;
    Value value = run->result;
    const char *literal = value_in_java(value, arena);
    bool is_primitive =
        api->types.items[api->members.items[array_last(&input->calls)->member].result].is_primitive;
    if (value.kind == VALUE_NULL || (value.kind == VALUE_BOOLEAN && is_primitive)) {
        const char *name = value.kind == VALUE_BOOLEAN ? value.whole ? "assertTrue" : "assertFalse"
                           : run->gave_object          ? "assertNotNull"
                                                       : "assertNull";
        return arena_format(arena, "%s(%s);", assertion(test, name), call);
    }
    if (run->gave_object) {
        uint32_t type = array_last(&run->calls)->type;
        return type != NONE && api->types.items[type].element != NONE
                   ? equality(
                         test,
                         arena_format(arena, "\"[%.*s]\"", (int)strlen(literal) - 2, literal + 1),
                         arena_format(arena, "java.util.Arrays.deepToString(new Object[] {%s})",
                                      call),
                         "")
                   : equality(test, literal,
                              arena_format(arena, "String.valueOf((Object) %s)", call), "");
    }
    if (is_primitive && value_is_real(value)) {
        double delta = isfinite(value.real)
                           ? fabs(value.real) * (value.kind == VALUE_FLOAT ? 1e-6 : 1e-10)
                           : 0;
        return equality(test, literal, call,
                        arena_format(arena, delta > 0 ? ", %.0e" : ", %.1f", delta));
    }
    bool is_plain = is_primitive || value.kind == VALUE_STRING;
    return equality(
        test,
        is_plain ? literal
                 : arena_format(arena, *literal == '-' ? "(Object) (%s)" : "(Object) %s", literal),
        call, "");
}

/* A subclass will not do, since that may be another option. */
static void expect_exception(TestWriter *test, const InputRun *run, const char *statement) {
    InputWriter *writer = &test->writer;
    uint32_t type = api_type(writer->api, text_of(run->exception));
    bool has_name = api_can_name_type(writer->api, type, writer->test_class);
    const char *check =
        has_name
            ? equality(test, arena_format(writer->arena, "%s.class", input_type_name(writer, type)),
                       "thrown.getClass()", "")
            : equality(test, arena_format(writer->arena, "\"%s\"", run->exception),
                       "thrown.getClass().getName()", "");
    buffer_format(test->body,
                  "\ttry {\n\t\t%s\n\t} catch (Throwable thrown) {\n\t\t%s\n\t\treturn;\n\t}\n"
                  "\t%s(\"nothing was thrown\");\n",
                  statement, check, assertion(test, "fail"));
}

static const char *heading(const TestWriter *test, const Input *input, const char *id) {
    Arena *arena = test->writer.arena;
    const char *name = "input";
    array_each(call, &input->calls) {
        const ApiMember *member = &test->writer.api->members.items[call->member];
        bool is_method = member->kind == API_METHOD || member->kind == API_STATIC_METHOD;
        name = is_method && !member->form ? member->name : name;
    }
    const char *annotation = FRAMEWORKS[test->framework].annotation;
    const char *raw =
        test->writer.has_raw_types ? "@SuppressWarnings({\"rawtypes\", \"unchecked\"})\n" : "";
    if (!annotation) {
        return arena_format(arena, "%spublic void test%c%sCase%s()", raw, toupper(*name), name + 1,
                            id);
    }
    bool is_imported = text_contains(test->writer.source, "@Test");
    return arena_format(arena, "@%s\n%spublic void %sCase%s()", is_imported ? "Test" : annotation,
                        raw, name, id);
}

const char *expecting_test_write(const Replayer *replayer, const Input *input, const InputRun *run,
                                 const char *id, Arena *arena) {
    const Spectrum *spectrum = replayer->executor->goal->spectrum;
    const Workspace *workspace = replayer->executor->workspace;
    Text test_class = replayer_test_class(replayer, input->test);
    Text source = test_source_text(workspace->program->project,
                                   spectrum_owner(spectrum, input->test)->suite, test_class);
    TestWriter test = {{replayer->api, test_class, source, .arena = arena},
                       (uint32_t)(*spectrum->tests.items[input->test].key - '0'),
                       arena_buffer(arena)};
    if (source.size == 0 || test.framework >= COUNT_OF(FRAMEWORKS) || run->ending > ENDING_THREW ||
        run->calls.count + 1 < input->calls.count || run->result.length >= LONGEST_RESULT) {
        return NULL;
    }
    InputText text = input_text(&test.writer, input);
    array_each(statement, text.statements) {
        buffer_format(test.body, "\t%s\n", *statement);
    }
    const char *statement =
        arena_format(arena, text.is_statement ? "%s;" : "Object result = %s;", text.last);
    if (run->ending == ENDING_THREW) {
        expect_exception(&test, run, statement);
    } else {
        buffer_format(test.body, "\t%s\n",
                      api_is_void(replayer->api, array_last(&input->calls)->member)
                          ? statement
                          : expect_result(&test, input, run, text.last));
    }
    const char *method = arena_format(arena, "%s throws Exception {\n%s}\n",
                                      heading(&test, input, id), test.body->data);
    bool is_usable = !test.writer.is_incomplete && text_is_ascii(text_of(method)) &&
                     !strstr(method, workspace->folder);
    return is_usable ? method : NULL;
}
