/* A run inside a module of a real build. */
#include "e2e/projects/shelf.h"

#define SHELF "stock/src/main/java/stock/Shelf.java"

#define IN_MODULE(s, ...)                                                                          \
    RUN_PROGRAM(s, "sh", "-c", "cd checkout && exec \"$0\" \"$@\"", DEEPREPAIR, __VA_ARGS__)

TEST(a_run_in_a_module_patches_the_sibling_that_it_needs) {
    Scratch s = scratch_open();
    scratch_copy(&s, "tests/e2e/projects/builds/maven", "project");
    scratch_write(&s, "project/mvnw", "#!/bin/sh\nexec " IN_TURN " mvn \"$@\"\n");
    scratch_replace(&s, "project/pom.xml", "<modules>", "<modules><module>broken</module>");
    scratch_write(&s, "project/broken/pom.xml",
                  "<project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId>"
                  "<artifactId>broken</artifactId><version>1</version><dependencies><dependency>"
                  "<groupId>shop</groupId><artifactId>absent</artifactId><version>1</version>"
                  "<scope>system</scope><systemPath>/absent.jar</systemPath>"
                  "</dependency></dependencies></project>");
    const char *original = scratch_read(&s, "project/" SHELF);

    Run run = IN_MODULE(&s, "repair", "--strategy", "jgenprog", "--max-patches", "1", "--jobs", "1",
                        "--max-attempts", "200");
    assert_status(run, 0);
    assert_contains(run.out, "To take it: deeprepair apply\n");
    assert_false(scratch_has(&s, "project/.deeprepair"));
    const char *report = scratch_read(&s, "project/checkout/.deeprepair/report.json");
    assert_string_equal(json_at(&s, report, "warnings"), "[]");
    assert_string_equal(json_at(&s, report, "patches.0.files.0.path"), "../" SHELF);
    assert_contains(scratch_read(&s, "project/checkout/.deeprepair/report.sarif"), "\"" SHELF "\"");

    assert_status(RUN_PROGRAM(&s, "git", "apply", "checkout/.deeprepair/patches/001.diff"), 0);
    const char *patched = scratch_read(&s, "project/" SHELF);
    assert_string_not_equal(patched, original);
    scratch_write(&s, "project/" SHELF, original);
    assert_status(IN_MODULE(&s, "apply"), 0);
    assert_string_equal(scratch_read(&s, "project/" SHELF), patched);
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_in_a_module_patches_the_sibling_that_it_needs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
