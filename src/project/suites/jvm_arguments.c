#include "project/suites/jvm_arguments.h"

#include <string.h>

#include "base/file.h"
#include "project/sources/compiler_options.h"
#include "project/suites/class_path.h"

static bool is_coverage_or_debug_agent(const char *argument, Arena *arena) {
    static const char *const COVERAGE[] = {"jacoco", "cobertura", "jcov", "intellij-coverage",
                                           "kover",  NULL};
    Text text = text_of(argument);
    if (!text_starts_with(text, "-javaagent:")) {
        return text_starts_with(text, "-agentlib:jdwp") || text_starts_with(text, "-Xrunjdwp");
    }
    Text jar = text_of(path_name(arena_string(arena, text_slice(text, 0, strcspn(argument, "=")))));
    return text_any(text_contains, jar, COVERAGE);
}

static void add_byte_buddy(Suite *suite, Arena *arena) {
    const char *jar = class_path_find(&suite->class_path, "net/bytebuddy/agent/Installer.class");
    /* A jar that merely bundles these classes does not declare itself an agent. */
    if (jar && text_starts_with(text_of(path_name(jar)), "byte-buddy-agent")) {
        strings_add_new(&suite->jvm_arguments, arena_format(arena, "-javaagent:%s", jar));
    }
}

/* Options with which a JVM does not start, unless its version is from `first` to `last`. A build
 * gives them when it runs on another Java than the tests. */
static const struct {
    const char *prefix;
    uint32_t first;
    uint32_t last;
    bool takes_value; /* as the next argument, unless it follows `=` */
} VERSIONED[] = {
    {"--add-opens", 9, NONE, true},
    {"--add-exports", 9, NONE, true},
    {"--add-modules", 9, NONE, true},
    {"--illegal-access", 9, NONE, false},
    {"-Xlog:", 9, NONE, false},
    {"-XX:+EnableDynamicAgentLoading", 9, NONE, false},
    {"--enable-preview", 11, NONE, false},
    {"-Djava.security.manager=allow", 12, NONE, false},
    {"-Djava.security.manager=disallow", 12, NONE, false},
    {"-XX:+AllowRedefinitionToAddDeleteMethods", 13, NONE, false},
    {"-XX:+ShowCodeDetailsInExceptionMessages", 14, NONE, false},
    {"-XX:-ShowCodeDetailsInExceptionMessages", 14, NONE, false},
    {"--enable-native-access", 17, NONE, true},
    {"--sun-misc-unsafe-memory-access", 23, NONE, false},
    {"-XX:+UseConcMarkSweepGC", 0, 14, false},
    {"-XX:+CMSClassUnloadingEnabled", 0, 14, false},
    {"-XX:MaxPermSize=", 0, 16, false},
    {"-XX:PermSize=", 0, 16, false},
};

/* If the option at `*index` is one that the version refuses, moves to its last argument. */
static bool skip_refused(const Strings *given, uint32_t *index, uint32_t version) {
    Text option = text_of(given->items[*index]);
    for (size_t i = 0; i < COUNT_OF(VERSIONED); i++) {
        if (text_starts_with(option, VERSIONED[i].prefix) &&
            (version < VERSIONED[i].first || version > VERSIONED[i].last)) {
            *index += VERSIONED[i].takes_value && text_is(option, VERSIONED[i].prefix);
            return true;
        }
    }
    return false;
}

void jvm_arguments_adapt(Suite *suite, Arena *arena) {
    const Strings *given = &suite->jvm_arguments;
    Strings kept = {0};
    for (uint32_t i = 0; i < given->count; i++) {
        if (is_coverage_or_debug_agent(given->items[i], arena) ||
            text_starts_with(text_of(given->items[i]), "-Djava.io.tmpdir") ||
            skip_refused(given, &i, suite->runtime.version) || option_skip_modular(given, &i)) {
            continue;
        }
        const char *opening = option_open_to_class_path(given, &i, arena);
        array_push(&kept, opening ? opening : given->items[i]);
    }
    array_free(&suite->jvm_arguments);
    suite->jvm_arguments = kept;
    add_byte_buddy(suite, arena);
}
