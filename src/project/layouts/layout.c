#include "project/layouts/layout.h"

void suite_free(Suite *suite) {
    array_free(&suite->class_path);
    array_free(&suite->jvm_arguments);
    array_free(&suite->environment);
    array_free(&suite->included_tags);
    array_free(&suite->excluded_tags);
    array_free(&suite->includes);
    array_free(&suite->excludes);
}

void layout_free(Layout *layout) {
    array_each(set, &layout->sets) {
        array_free(&set->folders);
        array_free(&set->generated);
        array_free(&set->includes);
        array_free(&set->excludes);
        array_free(&set->resources);
        array_free(&set->class_path);
        array_free(&set->compiler_options);
    }
    array_each(suite, &layout->suites) {
        suite_free(suite);
    }
    array_free(&layout->sets);
    array_free(&layout->suites);
    array_free(&layout->build_folders);
}
