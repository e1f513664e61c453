#include "cli/serve/tools.h"

#include <stdlib.h>
#include <string.h>

#include "cli/account_text.h"
#include "report/json.h"

typedef struct {
    const char *name;
    const char *type; /* "array" is one of strings */
    const char *flag; /* that it stands for, or NULL */
    const char *description;
} Parameter;

struct Tool {
    const char *name;
    const Subcommand *command; /* NULL for run_tests */
    const char *description;
    const Parameter *parameters[6];
};

static const Parameter ALL = {"all", "boolean", NULL,
                              "Run every test, and not only the affected ones."};
static const Parameter FAILING = {
    "failing", "array", "failing",
    "Only these failing tests: Class or Class::method, with * for any text."};
static const Parameter TOP = {"top", "integer", "top",
                              "How many places to list. The default is 20."};
static const Parameter LAST_GOOD = {
    "since", "string", "since", "The last good git revision, or \"none\". By default it is found."};
static const Parameter BASE = {"since", "string", "since",
                               "Check all work since this git revision, such as main."};
static const Parameter TIME_LIMIT = {"time_limit", "string", "time-limit",
                                     "How long to search, such as 30s. The default is 5m."};
static const Parameter ANSWERS = {"answers", "array", "answer",
                                  "Answers to the last call's questions, each as ID=N or ID=none."};
static const Parameter DIFFS = {"diffs", "array", NULL,
                                "The texts of unified diffs against the project as it is now. "
                                "Without any, the uncommitted work is checked."};
static const Parameter CONTINUE = {"continue", "string", NULL,
                                   "From a result with the status \"running\": waits for that "
                                   "call. Other arguments are then ignored."};

static const Tool TOOLS[] = {
    {"run_tests",
     NULL,
     "Compiles what has changed, and runs the tests that it can affect in a warm JVM. Call it "
     "after each edit. The first call runs all tests.",
     {&ALL, &CONTINUE}},
    {"localize",
     &LOCALIZE_COMMAND,
     "Explains failing tests: their expected and actual values, the hunk that broke them, and the "
     "likeliest places of the fault.",
     {&FAILING, &LAST_GOOD, &TOP, &CONTINUE}},
    {"repair",
     &REPAIR_COMMAND,
     "Searches for a small patch with which the failing tests pass. It returns a diff with a "
     "confidence, and maybe a question to answer in another call. It does not apply the diff.",
     {&FAILING, &LAST_GOOD, &TIME_LIMIT, &ANSWERS, &CONTINUE}},
    {"check",
     &CHECK_COMMAND,
     "Tests a change, and shows calls whose results it alters though no test says so. Given "
     "several diffs, it groups those that behave alike.",
     {&DIFFS, &BASE, &ANSWERS, &CONTINUE}},
};

json_t *tools_describe(void) {
    json_t *list = json_array();
    for (const Tool *tool = TOOLS; tool < TOOLS + COUNT_OF(TOOLS); tool++) {
        json_t *properties = json_object();
        for (const Parameter *const *each = tool->parameters; *each; each++) {
            json_t *items =
                strcmp((*each)->type, "array") == 0 ? json_pack("{ss}", "type", "string") : NULL;
            json_object_set_new(properties, (*each)->name,
                                json_pack("{ss so* ss}", "type", (*each)->type, "items", items,
                                          "description", (*each)->description));
        }
        json_array_append_new(list,
                              json_pack("{ss ss s{ss so sb}}", "name", tool->name, "description",
                                        tool->description, "inputSchema", "type", "object",
                                        "properties", properties, "additionalProperties", false));
    }
    return list;
}

const Tool *tool_find(const char *name) {
    for (const Tool *tool = TOOLS; tool < TOOLS + COUNT_OF(TOOLS); tool++) {
        if (strcmp(tool->name, name) == 0) {
            return tool;
        }
    }
    return NULL;
}

json_t *tool_result(Text text, json_t *structured, bool is_error) {
    return json_pack("{s[{ss so}] so sb}", "content", "type", "text", "text",
                     json_of_text(text_trim(text)), "structuredContent", structured, "isError",
                     is_error);
}

static bool has_type(const json_t *value, const char *type) {
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (!json_is_string(json_array_get(value, i))) {
            return false;
        }
    }
    return strcmp(type, json_is_array(value)     ? "array"
                        : json_is_string(value)  ? "string"
                        : json_is_integer(value) ? "integer"
                        : json_is_boolean(value) ? "boolean"
                                                 : "") == 0;
}

static bool add_flags(const Tool *tool, const char *name, const json_t *value, Arena *arena,
                      Strings *flags, Error *error) {
    const Parameter *const *each = tool->parameters;
    while (*each && strcmp((*each)->name, name) != 0) {
        each++;
    }
    if (!*each) {
        return error_fail(error, "Leave it out.", "%s has no argument \"%s\"", tool->name, name);
    }
    if (json_is_null(value)) {
        return true;
    }
    if (!has_type(value, (*each)->type)) {
        return error_fail(error, (*each)->description, "\"%s\" must be of type %s%s", name,
                          (*each)->type,
                          strcmp((*each)->type, "array") == 0 ? ", with strings" : "");
    }
    for (size_t i = 0; (*each)->flag && i < (json_is_array(value) ? json_array_size(value) : 1);
         i++) {
        const json_t *item = json_is_array(value) ? json_array_get(value, i) : value;
        array_push(flags,
                   json_is_string(item)
                       ? arena_format(arena, "--%s=%s", (*each)->flag, json_string_value(item))
                       : arena_format(arena, "--%s=%" JSON_INTEGER_FORMAT, (*each)->flag,
                                      json_integer_value(item)));
    }
    return true;
}

static bool read_options(const Tool *tool, json_t *arguments, const Workshop *workshop,
                         Arena *arena, Options *options, Error *error) {
    Strings *flags = arena_array(arena);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(arguments, name, value) {
        if (!add_flags(tool, name, value, arena, flags, error)) {
            return false;
        }
    }
    strings_extend(flags, &workshop->arguments);
    bool ok = options_parse(options, SERVER_FLAGS | (tool->command ? tool->command->flags : 0),
                            flags, error);
    options->session.project.root = options->operands.count > 0 ? options->operands.items[0] : ".";
    options->session.project.out = workshop->out;
    options->session.project.progress = workshop->progress;
    options->operands.count = 0;
    const json_t *diffs = json_object_get(arguments, DIFFS.name);
    for (size_t i = 0; ok && i < json_array_size(diffs); i++) {
        ok = given_diffs_add(&options->diffs, arena_format(arena, "diff %zu", i + 1),
                             text_of(json_string_value(json_array_get(diffs, i))), error);
    }
    return ok && (!tool->command || tool->command->prepare(options, error));
}

static bool take_in_changes(Workshop *workshop, const SessionOptions *options, Error *error) {
    if (workshop->is_open) {
        return session_update(&workshop->session, options, error);
    }
    bool ok = session_open(&workshop->session, options, error);
    workshop->is_open = workshop->session.out.path != NULL;
    if (!workshop->is_open) {
        session_close(&workshop->session);
    }
    return ok;
}

static Status run_tests(Workshop *workshop, bool runs_all, Reply *reply, Error *error) {
    Session *session = &workshop->session;
    const Spectrum *spectrum = &session->spectrum;
    if (!affected_tests_run(session, &workshop->warm, runs_all, error)) {
        return EXIT_BAD_INPUT;
    }
    Arena arena = {0};
    RepairSummary summary = summary_of(session, &(RepairOptions){0}, &(Findings){0}, &arena);
    uint32_t aside = spectrum_count(spectrum, ROLE_ASIDE);
    print(reply->text, PLAIN,
          "%u failing, %u passing%s. Of the %u tests, %u ran, and the others are not affected.\n\n",
          spectrum_count(spectrum, ROLE_FAILING), spectrum_count(spectrum, ROLE_PASSING),
          aside > 0 ? arena_format(&arena, ", %u set aside", aside) : "", spectrum->tests.count,
          spectrum->tests.count - spectrum->kept);
    print_failing_tests(reply->text, &summary);
    reply->json = json_of_test_run(session);
    arena_free(&arena);
    return EXIT_DONE;
}

json_t *tool_call(const Tool *tool, json_t *arguments, Workshop *workshop) {
    Arena arena = {0};
    Options options = {0};
    Error error;
    char *text = NULL;
    size_t size = 0;
    Reply reply = {open_memstream(&text, &size), .wants_json = true, .is_served = true};
    bool is_read = read_options(tool, arguments, workshop, &arena, &options, &error);
    bool ok =
        is_read && take_in_changes(workshop, &options.session, &error) &&
        (tool->command ? tool->command->answer(&workshop->session, &options, &reply, &error)
                       : run_tests(workshop, json_is_true(json_object_get(arguments, ALL.name)),
                                   &reply, &error)) != EXIT_BAD_INPUT;
    if (!ok) {
        print(reply.text, PLAIN, "error: %s\n%s\n", error.message, error.hint);
    }
    if (is_read && workshop->is_open) {
        array_each(warning, &workshop->session.warnings) {
            print(reply.text, PLAIN, "warning: %s\n", *warning);
        }
        session_rest(&workshop->session);
    }
    (void)fclose(reply.text);
    json_t *result = tool_result((Text){text, size}, ok ? reply.json : json_of_error(&error), !ok);
    free(text);
    options_free(is_read ? &workshop->options : &options);
    arena_free(is_read ? &workshop->arena : &arena);
    if (is_read) {
        workshop->options = options;
        workshop->arena = arena;
    }
    return result;
}

void workshop_close(Workshop *workshop) {
    if (workshop->is_open) {
        session_close(&workshop->session);
    }
    map_free(&workshop->warm.is_sound);
    options_free(&workshop->options);
    arena_free(&workshop->arena);
}
