/* Kinds of test under which a warm JVM could reject the right fix. */
#include "e2e/harness.h"

static void assert_fixes(Scratch *s, Run run, const char *line, const char *passing) {
    assert_status(run, 0);
    assert_contains(best_patch(s), line);
    assert_string_equal(report_at(s, "tests.passing"), passing);
}

static Run repair(Scratch *s) {
    return RUN(s, "repair", "--max-attempts", "300");
}

static Scratch open_with_library(const char *name, const char *source) {
    Scratch s = open_case(name);
    assert_status(RUN_PROGRAM(&s, "javac", "-d", "lib", source), 0);
    return s;
}

TEST(a_bean_is_made_anew_for_each_candidate) {
    Scratch s = open_case("spring-bean");
    assert_fixes(&s, repair(&s), "+        return new Window(opens, opens + length);", "1");
    assert_string_equal(report_at(&s, "warnings"), "[]");
    scratch_close(&s);
}

TEST(a_result_that_a_library_has_cached_is_computed_again) {
    const char *cases[] = {"cached-by-class", "cached-by-name"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Scratch s = open_with_library(cases[i], "library/Cache.java");
        Run run = RUN(&s, "repair", "--src", "src/main/java", "--classpath", "lib",
                      "--max-attempts", "300", "--jobs", "1");
        assert_fixes(&s, run, "+        return base + extra;", "0");
        assert_string_equal(report_at(&s, "warnings"), "[]");
        scratch_close(&s);
    }
}

TEST(code_that_only_the_first_of_its_failing_tests_runs_is_repaired) {
    Scratch s = open_case("lazy-singleton");
    Run run = RUN(&s, "repair", "--max-attempts", "300");
    assert_fixes(&s, run, "+        limit = base + extra;", "1");
    assert_string_equal(report_at(&s, "tests.failing.#"), "3");
    run = RUN(&s, "repair", "--strategy=jgenprog", "--max-attempts", "300");
    assert_fixes(&s, run, "+        limit = base + extra;", "1");
    scratch_close(&s);
}

TEST(a_failing_test_runs_after_the_tests_that_it_needs) {
    Scratch s = open_case("ordered-state");
    assert_fixes(&s, repair(&s), "+        coins -= count;", "4");
    assert_string_equal(report_at(&s, "tests.failing.#"), "5");
    assert_string_equal(report_at(&s, "warnings"), "[]");
    scratch_close(&s);
}

TEST(a_test_that_inspects_a_class_does_not_reject_its_fix) {
    Scratch s = open_case("inspecting");
    Run run = repair(&s);
    assert_fixes(&s, run, "+        return base + extra;", "1");
    assert_lacks(run.err, "new JVM");
    scratch_close(&s);
}

TEST(rules_pass_as_in_the_build_and_scenarios_go_by_class_and_feature) {
    Scratch s = open_case("rules-and-features");
    Run run = RUN(&s, "repair", "--max-attempts", "300", "--failing",
                  "FeaturesTest::Late books,LoanTest");
    assert_fixes(&s, run, "+        return returned - due;", "6");
    assert_string_equal(report_at(&s, "tests.failing.#"), "3");
    assert_string_equal(report_at(&s, "warnings"), "[]");
    run = RUN(&s, "localize", "--json", "--failing", "FeaturesTest::Late books,LoanTest");
    assert_contains(run.out, "\"demo.RulesTest::onlyTheJdk\"");
    assert_contains(run.out, "\"demo.FeaturesTest::Late books[On time]\"");
    scratch_close(&s);
}

TEST(a_partial_fix_is_found_however_many_failing_tests_come_first) {
    Scratch s = open_case("many-failing");
    assert_fixes(&s, repair(&s), "+        area = width * height;", "0");
    assert_contains(best_patch(&s), "+        girth = width + height;");
    scratch_close(&s);
}

TEST(a_crash_of_javac_is_not_remembered_as_a_verdict) {
    Scratch s = open_with_library("crashing-processor", "library/Crash.java");
    const char *variable = arena_format(&s.arena, "CRASH=%s", scratch_path(&s, "crash"));
#define RUN_CRASHING(...)                                                                          \
    RUN_PROGRAM(&s, "env", variable, DEEPREPAIR, __VA_ARGS__, "--src", "src/main/java",            \
                "--classpath", "lib")
    assert_status(RUN_CRASHING("localize"), 0);
    scratch_write(&s, "crash", "");
    Run run = RUN_CRASHING("repair", "--max-attempts", "3");
    assert_status(run, 1);
    assert_contains(run.err, "javac crashed or took too long on 3 candidates");
    assert_status(RUN_PROGRAM(&s, "rm", "../crash"), 0);
    run = RUN_CRASHING("repair", "--max-attempts", "300", "--resume");
    assert_fixes(&s, run, "+        return base + extra;", "0");
    assert_lacks(run.err, "starting anew");
    scratch_close(&s);
}

TEST(a_processor_may_use_the_classes_of_javac_in_confirmation_too) {
    Scratch s = open_case("crashing-processor");
    scratch_replace(&s, "project/library/Crash.java",
                    "Files.exists(Path.of(System.getenv(\"CRASH\")))",
                    "!processingEnv.getClass().getDeclaredFields()[0].trySetAccessible()");
    assert_status(RUN_PROGRAM(&s, "javac", "-d", "lib", "library/Crash.java"), 0);
    Run run =
        RUN(&s, "repair", "--src", "src/main/java", "--classpath", "lib", "--max-attempts", "30");
    assert_fixes(&s, run, "+        return base + extra;", "0");
    scratch_close(&s);
}

TEST(packages_are_opened_only_for_a_project_of_an_older_java) {
    Scratch s = open_case("closed-packages");
    Run run = RUN(&s, "localize", "--release", "8");
    assert_contains(run.err, "--add-opens for java.base/java.lang, java.base/java.util;");
    run = RUN(&s, "repair", "--release", "8", "--max-attempts", "300");
    assert_contains(run.err, "suspicious statement (unchanged)");
    assert_fixes(&s, run, "+        return base + extra;", "1");
    run = RUN(&s, "localize", "--release", "17");
    assert_lacks(run.err, "--add-opens");
    assert_contains(run.err, " 0 passing");
    scratch_close(&s);
}

TEST(a_slow_set_up_loses_no_tests) {
    Scratch s = open_case("slow-setup");
    Run run = RUN(&s, "localize", "--test-timeout", "2s");
    assert_status(run, 3);
    assert_contains(run.err, "0 failing, 2 passing");
    scratch_close(&s);
}

TEST(no_test_fails_is_not_said_when_one_is_left_out) {
    Scratch s = open_case("slow-setup");
    scratch_write(
        &s, "project/src/test/java/NewTest.java",
        "public class NewTest { @org.junit.Test public void t() { new Fee().absent(); } }");
    Run run = RUN(&s, "repair");
    assert_status(run, 2);
    assert_contains(run.err, "NewTest.java");
    assert_lacks(run.out, "No test fails");
    scratch_close(&s);
}

TEST(a_lambda_of_an_enum_constant_is_repaired) {
    Scratch s = open_case("enum-lambda");
    Run run = repair(&s);
    assert_status(run, 0);
    assert_contains(best_patch(&s), "+    WITHDRAW((balance, amount) -> balance - amount);");
    scratch_close(&s);
}

TEST(a_constant_is_repaired_in_the_classes_that_javac_copied_it_to) {
    Scratch s = scratch_open();
    scratch_write(&s, "project/src/main/java/Units.java",
                  "interface Units {\n    int HOUR = 50;\n    int DAY = 24 * HOUR;\n}\n");
    scratch_write(&s, "project/src/main/java/Clock.java",
                  "class Clock {\n    static int minutes(int days) {\n        return days * "
                  "Units.DAY;\n    }\n}\n");
    scratch_write(&s, "project/src/test/java/ClockTest.java",
                  "public class ClockTest { @org.junit.Test public void days() {"
                  " org.junit.Assert.assertEquals(2880, Clock.minutes(2));"
                  " org.junit.Assert.assertEquals(1440, 24 * Units.HOUR); } }");
    assert_status(repair(&s), 0);
    assert_contains(best_patch(&s), "+    int HOUR = 60;");
    scratch_close(&s);
}

TEST(a_class_that_the_file_does_not_name_is_imported) {
    Scratch s = scratch_open();
    scratch_write(&s, "project/src/main/java/Tags.java",
                  "import java.util.HashSet;\nimport java.util.Set;\n\nclass Tags {\n"
                  "    static Set<String> none() {\n        return new HashSet<>();\n    }\n}\n");
    scratch_write(&s, "project/src/test/java/TagsTest.java",
                  "public class TagsTest { @org.junit.Test public void keepsOrder() {"
                  " java.util.Set<String> tags = Tags.none(); tags.add(\"c\"); tags.add(\"a\"); "
                  "tags.add(\"b\");"
                  " org.junit.Assert.assertEquals(\"[c, a, b]\", tags.toString()); } }");
    assert_status(repair(&s), 0);
    assert_contains(best_patch(&s),
                    " import java.util.HashSet;\n+import java.util.LinkedHashSet;\n");
    assert_contains(best_patch(&s), "+        return new LinkedHashSet<>();");
    scratch_close(&s);
}

TEST(an_endless_test_may_be_long_once_it_is_fixed) {
    Scratch s = open_case("endless");
    scratch_write(&s, "project/src/test/java/SoakTest.java",
                  "public class SoakTest { @org.junit.Test public void all() { for (int i = 0; i < "
                  "30000000; i++) { assert Digits.count(10) == 2; } } }");
    Run run = RUN(&s, "repair", "--strategy=ED", "--test-timeout=4s");
    assert_fixes(&s, run, "+            n /= 10;", "1");
    scratch_close(&s);
}

TEST(a_fault_may_hide_that_its_test_needs_an_earlier_one) {
    Scratch s = open_case("slow-setup");
    scratch_write(
        &s, "project/src/test/java/FeeTest.java",
        "public class FeeTest {\n"
        "    @org.junit.Test public void a() { System.setProperty(\"till\", \"open\"); }\n"
        "    @org.junit.Test public void b() {\n"
        "        assert new Fee().of(9, 8) == 17;\n"
        "        assert System.getProperty(\"till\") != null;\n"
        "    }\n"
        "}\n");
    assert_fixes(&s, repair(&s), "+        return base + extra;", "1");
    scratch_close(&s);
}

TEST(a_library_that_one_candidate_breaks_does_not_fail_the_next) {
    Scratch s = open_with_library("polluted-library", "library/Ledger.java");
    Run run = RUN(&s, "repair", "--src", "src/main/java", "--classpath", "lib", "--max-attempts",
                  "300", "--jobs", "1");
    assert_fixes(&s, run, "+        return base - rebate;", "0");
    scratch_close(&s);
}

TEST(tests_that_are_named_only_as_they_run_can_be_repaired) {
    Scratch s = open_case("unrolled");
    assert_fixes(&s, repair(&s), "+        return base + extra;", "1");
    assert_string_equal(report_at(&s, "warnings"), "[]");
    scratch_close(&s);
}

TEST(both_errors_of_a_broken_initializer_are_one_failure) {
    Scratch s = open_case("broken-initializer");
    assert_fixes(&s, repair(&s), "+        for (int i = 0; i < SQUARES.length; i++) {", "0");
    assert_string_equal(report_at(&s, "tests.failing.#"), "40");
    assert_string_equal(report_at(&s, "suspicious.0.failing"), "40");
    assert_string_equal(report_at(&s, "warnings"), "[]");
    scratch_close(&s);
}

TEST(a_failing_test_may_come_to_an_assumption_but_not_stop_sooner) {
    Scratch scratch = open_case("repair-branch");
    const char *file = "project/src/test/java/ShyTest.java";
    scratch_write(&scratch, file,
                  "import org.junit.*; public class ShyTest { @Test public void hides() { Gate g = "
                  "new Gate(); g.enter(false);\n"
                  "int share = 10 / g.refused;\nAssume.assumeTrue(g.refused == 0); } }");
    assert_status(RUN(&scratch, "repair", "--max-attempts=300"), 0);
    assert_contains(best_patch(&scratch), "refused++;");
    assert_contains(report_at(&scratch, "warnings"),
                    "1 of the failing tests come to an assumption");

    scratch_replace(&scratch, file,
                    "int share = 10 / g.refused;\nAssume.assumeTrue(g.refused == 0);",
                    "Assume.assumeTrue(g.refused == 0);\nint share = 10 / g.refused;");
    assert_status(RUN(&scratch, "repair", "--max-attempts=300"), 1);
    scratch_close(&scratch);
}

/* JUnit runs them by the hashes of their names, which here is their order. */
TEST(among_many_failing_tests_one_may_turn_out_to_need_an_earlier_one) {
    Scratch scratch = open_case("repair-branch");
    Buffer text = {0};
    buffer_add_string(&text, "import org.junit.*; public class ManyTest { static boolean isOpen; "
                             "@Test public void a() { isOpen = true; }\n");
    for (int i = 100; i < 200; i++) {
        buffer_format(&text,
                      "@Test public void t%d() { Gate g = new Gate(); g.enter(false); "
                      "Assert.assertEquals(1, g.refused);\nAssert.assertTrue(%s); }\n",
                      i, i >= 150 && i < 153 ? "isOpen" : "true");
    }
    buffer_add_char(&text, '}');
    scratch_write(&scratch, "project/src/test/java/ManyTest.java", text.data);
    assert_status(RUN(&scratch, "repair", "--max-attempts=300"), 0);
    assert_contains(best_patch(&scratch), "refused++;");
    buffer_free(&text);
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bean_is_made_anew_for_each_candidate),
        cmocka_unit_test(a_result_that_a_library_has_cached_is_computed_again),
        cmocka_unit_test(code_that_only_the_first_of_its_failing_tests_runs_is_repaired),
        cmocka_unit_test(a_failing_test_runs_after_the_tests_that_it_needs),
        cmocka_unit_test(a_test_that_inspects_a_class_does_not_reject_its_fix),
        cmocka_unit_test(rules_pass_as_in_the_build_and_scenarios_go_by_class_and_feature),
        cmocka_unit_test(a_partial_fix_is_found_however_many_failing_tests_come_first),
        cmocka_unit_test(a_crash_of_javac_is_not_remembered_as_a_verdict),
        cmocka_unit_test(a_processor_may_use_the_classes_of_javac_in_confirmation_too),
        cmocka_unit_test(packages_are_opened_only_for_a_project_of_an_older_java),
        cmocka_unit_test(a_slow_set_up_loses_no_tests),
        cmocka_unit_test(no_test_fails_is_not_said_when_one_is_left_out),
        cmocka_unit_test(a_lambda_of_an_enum_constant_is_repaired),
        cmocka_unit_test(a_constant_is_repaired_in_the_classes_that_javac_copied_it_to),
        cmocka_unit_test(a_class_that_the_file_does_not_name_is_imported),
        cmocka_unit_test(an_endless_test_may_be_long_once_it_is_fixed),
        cmocka_unit_test(a_fault_may_hide_that_its_test_needs_an_earlier_one),
        cmocka_unit_test(a_library_that_one_candidate_breaks_does_not_fail_the_next),
        cmocka_unit_test(tests_that_are_named_only_as_they_run_can_be_repaired),
        cmocka_unit_test(both_errors_of_a_broken_initializer_are_one_failure),
        cmocka_unit_test(a_failing_test_may_come_to_an_assumption_but_not_stop_sooner),
        cmocka_unit_test(among_many_failing_tests_one_may_turn_out_to_need_an_earlier_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
