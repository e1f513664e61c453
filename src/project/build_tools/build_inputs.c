#include "project/build_tools/build_inputs.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/random.h"
#include "project/build_tools/build_arguments.h"
#include "project/installation.h"

enum { LARGEST_HASHED = 1 << 20 }; /* a larger file is known by its size and time */

typedef struct {
    const Loader *loader;
    const BuildTool *tool;
    BuildInputs *inputs;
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

static bool ends_with_any(const char *path, const char *const *endings) {
    while (*endings && !text_ends_with(text_of(path), *endings)) {
        endings++;
    }
    return *endings != NULL;
}

static bool is_documentation(const char *below_root) {
    static const char *const SUFFIXES[] = {".md", ".log", ".diff", ".patch", ".iml", NULL};
    return ends_with_any(below_root, SUFFIXES) && !strstr(below_root, "src/") &&
           !strstr(below_root, "resources/");
}

static bool is_output(const Scan *scan, const char *path, const struct stat *status) {
    static const char *const OWN[] = {"/.gradle", "/.idea", NULL};
    const Loader *loader = scan->loader;
    const char *in_out = path_below(path, loader->out);
    return file_is_ignored(path, S_ISREG(status->st_mode)) || ends_with_any(path, OWN) ||
           build_tool_is_output(scan->tool, path, loader->arena) ||
           (in_out && (in_out[0] == '\0' || strcmp(in_out, "cache") == 0));
}

static void scan_path(const Scan *scan, const char *path, bool in_project);

static void scan_folder(const Scan *scan, const char *folder, bool in_project) {
    Strings names = {0};
    Error ignored;
    file_list(folder, scan->loader->arena, &names, &ignored);
    array_each(name, &names) {
        scan_path(scan, path_join(scan->loader->arena, folder, *name), in_project);
    }
    array_free(&names);
}

static void scan_path(const Scan *scan, const char *path, bool in_project) {
    BuildInputs *inputs = scan->inputs;
    struct stat status;
    if (lstat(path, &status) != 0) {
        return;
    }
    if (in_project && is_output(scan, path, &status)) {
        array_push(&inputs->outputs, path);
    } else if (S_ISDIR(status.st_mode)) {
        scan_folder(scan, path, in_project);
    } else if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return;
    } else if (in_project && text_ends_with(text_of(path), ".java")) {
        array_push(&inputs->java_files, (JavaInput){path, hash_file(path, &status)});
    } else if (!in_project || !is_documentation(path_below(path, scan->loader->project->root))) {
        inputs->hash += hash_file(path, &status);
    }
}

static void add_text(BuildInputs *inputs, const char *text) {
    inputs->hash = text_hash(text_of(text ? text : ""), inputs->hash);
}

/* Arguments that are refused give a key that no answer has, so asking the tool reports them. */
static void scan_arguments(const Scan *scan) {
    const Loader *loader = scan->loader;
    Strings arguments = {0};
    Strings files = {0};
    if (!build_arguments_adapt(loader, scan->tool, loader->project->root, &arguments, &files)) {
        add_text(scan->inputs, loader->error->message);
    }
    array_each(argument, &arguments) {
        add_text(scan->inputs, *argument);
    }
    array_each(file, &files) {
        scan_path(scan, *file, false);
    }
    array_free(&arguments);
    array_free(&files);
}

void build_inputs_scan(const Loader *loader, const BuildTool *tool, BuildInputs *inputs) {
    Scan scan = {loader, tool, inputs};
    Arena *arena = loader->arena;
    Error ignored; /* asking the tool reports it */
    const char *shipped = installation_file(arena, tool->kind, &ignored);
    const char *program = process_find_program(arena, tool->program);
    const char *home = getenv("HOME");
    add_text(inputs, loader->out);
    add_text(inputs, loader->project->build_jdk.home);
    add_text(inputs, program ? path_resolve(arena, program) : NULL);
    for (const char *const *name = tool->variables; *name; name++) {
        add_text(inputs, getenv(*name));
    }
    for (const char *const *name = tool->user_files; home && *name; name++) {
        scan_path(&scan, path_join(arena, home, *name), false);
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
}

static bool is_source(const Layout *layout, const char *path) {
    array_each(set, &layout->sets) {
        array_each(folder, &set->folders) {
            if (path_below(path, *folder)) {
                return true;
            }
        }
    }
    return false;
}

static uint64_t hash_presence(const char *path) {
    return text_hash(text_of(path), file_exists(path));
}

static uint64_t hash_class_path(const Loader *loader, const ClassPath *class_path) {
    uint64_t hash = 0;
    array_each(entry, class_path) {
        if (entry->set == NONE && !path_below(entry->path, loader->project->root)) {
            hash += hash_presence(entry->path);
        }
    }
    return hash;
}

uint64_t build_inputs_key(const Loader *loader, const BuildInputs *inputs, const Layout *layout) {
    uint64_t key = inputs->hash;
    array_each(file, &inputs->java_files) {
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

void build_inputs_free(BuildInputs *inputs) {
    array_free(&inputs->java_files);
    array_free(&inputs->outputs);
}
