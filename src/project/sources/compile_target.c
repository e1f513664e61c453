/* The class version alone is not enough. Against a newer library, `buffer.flip()` links to a method
 * that Java 8 lacks, and a patch could call one. */
#include "project/sources/compile_target.h"

#include "base/file.h"
#include "project/jdk.h"
#include "project/suites/class_path.h"

static bool has_option(const Strings *options, const char *prefix) {
    return array_find(option, options, text_starts_with(text_of(*option), prefix));
}

bool compile_target_names_library(const Strings *options) {
    return has_option(options, "-bootclasspath") || has_option(options, "--boot-class-path") ||
           has_option(options, "-Xbootclasspath:") || has_option(options, "--system");
}

uint32_t compile_target_take_level(Strings *options) {
    uint32_t level = 0;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < options->count; i++) {
        Text word = text_of(options->items[i]);
        if (i + 1 < options->count &&
            (text_is(word, "-source") || text_is(word, "-target") || text_is(word, "--release"))) {
            level = jdk_parse_version(options->items[++i]);
        } else {
            options->items[kept++] = options->items[i];
        }
    }
    options->count = kept;
    return level;
}

void compile_target_add_level(Strings *options, uint32_t level, bool is_release, Arena *arena) {
    const char *number = arena_format(arena, "%u", level);
    array_push(options, is_release ? "--release" : "-source");
    array_push(options, number);
    if (!is_release) {
        array_push(options, "-target");
        array_push(options, number);
    }
}

/* NULL if no suite loads the set. */
static const Jdk *oldest_runtime(const Project *project, uint32_t set) {
    const Jdk *oldest = NULL;
    array_each(suite, &project->suites) {
        if (array_find(entry, &suite->class_path, entry->set == set) &&
            (!oldest || suite->runtime.version < oldest->version)) {
            oldest = &suite->runtime;
        }
    }
    return oldest;
}

/* A processor of that time may use what later JDKs have removed, such as javax.annotation. It runs
 * in the analysis JDK, whose own classes come first. */
static void show_to_processors(SourceSet *set, const char *library, Arena *arena) {
    uint32_t option = strings_find(&set->compiler_options, "-processorpath");
    if (option != NONE) {
        const char **path = &set->compiler_options.items[option + 1];
        *path = arena_format(arena, "%s:%s", *path, library);
        return;
    }
    Text rest = text_of(library);
    for (Text jar; text_split(&rest, ':', &jar);) {
        class_path_add(&set->class_path, arena_string(arena, jar));
    }
}

static void add_target(SourceSet *set, const Jdk *runtime, uint32_t level, bool is_release,
                       Arena *arena) {
    Strings *options = &set->compiler_options;
    bool has_modules = runtime->version >= FIRST_WITH_MODULES;
    if (compile_target_names_library(options) || (is_release && has_modules)) {
        compile_target_add_level(options, level, is_release, arena);
    } else if (!has_modules) {
        compile_target_add_level(options, level, false, arena);
        const char *library = jdk_boot_class_path(runtime, arena);
        array_push(options, "-bootclasspath");
        array_push(options, library);
        if (set->runs_processors) {
            show_to_processors(set, library, arena);
        }
    } else if (level >= FIRST_WITH_MODULES &&
               file_exists(path_join(arena, runtime->home, "lib/jrt-fs.jar"))) {
        compile_target_add_level(options, level, false, arena);
        array_push(options, "--system");
        array_push(options, runtime->home);
    } else {
        /* javac reads another Java's modules only at a level that has modules. */
        set->is_release_assumed = !has_option(options, "--add-");
        compile_target_add_level(options, level, set->is_release_assumed, arena);
    }
}

static bool apply_to_set(const Loader *loader, uint32_t index) {
    Project *project = loader->project;
    SourceSet *set = &project->sets.items[index];
    const Jdk *loading = oldest_runtime(project, index);
    const Jdk *runtime = loading ? loading : &project->test_jdk;
    if (runtime->version >= project->jdk.version) {
        return true;
    }
    bool is_release = strings_find(&set->compiler_options, "--release") != NONE;
    uint32_t level = compile_target_take_level(&set->compiler_options);
    if (level <= runtime->version) {
        add_target(set, runtime, level ? level : runtime->version, is_release, loader->arena);
        return true;
    }
    compile_target_add_level(&set->compiler_options, level, is_release, loader->arena);
    return !loading ||
           error_fail(loader->error, "Name a newer Java's folder with --test-jdk.",
                      "%s is written in Java %u, but its tests would run on version %u, "
                      "at %s",
                      set->name, level, runtime->version, runtime->home);
}

bool compile_target_apply(const Loader *loader) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < loader->project->sets.count; i++) {
        ok = apply_to_set(loader, i);
    }
    return ok;
}
