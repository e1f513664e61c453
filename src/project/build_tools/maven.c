/* Maven answers through the extension in share/maven. That is compiled against the libraries of the
 * very Maven that will load it, so that building deeprepair needs none. */
#include <string.h>

#include "base/file.h"
#include "base/mirror.h"
#include "project/build_tools/build_tool.h"
#include "project/build_tools/enclosing_build.h"
#include "project/installation.h"
#include "project/suites/class_path.h"

enum { COMPILE_SECONDS = 300, EXTENSION_RELEASE = 8 /* Maven may run on the project's old JDK */ };

/* A build cache would store the skipped tests as a success, and would skip the steps that we must
 * see. Develocity, once called Gradle Enterprise, would also publish a scan of this build. */
static const char *const SWITCHED_OFF[] = {
    "maven.build.cache.enabled",      "develocity.enabled",
    "develocity.cache.local.enabled", "develocity.cache.remote.enabled",
    "gradle.enterprise.enabled",      "gradle.cache.local.enabled",
    "gradle.cache.remote.enabled",    "scan",
};

static const char *libraries_of(const char *home, Arena *arena, Error *error) {
    ClassPath *jars = arena_array(arena);
    Buffer *joined = arena_buffer(arena);
    bool ok = class_path_add_jars(jars, path_join(arena, home, "lib"), arena, error) &&
              class_path_add_jars(jars, path_join(arena, home, "boot"), arena, error);
    array_each(jar, jars) {
        buffer_format(joined, "%s%s", joined->size > 0 ? ":" : "", jar->path);
    }
    return ok ? buffer_text(joined).data : NULL;
}

static bool compile_extension(const Loader *loader, const char *home, const char *sources,
                              const char *classes) {
    const char *libraries = libraries_of(home, loader->arena, loader->error);
    const Jdk *jdk = &loader->project->jdk;
    uint32_t release = MAX((uint32_t)EXTENSION_RELEASE, jdk->oldest_release);
    const char *arguments[] = {jdk->javac,
                               "-J-XX:TieredStopAtLevel=1",
                               arena_format(loader->arena, "--release=%u", release),
                               "-proc:none",
                               "-cp",
                               libraries,
                               "-d",
                               classes};
    Command command = {.progress = loader->options->progress};
    strings_extend(&command.arguments, &STRINGS_OF(arguments, COUNT_OF(arguments)));
    Exit exit = {0};
    bool ok = libraries &&
              file_find(sources, ".java", loader->arena, &command.arguments, loader->error) &&
              process_run(&command, COMPILE_SECONDS, &exit, loader->error);
    if (ok && exit.wait == WAIT_STOPPED) {
        ok = error_fail(loader->error, "", "stopped while asking Maven");
    } else if (ok && exit.status != 0) {
        ok = error_fail(loader->error,
                        "Use Maven 3.6 or later, or describe the project with --src and "
                        "--classpath.",
                        "cannot compile the extension for the Maven at %s: %.500s", home,
                        buffer_text(&exit.output).data);
    }
    buffer_free(&exit.output);
    command_free(&command);
    return ok;
}

/* Builds only a module and those that it needs, unless the user has chosen. Maven 3 would leave out
 * the module's own modules. */
static void choose_module(const Loader *loader, Strings *arguments) {
    static const char *const CHOOSING[] = {"-pl", "--projects", "-f", "--file", NULL};
    const char *module = path_below(loader->project->folder, loader->project->root);
    bool is_chosen = array_find(word, &loader->options->build_arguments,
                                text_any(text_is, (Text){*word, strcspn(*word, "= ")}, CHOOSING));
    if (module[0] && !is_chosen && !strpbrk(module, ",:") &&
        !enclosing_build_has_maven_modules(loader->project->folder, loader->arena)) {
        array_push(arguments, arena_format(loader->arena, "--projects=./%s", module));
        array_push(arguments, "--also-make");
    }
}

/* Maven takes the nearest folder with a .mvn for the top of the build. Around the copy that may be
 * another project's, and Maven 4 keeps a repository of what it has built there. So the copy gets
 * its own, unless Maven 3 would find the right one above it, to which the build may refer. */
static bool settle_top_folder(const ToolQuery *query, bool is_maven_3) {
    const Loader *loader = query->loader;
    const char *wanted = build_tool_find_inherited(&MAVEN, loader->project->root, loader->arena);
    const char *found = build_tool_find_inherited(&MAVEN, query->copy, loader->arena);
    const char *own = path_join(loader->arena, query->copy, MAVEN.inherited);
    if (!wanted) {
        return file_make_folders(own, loader->error);
    }
    if (file_exists(own) || (is_maven_3 && found && strcmp(found, wanted) == 0)) {
        return true;
    }
    return mirror_copy_once(wanted, own, NULL, NULL, loader->error);
}

/* The last property lists them all, so that the extension can keep them from the tests. */
static void add_properties(Arena *arena, const char *class_path, Strings *arguments) {
    const char *names = "deeprepair.properties,maven.ext.class.path";
    array_push(arguments, arena_format(arena, "-Dmaven.ext.class.path=%s", class_path));
    for (size_t i = 0; i < COUNT_OF(SWITCHED_OFF); i++) {
        array_push(arguments, arena_format(arena, "-D%s=false", SWITCHED_OFF[i]));
        names = arena_format(arena, "%s,%s", names, SWITCHED_OFF[i]);
    }
    array_push(arguments, arena_format(arena, "-Ddeeprepair.properties=%s", names));
}

static Text home_of(Text version) {
    return build_tool_excerpt(version, "Maven home:", "\n");
}

/* `components` is the shipped folder whose META-INF chooses what the extension does. */
static bool use_extension(const ToolQuery *query, Text version, const char *components,
                          Strings *arguments) {
    const Loader *loader = query->loader;
    Text home = home_of(version);
    if (home.size == 0) {
        return error_fail(loader->error,
                          "Check that 'mvn --version' works, and that no -q in MAVEN_ARGS or "
                          ".mvn/maven.config shortens it.",
                          "Maven does not name its home folder: %.*s",
                          TEXT_ARG(text_trim(version)));
    }
    const char *sources = installation_file(loader->arena, "maven", loader->error);
    const char *classes = path_join(loader->arena, query->folder, "extension");
    if (!sources || !settle_top_folder(query, text_contains(version, "Apache Maven 3.")) ||
        (!file_exists(classes) &&
         !compile_extension(loader, arena_string(loader->arena, home), sources, classes))) {
        return false;
    }
    array_push(arguments, "--batch-mode");
    add_properties(loader->arena,
                   arena_format(loader->arena, "%s:%s", classes,
                                path_join(loader->arena, sources, components)),
                   arguments);
    choose_module(loader, arguments);
    array_push(arguments, "test");
    return true;
}

/* A wrapper may first have to download a part of itself into the copy. Newer versions of Maven lock
 * files in their repository, which a patched build may only read. */
static bool prepare(const ToolQuery *query, Text version, const Strings *suites,
                    Strings *arguments) {
    if (!suites) {
        return use_extension(query, version, "", arguments);
    }
    *arguments->items =
        arena_format(query->loader->arena, "%.*s/bin/mvn", TEXT_ARG(home_of(version)));
    if (strings_find(arguments, "--offline") != NONE) {
        array_push(arguments, "-Daether.syncContext.named.factory=rwlock-local");
        array_push(arguments, "-Daether.syncContext.named.nameMapper=gav");
    }
    return use_extension(query, version, "test-run", arguments);
}

/* Earlier errors may be the compiler's, which do not stop this build. */
static Text cause(Text output) {
    Text ending = build_tool_excerpt(output, "BUILD FAILURE", "-> [Help");
    return build_tool_excerpt(ending.size > 0 ? ending : output, "[ERROR]", "-> [Help");
}

const BuildTool MAVEN = {
    .kind = "maven",
    .title = "Maven",
    .program = "mvn",
    .wrapper = "mvnw",
    .output = "target",
    .build_files = (const char *const[]){"pom.xml", NULL},
    .user_files = (const char *const[]){".m2/settings.xml", ".m2/toolchains.xml",
                                        ".m2/extensions.xml", ".m2/maven.properties",
                                        ".m2/maven-user.properties", ".mavenrc", NULL},
    .inherited = ".mvn",
    .jvm_variable = "MAVEN_OPTS",
    .step_failed = "Failed to execute goal",
    .runs_on_chosen_jdk = true, /* profiles are activated by its version */
    .prepare = prepare,
    .daemon_argument = "",
    .cause = cause,
};
