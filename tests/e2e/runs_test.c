/* Runs that are interrupted, killed, doubled or short of room. */
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/file.h"
#include "e2e/harness.h"

#define ALL_PATCHES "repair", "--strategy=jgenprog", "--max-patches=all"

enum { POLLS = 12000, POLL_MICROSECONDS = 10000 };

static pid_t start_and_await_a_patch(Scratch *scratch) {
    pid_t engine = START(scratch, DEEPREPAIR, ALL_PATCHES);
    for (int i = 0; i < POLLS && !scratch_has(scratch, "project/.deeprepair/report.json"); i++) {
        usleep(POLL_MICROSECONDS);
    }
    return engine;
}

/* Those whose command lines name the scratch folder, as every worker's does. */
static uint32_t count_workers(Scratch *scratch) {
    Strings names = {0};
    Error ignored;
    uint32_t count = 0;
    assert_true(file_list("/proc", &scratch->arena, &names, &ignored));
    array_each(name, &names) {
        Buffer line = {0};
        (void)file_read(arena_format(&scratch->arena, "/proc/%s/cmdline", *name), &line, &ignored);
        count += text_contains(buffer_text(&line), scratch->root);
        buffer_free(&line);
    }
    array_free(&names);
    return count;
}

static long number_at(Scratch *scratch, const char *path) {
    return strtol(report_at(scratch, path), NULL, 10);
}

TEST(ctrl_c_keeps_the_patches_writes_the_report_and_leaves_no_process) {
    Scratch scratch = open_case("slow");
    pid_t engine = start_and_await_a_patch(&scratch);
    assert_true(count_workers(&scratch) > 0);
    kill(engine, SIGINT);
    assert_status(run_finish(&scratch, engine), 0);
    assert_int_equal(count_workers(&scratch), 0);
    assert_string_equal(report_at(&scratch, "stopped"), "interrupted");
    assert_in_range(number_at(&scratch, "patches.#"), 1, 5);
    apply_best_patch(&scratch);
    scratch_close(&scratch);
}

TEST(after_kill_9_no_worker_lives_on_and_resuming_judges_nothing_twice) {
    Scratch scratch = open_case("slow");
    pid_t engine = start_and_await_a_patch(&scratch);
    assert_true(count_workers(&scratch) > 0);
    kill(engine, SIGKILL);
    assert_status(run_finish(&scratch, engine), 128 + SIGKILL);
    for (int i = 0; i < POLLS && count_workers(&scratch) > 0; i++) {
        usleep(POLL_MICROSECONDS);
    }
    assert_int_equal(count_workers(&scratch), 0);
    const char *first = best_patch(&scratch);
    assert_status(RUN(&scratch, ALL_PATCHES, "--resume"), 0);
    assert_int_equal(number_at(&scratch, "counts.judged"), 0);
    assert_int_equal(number_at(&scratch, "counts.tested"), 8);
    assert_int_equal(number_at(&scratch, "patches.#"), 6);
    assert_string_equal(best_patch(&scratch), first);
    scratch_close(&scratch);
}

TEST(a_second_run_on_a_folder_is_refused_and_the_first_goes_on) {
    Scratch scratch = open_case("slow");
    pid_t engine = start_and_await_a_patch(&scratch);
    kill(engine, SIGSTOP);
    Run second = RUN(&scratch, "repair");
    kill(engine, SIGCONT);
    assert_status(second, 2);
    assert_contains(second.err, arena_format(&scratch.arena, "deeprepair (process %d)", engine));
    assert_status(run_finish(&scratch, engine), 0);
    assert_int_equal(number_at(&scratch, "patches.#"), 6);
    scratch_close(&scratch);
}

TEST(a_damaged_model_or_cache_is_made_anew) {
    Scratch scratch = open_case("repair-branch");
    assert_status(RUN(&scratch, "repair", "--strategy=ED"), 0);
    const char *files[] = {"model", "verdicts", "cache/coverage", "cache/classes/record"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_int_equal(truncate(arena_format(&scratch.arena, "%s/project/.deeprepair/%s",
                                               scratch.root, files[i]),
                                  25),
                         0);
    }
    Run run = RUN(&scratch, "repair", "--strategy=ED", "--resume");
    assert_status(run, 0);
    assert_contains(run.err, "model.damaged");
    assert_contains(run.err, "the stored verdicts are damaged");
    assert_string_equal(best_patch(&scratch), scratch_read(&scratch, "expected.diff"));
    scratch_close(&scratch);
}

typedef struct {
    Scratch *scratch;
    uint32_t call;
    uint32_t code;
    Run run;
} Denial;

static void *run_denied(void *context) {
    Denial *denial = context;
    struct sock_filter filter[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, denial->call, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | denial->code),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER,
              &(struct sock_fprog){COUNT_OF(filter), filter}) == 0) {
        denial->run = RUN(denial->scratch, "repair", "--strategy=ED");
    }
    return NULL;
}

/* A repair in which one system call always fails. The filter binds only the thread that sets it. */
static Run repair_without(Scratch *scratch, uint32_t call, uint32_t code) {
    Denial denial = {scratch, call, code, {-1, "", ""}};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, run_denied, &denial), 0);
    pthread_join(thread, NULL);
    return denial.run;
}

TEST(a_full_disk_is_named_and_loses_nothing) {
    Scratch scratch = open_case("repair-branch");
    assert_status(RUN(&scratch, "repair", "--strategy=ED"), 0);
    const char *report = scratch_read(&scratch, "project/.deeprepair/report.json");
    Run run = repair_without(&scratch, SYS_sendfile, ENOSPC); /* by which the project is copied */
    assert_status(run, 2);
    assert_contains(run.err, "No space left on device");
    assert_contains(run.err, "--out");
    assert_string_equal(scratch_read(&scratch, "project/.deeprepair/report.json"), report);
    assert_string_equal(best_patch(&scratch), scratch_read(&scratch, "expected.diff"));
    scratch_close(&scratch);
}

/* The fixture was written by version 0.1.0, with this command. Only its header is replaced, which
 * ties it to the times of the project's files. */
TEST(verdicts_of_format_1_spare_all_judging) {
    Scratch scratch = open_case("repair-branch");
    assert_status(RUN(&scratch, "repair", "--strategy", "jgenprog", "--max-attempts", "1"), 1);
    const char *script = "head -c 28 .deeprepair/verdicts >../new; tail -c +29 \"$0\" >>../new; "
                         "cmp -n 12 ../new \"$0\"; mv ../new .deeprepair/verdicts";
    assert_status(RUN_PROGRAM(&scratch, "sh", "-ec", script,
                              (SOURCE_ROOT "/tests/e2e/fixtures/version-1.verdicts")),
                  0);
    assert_status(
        RUN(&scratch, "repair", "--strategy", "jgenprog", "--max-patches", "all", "--resume"), 0);
    assert_int_equal(number_at(&scratch, "counts.judged"), 0);
    assert_true(number_at(&scratch, "counts.tested") > 0);
    scratch_close(&scratch);
}

#define FEE "project/src/main/java/Fee.java"

TEST(a_stored_failure_ends_with_the_environment_but_serves_another_terminal) {
    Scratch s = open_case("environment");
    assert_status(RUN_PROGRAM(&s, "env", "REGION=us", "TMUX_PANE=%1", DEEPREPAIR, "localize"), 0);
    Run run = RUN_PROGRAM(&s, "env", "REGION=us", "SLURM_JOB_ID=7", DEEPREPAIR, "localize");
    assert_contains(run.err, "suspicious statement (unchanged)");
    assert_status(RUN_PROGRAM(&s, "env", "REGION=eu", DEEPREPAIR, "repair"), 3);

    scratch_replace(&s, FEE, "REGION", "SLURM_JOB_NAME");
    assert_status(RUN_PROGRAM(&s, "env", "SLURM_JOB_NAME=us", DEEPREPAIR, "localize"), 0);
    assert_status(RUN_PROGRAM(&s, "env", "SLURM_JOB_NAME=eu", DEEPREPAIR, "repair"), 3);
    scratch_close(&s);
}

/* 20 s is also the time from which the default waits are reckoned. */
TEST(results_under_a_given_test_timeout_do_not_serve_a_run_without_one) {
    Scratch s = open_case("repair-branch");
    assert_status(RUN(&s, "localize", "--test-timeout=20s"), 0);
    assert_status(RUN(&s, "repair", "--max-attempts=1", "--strategy=jgenprog"), 1);
    assert_string_equal(report_at(&s, "reused.coverage"), "false");
    scratch_close(&s);
}

/* This JDK waits for the file. So that is written after the run has read the sources and a build's
 * resources, and before it runs the tests. */
TEST(results_are_not_stored_under_a_file_that_was_edited_during_the_run) {
    Scratch s = open_case("environment");
    const char *script =
        "home=$(dirname \"$(dirname \"$(realpath \"$(command -v javac)\")\")\")\n"
        "mkdir -p ../jdk/bin; cp \"$home/release\" ../jdk\n"
        "for tool in java javac; do\n"
        "  printf '#!/bin/sh\\nuntil test -e %s; do sleep 0.05; done\\nexec \"%s\" \"$@\"\\n' "
        "\"$PWD/data\" \"$home/bin/$tool\" >../jdk/bin/$tool\n"
        "done; chmod +x ../jdk/bin/*";
    assert_status(RUN_PROGRAM(&s, "sh", "-ec", script), 0);
    pid_t engine = START(&s, DEEPREPAIR, "localize", "--jdk=../jdk");
    for (int i = 0; i < POLLS && !scratch_has(&s, "project/.deeprepair/cache/classes"); i++) {
        usleep(POLL_MICROSECONDS);
    }
    usleep(2 * POLL_MICROSECONDS); /* longer than a tick of the file system's clock */
    scratch_write(&s, "project/data", "");
    assert_status(run_finish(&s, engine), 0);
    assert_lacks(RUN(&s, "localize", "--jdk=../jdk").err, "suspicious statement (unchanged)");
    assert_contains(RUN(&s, "localize", "--jdk=../jdk").err, "suspicious statement (unchanged)");
    scratch_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ctrl_c_keeps_the_patches_writes_the_report_and_leaves_no_process),
        cmocka_unit_test(after_kill_9_no_worker_lives_on_and_resuming_judges_nothing_twice),
        cmocka_unit_test(a_second_run_on_a_folder_is_refused_and_the_first_goes_on),
        cmocka_unit_test(a_damaged_model_or_cache_is_made_anew),
        cmocka_unit_test(a_full_disk_is_named_and_loses_nothing),
        cmocka_unit_test(verdicts_of_format_1_spare_all_judging),
        cmocka_unit_test(a_stored_failure_ends_with_the_environment_but_serves_another_terminal),
        cmocka_unit_test(results_under_a_given_test_timeout_do_not_serve_a_run_without_one),
        cmocka_unit_test(results_are_not_stored_under_a_file_that_was_edited_during_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
