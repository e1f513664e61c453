#include "project/jdk.h"

#include <unistd.h>

#include "base/file.h"
#include "project/jdk_choice.h"
#include "project/opened.h"
#include "project/suites/jvm_arguments.h"

TEST(old_and_new_versions_are_read) {
    assert_int_equal(jdk_parse_version("1.8.0_402"), 8);
    assert_int_equal(jdk_parse_version("17.0.2"), 17);
    assert_int_equal(jdk_parse_version("25-ea"), 25);
    assert_int_equal(jdk_parse_version("${level}"), 0);
    assert_int_equal(jdk_parse_version("99999999999999999999"), 0);
}

static void set_variable(const char *name, const char *value) {
    assert_int_equal(setenv(name, value, 1), 0);
}

/* A Java 8 is laid out as Debian's is, with no file `release`. Gives its home. */
static const char *install(Opened *o, const char *name, uint32_t version, bool is_jdk) {
    Arena *arena = &o->scratch.arena;
    opened_write_program(o, path_join(arena, name, "bin/java"), "#!/bin/sh\n");
    if (is_jdk) {
        opened_write_program(o, path_join(arena, name, "bin/javac"), "#!/bin/sh\n");
    }
    if (version == 8) {
        scratch_write(&o->scratch,
                      path_join(arena, name, "jre/lib/rt.jar/java/util/stream/Stream.class"), "");
        scratch_write(&o->scratch, path_join(arena, name, "jre/lib/ext/more.jar"), "");
    } else {
        scratch_write(&o->scratch, path_join(arena, name, "lib/jrt-fs.jar"), "");
        scratch_write(&o->scratch, path_join(arena, name, "release"),
                      arena_format(arena, "JAVA_VERSION=\"%u.0.1\"\n", version));
    }
    return scratch_path(&o->scratch, name);
}

/* A project with a suite, no --jdk, and a home folder of its own. */
static void begin_without_flag(Opened *o) {
    opened_begin(o);
    opened_write(o, "src/A.java", "class A {}");
    opened_write(o, "test/ATest.java", "class ATest { @org.junit.Test void a() {} }");
    set_variable("JAVA_HOME", o->options.jdk);
    set_variable("HOME", scratch_path(&o->scratch, "home"));
    set_variable("PATH", "/none");
    o->options.jdk = NULL;
}

static const char *options_of_main(Opened *o) {
    return shown(o, &o->project.sets.items[0].compiler_options);
}

TEST(java_home_comes_before_the_path) {
    Opened o;
    begin_without_flag(&o);
    opened_set_jdk(&o, "21.0.1");
    set_variable("PATH", scratch_path(&o.scratch, "jdk/bin"));
    set_variable("JAVA_HOME", o.options.root);
    assert_refused(&o, "(from JAVA_HOME): it has no bin/java", "--jdk");
    set_variable("JAVA_HOME", "");
    assert_opens(&o);
    assert_string_equal(o.project.jdk.home, scratch_path(&o.scratch, "jdk"));
    assert_int_equal(o.project.jdk.version, 21);
    assert_int_equal(o.project.jdk.oldest_release, 8);
    assert_string_equal(o.project.suites.items[0].runtime.home, o.project.jdk.home);
    assert_string_equal(options_of_main(&o), "-proc:none");
    set_variable("PATH", o.options.root);
    assert_refused(&o, "no javac is on PATH", "--jdk");
    opened_end(&o);
}

TEST(an_old_jdk_and_a_jre_are_refused_for_the_analysis) {
    Opened o;
    opened_begin(&o);
    opened_set_jdk(&o, "11.0.9");
    assert_refused(&o, "too old: version 11", "--test-jdk");
    assert_int_equal(unlink(scratch_path(&o.scratch, "jdk/bin/javac")), 0);
    assert_refused(&o, "is a JRE", "--jdk");
    opened_end(&o);
}

TEST(an_old_java_home_runs_the_build_and_the_tests) {
    Opened o;
    begin_without_flag(&o);
    const char *old = install(&o, "8", 8, true);
    set_variable("JAVA_HOME", old);
    set_variable("JAVA_HOME_0_X64", install(&o, "17", 17, true));
    assert_opens(&o);
    assert_int_equal(o.project.jdk.version, 17);
    assert_string_equal(o.project.build_jdk.home, old);
    assert_false(o.project.forces_build_jdk);
    assert_string_equal(o.project.suites.items[0].runtime.home, old);
    assert_string_equal(options_of_main(&o),
                        arena_format(&o.scratch.arena,
                                     "-proc:none -source 8 -target 8 -bootclasspath "
                                     "%s/jre/lib/rt.jar:%s/jre/lib/ext/more.jar",
                                     old, old));
    opened_write(&o, "processor/META-INF/services/javax.annotation.processing.Processor", "");
    o.options.class_path = "processor";
    assert_opens(&o);
    assert_contains(shown_class_path(&o, &o.project.sets.items[0].class_path), "/jre/lib/rt.jar");
    o.options.release = 11;
    assert_refused(&o, "written in Java 11, but its tests would run on version 8", "--test-jdk");

    set_variable("JAVA_HOME", install(&o, "11", 11, false));
    assert_opens(&o);
    assert_string_equal(o.project.build_jdk.home, o.project.jdk.home);
    assert_true(o.project.forces_build_jdk);
    set_variable("JAVA_HOME", install(&o, "7", 7, true));
    assert_refused(&o, "too old to run the tests: version 7", "--test-jdk");
    assert_int_equal(unsetenv("JAVA_HOME_0_X64"), 0);
    opened_end(&o);
}

/* The versions are beyond any that this machine has. */
TEST(the_oldest_jdk_that_will_do_is_found_in_the_usual_places) {
    Opened o;
    begin_without_flag(&o);
    set_variable("JAVA_HOME", install(&o, "jre", 900, false));
    assert_refused(&o, "needs a JDK, version 900 or later", "--jdk FOLDER --test-jdk /");
    static const char *const PLACES[] = {"home/.sdkman/candidates/java/950-tem",
                                         "home/.gradle/jdks/adoptium-amd64-linux/jdk-940",
                                         "named-in-toolchains", "named-in-a-variable", "on-path"};
    scratch_write(&o.scratch, "home/.m2/toolchains.xml",
                  arena_format(&o.scratch.arena, "<toolchains><jdkHome>%s</jdkHome></toolchains>",
                               scratch_path(&o.scratch, PLACES[2])));
    set_variable("JAVA_HOME_920_X64", scratch_path(&o.scratch, PLACES[3]));
    set_variable("PATH", scratch_path(&o.scratch, "on-path/bin"));
    for (uint32_t i = 0; i < COUNT_OF(PLACES); i++) {
        const char *home = install(&o, PLACES[i], 950 - 10 * i, true);
        assert_opens(&o);
        assert_string_equal(o.project.jdk.home, home);
    }
    opened_end(&o);
}

TEST(a_java_with_modules_and_no_release_file_is_asked_for_its_version) {
    Opened o;
    begin_without_flag(&o);
    opened_write_program(&o, "bare/bin/java",
                         "#!/bin/sh\necho 'NOTE: Picked up JDK_JAVA_OPTIONS: -Dx=\"5\"' >&2\n"
                         "[ \"$1\" = -fullversion ] && echo 'openjdk full version "
                         "\"11.0.30-internal+0\"' >&2\n");
    o.options.test_jdk = scratch_path(&o.scratch, "bare");
    assert_refused(&o, "it has no file 'release' with a version", "JDK or JRE");
    scratch_write(&o.scratch, "bare/lib/modules", "");
    scratch_write(&o.scratch, "bare/lib/jrt-fs.jar", "");
    assert_opens(&o);
    assert_int_equal(o.project.suites.items[0].runtime.version, 11);
    opened_write_program(&o, "bare/bin/java", "#!/bin/sh\nexit 1\n");
    assert_refused(&o, "it has no file 'release' with a version", "JDK or JRE");
    opened_end(&o);
}

TEST(the_flag_names_the_java_of_the_tests) {
    Opened o;
    begin_without_flag(&o);
    o.options.test_jdk = o.options.root;
    assert_refused(&o, "(from --test-jdk): it has no bin/java", "JDK or JRE");
    o.options.test_jdk = install(&o, "11", 11, false);
    assert_opens(&o);
    assert_int_equal(o.project.build_jdk.version, 17);
    assert_int_equal(o.project.suites.items[0].runtime.version, 11);
    assert_contains(options_of_main(&o), "-source 11 -target 11 --system /");
    install(&o, "11", 11, true);
    assert_opens(&o);
    assert_int_equal(o.project.build_jdk.version, 11);
    assert_true(o.project.forces_build_jdk);
    o.options.test_jdk = install(&o, "21", 21, true);
    assert_opens(&o);
    assert_int_equal(o.project.jdk.version, 21);
    opened_end(&o);
}

/* As after a build has described one suite with this Java. */
static Suite suite_on(Opened *o, const char *java_home) {
    assert_opens(o);
    Loader loader = {.project = &o->project, .options = &o->options, .arena = &o->project.arena};
    Suite suite = {.java_home = java_home};
    jdk_choose_runtimes(&loader, &(Layout){.suites = {&suite, 1, 0}});
    return suite;
}

TEST(a_toolchain_is_followed_unless_the_flag_is_given) {
    Opened o;
    begin_without_flag(&o);
    assert_int_equal(suite_on(&o, install(&o, "8", 8, true)).runtime.version, 8);
    assert_int_equal(o.project.jdk.version, 17);
    assert_int_equal(suite_on(&o, install(&o, "21", 21, true)).runtime.version, 21);
    assert_int_equal(o.project.jdk.version, 21);
    assert_int_equal(suite_on(&o, install(&o, "7", 7, true)).runtime.version, 17);
    assert_contains(o.warnings.data, "version 7; the tests run on Java 17 instead");
    o.options.test_jdk = install(&o, "11", 11, false);
    assert_int_equal(suite_on(&o, scratch_path(&o.scratch, "8")).runtime.version, 11);
    opened_end(&o);
}

static void assert_arguments(Opened *o, uint32_t version, const char *expected) {
    static const char *const GIVEN[] = {
        "--add-opens",           "java.base/java.lang=ALL-UNNAMED", "-ea",
        "--add-modules=java.se", "-Djava.security.manager=allow",   "-XX:MaxPermSize=1g"};
    Suite suite = {.runtime.version = version};
    strings_extend(&suite.jvm_arguments, &STRINGS_OF(GIVEN, COUNT_OF(GIVEN)));
    jvm_arguments_adapt(&suite, &o->scratch.arena);
    assert_string_equal(shown(o, &suite.jvm_arguments), expected);
    suite_free(&suite);
}

TEST(a_jvm_gets_no_argument_that_its_version_refuses) {
    Opened o;
    opened_begin(&o);
    assert_arguments(&o, 8, "-ea -XX:MaxPermSize=1g");
    assert_arguments(&o, 11,
                     "--add-opens=java.base/java.lang=ALL-UNNAMED -ea --add-modules=java.se "
                     "-XX:MaxPermSize=1g");
    assert_arguments(&o, 17,
                     "--add-opens=java.base/java.lang=ALL-UNNAMED -ea --add-modules=java.se "
                     "-Djava.security.manager=allow");
    opened_end(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(old_and_new_versions_are_read),
        cmocka_unit_test(java_home_comes_before_the_path),
        cmocka_unit_test(an_old_jdk_and_a_jre_are_refused_for_the_analysis),
        cmocka_unit_test(an_old_java_home_runs_the_build_and_the_tests),
        cmocka_unit_test(the_oldest_jdk_that_will_do_is_found_in_the_usual_places),
        cmocka_unit_test(a_java_with_modules_and_no_release_file_is_asked_for_its_version),
        cmocka_unit_test(the_flag_names_the_java_of_the_tests),
        cmocka_unit_test(a_toolchain_is_followed_unless_the_flag_is_given),
        cmocka_unit_test(a_jvm_gets_no_argument_that_its_version_refuses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
