/* The fault that the tests of builds, frameworks and layouts share: Shelf.take lacks the `moves++;`
 * that Shelf.put has. */
#ifndef DEEPREPAIR_TESTS_E2E_PROJECTS_SHELF_H
#define DEEPREPAIR_TESTS_E2E_PROJECTS_SHELF_H

#include "base/array.h"
#include "e2e/harness.h"

/* For a wrapper script: two Mavens that download one file at once can spoil it for each other. */
#define IN_TURN "flock '" BUILD_ROOT "/tests/maven.lock'"

/* A case, with stock/Shelf.java in the source folder `sources`. */
static inline Scratch open_shelf_case(const char *name, const char *sources) {
    Scratch scratch = open_case(name);
    scratch_write(&scratch, arena_format(&scratch.arena, "project/%s/stock/Shelf.java", sources),
                  scratch_read(&scratch, SOURCE_ROOT "/tests/e2e/projects/shelf/stock/Shelf.java"));
    return scratch;
}

/* The tests in a list of `localize --json`, such as "all" or "failing": sorted, a line each. */
static inline const char *tests_in(Scratch *scratch, Run run, const char *list) {
    Arena *arena = &scratch->arena;
    Strings names = {0};
    for (uint32_t i = 0;; i++) {
        const char *item = json_at(scratch, run.out, arena_format(arena, "tests.%s.%u", list, i));
        if (item[0] == '\0') {
            break;
        }
        array_push(&names, item[0] == '{' ? json_at(scratch, item, "name") : item);
    }
    array_sort(&names, strings_compare);
    const char *lines = "";
    array_each(name, &names) {
        lines = arena_format(arena, "%s%s\n", lines, *name);
    }
    array_free(&names);
    return lines;
}

/* Applies the best patch, which must put `statement` before or after the one in Shelf.take. */
static inline void assert_take_gains(Scratch *scratch, const char *file, const char *statement) {
    Arena *arena = &scratch->arena;
    const char *path = arena_format(arena, "project/%s", file);
    scratch_write(scratch, "expected", scratch_read(scratch, path));
    bool is_before =
        text_contains(text_of(report_at(scratch, "patches.0.edits.0.operator")), "before");
    const char *own = "items -= count;";
    scratch_replace(scratch, "expected", own,
                    arena_format(arena, "%s\n        %s", is_before ? statement : own,
                                 is_before ? own : statement));
    apply_best_patch(scratch);
    assert_string_equal(scratch_read(scratch, path), scratch_read(scratch, "expected"));
}

#endif
