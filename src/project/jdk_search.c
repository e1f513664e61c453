/* scripts/find-jdk looks in the same places, for the JDK that builds the worker. */
#include "project/jdk_search.h"

#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "project/formats/xml.h"
#include "project/jdk.h"

/* Each holds installations, one or two levels down. A relative one is in the user's home. */
static const char *const FOLDERS[] = {
    ".sdkman/candidates/java",
    ".gradle/jdks",
    ".jdks",
    ".asdf/installs/java",
    ".local/share/mise/installs/java",
    "/usr/lib/jvm",
    "/usr/lib64/jvm",
    "/usr/java",
    "/usr/local",
    "/opt",
};

/* Variables that move one of those folders. */
static const char *const MOVED_FOLDERS[][2] = {{"SDKMAN_DIR", "candidates/java"},
                                               {"GRADLE_USER_HOME", "jdks"}};

enum { FOLDER_DEPTH = 2 };

typedef struct {
    Jdk *found;
    uint32_t oldest;
    Arena *arena;
} Search;

/* Tells whether there is a Java at `home`. Of two JDKs of one version, the first stays. */
static bool consider(const Search *search, const char *home) {
    Jdk jdk;
    Error ignored;
    if (!home || !home[0] || !jdk_describe(&jdk, home, "", "", search->arena, &ignored)) {
        return false;
    }
    if (jdk.javac && jdk.version >= search->oldest &&
        (!search->found->home || jdk.version < search->found->version)) {
        *search->found = jdk;
    }
    return true;
}

/* JAVA_HOME_17_X64 on GitHub's and Azure's runners; JAVA17_HOME or JDK17 elsewhere. */
static void search_variables(const Search *search) {
    Strings *variables = arena_array(search->arena);
    for (char **each = environ; *each; each++) {
        if (strncmp(*each, "JAVA", strlen("JAVA")) == 0 ||
            strncmp(*each, "JDK", strlen("JDK")) == 0) {
            array_push(variables, *each);
        }
    }
    array_sort(variables, strings_compare);
    array_each(variable, variables) {
        const char *value = strchr(*variable, '=');
        consider(search, value && value[1] == '/' ? value + 1 : NULL);
    }
}

static void search_path(const Search *search) {
    const char *path = getenv("PATH");
    Text rest = text_of(path ? path : "");
    for (Text folder; text_split(&rest, ':', &folder);) {
        const char *javac = arena_format(search->arena, "%.*s/javac", TEXT_ARG(folder));
        consider(search, jdk_home_of(javac, search->arena));
    }
}

static void search_toolchains(const Search *search, const char *path) {
    const XmlElement *element = NULL;
    Error ignored; /* Maven reports it */
    xml_read(path, search->arena, &element, &ignored);
    for (; element; element = element->next) {
        consider(search, xml_is(element, "jdkHome") ? element->text : NULL);
    }
}

static void search_folder(const Search *search, const char *folder, uint32_t depth) {
    const Strings *entries = file_entries(search->arena, folder);
    array_each(entry, entries) {
        if (!consider(search, *entry) && depth > 1) {
            search_folder(search, *entry, depth - 1);
        }
    }
}

bool jdk_search(Jdk *found, uint32_t oldest, Arena *arena) {
    const Search search = {found, oldest, arena};
    const char *home = getenv("HOME");
    home = home && home[0] ? home : "/";
    *found = (Jdk){0};
    search_variables(&search);
    search_path(&search);
    search_toolchains(&search, path_join(arena, home, ".m2/toolchains.xml"));
    for (size_t i = 0; i < COUNT_OF(MOVED_FOLDERS); i++) {
        const char *parent = getenv(MOVED_FOLDERS[i][0]);
        if (parent && parent[0]) {
            search_folder(&search, path_join(arena, parent, MOVED_FOLDERS[i][1]), FOLDER_DEPTH);
        }
    }
    for (size_t i = 0; i < COUNT_OF(FOLDERS); i++) {
        search_folder(&search, path_join(arena, home, FOLDERS[i]), FOLDER_DEPTH);
    }
    return found->home != NULL;
}
