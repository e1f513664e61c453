/* The classes that a build makes of other languages. A shell script stands for Gradle, and the
 * class files hold only a name and a source file. */
#include <string.h>

#include "base/file.h"
#include "project/formats/class_file.h"
#include "project/opened.h"

/* It copies the scratch folder's `made` to `build`. @ is its folder. */
static const char TOOL[] = "#!/bin/sh\n"
                           "[ \"$1\" = --version ] && exit\n"
                           "echo \"asked$DEEPREPAIR_COMPILE\" >>\"$HOME/calls\"\n"
                           "cp -R \"$HOME/made\" build\n"
                           "sed \"s|@|$PWD|g; s|'|\\\"|g\" answer >\"$DEEPREPAIR_ANSWER\"\n";

static const char ANSWER[] =
    "{'sets': ["
    " {'name': 'main', 'build_folder': '@/build', 'folders': ['@/src/main/java', '@/build/stubs'],"
    "  'resources': ['@/build/main'], 'outputs': ['@/build/main']},"
    " {'name': 'tests', 'is_test': true, 'build_folder': '@/build',"
    "  'folders': ['@/src/test/java'], 'resources': ['@/build/test'], 'outputs': ['@/build/test'],"
    "  'class_path': ['@/build/main']}],"
    " 'suites': [{'set': '@/build/test', 'frameworks': ['junit4'],"
    "  'class_path': ['@/build/test', '@/build/main']}],"
    " 'left_out': [%s]}";

#define ADD_BYTES(buffer, bytes) buffer_add(buffer, (Text){bytes, sizeof(bytes) - 1})

static void add_utf8(Buffer *out, const char *text) {
    ADD_BYTES(out, "\1\0");
    buffer_add_char(out, (char)strlen(text));
    buffer_add_string(out, text);
}

/* The pool starts with a long, which takes two indices. One method has an attribute. */
static Buffer class_bytes(const char *name, const char *source_file) {
    Buffer out = {0};
    ADD_BYTES(&out, "\xCA\xFE\xBA\xBE\0\0\0\x34\0\7\5\0\0\0\0\0\0\0\1");
    add_utf8(&out, name);
    ADD_BYTES(&out, "\7\0\3");
    add_utf8(&out, "SourceFile");
    add_utf8(&out, source_file);
    ADD_BYTES(&out, "\0\1\0\4\0\0\0\1\0\4\0\0");
    ADD_BYTES(&out, "\0\1\0\1\0\3\0\3\0\1\0\3\0\0\0\1x");
    ADD_BYTES(&out, "\0\1\0\5\0\0\0\2\0\6");
    return out;
}

static void write_class(Opened *o, const char *folder, const char *name, const char *source_file) {
    Buffer bytes = class_bytes(name, source_file);
    const char *path = arena_format(&o->scratch.arena, "%s/%s.class", folder, name);
    assert_ok(file_write(scratch_path(&o->scratch, path), buffer_text(&bytes), &o->error),
              &o->error);
    buffer_free(&bytes);
}

static void begin(Opened *o, const char *left_out) {
    opened_begin(o);
    assert_int_equal(setenv("HOME", o->scratch.root, 1), 0);
    opened_write(o, "build.gradle", "");
    opened_write(o, "gradlew", TOOL);
    opened_write(o, "answer", arena_format(&o->scratch.arena, ANSWER, left_out));
    opened_write(o, "src/main/java/a/Loan.java", "");
    opened_write(o, "src/test/kotlin/a/SlipTest.kt", "import org.junit.Test");
    write_class(o, "made/test", "a/SlipTest", "SlipTest.kt");
}

static const char *classes_in(Opened *o, const char *folder) {
    Strings paths = {0};
    assert_ok(file_find(folder, ".class", &o->scratch.arena, &paths, &o->error), &o->error);
    array_each(path, &paths) {
        *path = path_below(*path, folder);
    }
    const char *list = shown(o, &paths);
    array_free(&paths);
    return list;
}

TEST(a_class_file_gives_its_origin_and_a_part_of_one_gives_none) {
    Buffer bytes = class_bytes("a/B$C", "B.kt");
    ClassOrigin origin;
    assert_true(class_file_read_origin(buffer_text(&bytes), &origin));
    assert_true(text_is(origin.name, "a/B$C"));
    assert_true(text_is(origin.source_file, "B.kt"));
    for (size_t size = 0; size < bytes.size; size++) {
        assert_false(class_file_read_origin((Text){bytes.data, size}, &origin));
    }
    buffer_free(&bytes);
}

TEST(foreign_classes_leave_the_resources_and_join_their_set) {
    Opened o;
    begin(&o, "");
    write_class(&o, "made/main", "a/Slip", "Slip.groovy");
    write_class(&o, "made/main", "a/Loan", "Loan.java");
    write_class(&o, "made/main", "a/Loan$1", "Loan.java");
    write_class(&o, "made/main", "a/Joint", "Joint.java");
    write_class(&o, "made/main", "a/Fixture", "Fixture.java");
    write_class(&o, "project/src/main/resources", "a/Fixture", "Fixture.java");
    write_class(&o, "made/main/data", "a/Misplaced", "Misplaced.kt");
    scratch_write(&o.scratch, "made/main/a/Damaged.class", "text");
    scratch_write(&o.scratch, "made/stubs/a/Slip.java", "");
    scratch_write(&o.scratch, "made/stubs/a/Generated.java", "");
    for (int run = 0; run < 2; run++) {
        assert_opens(&o);
        const SourceSet *sets = o.project.sets.items;
        assert_string_equal(classes_in(&o, sets[0].foreign_classes), "a/Joint.class a/Slip.class");
        assert_string_equal(sets[0].class_path.items[0].path, sets[0].foreign_classes);
        assert_string_equal(
            classes_in(&o, o.project.build_folders.items[0].made),
            "main/a/Damaged.class main/a/Fixture.class main/data/a/Misplaced.class");
        assert_contains(shown_files(&o, 0), "Generated.java");
        assert_lacks(shown_files(&o, 0), "Slip.java");
        assert_string_equal(shown_files(&o, 1), "");
        assert_string_equal(classes_in(&o, sets[1].foreign_classes), "a/SlipTest.class");
        assert_string_equal(shown_class_path(&o, &o.project.suites.items[0].class_path),
                            "<tests> <main>");
        assert_int_equal(o.warnings.size, 0);
    }
    assert_string_equal(scratch_read(&o.scratch, "calls"), "askedtrue\n");
    opened_end(&o);
}

TEST(the_build_is_asked_again_when_its_classes_may_be_stale_or_are_gone) {
    Opened o;
    begin(&o, "");
    assert_opens(&o);
    opened_write(&o, "src/main/java/a/Loan.java", "class Loan { static final int DAYS = 2; }");
    assert_opens(&o);
    opened_write(&o, "src/main/java/a/Loan.java",
                 "class Loan { static final int DAYS = 2; { new Object(); } }");
    assert_opens(&o);
    assert_string_equal(scratch_read(&o.scratch, "calls"), "askedtrue\naskedtrue\n");
    assert_ok(file_remove(o.project.sets.items[1].foreign_classes, &o.error), &o.error);
    assert_opens(&o);
    assert_string_equal(classes_in(&o, o.project.sets.items[1].foreign_classes),
                        "a/SlipTest.class");
    opened_end(&o);
}

TEST(a_flag_chooses_among_the_tests_of_other_languages_too) {
    Opened o;
    begin(&o, "");
    opened_write(&o, "src/test/groovy/a/LoanSpec.groovy", "import spock.lang.*");
    write_class(&o, "made/test", "a/LoanSpec", "LoanSpec.groovy");
    o.options.tests = "src/test/kotlin";
    assert_opens(&o);
    assert_true(project_suite_takes(&o.project.suites.items[0], "a.SlipTest"));
    assert_false(project_suite_takes(&o.project.suites.items[0], "a.LoanSpec"));
    opened_end(&o);
}

TEST(tests_that_the_build_leaves_out_are_named) {
    Opened o;
    begin(&o, "'the tests of task device are not run'");
    opened_write(&o, "src/test/groovy/a/LoanSpec.groovy", "import spock.lang.*");
    assert_opens(&o);
    assert_int_equal(o.project.left_out.count, 2);
    assert_string_equal(o.warnings.data,
                        "the tests of task device are not run\n"
                        "the Groovy tests in src/test/groovy/a/LoanSpec.groovy are not run, since "
                        "the build made no classes of them\n");
    opened_end(&o);
}

TEST(a_plain_project_names_its_tests_in_other_languages) {
    Opened o;
    opened_begin(&o);
    opened_write(&o, "src/Loan.java", "");
    opened_write(&o, "test/LoanTest.java", "import org.junit.Test;");
    opened_write(&o, "test/setup.groovy", "println 1");
    opened_write(&o, "test/resources/Sample.scala", "import org.junit.Test");
    assert_opens(&o);
    assert_int_equal(o.project.left_out.count, 0);
    opened_write(&o, "test/ATest.kt", "import kotlin.test.Test");
    opened_write(&o, "test/BTest.kt", "import org.junit.Test");
    assert_opens(&o);
    assert_int_equal(o.project.left_out.count, 1);
    assert_string_equal(o.warnings.data,
                        "the Kotlin tests in test/ATest.kt and 1 more file are not "
                        "run, since only a Maven or Gradle build can compile them\n");
    opened_end(&o);
}

TEST(a_project_without_java_is_refused) {
    Opened o;
    begin(&o, "");
    assert_ok(file_remove(scratch_path(&o.scratch, "project/src/main/java"), &o.error), &o.error);
    write_class(&o, "made/main", "a/Slip", "Slip.kt");
    assert_refused(&o, "all in other languages than Java", "Only Java is patched");
    opened_end(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_class_file_gives_its_origin_and_a_part_of_one_gives_none),
        cmocka_unit_test(foreign_classes_leave_the_resources_and_join_their_set),
        cmocka_unit_test(the_build_is_asked_again_when_its_classes_may_be_stale_or_are_gone),
        cmocka_unit_test(a_flag_chooses_among_the_tests_of_other_languages_too),
        cmocka_unit_test(tests_that_the_build_leaves_out_are_named),
        cmocka_unit_test(a_plain_project_names_its_tests_in_other_languages),
        cmocka_unit_test(a_project_without_java_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
