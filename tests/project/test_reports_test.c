/* The failures in the reports of the user's last build. A shell script stands for Gradle. */
#include "project/opened.h"

static const char TOOL[] = "#!/bin/sh\n[ \"$1\" = --version ] && exit\n"
                           "echo asked >>'%s/calls'; mkdir -p app/build\n"
                           "sed \"s|@|$PWD|g; s|'|\\\"|g\" answer >\"$DEEPREPAIR_ANSWER\"\n";

static void begin(Opened *o) {
    opened_begin(o);
    opened_write(o, "build.gradle", "");
    opened_write(o, "app/build.gradle", "");
    opened_write(o, "app/src/A.java", "");
    opened_write(o, "app/test/T.java", "");
    opened_write(o, "gradlew", arena_format(&o->scratch.arena, TOOL, o->scratch.root));
    opened_write(o, "answer",
                 "{'sets': [{'folders': ['@/app/src'], 'build_folder': '@/app/build'},"
                 " {'is_test': true, 'folders': ['@/app/test'], 'outputs': ['@/t']}],"
                 " 'suites': [{'set': '@/t', 'frameworks': ['junit4']}]}");
    assert_opens(o);
    assert_int_equal(o->project.last_failures.count, 0);
}

/* `cases` are the report's test cases. The build's answer is cached throughout. */
static const char *failures_after(Opened *o, const char *file, const char *cases) {
    Arena *arena = &o->scratch.arena;
    opened_write(o, arena_format(arena, "app/build/%s", file),
                 arena_format(arena, "<testsuite>%s</testsuite>", cases));
    assert_opens(o);
    assert_string_equal(scratch_read(&o->scratch, "calls"), "asked\n");
    const char *failures = shown(o, &o->project.last_failures);
    opened_write(o, arena_format(arena, "app/build/%s", file), "");
    return failures;
}

#define CASE(name, outcome) "<testcase name='t' classname='" name "'>" outcome "</testcase>"

TEST(failing_classes_are_read_on_every_run) {
    static const char *const CASES[][3] = {
        {"surefire-reports/TEST-a.B.xml", CASE("a.B", "<failure/>") CASE("a.B", "<error/>"), "a.B"},
        {"failsafe-reports/TEST-a.BIT.xml", CASE("a.BIT", "<error/>"), "a.BIT"},
        {"test-results/slow/TEST-a.B$C.xml", CASE("a.B$C", "<failure/>"), "a.B a.B$C"},
        {"surefire-reports/TEST-a.All.xml", CASE("a.B", "<error/>") CASE("a.C", ""), "a.All a.B"},
        {"surefire-reports/TEST-TestSuite.xml", CASE("a.B", "<failure/>"), "a.B"},
        {"surefire-reports/TEST-a.Features.xml", CASE("Late loans", "<failure/>"), "a.Features"},
        {"surefire-reports/TEST-a.B-slow.xml", CASE("a.B(slow)", "<failure/>"), "a.B"},
        {"surefire-reports/TEST-a.B.xml", "<testcase><error/></testcase>", "a.B"},
    };
    Opened o;
    begin(&o);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_string_equal(failures_after(&o, CASES[i][0], CASES[i][1]), CASES[i][2]);
    }
    opened_end(&o);
}

TEST(other_outcomes_other_files_and_damaged_reports_are_passed_over) {
    static const char *const CASES[][2] = {
        {"surefire-reports/TEST-a.B.xml", CASE("a.B", "<skipped/>") CASE("a.B", "<flakyFailure/>")},
        {"surefire-reports/TEST-a.B.xml", CASE("a.B", "<failure/>") "<testcase"},
        {"surefire-reports/other.xml", CASE("a.B", "<failure/>")},
        {"resources/TEST-a.B.xml", CASE("a.B", "<failure/>")},
    };
    Opened o;
    begin(&o);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_string_equal(failures_after(&o, CASES[i][0], CASES[i][1]), "");
    }
    opened_end(&o);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(failing_classes_are_read_on_every_run),
        cmocka_unit_test(other_outcomes_other_files_and_damaged_reports_are_passed_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
