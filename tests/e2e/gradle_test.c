/* Gradle builds, on the installed Gradle and on version 9. */
#include <netinet/in.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/file.h"
#include "e2e/projects/shelf.h"
#include "project/project.h"
#include "support/tools.h"

#define INSTALLED "gradle"
#define REPAIR "repair", "--strategy", "jgenprog", "--max-patches", "1", "--max-attempts", "200"
#define COPY "project/.deeprepair/cache/build/project/project"

static Scratch open_build(const char *name, const char *sources, const char *gradle) {
    Scratch s = open_shelf_case(name, sources);
    scratch_write(&s, "project/gradlew",
                  arena_format(&s.arena, "#!/bin/sh\nexec '%s' \"$@\"\n", gradle));
    return s;
}

/* After a run with the same arguments, this finds Gradle's answer in the cache. */
static Project open_project(Scratch *s, Strings arguments) {
    Project project = {0};
    ProjectOptions options = {.root = scratch_path(s, "project"),
                              .out = scratch_path(s, "project/.deeprepair"),
                              .build_arguments = arguments};
    Error error;
    assert_ok(project_open(&project, &options, &error), &error);
    return project;
}

/* Each suite's name, and where its classes are. */
static const char *suites_of(Scratch *s, const Project *project) {
    const char *lines = "";
    array_each(suite, &project->suites) {
        lines = arena_format(&s->arena, "%s%s%s in %s\n", lines, suite->name,
                             suite->is_optional ? " (optional)" : "",
                             project->sets.items[suite->set].classes_place);
    }
    return lines;
}

static void check_tasks(const char *gradle) {
    static const char *const ARGUMENTS[] = {"-Pshop=corner shop", "-Dtill=2"};
    Scratch s = open_build("gradle-tasks", "stock/src/main/java", gradle);
    scratch_write(&s, "project/src/slow/java/YearTest.java", "class YearTest extends Absent {}");
    assert_status(RUN(&s, REPAIR, "--build-arg", ARGUMENTS[0], "--build-arg", ARGUMENTS[1]), 0);
    assert_string_equal(report_at(&s, "tests.failing.#"), "1");
    assert_contains(report_at(&s, "warnings"),
                    ":removePrices, which follows the tests, is not run");
    assert_false(scratch_has(&s, COPY "/stock/build/classes/java/main/stock/Shelf.class"));

    Project project = open_project(&s, STRINGS_OF(ARGUMENTS, COUNT_OF(ARGUMENTS)));
    assert_string_equal(suites_of(&s, &project),
                        ":test in build/classes/java/test\n"
                        ":slowTest (optional) in build/classes/java/slow\n");
    assert_null(project.suites.items[0].java_home);
    assert_true(project.sets.items[project.suites.items[1].set].is_test);
    array_each(set, &project.sets) {
        assert_lacks(set->name, "logic");
    }
    assert_int_equal(project.left_out.count, 2);
    assert_contains(project.left_out.items[0],
                    ":databaseTest are not run, since they need :database,");
    assert_contains(project.left_out.items[1], ":driverTest are not run, since Gradle cannot");
    project_close(&project);
    assert_take_gains(&s, "stock/src/main/java/stock/Shelf.java", "moves++;");
    scratch_close(&s);
}

TEST(the_installed_gradle_prepares_the_tests_and_an_included_build_is_repaired) {
    check_tasks(INSTALLED);
}

TEST(gradle_9_prepares_the_tests_and_an_included_build_is_repaired) {
    check_tasks(tools_gradle_9());
}

/* It never answers, but shows whether anything has connected. */
static int start_server(Scratch *s) {
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    int server = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    assert_true(server >= 0);
    assert_int_equal(bind(server, (struct sockaddr *)&address, size), 0);
    assert_int_equal(listen(server, 8), 0);
    assert_int_equal(getsockname(server, (struct sockaddr *)&address, &size), 0);
    const char *url = arena_format(&s->arena, "http://127.0.0.1:%d", ntohs(address.sin_port));
    assert_int_equal(setenv("SHOP_SERVER", url, 1), 0);
    return server;
}

static const char *snapshot(Scratch *s) {
    Run run = RUN_PROGRAM(s, "sh", "-c",
                          "find . ../outside ../library -name .deeprepair -prune -o "
                          "-type f -exec cksum {} + -o -print | sort");
    assert_contains(run.out, "kept.txt");
    return run.out;
}

static void check_traces(const char *gradle) {
    Scratch s = open_build("gradle-traces", "src/main/java", gradle);
    const char *outside = scratch_path(&s, "outside");
    assert_int_equal(setenv("SHOP_OUTSIDE", outside, 1), 0);
    struct pollfd server = {.fd = start_server(&s), .events = POLLIN};
    const char *before = snapshot(&s);
    assert_status(RUN(&s, REPAIR, "--build-arg=-Dorg.gradle.caching=true",
                      "--build-arg=-Dorg.gradle.configuration-cache=true",
                      arena_format(&s.arena, "--build-arg=-Dmaven.repo.local=%s/m2", outside)),
                  0);
    assert_string_equal(snapshot(&s), before);
    assert_int_equal(poll(&server, 1, 0), 0);
    assert_false(scratch_has(&s, COPY "/.gradle/configuration-cache"));
    const char *warnings = report_at(&s, "warnings");
    assert_contains(warnings,
                    ":publishStockPublicationToMavenLocal is not run, since it publishes");
    assert_contains(warnings, ":deploy is not run, since it writes to");
    assert_contains(warnings, "library lies outside the project");
    assert_take_gains(&s, "src/main/java/stock/Shelf.java", "moves++;");
    close(server.fd);
    scratch_close(&s);
}

TEST(the_installed_gradle_builds_a_processor_and_leaves_no_trace) {
    check_traces(INSTALLED);
}

TEST(gradle_9_builds_a_processor_and_leaves_no_trace) {
    check_traces(tools_gradle_9());
}

TEST(spock_tests_see_a_patch_of_java_among_groovy) {
    Scratch s = open_build("gradle-spock", "src/main/groovy", tools_gradle_9());
    assert_status(RUN(&s, REPAIR), 0);
    assert_contains(report_at(&s, "tests.failing"), "TillSpec::counts a sale");
    Project project = open_project(&s, (Strings){0});
    assert_string_equal(suites_of(&s, &project),
                        ":test in build/classes/java/test\n"
                        ":smokeTest (optional) in build/classes/java/smokeTest\n");
    assert_string_equal(project.suites.items[0].java_home,
                        path_resolve(&s.arena, project.jdk.home));
    project_close(&project);
    assert_take_gains(&s, "src/main/groovy/stock/Shelf.java", "moves++;");
    scratch_close(&s);
}

TEST(flags_that_would_leave_a_trace_are_refused) {
    static const char *const FLAGS[] = {
        "--build-cache",       "--configuration-cache", "--isolated-projects", "--scan",
        "--project-cache-dir", "--project-dir",         "--watch-fs"};
    Scratch s = open_build("gradle-spock", "src/main/groovy", "false");
    for (size_t i = 0; i < COUNT_OF(FLAGS); i++) {
        Run run = RUN(&s, "localize", "--build-arg", FLAGS[i]);
        assert_status(run, 2);
        assert_contains(run.err, FLAGS[i]);
        assert_false(scratch_has(&s, COPY));
    }
    scratch_close(&s);
}

int main(int count, char **words) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_installed_gradle_prepares_the_tests_and_an_included_build_is_repaired),
        cmocka_unit_test(gradle_9_prepares_the_tests_and_an_included_build_is_repaired),
        cmocka_unit_test(the_installed_gradle_builds_a_processor_and_leaves_no_trace),
        cmocka_unit_test(gradle_9_builds_a_processor_and_leaves_no_trace),
        cmocka_unit_test(spock_tests_see_a_patch_of_java_among_groovy),
        cmocka_unit_test(flags_that_would_leave_a_trace_are_refused),
    };
    cmocka_set_test_filter(count > 1 ? words[1] : "*");
    return cmocka_run_group_tests(tests, NULL, NULL);
}
