/* The small readers: properties, Java's names, TestNG's suite files and jars. */
#include "base/file.h"
#include "project/formats/properties.h"
#include "project/layouts/layout.h"
#include "project/opened.h"
#include "project/suites/class_path.h"
#include "project/suites/frameworks.h"
#include "project/suites/testng_file.h"

TEST(properties_resolve_escapes_and_continued_lines) {
    Arena arena = {0};
    Text text = text_of("a=1\r\n# b=comment\nb : x\\:y,\\\n   z\na = 2\n# ends in \\\nc=3\nd=\\");
    assert_string_equal(properties_get(text, "a", &arena), "2");
    assert_string_equal(properties_get(text, "b", &arena), "x:y,z");
    assert_non_null(properties_get(text, "c", &arena));
    assert_string_equal(properties_get(text, "d", &arena), "");
    assert_null(properties_get(text, "e", &arena));
    arena_free(&arena);
}

TEST(frameworks_are_known_by_the_packages_in_the_code) {
    assert_int_equal(frameworks_named_in(text_of("import org.junit.jupiter.api.*;")),
                     FRAMEWORK_PLATFORM);
    assert_int_equal(
        frameworks_named_in(text_of("import org.junit.*; @org.testng.annotations.Test")),
        FRAMEWORK_JUNIT4 | FRAMEWORK_TESTNG);
    assert_int_equal(frameworks_named_in(text_of("extends junit.framework.TestCase")),
                     FRAMEWORK_JUNIT3);
    assert_int_equal(frameworks_named_in(text_of("// org.junit.Test\n\"org.testng.X\"")), 0);
}

TEST(a_testng_file_gives_classes_groups_and_parameters) {
    Opened o;
    opened_begin(&o);
    opened_write(&o, "all.xml",
                 "<suite><parameter name='size' value='3'/>"
                 "<suite-files><suite-file path='more/more.xml'/></suite-files><test>"
                 "<groups><run><include name='fast'/><exclude name='broken'/></run></groups>"
                 "<classes><class name='a.BTest'><methods><include name='m'/></methods></class>"
                 "</classes></test></suite>");
    opened_write(
        &o, "more/more.xml",
        "<?xml version='1.0' encoding='windows-1252'?><!DOCTYPE suite SYSTEM 'testng-1.0.dtd'>"
        "<suite><package name='c'/><package name='d.*'/></suite>");
    opened_write(&o, "loop.xml", "<suite-file path='loop.xml'/>");
    Suite suite = {0};
    Arena *arena = &o.scratch.arena;
    const char *all = scratch_path(&o.scratch, "project/all.xml");
    assert_ok(testng_file_read(all, &suite, arena, &o.error), &o.error);
    assert_string_equal(shown(&o, &suite.includes), "c/* d/** a/BTest.class");
    assert_string_equal(shown(&o, &suite.included_tags), "fast");
    assert_string_equal(shown(&o, &suite.excluded_tags), "broken");
    assert_string_equal(shown(&o, &suite.jvm_arguments), "-Dsize=3");
    const char *loop = scratch_path(&o.scratch, "project/loop.xml");
    assert_false(testng_file_read(loop, &suite, arena, &o.error));
    assert_contains(o.error.message, "nest more than");
    suite_free(&suite);
    opened_end(&o);
}

TEST(a_malformed_testng_file_is_refused_but_one_in_yaml_is_not) {
    Scratch s = scratch_open();
    scratch_write(&s, "suite.xml", "<suite>\n<test>\n</suite>\n");
    scratch_write(&s, "suite.yaml", "name: all\n");
    Suite suite = {0};
    Error error;
    assert_false(testng_file_read(scratch_path(&s, "suite.xml"), &suite, &s.arena, &error));
    assert_contains(error.message, "suite.xml:3: malformed XML");
    assert_ok(testng_file_read(scratch_path(&s, "suite.yaml"), &suite, &s.arena, &error), &error);
    suite_free(&suite);
    scratch_close(&s);
}

TEST(entries_are_found_in_jars_and_folders_by_their_whole_name) {
    static const char JAR[] = "/usr/share/java/junit4.jar";
    assert_true(class_path_entry_has(JAR, "org/junit/Test.class"));
    assert_false(class_path_entry_has(JAR, "junit/Test.class"));
    assert_false(class_path_entry_has(JAR, "org/junit/Test"));

    Scratch s = scratch_open();
    scratch_write(&s, "classes/a/B.class", "");
    assert_true(class_path_entry_has(scratch_path(&s, "classes"), "a/B.class"));
    assert_false(class_path_entry_has(scratch_path(&s, "absent"), "a/B.class"));
    assert_false(class_path_entry_has(scratch_path(&s, "classes/a/B.class"), "a/B.class"));

    Error error;
    Buffer bytes = {0};
    buffer_add_string(&bytes, "#!/bin/sh\n");
    assert_ok(file_read(JAR, &bytes, &error), &error);
    const char *copy = scratch_path(&s, "copy.jar");
    assert_ok(file_write(copy, buffer_text(&bytes), &error), &error);
    assert_true(class_path_entry_has(copy, "org/junit/Test.class"));
    assert_ok(file_write(copy, text_slice(buffer_text(&bytes), 0, bytes.size / 2), &error), &error);
    assert_false(class_path_entry_has(copy, "org/junit/Test.class"));
    buffer_free(&bytes);
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(properties_resolve_escapes_and_continued_lines),
        cmocka_unit_test(frameworks_are_known_by_the_packages_in_the_code),
        cmocka_unit_test(a_testng_file_gives_classes_groups_and_parameters),
        cmocka_unit_test(a_malformed_testng_file_is_refused_but_one_in_yaml_is_not),
        cmocka_unit_test(entries_are_found_in_jars_and_folders_by_their_whole_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
