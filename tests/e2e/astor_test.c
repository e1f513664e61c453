#include <string.h>

#include "e2e/harness.h"

#define OUTPUT "project/output_astor/AstorMain-Gate-1/"
#define HUNK "patches.0.patchhunks.0."

static const char *output_at(Scratch *scratch, const char *path) {
    return json_at(scratch, scratch_read(scratch, OUTPUT "astor_output.json"), path);
}

TEST(the_command_of_repair_them_all_leaves_astors_output) {
    Scratch scratch = open_case("repair-branch");
    /* The stale classes must not hide the patched ones, and the resource beside them is found. */
    assert_status(RUN_PROGRAM(&scratch, "javac", "-d", "target/classes", "src/main/java/Gate.java"),
                  0);
    scratch_write(&scratch, "project/target/tests/sign.txt", "");
    scratch_replace(
        &scratch, "project/src/test/java/GateTest.java", "    gate.enter(true);",
        "    gate.enter(getClass().getResource(\"/sign.txt\") != null\n"
        "        && java.util.TimeZone.getDefault().getID().equals(\"America/Los_Angeles\"));");
    Run run =
        RUN(&scratch, "astor", "-mode", "jgenprog", "-location", ".", "-id", "Gate-1", "-failing",
            "GateTest", "-jvm4testexecution", "/opt/java7/bin/", "-jvm4evosuitetestexecution",
            "/opt/java7/bin/", "-maxgen", "1000000", "-maxtime", "120", "-stopfirst", "true",
            "-seed", "0", "-scope", "local", "-population", "1", "-javacompliancelevel", "5",
            "-srcjavafolder", "/src/main/java/", "-srctestfolder", "src/test/java",
            "-binjavafolder", "target/classes", "-bintestfolder", "/target/tests", "-parameters",
            "x:x", "-dependencies", "/usr/share/java/junit4.jar:lib/gone.jar");
    assert_status(run, 0);
    assert_contains(run.err, "warning: -jvm4evosuitetestexecution cannot apply");
    assert_contains(run.err, "lib/gone.jar, which does not exist");
    assert_contains(run.err, "1 failing, 1 passing;");
    assert_string_equal(output_at(&scratch, "general.OUTPUT_STATUS"), "STOP_BY_PATCH_FOUND");
    assert_string_equal(output_at(&scratch, "patches.#"), "1");
    assert_string_equal(output_at(&scratch, "patches.0.VALIDATION"), "|true|0|2|[]|");
    assert_string_equal(output_at(&scratch, "patches.0.GENERATION"),
                        output_at(&scratch, "general.NR_GENERATIONS"));
    assert_string_equal(output_at(&scratch, HUNK "LOCATION"), "Gate");
    assert_string_equal(output_at(&scratch, HUNK "LINE"), "7");
    assert_string_equal(output_at(&scratch, HUNK "SUSPICIOUNESS"), "1");
    assert_string_equal(output_at(&scratch, HUNK "ORIGINAL_CODE"),
                        "System.out.println(\\\"no ticket\\\")");
    assert_string_equal(output_at(&scratch, HUNK "PATCH_HUNK_CODE"), "refused++");
    assert_string_equal(output_at(&scratch, HUNK "INGREDIENT_SCOPE"), "LOCAL");
    assert_contains(output_at(&scratch, HUNK "OPERATOR"), "Insert");
    assert_contains(output_at(&scratch, "patches.0.PATCH_DIFF_ORIG"),
                    "--- a\\/src\\/main\\/java\\/Gate.java\\n+++");
    const char *variant = arena_format(&scratch.arena, OUTPUT "src/variant-%s/Gate.java",
                                       output_at(&scratch, "patches.0.VARIANT_ID"));
    assert_contains(scratch_read(&scratch, variant), "else {");

    /* A population multiplies the generations, and -parameters outranks the flags. */
    run = RUN(&scratch, "astor", "-location", ".", "-id", "Gate-1", "-maxgen", "50", "-population",
              "3", "-stopfirst", "false", "-failing", "GateTest::countsVisitors", "-parameters",
              "maxGeneration:2:diff_type:relative", "--json");
    assert_status(run, 0);
    assert_contains(run.err, "warning: diff_type cannot apply");
    assert_string_equal(json_at(&scratch, run.out, "general.OUTPUT_STATUS"), "MAX_GENERATION");
    assert_string_equal(output_at(&scratch, "general.NR_GENERATIONS"), "2");
    assert_string_equal(
        json_at(&scratch, scratch_read(&scratch, OUTPUT "report.json"), "counts.fitting"), "6");
    assert_false(scratch_has(&scratch, variant));
    scratch_close(&scratch);
}

TEST(jgenprog_removes_a_statement_and_deeprepair_never_does) {
    Scratch scratch = scratch_open();
    scratch_write(&scratch, "project/src/main/java/p/Gate.java",
                  "package p;\npublic class Gate {\n  int n;\n  void rest() {\n    n++;\n  }\n}\n");
    scratch_write(
        &scratch, "project/src/test/java/p/GateTest.java",
        "package p;\npublic class GateTest extends junit.framework.TestCase {\n"
        "  public void testRest() { Gate g = new Gate(); g.rest(); assertEquals(0, g.n); }\n}\n");
    assert_status(RUN(&scratch, "astor", "-location", ".", "-id", "Gate-1", "-package", "p"), 0);
    assert_string_equal(output_at(&scratch, HUNK "OPERATOR"), "RemoveOp");
    assert_true(
        scratch_has(&scratch, arena_format(&scratch.arena, OUTPUT "src/variant-%s/p/Gate.java",
                                           output_at(&scratch, "patches.0.VARIANT_ID"))));
    assert_status(RUN(&scratch, "astor", "-location", ".", "-id", "Gate-1", "-mode", "DeepRepair"),
                  0);
    assert_string_equal(output_at(&scratch, "patches"), "[]");
    assert_string_equal(output_at(&scratch, "general.OUTPUT_STATUS"), "EXHAUSTIVE_NAVIGATED");
    assert_contains(RUN(&scratch, "astor", "-location", ".", "-package", "q").err, "0 suspicious");
    scratch_close(&scratch);
}

TEST(the_papers_strategies_keep_an_edit_that_repairs_some_tests) {
    Scratch scratch = open_case("repair-twice");
    assert_status(RUN(&scratch, "astor", "-location", ".", "-id", "Gate-1", "-mode", "deeprepair"),
                  0);
    assert_string_equal(output_at(&scratch, "patches.0.patchhunks.#"), "2");
    assert_string_equal(output_at(&scratch, HUNK "PATCH_HUNK_CODE"), "rings++");
    assert_string_equal(output_at(&scratch, "patches.0.patchhunks.1.PATCH_HUNK_CODE"),
                        "isOn = true");
    assert_status(RUN(&scratch, "apply", "--out", "output_astor/AstorMain-Gate-1"), 0);
    assert_status(RUN(&scratch, "localize"), 3);
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_command_of_repair_them_all_leaves_astors_output),
        cmocka_unit_test(jgenprog_removes_a_statement_and_deeprepair_never_does),
        cmocka_unit_test(the_papers_strategies_keep_an_edit_that_repairs_some_tests),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
