#include "project/layouts/defects4j.h"

#include <string.h>

#include "base/file.h"
#include "base/process.h"
#include "project/formats/gradle_script.h"
#include "project/formats/properties.h"
#include "project/formats/xml.h"
#include "project/jdk.h"
#include "project/layouts/ant_steps.h"
#include "project/layouts/ant_targets.h"
#include "project/layouts/defects4j_libraries.h"
#include "project/layouts/plain_project.h"

static const char TIME_ZONE[] = "TZ=America/Los_Angeles";

/* The build files that are read. The first is the installation's, and the others the checkout's. */
enum { PROJECT_BUILD, MAVEN_BUILD, POM, ANT_BUILD, NESTED_ANT_BUILD, BUILD_FILES };

static Text gradle_script_of(const Loader *loader) {
    return file_text(loader->arena,
                     path_join(loader->arena, loader->project->root, "build.gradle"));
}

/* Defects4J names one folder of a set, but a Gradle build may compile others with it. */
static void add_gradle_folders(const Loader *loader, const char *named, SetLayout *set) {
    Strings *others = arena_array(loader->arena);
    gradle_script_folders_beside(gradle_script_of(loader), named, loader->arena, others);
    array_each(other, others) {
        const char *folder = path_resolve_in(loader->arena, loader->project->root, *other);
        if (folder) {
            array_push(&set->folders, folder);
        }
    }
}

static bool add_folder(const Loader *loader, Text properties, const char *name, SetLayout *set) {
    static const char NEXT_STEP[] =
        "Check the bug out again, or describe the project with --src and --classpath.";
    const char *value = properties_get(properties, name, loader->arena);
    if (!value) {
        return error_fail(loader->error, NEXT_STEP, DEFECTS4J_FILE " does not set %s", name);
    }
    const char *folder = path_resolve_in(loader->arena, loader->project->root, value);
    if (!folder) {
        return error_fail(loader->error, NEXT_STEP,
                          DEFECTS4J_FILE " sets %s to %s, which does not exist", name, value);
    }
    array_push(&set->folders, folder);
    add_gradle_folders(loader, value, set);
    plain_project_add_resources(loader, set);
    return true;
}

static void add_list(Text properties, const char *name, Strings *items, Arena *arena) {
    const char *list = properties_get(properties, name, arena);
    Text rest = text_of(list ? list : "");
    for (Text item; text_split(&rest, ',', &item);) {
        if (text_trim(item).size > 0) {
            array_push(items, arena_string(arena, text_trim(item)));
        }
    }
}

/* The elements of one of the checkout's build files; NULL if there is none. Defects4J itself does
 * not read every such file, so a malformed one is used as far as it goes. */
static const XmlElement *read_build_file(const Loader *loader, const char *name) {
    const char *path = path_join(loader->arena, loader->project->root, name);
    const XmlElement *root = NULL;
    Error error;
    if (file_exists(path) && !xml_read(path, loader->arena, &root, &error)) {
        progress_report(loader->options->progress, MESSAGE_WARNING, PHASE_LOAD,
                        "%s; the rest of this file is ignored. %s", error.message, error.hint);
    }
    return root;
}

/* The language level that an element of Ant or Maven sets, or 0. */
static uint32_t level_in(const XmlElement *element) {
    Text name = text_of(element->name);
    if (text_is(name, "source") || text_ends_with(name, "compile.source") ||
        text_ends_with(name, "compiler.source")) {
        return jdk_parse_version(element->text);
    }
    const char *source = xml_is(element, "javac") ? xml_attribute(element, "source") : NULL;
    return source ? jdk_parse_version(source) : 0;
}

/* Likewise the sources' encoding, or NULL. A reference to a property is not followed. */
static const char *encoding_in(const XmlElement *element) {
    const char *name = xml_is(element, "javac") ? xml_attribute(element, "encoding") : NULL;
    name = xml_is(element, "project.build.sourceEncoding") ? element->text : name;
    return name && name[0] && name[0] != '$' ? name : NULL;
}

/* The first level and encoding that the checkout's own build files spell out. */
static void read_compiler_settings(const Loader *loader, const XmlElement *const *files,
                                   Layout *layout) {
    Arena *arena = loader->arena;
    uint32_t level = 0;
    const char *encoding = NULL;
    for (size_t i = MAVEN_BUILD; i < BUILD_FILES; i++) {
        for (const XmlElement *element = files[i]; element; element = element->next) {
            level = level ? level : level_in(element);
            encoding = encoding ? encoding : encoding_in(element);
        }
    }
    const char *of_gradle = gradle_script_level(gradle_script_of(loader), arena);
    level = level || !of_gradle ? level : jdk_parse_version(of_gradle);
    array_each(set, &layout->sets) {
        set->encoding = encoding;
        array_push(&set->compiler_options, "-source");
        array_push(&set->compiler_options, arena_format(arena, "%u", level ? level : 8));
    }
}

/* The installation's framework/projects, or NULL. */
static const char *find_projects(Arena *arena) {
    const char *home = getenv("D4J_HOME");
    if (home && home[0]) {
        return path_resolve_in(arena, home, "framework/projects");
    }
    const char *program = process_find_program(arena, "defects4j");
    program = program ? path_resolve(arena, program) : NULL;
    return program ? path_resolve_in(arena, path_parent(arena, program), "../projects") : NULL;
}

static bool is_in_test_list(const XmlElement *element) {
    const XmlElement *fileset = xml_ancestor(element, "fileset");
    const char *id = fileset ? xml_attribute(fileset, "id") : NULL;
    return id && strcmp(id, "all.manual.tests") == 0;
}

static void read_test_patterns(const XmlElement *element, Suite *suite, Arena *arena) {
    for (; element; element = element->next) {
        const char *name = xml_attribute(element, "name");
        if (!name || strstr(name, "${") || !is_in_test_list(element)) {
            continue;
        }
        Text stem = text_of(name);
        if (text_ends_with(stem, ".java")) {
            stem.size -= strlen(".java");
            name = arena_format(arena, "%.*s.class", TEXT_ARG(stem));
        }
        array_push(xml_is(element, "include") ? &suite->includes : &suite->excludes, name);
    }
}

static bool read_installation(const Loader *loader, const char *id, const XmlElement **files,
                              Layout *layout) {
    Arena *arena = loader->arena;
    Suite *suite = &layout->suites.items[0];
    const char *projects = find_projects(arena);
    if (!projects || !id) {
        progress_report(loader->options->progress, MESSAGE_WARNING, PHASE_LOAD,
                        "Defects4J is not at D4J_HOME or on PATH, so its libraries and its list of "
                        "tests are missing; running the classes with Test in their names");
        array_push(&suite->includes, "**/*Test*.class");
        return defects4j_libraries_add(loader, NULL, NULL, NULL, layout);
    }
    const char *build_file = arena_format(arena, "%s/%s/%s.build.xml", projects, id, id);
    if (file_exists(build_file) &&
        !xml_read(build_file, arena, &files[PROJECT_BUILD], loader->error)) {
        return false;
    }
    read_test_patterns(files[PROJECT_BUILD], suite, arena);
    return defects4j_libraries_add(loader, projects, id, files[MAVEN_BUILD], layout) &&
           (!ant_targets_make_more(files, BUILD_FILES) || ant_steps_add(loader, projects, layout));
}

bool defects4j_describe(const Loader *loader, Layout *layout) {
    Arena *arena = loader->arena;
    Text properties = file_text(arena, path_join(arena, loader->project->root, DEFECTS4J_FILE));
    plain_project_begin(loader, layout);
    Suite *suite = &layout->suites.items[0];
    suite->jvm_arguments.count = 0; /* its tests run in Ant's own JVM, without assertions */
    array_push(&suite->environment, TIME_ZONE);
    array_push(&suite->excludes, "**/*$*");
    add_list(properties, "d4j.tests.exclude", &suite->excludes, arena);
    add_list(properties, "d4j.tests.trigger", &loader->project->failing, arena);
    const char *id = properties_get(properties, "d4j.project.id", arena);
    const XmlElement *files[BUILD_FILES] = {0};
    files[MAVEN_BUILD] = read_build_file(loader, "maven-build.xml");
    files[POM] = read_build_file(loader, "pom.xml");
    files[ANT_BUILD] = read_build_file(loader, "build.xml");
    files[NESTED_ANT_BUILD] = read_build_file(loader, "ant/build.xml");
    read_compiler_settings(loader, files, layout);
    return add_folder(loader, properties, "d4j.dir.src.classes", &layout->sets.items[PLAIN_MAIN]) &&
           add_folder(loader, properties, "d4j.dir.src.tests", &layout->sets.items[PLAIN_TESTS]) &&
           read_installation(loader, id, files, layout);
}
