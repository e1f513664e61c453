/* Annotation processors that write and read class files and resources. */
#include <stdlib.h>

#include "e2e/harness.h"

TEST(what_a_processor_made_of_all_the_sources_stays_whole_under_a_patch_of_one) {
    Scratch s = open_case("class-processor");
    assert_status(RUN_PROGRAM(&s, "javac", "-J-XX:TieredStopAtLevel=1", "-cp",
                              "/usr/share/java/asm.jar", "../processor/Catalogue.java"),
                  0);
    assert_int_equal(setenv("PROCESSOR", scratch_path(&s, "processor"), 1), 0);
    assert_status(RUN(&s, "repair", "--max-attempts", "100"), 0);
    assert_string_equal(report_at(&s, "tests.passing"), "1");
    assert_contains(best_patch(&s), "+        return base + extra;");
    assert_string_equal(report_at(&s, "warnings"), "[]");

    assert_status(RUN(&s, "check", "../method.diff"), 0);
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_a_processor_made_of_all_the_sources_stays_whole_under_a_patch_of_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
