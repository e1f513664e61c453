/* Gradle answers through the init scripts in share/gradle. */
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "project/build_tools/build_tool.h"
#include "project/installation.h"

static const char *const SETTINGS[] = {"settings.gradle", "settings.gradle.kts", NULL};

/* `includeBuild "../library"` must find the library beside the copy too. The init script keeps
 * Gradle from writing there. */
static bool link_sibling(const ToolQuery *query, Text line) {
    const Loader *loader = query->loader;
    Arena *arena = loader->arena;
    Text call = build_tool_excerpt(line, "includeBuild", "\n");
    const char *path = arena_string(arena, build_tool_excerpt(call, "../", "/"));
    const char *name = arena_string(arena, (Text){path, strcspn(path, "'\"")});
    const char *sibling = path_join(arena, path_parent(arena, loader->project->root), name);
    const char *link = path_join(arena, path_parent(arena, query->copy), name);
    return file_exists(link) || !file_is_folder(sibling) || symlink(sibling, link) == 0 ||
           error_fail_system(loader->error, "write", link);
}

/* Without settings of its own, the copy would be taken for a part of any build around it. */
static bool prepare_settings(const ToolQuery *query) {
    const Loader *loader = query->loader;
    const char *path = path_first_existing(loader->arena, query->copy, SETTINGS);
    if (!path) {
        return file_write(path_join(loader->arena, query->copy, SETTINGS[0]), text_of(""),
                          loader->error);
    }
    Buffer *content = arena_buffer(loader->arena);
    bool ok = file_read(path, content, loader->error);
    for (Text rest = buffer_text(content), line; ok && text_split(&rest, '\n', &line);) {
        ok = link_sibling(query, line);
    }
    return ok;
}

static bool use_script(const ToolQuery *query, const char *name, Strings *arguments) {
    /* Properties where not every version has the flag, since a version ignores those that it does
     * not know. build_arguments.c refuses the user's flags that would override them. Gradle will
     * not watch files together with --project-cache-dir, and stops if it is asked to. */
    static const char *const FIXED[] = {"--no-daemon",
                                        "--no-build-cache",
                                        "--no-scan",
                                        "--console=plain",
                                        "--project-cache-dir=.gradle",
                                        "-Dorg.gradle.parallel=false",
                                        "-Dorg.gradle.configureondemand=false",
                                        "-Dorg.gradle.configuration-cache=false",
                                        "-Dorg.gradle.unsafe.configuration-cache=false",
                                        "-Dorg.gradle.isolated-projects=false",
                                        "-Dorg.gradle.unsafe.isolated-projects=false",
                                        "-Dorg.gradle.vfs.watch=false",
                                        "-Dorg.gradle.unsafe.watch-fs=false",
                                        "-Dorg.gradle.warning.mode=none",
                                        "--init-script"};
    const Loader *loader = query->loader;
    const char *script = installation_file(loader->arena, name, loader->error);
    strings_extend(arguments, &STRINGS_OF(FIXED, COUNT_OF(FIXED)));
    array_push(arguments, script);
    return script && prepare_settings(query);
}

/* A suite is named as its task is. Kotlin's daemon would be one that the user's own builds share.
 */
static bool prepare(const ToolQuery *query, Text version, const Strings *suites,
                    Strings *arguments) {
    (void)version;
    if (!suites) {
        array_push(arguments, ":deeprepairAnswer");
        return use_script(query, "gradle/describe.gradle", arguments);
    }
    strings_extend(arguments, suites);
    array_push(arguments, "-Pkotlin.compiler.execution.strategy=in-process");
    array_push(arguments, "-Dkotlin.compiler.execution.strategy=in-process");
    return use_script(query, "gradle/test.gradle", arguments);
}

static Text cause(Text output) {
    Text placed = build_tool_excerpt(output, "* Where:", "* Try:");
    return placed.size > 0 ? placed : build_tool_excerpt(output, "* What went wrong:", "* Try:");
}

const BuildTool GRADLE = {
    .kind = "gradle",
    .title = "Gradle",
    .program = "gradle",
    .wrapper = "gradlew",
    .output = "build",
    .build_files = (const char *const[]){"build.gradle", "build.gradle.kts", "settings.gradle",
                                         "settings.gradle.kts", NULL},
    .user_files = (const char *const[]){".gradle/gradle.properties", ".gradle/init.gradle",
                                        ".gradle/init.gradle.kts", ".gradle/init.d", NULL},
    .jvm_variable = "GRADLE_OPTS",
    .step_failed = "task ':",
    .runs_on_chosen_jdk = false, /* each version runs only on the JDKs of its time */
    .prepare = prepare,
    .daemon_argument = "org.gradle.launcher.daemon.bootstrap.GradleDaemon",
    .cause = cause,
};
