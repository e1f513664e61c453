/* Projects that need Java 8 or 11. */
#include "e2e/harness.h"
#include "support/tools.h"

#define REPAIR "repair", "--max-patches", "1", "--max-attempts", "2000"

static void assert_repaired(Scratch *s, Run run) {
    assert_status(run, 0);
    assert_contains(run.err, "1 failing, 1 passing");
    assert_contains(run.err, "left out a file that does not compile: src/wire/Newer.java");
    assert_lacks(run.err, "sandbox");
    assert_contains(best_patch(s), "+        return buffer.remaining() - taken;");
}

TEST(an_old_java_home_runs_the_tests_and_gives_the_class_library) {
    const char *java = tools_java_11();
    Scratch s = open_case("old-java");
    Run run =
        RUN_PROGRAM(&s, "env", arena_format(&s.arena, "JAVA_HOME=%s", java), DEEPREPAIR, REPAIR);
    assert_repaired(&s, run);
    assert_contains(run.err, "tests run on Java 11");
    scratch_close(&s);
}

TEST(a_runtime_of_java_8_runs_the_tests) {
    const char *java = tools_java_8();
    Scratch s = open_case("old-java");
    Run run = RUN(&s, REPAIR, "--test-jdk", arena_format(&s.arena, "%s/jre", java));
    assert_repaired(&s, run);
    assert_contains(run.err, "tests run on Java 8");
    scratch_close(&s);
}

/* A build that sets -source 8 and runs on JDK 11 compiles against the library of 11. */
TEST(level_8_on_java_11_has_the_library_of_8_unless_the_sources_need_more) {
    const char *java = tools_java_11();
    Scratch s = open_case("old-java");
    scratch_write(&s, "project/defects4j.build.properties",
                  "d4j.dir.src.classes=src\nd4j.dir.src.tests=test\n");
    scratch_write(
        &s, "project/src/wire/Memory.java",
        "package wire; class Memory { static boolean isMapped(Object o) { return true; } }");
    scratch_write(&s, "project/src/wire/Newer.java", "");
    Run run = RUN(&s, "doctor", "--test-jdk", java);
    assert_status(run, 0);
    assert_contains(run.out, "--release 8");
    assert_contains(run.out, "; on Java 11 in ");
    assert_lacks(run.out, "class library");
    scratch_write(&s, "project/src/wire/Newer.java",
                  "package wire; class Newer { boolean is = \"\".isBlank(); }");
    scratch_replace(&s, "project/src/wire/Packet.java", "parts.*", "parts.Record");
    run = RUN(&s, "doctor", "--test-jdk", java);
    assert_contains(run.out, "main does not compile against the class library of its language");
    assert_lacks(run.out, "left out");
    scratch_close(&s);
}

TEST(internal_packages_compile_on_a_new_jdk_with_a_note) {
    Scratch s = open_case("old-java");
    scratch_replace(&s, "project/src/wire/Packet.java", "parts.*", "parts.Record");
    scratch_replace(&s, "project/test/wire/PacketTest.java", ".setAccessible(true)", "");
    scratch_replace(&s, "project/src/wire/Packet.java", "buffer.flip();",
                    "sun.nio.ch.DirectBuffer none = null;\nbuffer.flip();");
    assert_status(RUN(&s, "doctor"), 0);
    Run run = RUN(&s, REPAIR); /* from the classes that the first command left */
    assert_status(run, 0);
    assert_contains(run.err, "main uses internal packages of the JDK, so it is compiled with "
                             "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED\n");
    assert_contains(run.err, "1 failing, 1 passing");
    run = RUN(&s, "doctor", "--release", "8");
    assert_contains(run.out, "compiled with -XDignore.symbol.file");
    assert_lacks(run.out, "left out");
    scratch_close(&s);
}

TEST(the_build_finds_a_newer_jdk_than_the_shells) {
    Scratch s = open_case("old-java");
    scratch_write(&s, "8/release", "JAVA_VERSION=\"1.8.0_402\"\n");
    scratch_write(&s, "8/bin/javac", "");
    assert_status(RUN_PROGRAM(&s, "chmod", "+x", "../8/bin/javac"), 0);
    const char *home = arena_format(&s.arena, "JAVA_HOME=%s", scratch_path(&s, "8"));
    assert_status(RUN_PROGRAM(&s, "env", home, "cmake", "-S", SOURCE_ROOT, "-B", "../build"), 0);
    const char *cache = scratch_read(&s, "build/CMakeCache.txt");
    assert_contains(cache, "Java_JAVAC_EXECUTABLE:FILEPATH=/");
    assert_lacks(cache, scratch_path(&s, "8/bin"));
    scratch_close(&s);
}

/* The stand-in for an old javac knows a class that the newer one does not. */
TEST(tests_that_only_the_projects_own_javac_accepts_are_run) {
    const char *java = tools_java_11();
    Scratch s = open_case("old-java");
    assert_status(RUN_PROGRAM(&s, "cp", "-rs", java, "../jdk"), 0);
    scratch_write(&s, "Legacy.java", "package wire; class Legacy {}");
    scratch_write(&s, "jdk/bin/javac",
                  arena_format(&s.arena, "#!/bin/sh\nexec javac --release 11 \"$@\" '%s'\n",
                               scratch_path(&s, "Legacy.java")));
    assert_status(RUN_PROGRAM(&s, "chmod", "+x", "../jdk/bin/javac"), 0);
    scratch_write(&s, "project/test/wire/LegacyTest.java",
                  "package wire; public class LegacyTest { @org.junit.Test public void loads() { "
                  "new Legacy(); } }");
    Run run = RUN(&s, "localize", "--test-jdk", scratch_path(&s, "jdk"));
    assert_contains(run.err, "1 failing, 2 passing");
    assert_lacks(run.err, "LegacyTest");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_old_java_home_runs_the_tests_and_gives_the_class_library),
        cmocka_unit_test(a_runtime_of_java_8_runs_the_tests),
        cmocka_unit_test(level_8_on_java_11_has_the_library_of_8_unless_the_sources_need_more),
        cmocka_unit_test(internal_packages_compile_on_a_new_jdk_with_a_note),
        cmocka_unit_test(the_build_finds_a_newer_jdk_than_the_shells),
        cmocka_unit_test(tests_that_only_the_projects_own_javac_accepts_are_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
