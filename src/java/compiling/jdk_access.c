#include "java/compiling/jdk_access.h"

#include <stdio.h>

#include "project/sources/compile_target.h"

/* Without modules, javac hides internal packages by a list, which this option switches off. */
static const char SHOW_INTERNALS[] = "-XDignore.symbol.file";
static const char EXPORT[] = "--add-exports=";

/* --release shows only the documented classes of its version, and allows no export. */
static bool leave_release(Strings *options, Arena *arena) {
    bool has_release = strings_find(options, "--release") != NONE;
    if (has_release) {
        compile_target_add_level(options, compile_target_take_level(options), false, arena);
    }
    return has_release;
}

static bool is_internal(Text package) {
    return text_starts_with(package, "sun.") || text_starts_with(package, "jdk.internal.") ||
           (text_starts_with(package, "com.sun.") && text_contains(package, ".internal"));
}

/* The option that mends an error about a package of the JDK, or NULL. */
static const char *option_for(const char *message, Arena *arena) {
    char package[256];
    char module[256];
    if (text_contains(text_of(message), "which does not export it") &&
        sscanf(message, "package %255s is not visible (package %*s is declared in module %255[^,]",
               package, module) == 2) {
        return arena_format(arena, "%s%s/%s=ALL-UNNAMED", EXPORT, module, package);
    }
    bool is_hidden = text_ends_with(text_of(message), " does not exist") &&
                     sscanf(message, "package %255s", package) == 1 &&
                     is_internal(text_of(package));
    return is_hidden ? SHOW_INTERNALS : NULL;
}

bool jdk_access_widen(Program *program, uint32_t set, const Compilation *failed) {
    Strings *options = &program->sets[set].options;
    Arena *arena = &program->arena;
    if (program->has_old_library) {
        return false;
    }
    uint32_t before = options->count;
    array_each(error, &failed->errors) {
        const char *option = option_for(arena_string(arena, error->message), arena);
        if (option) {
            strings_add_new(options, option);
        }
    }
    bool widened = options->count > before;
    if (widened || program->project->sets.items[set].is_release_assumed) {
        widened |= leave_release(options, arena);
    }
    return widened;
}

/* Whether it was added to the set's own options, and starts with `prefix`. */
static bool is_added(const SourceSet *set, const char *option, const char *prefix) {
    return text_starts_with(text_of(option), prefix) &&
           strings_find(&set->compiler_options, option) == NONE;
}

static void report_set(const Program *program, uint32_t set) {
    const SourceSet *given = &program->project->sets.items[set];
    const Strings *options = &program->sets[set].options;
    Buffer added = {0};
    array_each(option, options) {
        if (is_added(given, *option, EXPORT) || is_added(given, *option, SHOW_INTERNALS)) {
            buffer_format(&added, " %s", *option);
        }
    }
    if (added.size > 0) {
        progress_report(program->progress, MESSAGE_WARNING, PHASE_LOAD,
                        "%s uses internal packages of the JDK, so it is compiled with%s",
                        given->name, added.data);
    } else if (given->is_release_assumed && strings_find(options, "--release") == NONE) {
        progress_report(program->progress, MESSAGE_WARNING, PHASE_LOAD,
                        "%s does not compile against the class library of its language level, so "
                        "that of JDK %u is used",
                        given->name, program->project->jdk.version);
    }
    buffer_free(&added);
}

void jdk_access_report(const Program *program) {
    for (uint32_t i = 0; i < program->project->sets.count; i++) {
        report_set(program, i);
    }
}

void jdk_access_add_exports(const Program *program, Strings *arguments) {
    for (uint32_t i = 0; i < program->project->sets.count; i++) {
        array_each(option, &program->sets[i].options) {
            if (is_added(&program->project->sets.items[i], *option, EXPORT)) {
                strings_add_new(arguments, *option);
            }
        }
    }
}

void jdk_access_open_javac(const Project *project, const char *prefix, Arena *arena,
                           Strings *arguments) {
    static const char *const packages[] = {"api",   "code",   "comp",       "file", "jvm", "main",
                                           "model", "parser", "processing", "tree", "util"};
    bool runs_processors = array_find(set, &project->sets, set->runs_processors);
    for (size_t i = 0; runs_processors && i < COUNT_OF(packages); i++) {
        array_push(arguments,
                   arena_format(arena,
                                "%s--add-opens=jdk.compiler/com.sun.tools.javac.%s=ALL-UNNAMED",
                                prefix, packages[i]));
    }
}
