#include "project/jdk.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/process.h"
#include "project/formats/properties.h"
#include "project/suites/class_path.h"

enum { FIRST_WITHOUT_JAVA_7 = 20, LARGEST_VERSION = 999, LAUNCHER_SECONDS = 10 };

uint32_t jdk_parse_version(const char *version) {
    version += strncmp(version, "1.", 2) == 0 ? 2 : 0;
    unsigned long number = isdigit((unsigned char)version[0]) ? strtoul(version, NULL, 10) : 0;
    return number <= LARGEST_VERSION ? (uint32_t)number : 0;
}

/* Until Java 8, a JDK holds its runtime in a folder of its own. */
static const char *library_folder(const char *home, Arena *arena) {
    const char *inner = path_join(arena, home, "jre/lib");
    return file_is_folder(inner) ? inner : path_join(arena, home, "lib");
}

/* Debian's Java 8, and the runtime inside any JDK 8, have no file `release`. */
static uint32_t version_of_library(const char *home, Arena *arena) {
    const char *library = path_join(arena, library_folder(home, arena), "rt.jar");
    if (!file_exists(library)) {
        return 0;
    }
    return class_path_entry_has(library, "java/util/stream/Stream.class") ? 8 : 7;
}

/* conda-forge's Java 11 has neither file. With -fullversion the launcher starts no JVM, and prints
 * a line such as: openjdk full version "11.0.30+7". */
static uint32_t version_of_launcher(const Jdk *jdk, Arena *arena) {
    static const char MARK[] = " full version \"";
    if (!file_exists(path_join(arena, jdk->home, "lib/modules"))) {
        return 0;
    }
    const char *arguments[] = {jdk->java, "-fullversion"};
    Command command = {.arguments = STRINGS_OF(arguments, COUNT_OF(arguments))};
    Exit exit = {0};
    Error ignored;
    (void)process_run(&command, LAUNCHER_SECONDS, &exit, &ignored);
    const char *mark = strstr(arena_take(arena, &exit.output), MARK);
    return mark ? jdk_parse_version(mark + strlen(MARK)) : 0;
}

static uint32_t read_version(const Jdk *jdk, Arena *arena) {
    Text release = file_text(arena, path_join(arena, jdk->home, "release"));
    const char *version = properties_get(release, "JAVA_VERSION", arena);
    uint32_t number = version ? jdk_parse_version(version + (version[0] == '"'))
                              : version_of_library(jdk->home, arena);
    return number != 0 ? number : version_of_launcher(jdk, arena);
}

const char *jdk_home_of(const char *program, Arena *arena) {
    program = path_resolve(arena, program);
    return program ? path_parent(arena, path_parent(arena, program)) : NULL;
}

bool jdk_describe(Jdk *jdk, const char *home, const char *origin, const char *hint, Arena *arena,
                  Error *error) {
    *jdk = (Jdk){.home = path_resolve(arena, home)};
    if (!jdk->home) {
        return error_fail(error, hint, "no JDK at %s (from %s): no such folder", home, origin);
    }
    jdk->java = path_join(arena, jdk->home, "bin/java");
    if (access(jdk->java, X_OK) != 0) {
        return error_fail(error, hint, "no JDK at %s (from %s): it has no bin/java", home, origin);
    }
    const char *javac = path_join(arena, jdk->home, "bin/javac");
    jdk->javac = access(javac, X_OK) == 0 ? javac : NULL;
    jdk->version = read_version(jdk, arena);
    jdk->oldest_release = jdk->version < FIRST_WITHOUT_JAVA_7 ? 7 : 8;
    return jdk->version != 0 ||
           error_fail(error, hint,
                      "no JDK at %s (from %s): it has no file 'release' with a version", home,
                      origin);
}

/* The folder may be unreadable, since javac reports a class that is missing. */
static void add_jars(const char *folder, Arena *arena, Buffer *path) {
    const Strings *entries = file_entries(arena, folder);
    array_each(jar, entries) {
        /* alt-rt.jar holds variants of classes, which the JVM does not use unless it is told to. */
        if (text_ends_with(text_of(*jar), ".jar") && strcmp(path_name(*jar), "alt-rt.jar") != 0) {
            buffer_format(path, "%s%s", path->size > 0 ? ":" : "", *jar);
        }
    }
}

const char *jdk_boot_class_path(const Jdk *jdk, Arena *arena) {
    const char *folder = library_folder(jdk->home, arena);
    Buffer path = {0};
    add_jars(path_join(arena, folder, "endorsed"), arena, &path);
    add_jars(folder, arena, &path);
    add_jars(path_join(arena, folder, "ext"), arena, &path);
    return arena_take(arena, &path);
}
