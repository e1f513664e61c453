/* Maven and Gradle. The fixtures' own tests check what the build sets up for them: generated
 * sources, filtered resources, encoding, level, JVM arguments, environment and working folder. */
#include "base/file.h"
#include "base/process.h"
#include "e2e/projects/shelf.h"

#define SHELF "stock/src/main/java/stock/Shelf.java"

static const char *found(Scratch *s, const char *program) {
    const char *path = process_find_program(&s->arena, program);
    assert_non_null(path);
    return path;
}

/* The wrapper notes each call outside the project, and is not executable, as out of an archive. */
static Scratch open_build(const char *kind, const char *wrapper, const char *command) {
    Scratch s = scratch_open();
    scratch_copy(&s, arena_format(&s.arena, "tests/e2e/projects/builds/%s", kind), "project");
    scratch_write(&s, "calls", "");
    scratch_write(&s, arena_format(&s.arena, "project/%s", wrapper),
                  arena_format(&s.arena, "#!/bin/sh\necho \"$*\" >>'%s'\nexec %s \"$@\"\n",
                               scratch_path(&s, "calls"), command));
    return s;
}

/* The names and contents of all but the output. */
static const char *snapshot(Scratch *s) {
    Run run = RUN_PROGRAM(s, "sh", "-c",
                          "find . -name .deeprepair -prune -o -type f -exec cksum {} + -o -print"
                          " | sort");
    assert_contains(run.out, SHELF);
    return run.out;
}

static void check_build(Scratch *s, const char *kind, const char *task) {
    const char *before = snapshot(s);
    assert_status(RUN(s, "repair", "--strategy", "jgenprog", "--max-patches", "1"), 0);
    assert_string_equal(report_at(s, "project.kind"), kind);
    assert_string_equal(report_at(s, "warnings"), "[]");
    assert_contains(scratch_read(s, "calls"), task);
    assert_string_equal(snapshot(s), before);
    assert_take_gains(s, SHELF, "moves++;");

    scratch_write(s, "calls", "");
    Run run = RUN(s, "localize", "--json");
    assert_status(run, 3);
    assert_string_equal(tests_in(s, run, "all"), "checkout.TillTest::countsASaleAsAMove\n"
                                                 "checkout.TillTest::seesWhatTheBuildSetsUp\n");
    assert_string_equal(json_at(s, run.out, "tests.passing"), "2");
    assert_string_equal(scratch_read(s, "calls"), "");
}

TEST(maven_modules_are_repaired_and_the_answer_is_kept) {
    Scratch s = open_build("maven", "mvnw", IN_TURN " mvn");
    scratch_write(&s, "project/stock/target/classes/stock/Shelf.class", "of an earlier build");
    check_build(&s, "maven", " test\n");
    scratch_close(&s);
}

TEST(gradle_projects_are_repaired_and_the_answer_is_kept) {
    Scratch s = open_build("gradle", "gradlew", "gradle");
    check_build(&s, "gradle", ":deeprepairAnswer");
    scratch_close(&s);
}

static Scratch open_broken(const char *name, const char *content) {
    Scratch s = scratch_open();
    scratch_copy(&s, "examples/shipping", "project");
    scratch_write(&s, name, content);
    return s;
}

TEST(a_broken_pom_is_named_and_flags_get_past_it) {
    Scratch s = open_broken("project/pom.xml", "<project><modelVersion>4.0.0</project>\n");
    Run run = RUN(&s, "localize");
    assert_status(run, 2);
    assert_contains(run.err, "Maven cannot describe the project");
    assert_contains(run.err, "Non-parseable POM");
    assert_contains(run.err, scratch_path(&s, "project/pom.xml"));
    assert_contains(run.err, "describe the project with --src and --classpath");
    run = RUN(&s, "localize", "--json", "--src", "src/main/java", "--classpath", "");
    assert_status(run, 0);
    assert_string_equal(json_at(&s, run.out, "project.kind"), "plain");
    scratch_close(&s);
}

TEST(a_broken_gradle_script_is_named) {
    Scratch s = open_broken("project/build.gradle", "apply plugin: 'java'\nnoSuchMethod()\n");
    Run run = RUN(&s, "localize");
    assert_status(run, 2);
    assert_contains(run.err, "Gradle cannot describe the project");
    assert_contains(run.err, "Could not find method noSuchMethod()");
    assert_contains(run.err, "build.gradle' line: 2");
    assert_contains(run.err, "Make the build work");
    scratch_close(&s);
}

TEST(a_missing_build_tool_is_named) {
    static const char *const CASES[][3] = {
        {"project/pom.xml", "mvn is not on PATH, and the project has no mvnw", "Install Maven"},
        {"project/build.gradle", "gradle is not on PATH, and the project has no gradlew",
         "Install Gradle"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Scratch s = open_broken(CASES[i][0], "");
        const char *javac = path_resolve(&s.arena, found(&s, "javac"));
        const char *path = arena_format(&s.arena, "PATH=%s", path_parent(&s.arena, javac));
        Run run = RUN_PROGRAM(&s, "env", path, DEEPREPAIR, "localize");
        assert_status(run, 2);
        assert_contains(run.err, CASES[i][1]);
        assert_contains(run.err, CASES[i][2]);
        scratch_close(&s);
    }
}

TEST(the_maven_extension_compiles_without_a_warning) {
    Scratch s = scratch_open();
    scratch_copy(&s, "share/maven/deeprepair/maven", "project");
    const char *program = path_resolve(&s.arena, found(&s, "mvn"));
    const char *home = path_parent(&s.arena, path_parent(&s.arena, program));
    /* The manifests of Debian's jars name files that are absent, which -path would report. */
    const char *script = "javac -J-XX:TieredStopAtLevel=1 --release 8 -proc:none -Werror "
                         "-Xlint:all,-path,-options -cp \"$0/lib/*:$0/boot/*\" -d classes *.java";
    Run run = RUN_PROGRAM(&s, "sh", "-c", script, home);
    assert_status(run, 0);
    assert_true(scratch_has(&s, "project/classes/deeprepair/maven/Describer.class"));
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(maven_modules_are_repaired_and_the_answer_is_kept),
        cmocka_unit_test(gradle_projects_are_repaired_and_the_answer_is_kept),
        cmocka_unit_test(a_broken_pom_is_named_and_flags_get_past_it),
        cmocka_unit_test(a_broken_gradle_script_is_named),
        cmocka_unit_test(a_missing_build_tool_is_named),
        cmocka_unit_test(the_maven_extension_compiles_without_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
