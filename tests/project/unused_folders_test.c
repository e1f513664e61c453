#include "project/opened.h"
#include "project/unused_folders.h"

static void fill(Opened *o, const char *folder) {
    for (int i = 0; i < 2000; i++) {
        opened_write(o, arena_format(&o->scratch.arena, "%s/p%d/%d.js", folder, i % 2, i), "");
    }
}

static const char *find_with(Opened *o, const char *file, const char *text) {
    opened_write(o, file, text);
    o->project.root = scratch_path(&o->scratch, "project");
    unused_folders_find(&o->project);
    array_sort(&o->project.unused_folders, strings_compare);
    return shown(o, &o->project.unused_folders);
}

TEST(a_large_folder_is_unused_as_far_as_nothing_names_it) {
    static const char TEST_FILE[] = "src/test/java/T.java";
    Opened o;
    opened_begin(&o);
    fill(&o, "data");
    fill(&o, "src/test/resources");
    fill(&o, "web/node_modules");
    opened_write(&o, "web/node_modules/p0/Native.java", "");
    opened_write(&o, "small/a.txt", "");
    assert_string_equal(find_with(&o, TEST_FILE, "int data; // the data"), "data web/node_modules");
    assert_string_equal(find_with(&o, TEST_FILE, "read(\"data/p0/0.js\")"),
                        "data/p1 web/node_modules");
    assert_string_equal(find_with(&o, TEST_FILE, "write(\"data/new.txt\")"), "web/node_modules");
    assert_string_equal(find_with(&o, TEST_FILE, "walk(\"data\")"), "web/node_modules");
    assert_string_equal(find_with(&o, "pom.xml", "<exclude>**/node_modules/**</exclude>"),
                        "web/node_modules");

    const char *allowed = scratch_path(&o.scratch, "project/web");
    assert_int_equal(unused_folders_to_link(&o.project, &(Strings){0}).count, 1);
    assert_int_equal(unused_folders_to_link(&o.project, &STRINGS_OF(&allowed, 1)).count, 0);

    assert_string_equal(find_with(&o, "pom.xml", "<goal>npm</goal>"), "");
    opened_write(&o, TEST_FILE, "");
    assert_string_equal(find_with(&o, "data/p0/library.jar", ""), "");
    opened_end(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_large_folder_is_unused_as_far_as_nothing_names_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
