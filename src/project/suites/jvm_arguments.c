#include "project/suites/jvm_arguments.h"

#include <string.h>

#include "base/file.h"
#include "project/sources/compiler_options.h"
#include "project/suites/class_path.h"

static bool is_coverage_or_debug_agent(const char *argument, Arena *arena) {
    static const char *const COVERAGE[] = {"jacoco", "cobertura", "jcov", "intellij-coverage",
                                           "kover"};
    Text text = text_of(argument);
    if (!text_starts_with(text, "-javaagent:")) {
        return text_starts_with(text, "-agentlib:jdwp") || text_starts_with(text, "-Xrunjdwp");
    }
    Text jar = text_of(path_name(arena_string(arena, text_slice(text, 0, strcspn(argument, "=")))));
    for (size_t i = 0; i < COUNT_OF(COVERAGE); i++) {
        if (text_contains(jar, COVERAGE[i])) {
            return true;
        }
    }
    return false;
}

static void add_byte_buddy(Suite *suite, Arena *arena) {
    const char *jar = class_path_find(&suite->class_path, "net/bytebuddy/agent/Installer.class");
    /* A jar that merely bundles these classes does not declare itself an agent. */
    if (!jar || !text_starts_with(text_of(path_name(jar)), "byte-buddy-agent")) {
        return;
    }
    const char *argument = arena_format(arena, "-javaagent:%s", jar);
    if (strings_find(&suite->jvm_arguments, argument) == NONE) {
        array_push(&suite->jvm_arguments, argument);
    }
}

void jvm_arguments_adapt(Suite *suite, Arena *arena) {
    const Strings *given = &suite->jvm_arguments;
    Strings kept = {0};
    for (uint32_t i = 0; i < given->count; i++) {
        if (is_coverage_or_debug_agent(given->items[i], arena) ||
            text_starts_with(text_of(given->items[i]), "-Djava.io.tmpdir") ||
            option_skip_modular(given, &i)) {
            continue;
        }
        const char *opening = option_open_to_class_path(given, &i, arena);
        array_push(&kept, opening ? opening : given->items[i]);
    }
    array_free(&suite->jvm_arguments);
    suite->jvm_arguments = kept;
    add_byte_buddy(suite, arena);
}
