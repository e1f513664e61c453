/* A project's folder in the installation holds the libraries of all its versions. Those that this
 * version's build names go first, after the JUnit that all projects share. */
#include "project/layouts/defects4j_libraries.h"

#include <string.h>

#include "base/file.h"
#include "project/formats/gradle_script.h"
#include "project/layouts/plain_project.h"
#include "project/suites/class_path.h"

static const char LOCAL_REPOSITORY[] = "${maven.repo.local}/";

static bool add_shared_junit(const Loader *loader, const char *projects, Layout *layout) {
    const char *shared = path_join(loader->arena, projects, "lib");
    Strings *names = arena_array(loader->arena);
    bool ok = !file_is_folder(shared) || file_list(shared, loader->arena, names, loader->error);
    array_each(name, names) {
        if (text_starts_with(text_of(*name), "junit")) {
            plain_project_add_jar(layout, path_join(loader->arena, shared, *name));
        }
    }
    return ok;
}

/* Appends the jars below `folder` that the checkout's build.gradle declares. */
static bool find_declared(const Loader *loader, const char *folder, ClassPath *declared) {
    const char *path = path_join(loader->arena, loader->project->root, "build.gradle");
    Buffer *script = arena_buffer(loader->arena);
    Strings *jars = arena_array(loader->arena);
    bool ok = !file_exists(path) || !file_is_folder(folder) ||
              (file_read(path, script, loader->error) &&
               file_find(folder, ".jar", loader->arena, jars, loader->error));
    array_each(jar, jars) {
        if (gradle_script_declares(buffer_text(script), *jar, loader->arena)) {
            class_path_add(declared, *jar);
        }
    }
    return ok;
}

/* The shared JUnit has a Hamcrest inside, which Defects4J puts first for running tests. But the
 * project's own build compiles, and its matchers may implement the interface of another version. */
static void compile_with_own_hamcrest(const ClassPath *own, Layout *layout) {
    const char *hamcrest = class_path_find(own, "org/hamcrest/Matcher.class");
    for (uint32_t i = 0; hamcrest && i < layout->sets.count; i++) {
        ClassPath first = {0};
        class_path_add(&first, hamcrest);
        class_path_put_first(&layout->sets.items[i].class_path, first);
    }
}

static bool add_installed(const Loader *loader, const char *folder, const XmlElement *element,
                          ClassPath *own, Layout *layout) {
    const char *libraries = path_join(loader->arena, folder, "lib");
    for (; element; element = element->next) {
        const char *location = xml_attribute(element, "location");
        if (location && text_starts_with(text_of(location), LOCAL_REPOSITORY)) {
            plain_project_add_jar(
                layout, path_join(loader->arena, libraries, location + strlen(LOCAL_REPOSITORY)));
        }
    }
    bool ok = find_declared(loader, folder, own);
    array_each(jar, own) {
        plain_project_add_jar(layout, jar->path);
    }
    return ok && plain_project_add_jars(loader, layout, libraries);
}

bool defects4j_libraries_add(const Loader *loader, const char *projects, const char *id,
                             const XmlElement *maven_build, Layout *layout) {
    Arena *arena = loader->arena;
    const char *checked_in = path_join(arena, loader->project->root, "lib");
    ClassPath *own = arena_array(arena);
    bool ok = (!projects ||
               (add_shared_junit(loader, projects, layout) &&
                add_installed(loader, path_join(arena, projects, id), maven_build, own, layout))) &&
              plain_project_add_jars(loader, layout, checked_in) &&
              class_path_add_jars(own, checked_in, arena, loader->error);
    if (projects) {
        compile_with_own_hamcrest(own, layout);
    }
    return ok;
}
