#include "project/layouts/ant_targets.h"

#include <string.h>

#include "base/array.h"

enum { USUAL_COMPILATIONS = 2 }; /* of the sources, and of the tests */

typedef struct {
    const XmlElement *const *files;
    size_t count;
    Array(const XmlElement *) targets; /* that run */
} Walk;

static const XmlElement *target_in(const XmlElement *element, Text name) {
    for (; element; element = element->next) {
        const char *own = xml_is(element, "target") ? xml_attribute(element, "name") : NULL;
        if (own && text_is(name, own)) {
            return element;
        }
    }
    return NULL;
}

/* A target of an imported file may also be called PROJECT.TARGET. */
static const XmlElement *find_target(const Walk *walk, Text name) {
    const XmlElement *target = NULL;
    for (size_t i = 0; !target && i < walk->count; i++) {
        const char *project = walk->files[i] ? xml_attribute(walk->files[i], "name") : NULL;
        bool has_prefix = project && text_starts_with(name, project) &&
                          name.size > strlen(project) && name.data[strlen(project)] == '.';
        target = target_in(walk->files[i],
                           has_prefix ? text_slice(name, strlen(project) + 1, name.size) : name);
    }
    return target;
}

static void visit(Walk *walk, Text name) {
    const XmlElement *target = find_target(walk, name);
    if (!target || array_find(seen, &walk->targets, *seen == target)) {
        return;
    }
    array_push(&walk->targets, target);
    const char *depends = xml_attribute(target, "depends");
    Text rest = text_of(depends ? depends : "");
    for (Text each; text_split(&rest, ',', &each);) {
        visit(walk, text_trim(each));
    }
}

static bool imports(const XmlElement *element) {
    while (element && !xml_is(element, "import")) {
        element = element->next;
    }
    return element != NULL;
}

bool ant_targets_make_more(const XmlElement *const *files, size_t count) {
    Walk walk = {.files = files, .count = imports(files[0]) ? count : 1};
    visit(&walk, text_of("compile.tests"));
    bool makes_more = false;
    uint32_t compilations = 0;
    array_each(target, &walk.targets) {
        for (const XmlElement *task = (*target)->next;
             task && xml_ancestor(task, "target") == *target; task = task->next) {
            makes_more |= xml_is(task, "java") || xml_is(task, "jar") || xml_is(task, "zip");
            compilations += xml_is(task, "javac");
        }
    }
    array_free(&walk.targets);
    return makes_more || compilations > USUAL_COMPILATIONS;
}
