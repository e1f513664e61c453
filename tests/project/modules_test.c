/* Opening a module of a larger build. A shell script stands for Gradle. */
#include "base/file.h"
#include "project/build_tools/enclosing_build.h"
#include "project/opened.h"

/* It logs the name of its folder, which is @ in the answer. */
static const char TOOL[] = "#!/bin/sh\n"
                           "[ \"$1\" = --version ] && exit\n"
                           "basename \"$PWD\" >>\"$HOME/calls\"\n"
                           "[ -f answer ] || { echo '* What went wrong: broken'; exit 1; }\n"
                           "sed \"s|@|$PWD|g; s|'|\\\"|g\" answer >\"$DEEPREPAIR_ANSWER\"\n";

static const char ANSWER[] =
    "{'sets': ["
    " {'name': 'other', 'folders': ['@/other/src'], 'outputs': ['@/other/out']},"
    " {'name': 'core', 'folders': ['@/core/src'], 'outputs': ['@/core/out']},"
    " {'name': 'core tests', 'is_test': true, 'folders': ['@/core/test'], 'outputs': ['@/core/t']},"
    " {'name': 'app', 'folders': ['@/app/src'], 'outputs': ['@/app/out'],"
    "  'class_path': ['@/core/out']},"
    " {'name': 'app tests', 'is_test': true, 'folders': ['@/app/test'], 'outputs': ['@/app/t'],"
    "  'class_path': ['@/app/out']}],"
    " 'suites': [{'set': '@/core/t', 'frameworks': ['junit4'], 'class_path': ['@/other/out']},"
    "  {'set': '@/app/t', 'frameworks': ['junit4'],"
    "   'class_path': ['@/app/t', '@/app/out', '@/core/out']}],"
    " 'warnings': ['of the build']}";

static const char *at(Opened *o, const char *name) {
    return path_join(&o->scratch.arena, scratch_path(&o->scratch, "project"), name);
}

static void begin(Opened *o, const char *module) {
    static const char *const FILES[] = {"other/src/O.java", "core/src/C.java", "core/test/CT.java",
                                        "app/src/A.java",   "app/more/M.java", "demo/src/D.java"};
    opened_begin(o);
    assert_int_equal(setenv("HOME", o->scratch.root, 1), 0);
    scratch_write(&o->scratch, "calls", "");
    opened_write(o, "settings.gradle", "include 'other', ':core', \"app\"\n");
    opened_write(o, "gradlew", TOOL);
    opened_write(o, "answer", ANSWER);
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        opened_write(o, FILES[i], "");
    }
    opened_write(o, "app/test/AT.java", "import org.junit.Test;");
    opened_write(o, "demo/test/DT.java", "import org.junit.Test;");
    o->options.root = at(o, module);
}

TEST(a_module_has_its_own_suites_and_the_sets_that_they_need) {
    Opened o;
    begin(&o, "app");
    assert_opens(&o);
    const Project *project = &o.project;
    assert_string_equal(project->root, at(&o, ""));
    assert_string_equal(project->folder, at(&o, "app"));
    assert_int_equal(project->sets.count, 3);
    assert_int_equal(project->suites.count, 1);
    assert_string_equal(shown_class_path(&o, &project->suites.items[0].class_path),
                        "<app tests> <app> <core>");
    assert_false(project->sets.items[0].files.items[0].is_generated);
    static const char *const PATHS[][2] = {{"app/src/A.java", "src/A.java"},
                                           {"core/src/C.java", "../core/src/C.java"},
                                           {"/elsewhere/E.java", "/elsewhere/E.java"}};
    for (size_t i = 0; i < COUNT_OF(PATHS); i++) {
        const char *path = at(&o, PATHS[i][0]);
        assert_string_equal(project_relative_path(project, path, &o.scratch.arena), PATHS[i][1]);
        assert_string_equal(project_absolute_path(project, PATHS[i][1], &o.scratch.arena), path);
    }
    opened_end(&o);
}

TEST(a_flag_names_folders_from_the_module) {
    Opened o;
    begin(&o, "app");
    o.options.sources = "more";
    assert_opens(&o);
    assert_string_equal(o.project.sets.items[1].name, "app");
    assert_string_equal(shown_files(&o, 1), "more/M.java");
    assert_true(o.project.sets.items[0].files.items[0].is_generated);
    o.options.sources = "src:../core/src";
    assert_opens(&o);
    assert_false(o.project.sets.items[0].files.items[0].is_generated);
    opened_end(&o);
}

TEST(a_folder_that_the_build_does_not_list_is_a_project_of_its_own) {
    Opened o;
    begin(&o, "demo");
    assert_opens(&o);
    assert_string_equal(o.project.kind, "plain");
    assert_string_equal(scratch_read(&o.scratch, "calls"), "");
    opened_write(&o, "settings.gradle", "names.each { include it }\n");
    for (int run = 0; run < 2; run++) {
        assert_opens(&o);
        assert_string_equal(o.project.kind, "plain");
        assert_string_equal(o.project.root, at(&o, "demo"));
        assert_string_equal(scratch_read(&o.scratch, "calls"), "project\n");
        assert_int_equal(o.warnings.size, 0);
    }
    opened_end(&o);
}

TEST(a_module_is_built_alone_if_the_whole_build_fails) {
    Opened o;
    begin(&o, "app");
    assert_ok(file_remove(at(&o, "answer"), &o.error), &o.error);
    opened_write(&o, "app/build.gradle", "");
    opened_write(&o, "app/gradlew", TOOL);
    assert_refused(&o, "cache/build/output.log", "");
    opened_write(&o, "app/answer",
                 "{'sets': [{'folders': ['@/src']},"
                 " {'is_test': true, 'folders': ['@/test'], 'outputs': ['@/t']}],"
                 " 'suites': [{'set': '@/t', 'frameworks': ['junit4']}]}");
    assert_opens(&o);
    assert_string_equal(o.project.root, at(&o, "app"));
    assert_contains(o.warnings.data, "taken as a project of its own");
    assert_contains(o.warnings.data, "broken");
    opened_end(&o);
}

static const char *root_of(Opened *o, const char *folder) {
    const char *root = enclosing_build_find(at(o, folder), &o->scratch.arena).root;
    return root ? path_below(root, o->scratch.root) : "none";
}

TEST(a_gradle_folder_with_settings_is_a_root) {
    Opened o;
    begin(&o, "");
    assert_string_equal(root_of(&o, "app"), "project");
    assert_string_equal(root_of(&o, "app/src"), "none");
    opened_write(&o, "app/settings.gradle.kts", "");
    assert_string_equal(root_of(&o, "app"), "none");
    opened_end(&o);
}

TEST(the_maven_root_is_the_topmost_pom_that_lists_the_module) {
    Opened o;
    opened_begin(&o);
    opened_write(
        &o, "pom.xml",
        "<project><modules><module>libs</module><module>a/b/pom.xml</module>"
        "<!-- <module>old</module> --></modules>"
        "<profiles><profile><modules><module>extra/</module></modules></profile></profiles>"
        "<build><modules><module>old</module></modules></build></project>");
    opened_write(&o, "libs/pom.xml",
                 "<project><modules><module>core</module><module>../flat</module>"
                 "<module>..</module></modules></project>");
    static const char *const CASES[][2] = {{"libs/core", "project"}, {"flat", "project"},
                                           {"a/b", "project"},       {"extra", "project"},
                                           {"old", "none"},          {"libs/demo", "none"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        opened_write(&o, path_join(&o.scratch.arena, CASES[i][0], "pom.xml"), "<project/>");
        assert_string_equal(root_of(&o, CASES[i][0]), CASES[i][1]);
    }
    opened_write(&o, "libs/.mvn/maven.config", "-Pci");
    assert_string_equal(root_of(&o, "libs/core"), "project/libs");
    assert_string_equal(root_of(&o, "libs"), "none");
    opened_write(&o, "pom.xml",
                 "<project><modelVersion>4.1.0</modelVersion><packaging>pom</packaging></project>");
    assert_string_equal(root_of(&o, "old"), "project");
    opened_end(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_module_has_its_own_suites_and_the_sets_that_they_need),
        cmocka_unit_test(a_flag_names_folders_from_the_module),
        cmocka_unit_test(a_folder_that_the_build_does_not_list_is_a_project_of_its_own),
        cmocka_unit_test(a_module_is_built_alone_if_the_whole_build_fails),
        cmocka_unit_test(a_gradle_folder_with_settings_is_a_root),
        cmocka_unit_test(the_maven_root_is_the_topmost_pom_that_lists_the_module),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
