#include "project/sources/compiler_options.h"

#include <string.h>

#include "project/jdk.h"
#include "project/sources/compile_target.h"
#include "project/suites/class_path.h"

static const char PROCESSOR_SERVICE[] = "META-INF/services/javax.annotation.processing.Processor";
static const char *const OPENING[] = {"--add-opens", "--add-exports", NULL};

enum { FIRST_WITH_PROC_FULL = 21 };

typedef struct {
    uint32_t release; /* --release, which also hides newer library classes */
    uint32_t source;
    bool forbids_processors;
    bool names_processors;
} ParsedOptions;

/* The value of the option `name` at `*index`, as NAME=VALUE or as the next argument, to which
 * `*index` then moves. NULL if another option is there. */
static const char *option_value(const Strings *arguments, uint32_t *index, const char *name) {
    const char *argument = arguments->items[*index];
    size_t size = strlen(name);
    /* NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): no argument is NULL */
    if (strncmp(argument, name, size) != 0) {
        return NULL;
    }
    if (argument[size] == '\0' && *index + 1 < arguments->count) {
        return arguments->items[++*index];
    }
    return argument[size] == '=' ? argument + size + 1 : NULL;
}

static const char *value_of_any(const Strings *arguments, uint32_t *index,
                                const char *const *names) {
    const char *value = NULL;
    for (; *names && !value; names++) {
        value = option_value(arguments, index, *names);
    }
    return value;
}

static bool is_of_jdk(const char *module) {
    return strncmp(module, "java.", 5) == 0 || strncmp(module, "jdk.", 4) == 0;
}

static bool are_all_of_jdk(const char *modules) {
    bool all = true;
    Text rest = text_of(modules);
    for (Text module; text_split(&rest, ',', &module);) {
        all &= is_of_jdk(module.data) || text_is(module, "ALL-SYSTEM");
    }
    return all;
}

bool option_skip_modular(const Strings *arguments, uint32_t *index) {
    static const char *const ALWAYS[] = {"--module-path",
                                         "-p",
                                         "--patch-module",
                                         "--add-reads",
                                         "--module-version",
                                         "--module-source-path",
                                         "--module",
                                         "--limit-modules",
                                         "--upgrade-module-path",
                                         NULL};
    if (value_of_any(arguments, index, ALWAYS)) {
        return true;
    }
    uint32_t last = *index;
    const char *opened = value_of_any(arguments, &last, OPENING);
    const char *added = opened ? NULL : option_value(arguments, &last, "--add-modules");
    if ((opened && !is_of_jdk(opened)) || (added && !are_all_of_jdk(added))) {
        *index = last;
        return true;
    }
    return false;
}

const char *option_open_to_class_path(const Strings *arguments, uint32_t *index, Arena *arena) {
    const char *option = arguments->items[*index];
    const char *value = value_of_any(arguments, index, OPENING);
    return value ? arena_format(arena, "%.*s=%.*s=ALL-UNNAMED", (int)strcspn(option, "="), option,
                                (int)strcspn(value, "="), value)
                 : NULL;
}

/* Options about output, diagnostics and the compiler's own process, and checkers that plug in.
 * -javaAgentClass is how the Groovy-Eclipse compiler loads Lombok. */
static bool skip_unwanted(const Strings *given, uint32_t *index) {
    static const char *const WITH_VALUE[] = {"-d",
                                             "-s",
                                             "-h",
                                             "-cp",
                                             "-classpath",
                                             "--class-path",
                                             "-sourcepath",
                                             "--source-path",
                                             "-encoding",
                                             "-target",
                                             "--target",
                                             "-Xmaxerrs",
                                             "-Xmaxwarns",
                                             "-Xstdout",
                                             "-javaAgentClass",
                                             NULL};
    static const char *const PREFIXES[] = {"-Werror",
                                           "-Xlint",
                                           "-Xdoclint",
                                           "-nowarn",
                                           "-deprecation",
                                           "-verbose",
                                           "-J",
                                           "-g",
                                           "-proc:",
                                           "-implicit:",
                                           "-Xplugin:ErrorProne",
                                           "-Xep",
                                           "-XDcompilePolicy",
                                           "--should-stop",
                                           "-XDshould-stop",
                                           "-Xpkginfo",
                                           NULL};
    Text option = text_of(given->items[*index]);
    return text_any(text_starts_with, option, PREFIXES) || option.size == 0 ||
           value_of_any(given, index, WITH_VALUE) || option_skip_modular(given, index);
}

static bool path_has_processor(const Loader *loader, const char *path) {
    Text rest = text_of(path);
    for (Text entry; text_split(&rest, ':', &entry);) {
        if (class_path_entry_has(arena_string(loader->arena, entry), PROCESSOR_SERVICE)) {
            return true;
        }
    }
    return false;
}

static ParsedOptions filter_options(const Loader *loader, const Strings *given, Strings *kept) {
    static const char *const SOURCE[] = {"-source", "--source", NULL};
    static const char *const PROCESSOR_PATH[] = {"-processorpath", "--processor-path",
                                                 "--processor-module-path", NULL};
    ParsedOptions found = {0};
    for (uint32_t i = 0; i < given->count; i++) {
        found.forbids_processors |= strcmp(given->items[i], "-proc:none") == 0;
        found.names_processors |= strcmp(given->items[i], "-processor") == 0;
        const char *release = option_value(given, &i, "--release");
        const char *source = release ? NULL : value_of_any(given, &i, SOURCE);
        const char *path = release || source ? NULL : value_of_any(given, &i, PROCESSOR_PATH);
        if (release) {
            found.release = jdk_parse_version(release);
        } else if (source) {
            found.source = jdk_parse_version(source);
        } else if (path) {
            array_push(kept, "-processorpath");
            array_push(kept, path);
            found.names_processors |= path_has_processor(loader, path);
        } else if (!skip_unwanted(given, &i)) {
            const char *opening = option_open_to_class_path(given, &i, loader->arena);
            array_push(kept, opening ? opening : given->items[i]);
        }
    }
    return found;
}

static bool class_path_has_processor(const Project *project, const ClassPath *class_path) {
    array_each(entry, class_path) {
        if (entry->set != NONE && array_find(folder, &project->sets.items[entry->set].resources,
                                             class_path_entry_has(*folder, PROCESSOR_SERVICE))) {
            return true;
        }
    }
    return class_path_find(class_path, PROCESSOR_SERVICE) != NULL;
}

static void choose_processors(const Project *project, const ParsedOptions *found, SourceSet *set) {
    /* With a processor path, javac does not search the class path. */
    bool searches = strings_find(&set->compiler_options, "-processorpath") == NONE;
    set->runs_processors = !found->forbids_processors &&
                           (found->names_processors ||
                            (searches && class_path_has_processor(project, &set->class_path)));
    if (!set->runs_processors) {
        array_push(&set->compiler_options, "-proc:none");
    } else if (project->jdk.version >= FIRST_WITH_PROC_FULL) {
        array_push(&set->compiler_options, "-proc:full");
    }
}

static bool choose_level(const Loader *loader, const ParsedOptions *found, SourceSet *set,
                         uint32_t *warned_level) {
    const Jdk *jdk = &loader->project->jdk;
    uint32_t level = found->release ? found->release : found->source;
    level = loader->options->release ? loader->options->release : level;
    if (level == 0) {
        return true;
    }
    if (level > jdk->version) {
        return error_fail(loader->error, "Name a newer JDK's folder with --jdk.",
                          "%s is written in Java %u, but the JDK at %s is version %u", set->name,
                          level, jdk->home, jdk->version);
    }
    if (level < jdk->oldest_release && level != *warned_level) {
        *warned_level = level;
        progress_report(loader->options->progress, MESSAGE_WARNING, PHASE_LOAD,
                        "JDK %u cannot compile Java %u; compiling as Java %u", jdk->version, level,
                        jdk->oldest_release);
    }
    bool is_release = found->release || (loader->options->release && !found->source);
    compile_target_add_level(&set->compiler_options, MAX(level, jdk->oldest_release), is_release,
                             loader->arena);
    return true;
}

/* Some libraries read the names of locals, so a build's wish for them is followed. One for less
 * than javac's default is not, since stack traces must keep their lines. */
static bool keeps_local_names(Text option) {
    return text_is(option, "-g") ||
           (text_starts_with(option, "-g:") && text_contains(option, "vars"));
}

bool compiler_options_adapt(const Loader *loader, const Strings *given, SourceSet *set,
                            uint32_t *warned_level) {
    if (array_find(option, given, keeps_local_names(text_of(*option)))) {
        array_push(&set->compiler_options, "-g");
    }
    ParsedOptions found = filter_options(loader, given, &set->compiler_options);
    if (!choose_level(loader, &found, set, warned_level)) {
        return false;
    }
    choose_processors(loader->project, &found, set);
    return true;
}
