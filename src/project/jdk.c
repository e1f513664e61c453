#include "project/jdk.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/process.h"
#include "project/formats/properties.h"

enum { OLDEST_JDK = 17, FIRST_WITHOUT_JAVA_7 = 20, LARGEST_VERSION = 999 };

static const char NEXT_STEP[] = "Install a JDK, version 17 or later (on Debian and Ubuntu: apt "
                                "install default-jdk-headless), or name one's folder with --jdk.";

uint32_t jdk_parse_version(const char *version) {
    version += strncmp(version, "1.", 2) == 0 ? 2 : 0;
    unsigned long number = isdigit((unsigned char)version[0]) ? strtoul(version, NULL, 10) : 0;
    return number <= LARGEST_VERSION ? (uint32_t)number : 0;
}

static uint32_t read_version(const char *home, Arena *arena) {
    Buffer release = {0};
    Error ignored;
    const char *version = NULL;
    if (file_read(path_join(arena, home, "release"), &release, &ignored)) {
        version = properties_get(buffer_text(&release), "JAVA_VERSION", arena);
    }
    buffer_free(&release);
    return version ? jdk_parse_version(version + (version[0] == '"')) : 0;
}

static const char *home_on_path(Arena *arena) {
    const char *program = process_find_program(arena, "javac");
    program = program ? program : process_find_program(arena, "java");
    program = program ? path_resolve(arena, program) : NULL;
    return program ? path_parent(arena, path_parent(arena, program)) : NULL;
}

static bool describe(Jdk *jdk, const char *home, const char *origin, Arena *arena, Error *error) {
    jdk->home = path_resolve(arena, home);
    if (!jdk->home) {
        return error_fail(error, NEXT_STEP, "no JDK at %s (from %s): no such folder", home, origin);
    }
    jdk->java = path_join(arena, jdk->home, "bin/java");
    jdk->javac = path_join(arena, jdk->home, "bin/javac");
    if (access(jdk->java, X_OK) != 0) {
        return error_fail(error, NEXT_STEP, "no JDK at %s (from %s): it has no bin/java", home,
                          origin);
    }
    if (access(jdk->javac, X_OK) != 0) {
        return error_fail(error, NEXT_STEP, "%s (from %s) is a JRE, not a JDK: it has no javac",
                          home, origin);
    }
    jdk->version = read_version(jdk->home, arena);
    if (jdk->version == 0) {
        return error_fail(error, NEXT_STEP,
                          "no JDK at %s (from %s): it has no file 'release' with a version", home,
                          origin);
    }
    if (jdk->version < OLDEST_JDK) {
        return error_fail(error, NEXT_STEP, "the JDK at %s (from %s) is too old: version %u", home,
                          origin, jdk->version);
    }
    jdk->oldest_release = jdk->version < FIRST_WITHOUT_JAVA_7 ? 7 : 8;
    return true;
}

bool jdk_find(Jdk *jdk, const char *home, Arena *arena, Error *error) {
    if (home) {
        return describe(jdk, home, "--jdk", arena, error);
    }
    home = getenv("JAVA_HOME");
    if (home && home[0]) {
        return describe(jdk, home, "JAVA_HOME", arena, error);
    }
    home = home_on_path(arena);
    if (home) {
        return describe(jdk, home, "PATH", arena, error);
    }
    return error_fail(error, NEXT_STEP, "no JDK: JAVA_HOME is not set, and no javac is on PATH");
}
