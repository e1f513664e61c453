/* Projects without a build tool, and the flags that describe them. */
#include "project/opened.h"

#define JUNIT "/usr/share/java/junit4.jar /usr/share/java/hamcrest.jar"

static const char A_TEST[] = "import org.junit.Test;";

TEST(the_usual_folders_are_found_with_resources_and_jars) {
    Opened o;
    opened_begin(&o);
    opened_write(&o, "src/main/java/A.java", "");
    opened_write(&o, "src/main/resources/a.txt", "");
    opened_write(&o, "src/test/java/T.java", A_TEST);
    opened_write(&o, "src/test/java/t.txt", "");
    opened_write(&o, "lib/deep/x.jar", "");
    assert_opens(&o);
    const SourceSet *sets = o.project.sets.items;
    const Suite *suite = o.project.suites.items;
    assert_string_equal(shown_files(&o, 0), "src/main/java/A.java");
    assert_string_equal(shown_files(&o, 1), "src/test/java/T.java");
    assert_string_equal(shown(&o, &sets[0].resources), "src/main/resources");
    assert_string_equal(shown(&o, &sets[1].resources), "src/test/java");
    assert_string_equal(shown_class_path(&o, &sets[0].class_path), "lib/deep/x.jar");
    assert_string_equal(shown_class_path(&o, &suite->class_path),
                        "<tests> <main> lib/deep/x.jar " JUNIT);
    assert_int_equal(suite->frameworks, FRAMEWORK_JUNIT3 | FRAMEWORK_JUNIT4);
    opened_end(&o);
}

TEST(files_that_need_a_test_go_with_the_tests) {
    Opened o;
    opened_begin(&o);
    opened_write(&o, "A.java", "/* see T */ class A {}");
    opened_write(&o, "Far.java", "class Far extends Near {}");
    opened_write(&o, "Near.java", "class Near { int x = T.X; }");
    opened_write(&o, "T.java", A_TEST);
    opened_write(&o, ".deeprepair/Own.java", "");
    assert_opens(&o);
    assert_string_equal(shown_files(&o, 0), "A.java");
    assert_string_equal(shown_files(&o, 1), "T.java Near.java Far.java");
    opened_end(&o);
}

TEST(a_test_folder_inside_the_sources_is_read_once) {
    Opened o;
    opened_begin(&o);
    opened_write(&o, "src/A.java", "");
    opened_write(&o, "src/ATest.java", A_TEST);
    opened_write(&o, "src/test/Helper.java", "");
    assert_opens(&o);
    assert_string_equal(shown_files(&o, 0), "src/A.java");
    assert_string_equal(shown_files(&o, 1), "src/test/Helper.java src/ATest.java");
    opened_end(&o);
}

TEST(flags_replace_the_conventions) {
    Opened o;
    opened_begin(&o);
    opened_write(&o, "src/Unused.java", "");
    opened_write(&o, "lib/unused.jar", "");
    opened_write(&o, "a/A.java", "");
    opened_write(&o, "b/B.java", "");
    opened_write(&o, "t/T.java", A_TEST);
    opened_write(&o, "jars/x.jar", "");
    opened_write(&o, "jars/notes.txt", "");
    o.options.sources = "a::b";
    o.options.tests = "t";
    o.options.class_path = "jars/*:a";
    o.options.release = 11;
    assert_opens(&o);
    const SourceSet *sources = &o.project.sets.items[0];
    assert_string_equal(shown_files(&o, 0), "a/A.java b/B.java");
    assert_string_equal(shown_class_path(&o, &sources->class_path), "jars/x.jar a");
    assert_string_equal(shown(&o, &sources->compiler_options), "--release 11 -proc:none");
    o.options.class_path = "absent.jar";
    assert_refused(&o, "--classpath names absent.jar, which does not exist", "between colons");
    o.options.sources = "a/A.java";
    assert_refused(&o, "which is not a folder", "packages start");
    opened_end(&o);
}

TEST(a_project_needs_sources_and_tests) {
    Opened o;
    opened_begin(&o);
    assert_refused(&o, "no Java sources in", "--src");
    opened_write(&o, "T.java", A_TEST);
    assert_refused(&o, "no Java sources but tests", "--src");
    opened_write(&o, "T.java", "");
    assert_refused(&o, "no tests in", "--test-src");
    o.options.root = scratch_path(&o.scratch, "absent");
    assert_refused(&o, "no such folder", "root folder");
    opened_end(&o);
}

TEST(the_provides_clauses_of_a_module_become_service_files) {
    Opened o;
    opened_begin(&o);
    opened_write(&o, "src/module-info.java",
                 "import a.Bell; module m { // provides x.No with x.Never;\n"
                 "provides Bell with Bell.Quiet, b.Loud; }");
    opened_write(&o, "src/A.java", "");
    opened_write(&o, "test/T.java", A_TEST);
    assert_opens(&o);
    assert_string_equal(shown_files(&o, 0), "src/A.java");
    const char *folder = *array_last(&o.project.sets.items[0].resources);
    const char *file = arena_format(&o.scratch.arena, "%s/META-INF/services/a.Bell", folder);
    assert_string_equal(scratch_read(&o.scratch, file), "a.Bell$Quiet\nb.Loud\n");
    opened_end(&o);
}

TEST(the_own_framework_comes_first_and_a_mix_of_versions_is_told) {
    Opened o;
    opened_begin(&o);
    opened_write(&o, "src/A.java", "");
    opened_write(&o, "test/T.java", "import junit.framework.TestCase;");
    opened_write(&o, "own/junit/framework/TestCase.class", "");
    opened_write(&o, "own/org/junit/platform/commons/JUnitException.class", "");
    o.options.class_path = "own";
    assert_opens(&o);
    assert_string_equal(shown_class_path(&o, &o.project.suites.items[0].class_path),
                        "<tests> <main> own");
    assert_int_equal(o.warnings.size, 0);
    opened_write(&o, "test/T.java", "import org.junit.jupiter.api.Test;");
    assert_opens(&o);
    assert_contains(buffer_text(&o.warnings).data, "launcher or engine is used with own");
    opened_end(&o);
}

TEST(a_defects4j_checkout_opens_without_its_installation) {
    Opened o;
    opened_begin(&o);
    assert_int_equal(setenv("D4J_HOME", scratch_path(&o.scratch, "absent"), 1), 0);
    opened_write(&o, "a/A.java", "");
    opened_write(&o, "t/T.java", A_TEST);
    opened_write(&o, "defects4j.build.properties", "d4j.dir.src.classes=a\n");
    assert_refused(&o, "does not set d4j.dir.src.tests", "Check the bug out again");
    opened_write(&o, "defects4j.build.properties",
                 "d4j.dir.src.classes=a\nd4j.dir.src.tests=t\nd4j.tests.exclude=b/SlowTest.*\n"
                 "d4j.tests.trigger=T\\:\\:x, T\\:\\:y\n");
    opened_write(&o, "pom.xml",
                 "<project><source>${level}</source>\n"
                 "<maven.compile.source>11</maven.compile.source></");
    assert_opens(&o);
    const Suite *suite = o.project.suites.items;
    assert_string_equal(shown(&o, &o.project.failing), "T::x T::y");
    assert_string_equal(shown(&o, &o.project.sets.items[0].compiler_options),
                        "-source 11 -target 11 -proc:none");
    assert_true(project_suite_takes(suite, "b.FastTest"));
    assert_false(project_suite_takes(suite, "b.SlowTest"));
    assert_contains(buffer_text(&o.warnings).data, "D4J_HOME");
    assert_contains(buffer_text(&o.warnings).data, "pom.xml:2: malformed XML");
    opened_end(&o);
}

TEST(the_list_of_tests_comes_from_the_installation_of_defects4j) {
    static const char BUILD_FILE[] = "d4j/framework/projects/P/P.build.xml";
    Opened o;
    opened_begin(&o);
    assert_int_equal(setenv("D4J_HOME", scratch_path(&o.scratch, "d4j"), 1), 0);
    opened_write(&o, "a/A.java", "");
    opened_write(&o, "t/T.java", A_TEST);
    opened_write(&o, "defects4j.build.properties",
                 "d4j.project.id=P\nd4j.dir.src.classes=a\nd4j.dir.src.tests=t\n");
    scratch_write(&o.scratch, BUILD_FILE,
                  "<project><fileset id='other'><include name='Other.java'/></fileset>\n"
                  "<fileset id='all.manual.tests'><include name='*Test.java'/>"
                  "<include name='${more}'/><exclude name='Slow*'/></fileset>\n"
                  "<target name='after'/></project>");
    assert_opens(&o);
    assert_string_equal(shown(&o, &o.project.suites.items[0].includes), "*Test.class");
    assert_string_equal(shown(&o, &o.project.suites.items[0].excludes), "**/*$* Slow*");
    scratch_replace(&o.scratch, BUILD_FILE, "'after'/>", "'after'>");
    assert_refused(&o, "P.build.xml:3: malformed XML", "Correct the XML");
    opened_end(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_usual_folders_are_found_with_resources_and_jars),
        cmocka_unit_test(files_that_need_a_test_go_with_the_tests),
        cmocka_unit_test(a_test_folder_inside_the_sources_is_read_once),
        cmocka_unit_test(flags_replace_the_conventions),
        cmocka_unit_test(a_project_needs_sources_and_tests),
        cmocka_unit_test(the_provides_clauses_of_a_module_become_service_files),
        cmocka_unit_test(the_own_framework_comes_first_and_a_mix_of_versions_is_told),
        cmocka_unit_test(a_defects4j_checkout_opens_without_its_installation),
        cmocka_unit_test(the_list_of_tests_comes_from_the_installation_of_defects4j),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
