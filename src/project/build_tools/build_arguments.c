#include "project/build_tools/build_arguments.h"

#include <string.h>

#include "base/file.h"

typedef enum {
    OPTION_WORD,     /* its value is passed on as it is */
    OPTION_PROPERTY, /* NAME=VALUE, where the value may be a path */
    OPTION_FILE,     /* a file of settings, which is read where it is */
    OPTION_STORE,    /* a folder of downloads, which need not exist */
    OPTION_BUILD,    /* a build to run, which must be a part of the copy */
    OPTION_REFUSED,
} OptionKind;

typedef struct {
    const BuildTool *tool;
    OptionKind kind;
    const char *names; /* between spaces */
} OptionGroup;

/* An option that is not listed takes no value, or has it attached. */
static const OptionGroup OPTIONS[] = {
    {&MAVEN, OPTION_WORD,
     "-P --activate-profiles -pl --projects -rf --resume-from -T --threads -b --builder --color "
     "-canf --cache-artifact-not-found -fos --fail-on-severity -sadp "
     "--strict-artifact-descriptor-policy"},
    {&MAVEN, OPTION_PROPERTY, "-D --define"},
    {&MAVEN, OPTION_FILE,
     "-s --settings -gs --global-settings -t --toolchains -gt --global-toolchains -ps "
     "--project-settings -is --install-settings -it --install-toolchains -af --at-file"},
    {&MAVEN, OPTION_BUILD, "-f --file"},
    {&MAVEN, OPTION_REFUSED,
     "-l --log-file -v --version -h --help -emp --encrypt-master-password -ep --encrypt-password "
     "--debug --enc --shell --up -Dmaven.ext.class.path"},
    {&GRADLE, OPTION_WORD,
     "-x --exclude-task --max-workers --warning-mode --priority -F "
     "--dependency-verification"},
    {&GRADLE, OPTION_PROPERTY, "-D --system-prop -P --project-prop"},
    {&GRADLE, OPTION_FILE, "-I --init-script"},
    {&GRADLE, OPTION_STORE, "-g --gradle-user-home"},
    {&GRADLE, OPTION_BUILD, "--include-build"},
    {&GRADLE, OPTION_REFUSED,
     "-p --project-dir -b --build-file -c --settings-file --project-cache-dir --scan --build-cache "
     "--configuration-cache --daemon --foreground --stop --status -t --continuous -m --dry-run -v "
     "--version -h --help --isolated-projects --configure-on-demand --console --watch-fs"},
};

typedef struct {
    const Loader *loader;
    const BuildTool *tool;
    const char *root; /* of the project */
    const char *copy;
    Strings *files;
} Adapter;

typedef struct {
    const char *name; /* NULL if it is not listed */
    OptionKind kind;
    const char *value; /* NULL unless it is attached */
} Option;

/* Many of Maven's options start like others, as -fae and -f do. So only a property or a clear path
 * may follow a name without a separator. */
static bool is_named(const char *argument, Text name, OptionKind kind) {
    if (strncmp(argument, name.data, name.size) != 0) {
        return false;
    }
    char next = argument[name.size];
    return next == '\0' || next == '=' || next == ' ' ||
           (name.size == 2 && (kind == OPTION_PROPERTY || next == '.' || next == '/'));
}

/* The longest name wins. */
static Option find_option(const Adapter *adapter, const char *argument) {
    Option found = {0};
    for (const OptionGroup *group = OPTIONS; group < OPTIONS + COUNT_OF(OPTIONS); group++) {
        Text names = text_of(group->tool == adapter->tool ? group->names : "");
        for (Text name; text_split(&names, ' ', &name);) {
            if (is_named(argument, name, group->kind) &&
                (!found.name || name.size > strlen(found.name))) {
                const char *rest = argument + name.size;
                found = (Option){arena_string(adapter->loader->arena, name), group->kind,
                                 rest[0] ? rest + (rest[0] == '=' || rest[0] == ' ') : NULL};
            }
        }
    }
    return found;
}

/* Absolute, or NULL if it exists neither from the folder that the user named nor from the current
 * one. */
static const char *find_path(const Adapter *adapter, const char *path) {
    Arena *arena = adapter->loader->arena;
    const char *folder = adapter->loader->options->root;
    const char *found = path_resolve_in(arena, folder ? folder : ".", path);
    return found ? found : path_resolve(arena, path);
}

static const char *find_store(const Adapter *adapter, const char *path) {
    Arena *arena = adapter->loader->arena;
    const char *found = find_path(adapter, path);
    return found ? found : path_join(arena, find_path(adapter, "."), path);
}

/* Any value may be mere text, so one is rewritten only if it clearly leads out of the copy. */
static const char *adapt_property(const Adapter *adapter, const char *property) {
    const char *value = strchr(property, '=');
    if (!value || !value[1]) {
        return property;
    }
    Text name = {property, (size_t)(value++ - property)};
    const char *path = NULL;
    if (text_is(name, "maven.repo.local") || text_is(name, "gradle.user.home")) {
        path = find_store(adapter, value);
    } else if (value[0] == '/' || text_starts_with(text_of(value), "../")) {
        path = value[0] == '/' ? value : find_path(adapter, value);
        const char *copied =
            path ? path_moved(adapter->loader->arena, path, adapter->root, adapter->copy) : NULL;
        if (path && !copied && !file_is_folder(path)) {
            array_push(adapter->files, path);
        }
        path = copied ? copied : path;
    }
    return path ? arena_format(adapter->loader->arena, "%.*s=%s", TEXT_ARG(name), path) : property;
}

/* NULL after an error. */
static const char *adapt_value(const Adapter *adapter, Option option) {
    Error *error = adapter->loader->error;
    if (option.kind == OPTION_WORD) {
        return option.value;
    }
    if (option.kind == OPTION_PROPERTY) {
        return adapt_property(adapter, option.value);
    }
    if (option.kind == OPTION_STORE) {
        return find_store(adapter, option.value);
    }
    const char *path = find_path(adapter, option.value);
    if (!path || (option.kind == OPTION_FILE && file_is_folder(path))) {
        error_set(error, "Give its path from the project's folder, or an absolute path.",
                  "--build-arg %s: no such file: %s", option.name, option.value);
        return NULL;
    }
    if (option.kind == OPTION_FILE) {
        array_push(adapter->files, path);
        return path;
    }
    const char *copied = path_moved(adapter->loader->arena, path, adapter->root, adapter->copy);
    if (!copied) {
        error_set(error, "Run deeprepair in a folder that holds the whole build.",
                  "--build-arg %s: %s is outside the project", option.name, path);
    }
    return copied;
}

static bool check_option(const Adapter *adapter, const char *argument, Option option) {
    const char *title = adapter->tool->title;
    Error *error = adapter->loader->error;
    if (argument[0] != '-' || strcmp(argument, "-") == 0 || strcmp(argument, "--") == 0) {
        return error_fail(error,
                          "Leave out goals and tasks: deeprepair chooses them. If this is an "
                          "option's value, join the two with '='.",
                          "--build-arg '%s' is not an option of %s", argument, title);
    }
    return !option.name || option.kind != OPTION_REFUSED ||
           error_fail(error, "Leave it out.",
                      "--build-arg %s cannot be used: %s only describes a copy of the project, "
                      "and must leave no trace",
                      option.name, title);
}

bool build_arguments_adapt(const Loader *loader, const BuildTool *tool, const char *copy,
                           Strings *arguments, Strings *files) {
    Adapter adapter = {loader, tool, loader->project->root, copy, files};
    const Strings *given = &loader->options->build_arguments;
    for (uint32_t i = 0; i < given->count; i++) {
        Option option = find_option(&adapter, given->items[i]);
        if (!check_option(&adapter, given->items[i], option)) {
            return false;
        }
        if (!option.name) {
            array_push(arguments, given->items[i]);
            continue;
        }
        if (!option.value && i + 1 < given->count) {
            option.value = given->items[++i];
        }
        if (!option.value || !option.value[0]) {
            return error_fail(loader->error, "Give the value in another --build-arg.",
                              "--build-arg %s needs a value", option.name);
        }
        const char *value = adapt_value(&adapter, option);
        if (!value) {
            return false;
        }
        /* Gradle's launcher reads a property only if it is attached. */
        if (option.kind == OPTION_PROPERTY && strlen(option.name) == 2) {
            array_push(arguments, arena_format(loader->arena, "%s%s", option.name, value));
        } else {
            array_push(arguments, option.name);
            array_push(arguments, value);
        }
    }
    return true;
}

bool build_arguments_check_none(const Loader *loader) {
    const ProjectOptions *options = loader->options;
    if (options->build_arguments.count == 0) {
        return true;
    }
    if (options->sources && options->class_path) {
        return error_fail(loader->error, "Leave out --build-arg, or one of the other two.",
                          "--build-arg has no effect, since with --src and --classpath no build "
                          "tool is asked");
    }
    return error_fail(loader->error,
                      "Leave it out, or run in the folder that has pom.xml or build.gradle.",
                      "--build-arg has no effect, since neither Maven nor Gradle describes %s",
                      loader->project->root);
}
