/* Gradle answers through the init script in share/gradle. */
#include "base/file.h"
#include "project/build_tools/build_tool.h"
#include "project/installation.h"

/* Without settings of its own, the copy would be taken for a part of any build around it. */
static bool add_settings(const ToolQuery *query) {
    const Loader *loader = query->loader;
    const char *path = path_join(loader->arena, query->copy, "settings.gradle");
    return file_exists(path) || file_exists(arena_format(loader->arena, "%s.kts", path)) ||
           file_write(path, text_of(""), loader->error);
}

static bool prepare(const ToolQuery *query, Text version, Strings *arguments) {
    /* Properties and not flags, since a version ignores those that it does not know. */
    static const char *const FIXED[] = {"--no-daemon",
                                        "--console=plain",
                                        "-Dorg.gradle.parallel=false",
                                        "-Dorg.gradle.caching=false",
                                        "-Dorg.gradle.configureondemand=false",
                                        "-Dorg.gradle.configuration-cache=false",
                                        "-Dorg.gradle.unsafe.configuration-cache=false",
                                        "-Dorg.gradle.unsafe.isolated-projects=false",
                                        "-Dorg.gradle.warning.mode=none",
                                        ":deeprepairAnswer",
                                        "--init-script"};
    (void)version;
    const Loader *loader = query->loader;
    const char *script = installation_file(loader->arena, "gradle/describe.gradle", loader->error);
    strings_extend(arguments, &STRINGS_OF(FIXED, COUNT_OF(FIXED)));
    array_push(arguments, script);
    return script && add_settings(query);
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
    .variables = (const char *const[]){"GRADLE_OPTS", "GRADLE_USER_HOME", "JAVA_HOME", NULL},
    .jvm_variable = "GRADLE_OPTS",
    .step_failed = "task ':",
    .runs_on_chosen_jdk = false, /* each version runs only on the JDKs of its time */
    .prepare = prepare,
    .cause = cause,
};
