#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "e2e/harness.h"

#define STUDY "study", "--out=results", "--scopes=local", "--max-attempts=40", "--confirm=1"

enum { POLLS = 12000, POLL_MICROSECONDS = 10000 };

static const char *trial_at(Scratch *scratch, const char *out, const char *trial,
                            const char *path) {
    const char *name =
        arena_format(&scratch->arena, "project/%s/trials/project/%s.json", out, trial);
    return json_at(scratch, scratch_read(scratch, name), path);
}

TEST(trials_share_verdicts_without_changing_a_count_and_a_rerun_adds_what_is_missing) {
    Scratch scratch = open_case("repair-branch");
    scratch_write(&scratch, "empty/notes.txt", "");
    assert_status(RUN(&scratch, STUDY, ".", "--classpath=mistyped"), 1); /* it binds no later run */
    Run run =
        RUN(&scratch, STUDY, "../empty", ".", "--strategies=jgenprog,EE", "--seeds=1", "--json");
    assert_status(run, 0);
    assert_string_equal(json_at(&scratch, run.out, "failed"), "[\"empty\"]");
    assert_contains(scratch_read(&scratch, "project/results/projects.csv"), "\nempty,failed,0,");
    const char *first = scratch_read(&scratch, "project/results/trials/project/EE-local-1.json");

    run = RUN(&scratch, STUDY, ".", "--strategies=ee,auto", "--seeds=1,2", "--json");
    assert_status(run, 0);
    assert_string_equal(json_at(&scratch, run.out, "trials"), "5");
    assert_lacks(run.err, "EE, local, seed 1");
    assert_contains(run.err, "suspicious statements (unchanged)");
    assert_string_equal(scratch_read(&scratch, "project/results/trials/project/EE-local-1.json"),
                        first);

    assert_status(RUN(&scratch, STUDY, ".", "--strategies=EE,auto", "--seeds=2", "--out=alone"), 0);
    const char *fields[] = {"counts.attempts", "counts.fitting", "counts.compiled",
                            "counts.tested",   "patches",        "attempts_to_fitting"};
    for (size_t i = 0; i < 2 * COUNT_OF(fields); i++) {
        const char *trial = i % 2 ? "auto-local-2" : "EE-local-2";
        assert_string_equal(trial_at(&scratch, "results", trial, fields[i / 2]),
                            trial_at(&scratch, "alone", trial, fields[i / 2]));
    }
    assert_string_not_equal(trial_at(&scratch, "results", "EE-local-2", "counts.judged"),
                            trial_at(&scratch, "alone", "EE-local-2", "counts.judged"));
    assert_string_equal(trial_at(&scratch, "results", "EE-local-2", "patches.0.confirmed"), "true");
    assert_string_equal(trial_at(&scratch, "results", "EE-local-2", "patches.1.confirmed"),
                        "false");

    /* A study from before the context model goes on without one. */
    scratch_replace(&scratch, "project/alone/study.json", "\"context-passes\": \"2\",", "");
    assert_status(RUN(&scratch, STUDY, ".", "--strategies=EE", "--seeds=2", "--out=alone"), 0);

    run = RUN(&scratch, STUDY, ".", "--max-attempts=41");
    assert_status(run, 2);
    assert_contains(run.err, "has --max-attempts 40, and this run has --max-attempts 41");
    assert_status(RUN(&scratch, "study", "--out=results", "--sheet=2"), 0);
    assert_contains(scratch_read(&scratch, "project/results/sheet.csv"), "refused++;");
    scratch_replace(&scratch, "project/src/main/java/Gate.java", "int refused",
                    "int refused, late");
    run = RUN(&scratch, STUDY, ".", "--strategies=jgenprog", "--seeds=3");
    assert_contains(run.out, "project: the sources are not those of the trials");
    assert_contains(run.out, "Trials      5,");
    scratch_close(&scratch);
}

#define TIMED                                                                                      \
    "study", ".", "--strategies=jgenprog", "--scopes=local", "--time-limit=5m", "--confirm=0"

TEST(an_interrupted_trial_is_not_stored_and_timed_trials_share_no_verdicts) {
    Scratch scratch = open_case("slow");
    const char *first = "project/.deeprepair/trials/project/jgenprog-local-1.json";
    pid_t engine = START(&scratch, DEEPREPAIR, TIMED, "--seeds=1,2,3,4,5,6,7,8,9");
    for (int i = 0; i < POLLS && !scratch_has(&scratch, first); i++) {
        usleep(POLL_MICROSECONDS);
    }
    kill(engine, SIGINT);
    Run run = run_finish(&scratch, engine);
    assert_status(run, 1);
    assert_contains(run.out, "The same command runs them");
    assert_lacks(scratch_read(&scratch, "project/.deeprepair/trials.csv"), "interrupted");
    assert_status(RUN(&scratch, TIMED, "--seeds=2"), 0);
    assert_string_equal(trial_at(&scratch, ".deeprepair", "jgenprog-local-2", "patches.#"), "6");
    assert_string_equal(trial_at(&scratch, ".deeprepair", "jgenprog-local-2", "counts.judged"),
                        trial_at(&scratch, ".deeprepair", "jgenprog-local-2", "counts.fitting"));
    scratch_close(&scratch);
}

TEST(bad_usage_is_refused_before_any_work) {
    Scratch scratch = open_case("slow");
    scratch_write(&scratch, "other/project/notes.txt", "");
    scratch_write(&scratch, "project/mine/trials.csv", "mine");
    const char *cases[][3] = {{".", "../other/project", "would both be called project"},
                              {".", "../missing", "../missing does not exist"},
                              {".", "--seeds=1,x", "--seeds takes a whole number"},
                              {".", "--strategies=,", "--strategies needs a value"},
                              {".", "--strategy=ED", "does not apply"},
                              {".", "--sbatch=-p1", "--sbatch needs --slurm"},
                              {".", "--out=mine", "would be overwritten"},
                              {"--sheet=3", "--quiet", "there is no study in"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Run run = RUN(&scratch, "study", cases[i][0], cases[i][1]);
        assert_status(run, 2);
        assert_contains(run.err, cases[i][2]);
    }
    assert_false(scratch_has(&scratch, "project/.deeprepair"));
    Run run = RUN_PROGRAM(&scratch, "env", "PATH=/nowhere", DEEPREPAIR, "study", ".", "--slurm");
    assert_status(run, 2);
    assert_contains(run.err, "sbatch is not on PATH");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            trials_share_verdicts_without_changing_a_count_and_a_rerun_adds_what_is_missing),
        cmocka_unit_test(an_interrupted_trial_is_not_stored_and_timed_trials_share_no_verdicts),
        cmocka_unit_test(bad_usage_is_refused_before_any_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
