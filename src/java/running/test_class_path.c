/* Where a test JVM finds its classes. Part of test_jvm.h. */
#include "base/file.h"
#include "java/running/test_jvm.h"

void test_jvm_class_path(const TestJvm *jvm, PathParts parts, Arena *arena, Strings *paths) {
    const Program *program = jvm->workspace->program;
    array_each(entry, &program->project->suites.items[jvm->suite].class_path) {
        if (entry->set == NONE) {
            if (parts & PATH_LIBRARIES) {
                array_push(paths, entry->path);
            }
            continue;
        }
        const BuiltSet *built = &program->sets[entry->set];
        if (parts & PATH_LIBRARIES) {
            /* Resources first: tests take the class path's root for the place of their files. */
            array_each(folder, &program->project->sets.items[entry->set].resources) {
                array_push(paths, workspace_resources(jvm->workspace, *folder, arena));
            }
            if (program->project->sets.items[entry->set].runs_processors) {
                array_push(paths, built->generated);
            }
        }
        if (parts & PATH_CLASSES) {
            if (jvm->patched && jvm->patched_set == entry->set) {
                array_push(paths, jvm->patched);
            }
            array_push(paths, jvm->kind == JVM_PLAIN ? built->plain : built->probed);
        }
    }
}
