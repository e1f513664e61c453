/* Asking a build tool, reading its answer and keeping it. A shell script stands for Gradle. */
#include "base/file.h"
#include "base/process.h"
#include "base/secrets.h"
#include "project/build_tools/build_products.h"
#include "project/opened.h"

/* It logs each query in `calls`, runs `steps`, and replies with `answer`. @ is its folder. */
static const char TOOL[] = "#!/bin/sh\n"
                           "[ \"$1\" = --version ] && exit\n"
                           "echo \"asked$DEEPREPAIR_COMPILE\" >>'%s/calls'\n"
                           ". ./steps\n"
                           "sed \"s|@|$PWD|g; s|'|\\\"|g\" answer >\"$DEEPREPAIR_ANSWER\"\n";

/* The tests come first, so that the order must be worked out. */
static const char ANSWER[] =
    "{'sets': ["
    " {'name': 'tests', 'is_test': true, 'build_folder': '@/app/build', 'folders': ['@/app/test'],"
    "  'outputs': ['@/app/build/test'], 'class_path': ['@/core/build/core.jar', '@/lib/x.jar']},"
    " {'name': 'core', 'build_folder': '@/core/build', 'excludes': ['**/Draft*'],"
    "  'folders': ['@/core/src', '@/core/build/made', '@/core/build/stale'],"
    "  'outputs': ['@/core/build/main', '@/core/build/core.jar'], 'options': [%s]}],"
    " 'suites': [{'set': '@/app/build/test', 'folder': '@/app', 'frameworks': ['junit4'],"
    "  'class_path': ['@/app/build/test', '@/core/build/main'], 'jvm_arguments': [%s]}],"
    " 'warnings': ['of the build']}";

static void set_answer(Opened *o, const char *options, const char *jvm_arguments) {
    opened_write(o, "answer", arena_format(&o->scratch.arena, ANSWER, options, jvm_arguments));
}

static void begin(Opened *o) {
    opened_begin(o);
    assert_int_equal(setenv("HOME", o->scratch.root, 1), 0);
    opened_write(o, "build.gradle", "");
    opened_write(o, "gradlew", arena_format(&o->scratch.arena, TOOL, o->scratch.root));
    opened_write(o, "steps", "mkdir -p core/build/made; : >core/build/made/Made.java\n");
    opened_write(o, "core/src/A.java", "");
    opened_write(o, "core/src/Draft.java", "");
    opened_write(o, "core/build.gradle", "");
    opened_write(o, "core/build/stale/Stale.java", "");
    opened_write(o, "app/test/T.java", "");
    opened_write(o, "lib/x.jar", "");
    set_answer(o, "", "");
}

/* The queries since the last call. */
static const char *calls(Opened *o) {
    const char *noted = scratch_read(&o->scratch, "calls");
    scratch_write(&o->scratch, "calls", "");
    return noted;
}

TEST(an_answer_leads_to_the_own_files_but_for_what_the_build_made) {
    Opened o;
    begin(&o);
    assert_opens(&o);
    const Project *project = &o.project;
    assert_string_equal(shown_files(&o, 0),
                        "core/src/A.java "
                        ".deeprepair/cache/build/project/project/core/build/made/Made.java");
    assert_false(project->sets.items[0].files.items[0].is_generated);
    assert_true(project->sets.items[0].files.items[1].is_generated);
    assert_string_equal(shown_class_path(&o, &project->sets.items[1].class_path),
                        "<core> lib/x.jar");
    assert_string_equal(shown_class_path(&o, &project->suites.items[0].class_path),
                        "<tests> <core>");
    assert_string_equal(project->suites.items[0].folder, scratch_path(&o.scratch, "project/app"));
    assert_int_equal(project->build_folders.count, 1);
    assert_string_equal(project->build_folders.items[0].place, "core/build");
    assert_false(scratch_has(&o.scratch, "project/core/build/made"));
    opened_end(&o);
}

static void shell(Opened *o, const char *script) {
    const char *words[] = {"sh", "-ec", script};
    Exit exit;
    assert_ok(process_run(&(Command){STRINGS_OF(words, 3), .folder = o->scratch.root}, 60, &exit,
                          &o->error),
              &o->error);
    if (exit.status != 0) {
        fail_msg("%s", buffer_text(&exit.output).data);
    }
    buffer_free(&exit.output);
}

#define COMMIT "git -c user.name=a -c user.email=a@b commit -q --allow-empty -m "

TEST(a_build_reads_git_but_cannot_change_the_users_repository) {
    static const char *const layouts[] = {
        "cd project; git init -q; " COMMIT "mine",
        "git init -q; " COMMIT "mine",
        "git init -q main; cd main; " COMMIT
        "other; git worktree add -q ../tree; cd ../tree; " COMMIT "mine; mv .git ../project",
    };
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        Opened o;
        begin(&o);
        shell(&o, layouts[i]);
        opened_write(&o, "steps",
                     "git config core.hooksPath spoiled; git log -1 --format=%s >\"$HOME/seen\"\n");
        assert_opens(&o);
        assert_string_equal(scratch_read(&o.scratch, "seen"), "mine\n");
        shell(&o, "cd project; test -z \"$(git config core.hooksPath)\"");
        opened_end(&o);
    }
}

TEST(the_answer_is_kept_until_an_input_of_the_build_changes) {
    static const struct {
        const char *file;
        bool asks;
    } CHANGES[] = {
        {"project/core/src/A.java", false},
        {"project/core/src/New.java", false},
        {"project/README.md", false},
        {"project/core/build/old.txt", false},
        {"project/build.gradle", true},
        {"project/core/src/a.properties", true},
        {"project/buildSrc/Task.java", true},
        {".gradle/gradle.properties", true},
        {"project/.deeprepair/cache/build/answer.json", true},
    };
    Opened o;
    begin(&o);
    assert_opens(&o);
    assert_string_equal(calls(&o), "asked\n");
    for (size_t i = 0; i < COUNT_OF(CHANGES); i++) {
        scratch_write(&o.scratch, CHANGES[i].file, "changed");
        assert_opens(&o);
        assert_string_equal(calls(&o), CHANGES[i].asks ? "asked\n" : "");
        assert_string_equal(buffer_text(&o.warnings).data, "of the build\n");
    }
    const char *made = o.project.build_folders.items[0].made;
    assert_ok(file_remove(made, &o.error), &o.error);
    assert_opens(&o);
    assert_string_equal(calls(&o), "asked\n");
    opened_end(&o);
}

TEST(no_credential_of_git_reaches_the_copy) {
    Opened o;
    begin(&o);
    shell(&o, "cd project; git init -q; " COMMIT "mine; git tag v1\n"
              "git config http.https://host/.extraheader 'AUTHORIZATION: basic made-up'\n"
              "git config remote.origin.url 'https://ci:made-up@host/shop.git?t=made-up'\n"
              "git config url.https://made-up@host/.insteadOf https://other/\n"
              "git config credential.helper '!echo password=made-up'\n"
              "git config include.path made-up\n"
              "for f in FETCH_HEAD logs/HEAD config.worktree store info/store; do\n"
              "  echo '#made-up' >>.git/$f; done");
    opened_write(&o, "steps",
                 "{ grep -r made-up .git; git describe --tags; git config remote.origin.url;\n"
                 "  stat -c %a .git/config; } >\"$HOME/seen\"\n");
    assert_opens(&o);
    assert_string_equal(scratch_read(&o.scratch, "seen"), "v1\nhttps://host/shop.git\n600\n");
    opened_end(&o);
}

/* What is left once the run has ended. */
static const char *files_in_cache(Opened *o) {
    build_products_withdraw(scratch_path(&o->scratch, "project/.deeprepair/cache/build"));
    shell(o,
          "cd project/.deeprepair/cache; find . ! -type d -printf '%f\\n' | sort >\"$HOME/left\"");
    return scratch_read(&o->scratch, "left");
}

static void add_steps(Opened *o, const char *steps) {
    opened_write(o, "steps",
                 arena_format(&o->scratch.arena, "%s%s\n",
                              scratch_read(&o->scratch, "project/steps"), steps));
}

TEST(only_what_the_build_made_stays_and_its_copies_come_back_for_the_next_run) {
    Opened o;
    begin(&o);
    opened_write(&o, ".env", "NAME=made-up");
    shell(&o, "cd project; git init -q; chmod 600 .env");
    add_steps(&o, "cat .env >core/build/renamed");
    for (int run = 0; run < 2; run++) {
        assert_opens(&o);
        shell(&o, "cd project/.deeprepair/cache/build/project/project/core/build\n"
                  "test \"$(cat renamed) $(stat -c %a renamed)\" = 'NAME=made-up 600'");
        assert_string_equal(files_in_cache(&o), "Made.java\nanswer.json\ncopies\n");
    }
    assert_string_equal(calls(&o), "asked\n");
    add_steps(&o, "exit 1");
    assert_refused(&o, "cannot describe", "");
    assert_string_equal(files_in_cache(&o), "output.log\n");
    opened_end(&o);
}

TEST(no_product_with_a_secret_stays) {
    static const char *const STEPS[] = {"echo url=$SHOP_TOKEN >core/build/filtered",
                                        "{ cat .env; echo A=1; } >core/build/.env",
                                        "cp .env core/build; echo PK/.env >core/build/all.jar"};
    secrets_note_variable(text_of("SHOP_TOKEN=made-up-4f7a9c"));
    assert_int_equal(setenv("SHOP_TOKEN", "made-up-4f7a9c", 1), 0);
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        Opened o;
        begin(&o);
        opened_write(&o, ".env", "B=2\n");
        add_steps(&o, STEPS[i]);
        assert_opens(&o);
        assert_string_equal(files_in_cache(&o), "");
        opened_end(&o);
    }
}

TEST(an_archive_stays_if_a_copy_s_name_is_only_part_of_an_entry_s) {
    Opened o;
    begin(&o);
    opened_write(&o, "env", "B=2\n");
    add_steps(&o, "cp env core/build; echo PK/Dotenv.class >core/build/all.jar");
    assert_opens(&o);
    assert_opens(&o);
    assert_string_equal(calls(&o), "asked\n");
    opened_end(&o);
}

TEST(the_kept_answer_and_the_log_hold_no_secret) {
    Opened o;
    begin(&o);
    scratch_write(&o.scratch, ".gradle/gradle.properties", "mailPassword=made-up-plum\n");
    set_answer(&o, "", "'-Dmail=made-up-plum', '-Ddb.password=made-up-pear'");
    for (int run = 0; run < 4; run++) { /* at first, no file of settings has the second */
        opened_write(&o, "build.gradle",
                     run < 2 ? "" : "systemProperty 'db.password', 'made-up-pear'");
        assert_opens(&o);
        assert_string_equal(shown(&o, &o.project.suites.items[0].jvm_arguments),
                            "-Dmail=made-up-plum -Ddb.password=made-up-pear");
        assert_string_equal(calls(&o), run < 3 ? "asked\n" : "");
        shell(&o, "! grep -r made-up project/.deeprepair");
    }
    add_steps(&o, "echo refused made-up-plum; exit 1");
    assert_refused(&o, "refused ${mailPassword}", "");
    shell(&o, "! grep -r made-up project/.deeprepair");
    opened_end(&o);
}

static void assert_asks(Opened *o, bool asks) {
    assert_opens(o);
    assert_string_equal(calls(o), asks ? "asked\n" : "");
}

TEST(the_answer_ends_with_any_variable_but_those_of_one_terminal) {
    Opened o;
    begin(&o);
    assert_asks(&o, true);
    assert_int_equal(setenv("REGION", "eu", 1), 0);
    assert_asks(&o, true);
    assert_int_equal(setenv("TMUX_PANE", "%1", 1), 0);
    assert_asks(&o, false);
    opened_write(&o, "build.gradle", "System.getenv('TMUX_PANE')");
    assert_asks(&o, true);
    assert_int_equal(setenv("TMUX_PANE", "%2", 1), 0);
    assert_asks(&o, true);
    opened_end(&o);
}

TEST(the_answer_ends_with_a_library_or_a_linked_folder_and_a_snapshot_is_always_asked_for) {
    Opened o;
    begin(&o);
    scratch_write(&o.scratch, "repository/1/x-1.jar", "");
    scratch_write(&o.scratch, "linked/a.txt", "");
    shell(&o,
          "ln -s ../linked project; sed -i \"s|@/lib/x|$PWD/repository/1/x-1|\" project/answer");
    assert_asks(&o, true);
    assert_asks(&o, false);
    static const char *const FILES[] = {"repository/1/x-1.jar", "repository/1/x-1.pom",
                                        "linked/a.txt"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        scratch_write(&o.scratch, FILES[i], "changed");
        assert_asks(&o, true);
    }
    scratch_replace(&o.scratch, "project/answer", "/1/", "/1-SNAPSHOT/");
    assert_asks(&o, true);
    assert_asks(&o, true);
    opened_end(&o);
}

TEST(an_answer_is_not_kept_if_an_input_was_edited_while_the_tool_ran) {
    Opened o;
    begin(&o);
    add_steps(&o, "echo edited >\"$HOME/project/build.gradle\"");
    assert_asks(&o, true);
    opened_write(&o, "build.gradle", "");
    assert_asks(&o, true);
    opened_end(&o);
}

TEST(what_the_build_made_from_classes_is_made_again_after_a_java_file_changes) {
    Opened o;
    begin(&o);
    scratch_replace(&o.scratch, "project/answer", "'warnings'", "'uses_classes': true, 'warnings'");
    assert_opens(&o);
    assert_opens(&o);
    assert_string_equal(calls(&o), "asked\n");
    opened_write(&o, "core/src/A.java", "class A {}");
    assert_opens(&o);
    assert_string_equal(calls(&o), "asked\n");
    opened_end(&o);
}

TEST(the_tool_may_compile_only_after_a_step_has_failed) {
    Opened o;
    begin(&o);
    opened_write(&o, "steps",
                 "[ $DEEPREPAIR_COMPILE ] || { echo \"failed for task ':make'\"; exit 1; }\n");
    assert_opens(&o);
    assert_string_equal(calls(&o), "asked\naskedtrue\n");
    opened_write(&o, "steps", "echo \"* What went wrong: bad $PWD/build.gradle * Try:\"; exit 1\n");
    assert_refused(&o, arena_format(&o.scratch.arena, ": bad %s/build.gradle\n", o.options.root),
                   "Make the build work");
    assert_string_equal(calls(&o), "asked\n");
    scratch_write(&o.scratch, "settings.gradle", "");
    assert_refused(&o, "output.log", "folder above");
    opened_end(&o);
}

TEST(a_wrapper_that_fails_gives_way_to_the_installed_tool) {
    Opened o;
    begin(&o);
    const char *path = arena_format(&o.scratch.arena, "%s", getenv("PATH"));
    opened_write_program(&o, "bin/gradle", scratch_read(&o.scratch, "project/gradlew"));
    opened_write(&o, "gradlew", "#!/bin/sh\necho no download; exit 7\n");
    assert_int_equal(
        setenv("PATH", arena_format(&o.scratch.arena, "%s/bin:%s", o.scratch.root, path), 1), 0);
    assert_opens(&o);
    assert_int_equal(setenv("PATH", path, 1), 0);
    assert_contains(buffer_text(&o.warnings).data,
                    "using the installed gradle, since gradlew ended with status 7: no download");
    opened_end(&o);
}

TEST(an_answer_that_makes_no_sense_is_refused) {
    Opened o;
    begin(&o);
    opened_write(&o, "answer", "{");
    assert_refused(&o, "no answer that can be read", "bug");
    opened_write(&o, "answer", "{'sets': 1}");
    assert_refused(&o, "lacks its sets", "bug");
    opened_write(
        &o, "answer",
        "{'suites': [], 'sets': ["
        "{'name': 'a', 'folders': ['@/core'], 'outputs': ['@/a'], 'class_path': ['@/b']},"
        "{'name': 'b', 'folders': ['@/app'], 'outputs': ['@/b'], 'class_path': ['@/a']}]}");
    assert_refused(&o, "a needs its own classes", "Break the cycle");
    opened_end(&o);
}

static const char *options_for(Opened *o, const char *given) {
    set_answer(o, given, "");
    assert_opens(o);
    return shown(o, &o->project.sets.items[0].compiler_options);
}

TEST(the_names_of_locals_are_kept_if_the_build_keeps_them) {
    Opened o;
    begin(&o);
    assert_string_equal(options_for(&o, "'-parameters', '-g'"), "-g -parameters -proc:none");
    assert_string_equal(options_for(&o, "'-g:vars'"), "-g -proc:none");
    assert_string_equal(options_for(&o, "'-g:none'"), "-proc:none");
    assert_string_equal(options_for(&o, ""), "-proc:none");
    opened_end(&o);
}

TEST(compiler_options_lose_what_concerns_output_lint_and_modules) {
    Opened o;
    begin(&o);
    assert_string_equal(
        options_for(&o, "'-d', 'x', '-Werror', '-Xlint:all', '-parameters', '-source', '1.8',"
                        "'-target', '1.8', '--module-path', 'm', '--add-exports', 'own/a=b',"
                        "'-Xplugin:ErrorProne -Xep:X', '-J-Xmx1g', '-Akey=1'"),
        "-parameters -Akey=1 -source 8 -target 8 -proc:none");
    assert_string_equal(options_for(&o, "'--add-exports', 'java.base/sun.nio.ch=own'"),
                        "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED -proc:none");
    opened_end(&o);
}

TEST(a_level_is_raised_to_what_the_jdk_takes_and_never_lowered) {
    Opened o;
    begin(&o);
    assert_string_equal(options_for(&o, "'--release=6'"), "--release 7 -proc:none");
    assert_contains(o.warnings.data, "JDK 17 cannot compile Java 6; compiling as Java 7");
    set_answer(&o, "'--release', '21'", "");
    assert_refused(&o, "core is written in Java 21", "--jdk");
    o.options.release = 11;
    assert_string_equal(options_for(&o, "'-source', '21'"), "-source 11 -target 11 -proc:none");
    opened_end(&o);
}

TEST(processors_run_only_where_there_are_some) {
    Opened o;
    begin(&o);
    opened_set_jdk(&o, "25");
    opened_write(&o, "own/META-INF/services/javax.annotation.processing.Processor", "P");
    assert_string_equal(options_for(&o, "'-processorpath', '@/own'"),
                        "-processorpath own -proc:full");
    assert_true(o.project.sets.items[0].runs_processors);
    assert_string_equal(options_for(&o, "'-processorpath', '@/lib'"),
                        "-processorpath lib -proc:none");
    assert_string_equal(options_for(&o, "'-processor', 'P', '-proc:none'"),
                        "-processor P -proc:none");
    opened_end(&o);
}

TEST(jvm_arguments_lose_observers_and_name_the_own_files) {
    Opened o;
    begin(&o);
    set_answer(&o, "",
               "'-javaagent:/x/jacocoagent.jar=a=b', '-javaagent:/x/weaver.jar', '-Xmx1g',"
               "'-agentlib:jdwp=x', '-Djava.io.tmpdir=/x', '--add-opens', 'java.base/java.io=own',"
               "'--add-opens', 'own/a=b', '--add-modules', 'own', '-Djar=@/lib/x.jar'");
    assert_opens(&o);
    assert_string_equal(shown(&o, &o.project.suites.items[0].jvm_arguments),
                        arena_format(&o.scratch.arena,
                                     "-javaagent:/x/weaver.jar -Xmx1g "
                                     "--add-opens=java.base/java.io=ALL-UNNAMED -Djar=%s/lib/x.jar",
                                     o.options.root));
    opened_end(&o);
}

TEST(a_flag_replaces_the_folders_of_the_set_that_has_them) {
    Opened o;
    begin(&o);
    opened_write(&o, "app/test/only/U.java", "");
    o.options.tests = "app/test/only";
    assert_opens(&o);
    assert_string_equal(o.project.kind, "gradle");
    assert_string_equal(shown_files(&o, 1), "app/test/only/U.java");
    opened_end(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_answer_leads_to_the_own_files_but_for_what_the_build_made),
        cmocka_unit_test(a_build_reads_git_but_cannot_change_the_users_repository),
        cmocka_unit_test(the_answer_is_kept_until_an_input_of_the_build_changes),
        cmocka_unit_test(no_credential_of_git_reaches_the_copy),
        cmocka_unit_test(only_what_the_build_made_stays_and_its_copies_come_back_for_the_next_run),
        cmocka_unit_test(no_product_with_a_secret_stays),
        cmocka_unit_test(an_archive_stays_if_a_copy_s_name_is_only_part_of_an_entry_s),
        cmocka_unit_test(the_kept_answer_and_the_log_hold_no_secret),
        cmocka_unit_test(the_answer_ends_with_any_variable_but_those_of_one_terminal),
        cmocka_unit_test(
            the_answer_ends_with_a_library_or_a_linked_folder_and_a_snapshot_is_always_asked_for),
        cmocka_unit_test(an_answer_is_not_kept_if_an_input_was_edited_while_the_tool_ran),
        cmocka_unit_test(what_the_build_made_from_classes_is_made_again_after_a_java_file_changes),
        cmocka_unit_test(the_tool_may_compile_only_after_a_step_has_failed),
        cmocka_unit_test(a_wrapper_that_fails_gives_way_to_the_installed_tool),
        cmocka_unit_test(an_answer_that_makes_no_sense_is_refused),
        cmocka_unit_test(the_names_of_locals_are_kept_if_the_build_keeps_them),
        cmocka_unit_test(compiler_options_lose_what_concerns_output_lint_and_modules),
        cmocka_unit_test(a_level_is_raised_to_what_the_jdk_takes_and_never_lowered),
        cmocka_unit_test(processors_run_only_where_there_are_some),
        cmocka_unit_test(jvm_arguments_lose_observers_and_name_the_own_files),
        cmocka_unit_test(a_flag_replaces_the_folders_of_the_set_that_has_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
