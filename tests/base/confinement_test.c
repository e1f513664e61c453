/* A confined child's files and processes. network_test.c has its sockets. */
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/process.h"
#include "support/scratch.h"
#include "support/test.h"

enum { SECONDS = 60 };

typedef struct {
    int status;
    const char *output;
    Attempts attempts;
} ScriptRun;

/* In the folder `own`, beside which lies `outside`. */
static ScriptRun run_confined(Scratch *scratch, Confinement confinement, const char *script) {
    const char *words[] = {"sh", "-c", script};
    const char *own = scratch_path(scratch, "own");
    Error error;
    Process *child = process_start(&(Command){.arguments = STRINGS_OF(words, COUNT_OF(words)),
                                              .folder = own,
                                              .writable = &STRINGS_OF(&own, 1),
                                              .confinement = &confinement},
                                   &error);
    assert_ok(child, &error);
    Exit exit;
    process_await(child, SECONDS, &exit);
    ScriptRun run = {exit.status, arena_string(&scratch->arena, buffer_text(&exit.output)), {{0}}};
    process_take_attempts(child, &run.attempts, &scratch->arena);
    process_stop(child);
    buffer_free(&exit.output);
    return run;
}

static ScriptRun run(Scratch *scratch, const char *script) {
    return run_confined(scratch, (Confinement){0}, script);
}

static Scratch open_folders(void) {
    Scratch scratch = scratch_open();
    scratch_write(&scratch, "own/file", "");
    scratch_write(&scratch, "outside/kept", "text");
    return scratch;
}

static struct stat status_of(Scratch *scratch, const char *name) {
    struct stat status;
    assert_int_equal(stat(scratch_path(scratch, name), &status), 0);
    return status;
}

TEST(no_outside_file_changes_in_any_way_and_each_refusal_is_noted) {
    static const char *const SCRIPTS[] = {
        "echo lost >../outside/kept",
        "echo new >../outside/new",
        "truncate -s 0 ../outside/kept",
        "rm -f ../outside/kept",
        "mv ../outside/kept here",
        "mv file ../outside/kept",
        "mkdir -p ../outside/new/deep",
        "ln ../outside/kept hard",
        "chmod 777 ../outside/kept",
        "chmod 777 ../outside",
        "cd ../outside && chmod 777 kept",
        "chmod 777 /proc/self/fd/7 7<../outside/kept",
        "chown $(id -u) ../outside/kept",
        "touch -c -d 2001-01-01 ../outside/kept",
        "ln -s ../outside/kept link && chmod 777 link",
        "ln -s ../outside/new dangling && echo new >dangling",
    };
    Scratch scratch = open_folders();
    struct stat file = status_of(&scratch, "outside/kept");
    struct stat folder = status_of(&scratch, "outside");
    for (size_t i = 0; i < COUNT_OF(SCRIPTS); i++) {
        ScriptRun refused = run(&scratch, SCRIPTS[i]);
        const char *noted = refused.attempts.of[ATTEMPT_WRITE];
        if (refused.status == 0 || !noted ||
            !path_below(noted, scratch_path(&scratch, "outside"))) {
            fail_msg("%s: status %d, noted %s: %s", SCRIPTS[i], refused.status,
                     noted ? noted : "nothing", refused.output);
        }
    }
    struct timespec changes[] = {status_of(&scratch, "outside/kept").st_ctim,
                                 status_of(&scratch, "outside").st_ctim};
    assert_memory_equal(&changes[0], &file.st_ctim, sizeof file.st_ctim);
    assert_memory_equal(&changes[1], &folder.st_ctim, sizeof folder.st_ctim);
    scratch_close(&scratch);
}

TEST(its_own_files_are_free) {
    Scratch scratch = open_folders();
    ScriptRun done =
        run(&scratch, "set -e; mkdir -p \"$PWD/a/b/\"; mv file a/b; chmod 700 a/b/file; "
                      "touch -d 2001-01-01 a; ln a/b/file hard; ln -s new soft; echo x >soft; "
                      "ln -s ../outside out; touch -h out; rm out; rm -r a; rm -f ../outside/none; "
                      "cp -p ../outside/kept copy; echo x >/dev/null; echo told >/dev/stdout");
    assert_string_equal(done.output, "told\n");
    assert_null(done.attempts.of[ATTEMPT_WRITE]);
    assert_string_equal(scratch_read(&scratch, "own/new"), "x\n");
    scratch_close(&scratch);
}

TEST(a_build_tool_may_write_where_the_tests_that_it_starts_may_not) {
    Scratch scratch = open_folders();
    const char *home = scratch_path(&scratch, "outside");
    run_confined(&scratch,
                 (Confinement){.tool_argument = "daemon", .tool_writable = STRINGS_OF(&home, 1)},
                 "echo >../outside/tool; sh -c 'echo >../outside/test' test; "
                 "sh -c 'echo >../outside/daemon; sh -c \"echo >../outside/nested\" daemon; true' "
                 "daemon; true");
    assert_true(scratch_has(&scratch, "outside/tool") && scratch_has(&scratch, "outside/daemon"));
    assert_false(scratch_has(&scratch, "outside/test") || scratch_has(&scratch, "outside/nested"));
    scratch_close(&scratch);
}

TEST(it_signals_only_its_own_processes) {
    Scratch scratch = open_folders();
    const char *words[] = {"sh", "-c", "echo $$ >../outside/number; echo >&4; exec sleep 600"};
    Error error;
    Process *other = process_start(&(Command){.arguments = STRINGS_OF(words, COUNT_OF(words)),
                                              .folder = scratch_path(&scratch, "own"),
                                              .channels = 1},
                                   &error);
    assert_ok(other, &error);
    process_read(other, 0, &(char){0}, 1, INFINITY);
    ScriptRun refused = run(&scratch, "p=$(cat ../outside/number); kill -0 $p || exit 1; "
                                      "kill -9 $p && exit 2; renice -n 5 -p $p && exit 3; "
                                      "sleep 600 & kill $! || exit 4; wait; kill -0 $p");
    assert_int_equal(refused.status, 0);
    assert_int_equal(strtol(refused.attempts.of[ATTEMPT_SIGNAL], NULL, 10),
                     strtol(scratch_read(&scratch, "outside/number"), NULL, 10));
    assert_int_equal(run(&scratch, "timeout 0.1 sleep 600").status, 124);
    process_stop(other);
    scratch_close(&scratch);
}

TEST(no_daemon_outlives_it) {
    Scratch scratch = open_folders();
    assert_int_equal(run(&scratch,
                         "(setsid sh -c 'echo $$ >new; mv new number; exec sleep 600' &); "
                         "while [ ! -e number ]; do sleep 0.01; done")
                         .status,
                     0);
    assert_int_equal(kill((pid_t)strtol(scratch_read(&scratch, "own/number"), NULL, 10), 0), -1);
    scratch_close(&scratch);
}

TEST(no_child_is_led_to_the_repository_of_a_git_hook) {
    Scratch scratch = open_folders();
    setenv("GIT_DIR", "/repository/.git", 1);
    setenv("GIT_INDEX_FILE", "/repository/.git/index", 1);
    setenv("GIT_AUTHOR_NAME", "kept", 1);
    assert_string_equal(run(&scratch, "echo $GIT_DIR$GIT_INDEX_FILE$GIT_AUTHOR_NAME").output,
                        "kept\n");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_outside_file_changes_in_any_way_and_each_refusal_is_noted),
        cmocka_unit_test(its_own_files_are_free),
        cmocka_unit_test(a_build_tool_may_write_where_the_tests_that_it_starts_may_not),
        cmocka_unit_test(it_signals_only_its_own_processes),
        cmocka_unit_test(no_daemon_outlives_it),
        cmocka_unit_test(no_child_is_led_to_the_repository_of_a_git_hook),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
