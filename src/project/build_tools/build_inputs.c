#include "project/build_tools/build_inputs.h"

#include <string.h>
#include <sys/stat.h>

#include "base/environment_key.h"
#include "base/file.h"
#include "base/random.h"
#include "base/secrets.h"
#include "base/tree_state.h"
#include "project/build_tools/build_arguments.h"
#include "project/installation.h"

enum { LARGEST_HASHED = 1 << 20 }; /* a larger file is known by its size and time */

typedef struct {
    const Loader *loader;
    const BuildTool *tool;
    BuildInputs *inputs;
    EnvironmentKey *environment;
} Scan;

static uint64_t hash_file(const char *path, const struct stat *status) {
    uint64_t seed = text_hash(text_of(path), 0);
    if (status->st_size > LARGEST_HASHED) {
        return random_mix(random_mix(seed + (uint64_t)status->st_size) +
                          ((uint64_t)status->st_mtim.tv_sec << 30) +
                          (uint64_t)status->st_mtim.tv_nsec);
    }
    Buffer content = {0};
    Error ignored;
    file_read(path, &content, &ignored);
    uint64_t hash = text_hash(buffer_text(&content), seed);
    buffer_free(&content);
    return hash;
}

static bool is_documentation(const char *below_root) {
    static const char *const SUFFIXES[] = {".md", ".log", ".diff", ".patch", ".iml", NULL};
    return text_any(text_ends_with, text_of(below_root), SUFFIXES) && !strstr(below_root, "src/") &&
           !strstr(below_root, "resources/");
}

static bool is_output(const Scan *scan, const char *path, const struct stat *status) {
    static const char *const OWN[] = {"/.gradle", "/.idea", NULL};
    const Loader *loader = scan->loader;
    const char *in_out = path_below(path, loader->out);
    return file_is_ignored(path, S_ISREG(status->st_mode)) ||
           text_any(text_ends_with, text_of(path), OWN) ||
           build_tool_is_output(scan->tool, path, loader->arena) ||
           (in_out && (in_out[0] == '\0' || strcmp(in_out, "cache") == 0));
}

/* Scripts and POMs are not searched for secrets, since `password = find(...)` is none. What they
 * give to the tests is in the answer. */
static void scan_settings(const Scan *scan, const char *path, bool in_project) {
    static const char *const CODE[] = {".gradle", ".kts",           ".java",
                                       "pom.xml", "components.xml", NULL};
    static const char *const VALUES[] = {"/gradle.properties",
                                         "/local.properties",
                                         "/maven.config",
                                         "/jvm.config",
                                         "/settings.xml",
                                         "/.env",
                                         NULL};
    bool is_code = text_any(text_ends_with, text_of(path), CODE);
    Buffer content = {0};
    Error ignored;
    if ((!in_project || is_code || text_any(text_ends_with, text_of(path), VALUES)) &&
        file_read(path, &content, &ignored)) {
        array_push(scan->inputs->settings, path);
        environment_key_read(scan->environment, buffer_text(&content));
        if (!is_code) {
            secrets_note_settings(buffer_text(&content));
        }
    }
    buffer_free(&content);
}

/* One that lies within the project is scanned in its own place. */
static uint64_t hash_linked_folder(const Scan *scan, const char *link) {
    const Loader *loader = scan->loader;
    const char *target = path_resolve(loader->arena, link);
    bool is_outside = target && !path_below(target, loader->project->root) &&
                      !path_below(loader->project->root, target);
    uint64_t hash = text_hash(text_of(target ? target : ""), text_hash(text_of(link), 0));
    return hash + (is_outside ? tree_state_read(target, &STRINGS_OF(&loader->out, 1)).stamp : 0);
}

static void scan_path(const Scan *scan, const char *path, bool in_project);

static void scan_folder(const Scan *scan, const char *folder, bool in_project) {
    const Strings *entries = file_entries(scan->loader->arena, folder);
    array_each(entry, entries) {
        scan_path(scan, *entry, in_project);
    }
}

static void scan_path(const Scan *scan, const char *path, bool in_project) {
    BuildInputs *inputs = scan->inputs;
    struct stat status;
    if (lstat(path, &status) != 0) {
        return;
    }
    if (in_project && is_output(scan, path, &status)) {
        array_push(inputs->outputs, path);
    } else if (S_ISDIR(status.st_mode)) {
        if (strings_find(&scan->loader->project->unused_folders, path) == NONE) {
            scan_folder(scan, path, in_project);
        }
    } else if (S_ISLNK(status.st_mode) && file_is_folder(path)) {
        inputs->hash += hash_linked_folder(scan, path);
    } else if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return;
    } else if (in_project && text_ends_with(text_of(path), ".java")) {
        array_push(inputs->java_files, (JavaInput){path, hash_file(path, &status)});
    } else if (!in_project || !is_documentation(path_below(path, scan->loader->project->root))) {
        inputs->hash += hash_file(path, &status);
        scan_settings(scan, path, in_project);
    }
}

static void add_text(BuildInputs *inputs, const char *text) {
    inputs->hash = text_hash(text_of(text ? text : ""), inputs->hash);
}

/* Arguments that are refused give a key that no answer has, so asking the tool reports them. */
static void scan_arguments(const Scan *scan) {
    const Loader *loader = scan->loader;
    Strings *arguments = arena_array(loader->arena);
    Strings *files = arena_array(loader->arena);
    if (!build_arguments_adapt(loader, scan->tool, loader->project->root, arguments, files)) {
        add_text(scan->inputs, loader->error->message);
    }
    array_each(argument, arguments) {
        add_text(scan->inputs, *argument);
    }
    array_each(file, files) {
        scan_path(scan, *file, false);
    }
}

static const char *locate_user_file(const char *name, Arena *arena) {
    const char *home = getenv("HOME");
    const char *gradle_home = getenv("GRADLE_USER_HOME");
    const char *of_gradle = path_below(name, ".gradle");
    return of_gradle && gradle_home && *gradle_home ? path_join(arena, gradle_home, of_gradle)
           : home                                   ? path_join(arena, home, name)
                                                    : "";
}

BuildInputs build_inputs_scan(const Loader *loader, const BuildTool *tool) {
    Arena *arena = loader->arena;
    BuildInputs inputs = {0, arena_array(arena), arena_array(arena), arena_array(arena)};
    EnvironmentKey environment = environment_key_begin();
    Scan scan = {loader, tool, &inputs, &environment};
    Error ignored; /* asking the tool reports it */
    const char *shipped = installation_file(arena, tool->kind, &ignored);
    const char *program = process_find_program(arena, tool->program);
    add_text(&inputs, loader->out);
    add_text(&inputs, loader->project->build_jdk.home);
    add_text(&inputs, program ? path_resolve(arena, program) : NULL);
    for (const char *const *name = tool->user_files; *name; name++) {
        scan_path(&scan, locate_user_file(*name, arena), false);
    }
    if (shipped) {
        scan_path(&scan, shipped, false);
    }
    const char *inherited = build_tool_find_inherited(tool, loader->project->root, arena);
    if (inherited && !path_below(inherited, loader->project->root)) {
        scan_path(&scan, inherited, false);
    }
    scan_arguments(&scan);
    scan_folder(&scan, loader->project->root, true);
    inputs.hash += environment_key_end(&environment);
    return inputs;
}

static bool is_source(const Layout *layout, const char *path) {
    return array_find(set, &layout->sets, path_below_any(path, &set->folders));
}

static uint64_t hash_presence(const char *path) {
    return text_hash(text_of(path), file_exists(path));
}

static bool is_library(const Loader *loader, const ClassPathEntry *entry) {
    return entry->set == NONE && !path_below(entry->path, loader->project->root) &&
           !path_below(entry->path, loader->out);
}

/* A release can be installed again in a local repository, where its POM lies beside it. */
static uint64_t stamp_library(const char *path, Arena *arena) {
    Text name = text_of(path);
    if (!text_ends_with(name, ".jar")) {
        return hash_presence(path);
    }
    name.size -= strlen(".jar");
    return file_stamp(path, NULL) +
           file_stamp(arena_format(arena, "%.*s.pom", TEXT_ARG(name)), NULL);
}

static uint64_t hash_class_path(const Loader *loader, const ClassPath *class_path) {
    uint64_t hash = 0;
    array_each(entry, class_path) {
        if (is_library(loader, entry)) {
            hash += stamp_library(entry->path, loader->arena);
        } else if (entry->set == NONE && path_below(entry->path, loader->out)) {
            hash += hash_presence(entry->path);
        }
    }
    return hash;
}

uint64_t build_inputs_key(const Loader *loader, const BuildInputs *inputs, const Layout *layout) {
    uint64_t key = inputs->hash;
    array_each(file, inputs->java_files) {
        key += is_source(layout, file->path) ? 0 : file->hash;
    }
    array_each(set, &layout->sets) {
        key += hash_class_path(loader, &set->class_path);
        array_each(folder, &set->resources) {
            key += hash_presence(*folder);
        }
        array_each(folder, &set->generated) {
            key += hash_presence(*folder);
        }
    }
    array_each(suite, &layout->suites) {
        key += hash_class_path(loader, &suite->class_path);
    }
    return key;
}

static bool has_snapshot(const Loader *loader, const ClassPath *class_path) {
    return array_find(entry, class_path,
                      is_library(loader, entry) && strstr(entry->path, "-SNAPSHOT/"));
}

bool build_inputs_have_snapshot(const Loader *loader, const Layout *layout) {
    return array_find(set, &layout->sets, has_snapshot(loader, &set->class_path)) ||
           array_find(suite, &layout->suites, has_snapshot(loader, &suite->class_path));
}
