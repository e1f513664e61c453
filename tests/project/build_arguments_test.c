/* What --build-arg gives to each build tool. */
#include "project/build_tools/build_arguments.h"

#include <string.h>

#include "project/opened.h"

/* The arguments stand between bars. */
static void give(Opened *o, const char *arguments) {
    Strings *given = &o->options.build_arguments;
    given->count = 0;
    for (Text rest = text_of(arguments), word; text_split(&rest, '|', &word);) {
        array_push(given, arena_string(&o->scratch.arena, word));
    }
}

static void end(Opened *o) {
    array_free(&o->options.build_arguments);
    opened_end(o);
}

/* The result, with @ for the scratch folder, or else the error's message. */
static const char *adapted(Opened *o, const BuildTool *tool, const char *arguments) {
    give(o, arguments);
    Arena *arena = &o->scratch.arena;
    Project project = {.root = o->options.root};
    Loader loader = {
        .project = &project, .options = &o->options, .arena = arena, .error = &o->error};
    Strings words = {0};
    Strings files = {0};
    bool ok = build_arguments_adapt(&loader, tool, "/copy", &words, &files);
    const char *all = "";
    array_each(word, &words) {
        const char *at = strstr(*word, o->scratch.root);
        all = arena_format(arena, "%s%s%.*s%s%s", all, all[0] ? "|" : "",
                           (int)(at ? (size_t)(at - *word) : strlen(*word)), *word, at ? "@" : "",
                           at ? at + strlen(o->scratch.root) : "");
    }
    array_free(&words);
    array_free(&files);
    return ok ? all : o->error.message;
}

TEST(paths_keep_the_meaning_that_they_have_in_the_users_folder) {
    static const struct {
        const BuildTool *tool;
        const char *given, *expected;
    } CASES[] = {
        {&MAVEN, "-Pci|-o|-fae|-P|a,b|-pl|core", "-Pci|-o|-fae|-P|a,b|-pl|core"},
        {&MAVEN, "-s|../outer.xml", "-s|@/outer.xml"},
        {&MAVEN, "-s../outer.xml|-t inner.xml", "-s|@/outer.xml|-t|@/project/inner.xml"},
        {&MAVEN, "--settings=inner.xml", "--settings|@/project/inner.xml"},
        {&MAVEN, "-f|inner.xml", "-f|/copy/inner.xml"},
        {&MAVEN, "-Da=inner.xml|-Db=../none|-Dc|-Dd=x y", "-Da=inner.xml|-Db=../none|-Dc|-Dd=x y"},
        {&MAVEN, "-D|a=../outer.xml|-Dmaven.repo.local=m2",
         "-Da=@/outer.xml|-Dmaven.repo.local=@/project/m2"},
        {&GRADLE, "-Pa=../outer.xml|--offline|-s|-x|lint", "-Pa=@/outer.xml|--offline|-s|-x|lint"},
        {&GRADLE, "-I|inner.xml|-g|home", "-I|@/project/inner.xml|-g|@/project/home"},
    };
    Opened o;
    opened_begin(&o);
    opened_write(&o, "inner.xml", "");
    opened_write(&o, "../outer.xml", "");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_string_equal(adapted(&o, CASES[i].tool, CASES[i].given), CASES[i].expected);
    }
    const char *absolute = arena_format(&o.scratch.arena, "-Dout=%s/made", o.options.root);
    assert_string_equal(adapted(&o, &MAVEN, absolute), "-Dout=/copy/made");
    end(&o);
}

TEST(what_would_publish_or_leave_the_copy_is_refused) {
    static const struct {
        const BuildTool *tool;
        const char *given, *expected;
    } CASES[] = {
        {&MAVEN, "-o|install", "'install' is not an option of Maven"},
        {&MAVEN, "-s", "-s needs a value"},
        {&MAVEN, "-s|none.xml", "no such file: none.xml"},
        {&MAVEN, "-f|..", "is outside the project"},
        {&MAVEN, "-Dmaven.ext.class.path=x", "-Dmaven.ext.class.path cannot be used"},
        {&GRADLE, "publish", "'publish' is not an option of Gradle"},
        {&GRADLE, "--scan", "--scan cannot be used"},
        {&GRADLE, "--build-cache", "--build-cache cannot be used"},
        {&GRADLE, "--include-build=..", "is outside the project"},
    };
    Opened o;
    opened_begin(&o);
    opened_write(&o, "A.java", "");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_contains(adapted(&o, CASES[i].tool, CASES[i].given), CASES[i].expected);
    }
    end(&o);
}

TEST(the_arguments_need_a_build_tool) {
    Opened o;
    opened_begin(&o);
    opened_write(&o, "src/A.java", "");
    give(&o, "-Pci");
    assert_refused(&o, "neither Maven nor Gradle", "pom.xml");
    opened_write(&o, "pom.xml", "");
    o.options.sources = "src";
    o.options.class_path = "";
    assert_refused(&o, "with --src and --classpath no build tool is asked", "Leave out");
    end(&o);
}

static bool asks(Opened *o, const char *arguments) {
    scratch_write(&o->scratch, "calls", "");
    give(o, arguments);
    assert_opens(o);
    return scratch_read(&o->scratch, "calls")[0] != '\0';
}

TEST(the_tool_is_asked_again_when_the_arguments_or_their_files_change) {
    Opened o;
    opened_begin(&o);
    opened_write(&o, "build.gradle", "");
    opened_write(&o, "src/A.java", "");
    opened_write(&o, "test/T.java", "");
    opened_write(&o, "../init.gradle", "");
    opened_write(&o, "answer",
                 "{'sets': [{'folders': ['@/src']},"
                 " {'is_test': true, 'folders': ['@/test'], 'outputs': ['@/t']}],"
                 " 'suites': [{'set': '@/t', 'frameworks': ['junit4']}]}");
    opened_write(&o, "gradlew",
                 arena_format(&o.scratch.arena,
                              "#!/bin/sh\n[ \"$1\" = --version ] && exit\necho \"$*\" >'%s/calls'\n"
                              "sed \"s|@|$PWD|g; s|'|\\\"|g\" answer >\"$DEEPREPAIR_ANSWER\"\n",
                              o.scratch.root));
    assert_true(asks(&o, ""));
    assert_true(asks(&o, "-Pa=1"));
    assert_contains(scratch_read(&o.scratch, "calls"), "-Pa=1 ");
    assert_false(asks(&o, "-Pa=1"));
    assert_true(asks(&o, "-I|../init.gradle"));
    assert_false(asks(&o, "-I|../init.gradle"));
    opened_write(&o, "../init.gradle", "changed");
    assert_true(asks(&o, "-I|../init.gradle"));
    give(&o, "-I|../init.gradle|publish");
    assert_refused(&o, "'publish' is not an option", "tasks");
    end(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_keep_the_meaning_that_they_have_in_the_users_folder),
        cmocka_unit_test(what_would_publish_or_leave_the_copy_is_refused),
        cmocka_unit_test(the_arguments_need_a_build_tool),
        cmocka_unit_test(the_tool_is_asked_again_when_the_arguments_or_their_files_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
