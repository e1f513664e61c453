/* Test frameworks and libraries: which tests are found, and a repair through each. */
#include "e2e/projects/shelf.h"

#define SOURCES "src/main/java"

/* Checks the lists, and that the fault is repaired without a fall back to a slower way. */
static void check_case(const char *name, const char *all, const char *failing,
                       const char *skipped) {
    Scratch s = open_shelf_case(name, SOURCES);
    Run run = RUN(&s, "localize", "--json");
    assert_status(run, 0);
    assert_string_equal(tests_in(&s, run, "all"), all);
    assert_string_equal(tests_in(&s, run, "failing"), failing);
    assert_string_equal(tests_in(&s, run, "skipped"), skipped);
    assert_status(RUN(&s, "repair", "--strategy", "jgenprog", "--max-patches", "1"), 0);
    assert_string_equal(report_at(&s, "warnings"), "[]");
    assert_take_gains(&s, SOURCES "/stock/Shelf.java", "moves++;");
    scratch_close(&s);
}

TEST(junit3_runs_cases_and_suites) {
    check_case("frameworks-junit3",
               "stock.DecoratedTest::fills\n"
               "stock.ShelfTest::testStartsEmpty on a shelf\n"
               "stock.ShelfTest::testTakes on a shelf\n",
               "stock.ShelfTest::testTakes on a shelf\n", "");
}

/* MoveTest runs twice, as in a build: by itself, and in the suite of AdaptedTests. */
TEST(junit4_runs_with_its_runners_and_lists_what_it_skips) {
    check_case("frameworks-junit4",
               "stock.AbsentTest::startsEmpty\n"
               "stock.IgnoredCaseTest\n"
               "stock.MoveTest::moves[by -2 (items)]\n"
               "stock.MoveTest::moves[by -2 (items)]\n"
               "stock.MoveTest::moves[by 20 (items)]\n"
               "stock.MoveTest::moves[by 20 (items)]\n"
               "stock.OuterTest$Inner::startsEmpty\n"
               "stock.ShelfTest::assumesTooMuch\n"
               "stock.ShelfTest::isIgnored\n"
               "stock.ShelfTest::startsEmpty\n"
               "stock.ShelfTest::throwsAsExpected\n",
               "stock.MoveTest::moves[by -2 (items)]\n"
               "stock.MoveTest::moves[by -2 (items)]\n",
               "stock.AbsentTest::startsEmpty\n"
               "stock.IgnoredCaseTest\n"
               "stock.ShelfTest::assumesTooMuch\n"
               "stock.ShelfTest::isIgnored\n");
}

TEST(junit5_tells_each_invocation_apart) {
    check_case("frameworks-junit5",
               "stock.AbsentTest::startsEmpty\n"
               "stock.DisabledTest::startsEmpty\n"
               "stock.ShelfTest$Moving::moves[1]\n"
               "stock.ShelfTest$Moving::moves[2]\n"
               "stock.ShelfTest::fills[1]\n"
               "stock.ShelfTest::fills[2]\n"
               "stock.ShelfTest::isDisabled\n"
               "stock.ShelfTest::made[1]\n"
               "stock.ShelfTest::made[2][1]\n"
               "stock.ShelfTest::startsEmpty\n"
               "stock.VintageTest::runsBesideTheOthers\n",
               "stock.ShelfTest$Moving::moves[2]\n"
               "stock.ShelfTest::made[2][1]\n",
               "stock.AbsentTest::startsEmpty\n"
               "stock.DisabledTest::startsEmpty\n"
               "stock.ShelfTest::isDisabled\n");
}

TEST(testng_runs_a_test_after_those_that_it_depends_on) {
    check_case("frameworks-testng",
               "stock.HeirTest::startsEmpty\n"
               "stock.MadeTest$Product::holds\n"
               "stock.ShelfTest::fills\n"
               "stock.ShelfTest::holds\n"
               "stock.ShelfTest::holdsLessAfterTaking\n"
               "stock.ShelfTest::puts\n"
               "stock.ShelfTest::skipsItself\n",
               "stock.ShelfTest::holdsLessAfterTaking\n", "stock.ShelfTest::skipsItself\n");
}

/* Each module asserts its framework's version, so the patch is adequate only on the project's. */
TEST(frameworks_run_at_the_versions_of_the_project) {
    Scratch s = open_shelf_case("frameworks-versions", "stock/" SOURCES);
    scratch_write(&s, "project/mvnw", "#!/bin/sh\nexec " IN_TURN " mvn \"$@\"\n");
    Run run = RUN(&s, "localize", "--json");
    assert_status(run, 0);
    assert_string_equal(tests_in(&s, run, "all"), "BesideSevenTest::puts\n"
                                                  "BesideSixTest::puts\n"
                                                  "FourTest::takes\n"
                                                  "OldTest::puts\n"
                                                  "SevenTest::takes\n"
                                                  "SixTest::takes\n"
                                                  "ThreeTest::testTakes\n");
    assert_string_equal(json_at(&s, run.out, "tests.failing.#"), "4");
    assert_status(RUN(&s, "repair", "--strategy", "jgenprog", "--max-patches", "1"), 0);
    assert_string_equal(report_at(&s, "warnings"), "[]");
    assert_take_gains(&s, "stock/" SOURCES "/stock/Shelf.java", "moves++;");
    scratch_close(&s);
}

TEST(lombok_mockito_and_a_module_work_with_an_own_asm) {
    static const char CLASS_PATH[] =
        "own:" JARS "lombok.jar:" JARS "mockito-core.jar:" JARS "byte-buddy.jar:" JARS
        "byte-buddy-agent.jar:" JARS "objenesis.jar";
    Scratch s = open_case("frameworks-libraries");
    assert_status(RUN_PROGRAM(&s, "javac", "-J-XX:TieredStopAtLevel=1", "-proc:none", "-d", "own",
                              "../processor/Type.java", "../processor/Stamper.java"),
                  0);
    assert_status(RUN(&s, "repair", "--strategy", "jgenprog", "--max-patches", "1", "--classpath",
                      CLASS_PATH),
                  0);
    assert_string_equal(report_at(&s, "tests.passing"), "3");
    assert_string_equal(report_at(&s, "tests.failing.0.name"), "stock.ShelfTest::ringsOnTaking");
    assert_string_equal(report_at(&s, "warnings"), "[]");
    assert_take_gains(&s, SOURCES "/stock/Shelf.java", "bell.ring(getItems());");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(junit3_runs_cases_and_suites),
        cmocka_unit_test(junit4_runs_with_its_runners_and_lists_what_it_skips),
        cmocka_unit_test(junit5_tells_each_invocation_apart),
        cmocka_unit_test(testng_runs_a_test_after_those_that_it_depends_on),
        cmocka_unit_test(frameworks_run_at_the_versions_of_the_project),
        cmocka_unit_test(lombok_mockito_and_a_module_work_with_an_own_asm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
