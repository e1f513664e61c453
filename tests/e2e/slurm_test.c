/* A study on a real Slurm of one node, which this test starts on loopback as the current user. */
#include <arpa/inet.h>
#include <pwd.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/process.h"
#include "e2e/harness.h"

#define OUT "100% $x's"
#define STUDY                                                                                      \
    "study", ".", "../second one", ("--out=../" OUT), "--strategies=jgenprog", "--scopes=local",   \
        "--seeds=1,2,3", "--time-limit=5m", "--confirm=0", "--jobs=1", "--slurm"

enum { POLLS = 3000, POLL_MICROSECONDS = 50000 };

typedef struct {
    Scratch scratch;
    Process *daemons[2];
} Cluster;

static int free_port(void) {
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    int descriptor = socket(AF_INET, SOCK_STREAM, 0);
    assert_int_equal(bind(descriptor, (struct sockaddr *)&address, size), 0);
    assert_int_equal(getsockname(descriptor, (struct sockaddr *)&address, &size), 0);
    close(descriptor);
    return ntohs(address.sin_port);
}

static void configure(Scratch *scratch) {
    const char *root = scratch->root;
    const char *user = getpwuid(getuid())->pw_name;
    scratch_write(scratch, "slurm.conf",
                  arena_format(&scratch->arena,
                               "ClusterName=test\nSlurmctldHost=localhost(127.0.0.1)\n"
                               "CommunicationParameters=NoCtldInAddrAny,NoInAddrAny\n"
                               "SlurmctldPort=%d\nSlurmdPort=%d\nSlurmUser=%s\nSlurmdUser=%s\n"
                               "AuthType=auth/none\nCredType=cred/none\nMpiDefault=none\n"
                               "ProctrackType=proctrack/linuxproc\nTaskPlugin=task/none\n"
                               "SelectType=select/cons_tres\nSlurmdParameters=config_overrides\n"
                               "SchedulerParameters=batch_sched_delay=0\nMailProg=/bin/true\n"
                               "StateSaveLocation=%s/state\nSlurmdSpoolDir=%s/spool\n"
                               "SlurmctldPidFile=%s/controller.pid\nSlurmdPidFile=%s/node.pid\n"
                               "NodeName=node NodeAddr=127.0.0.1 NodeHostname=localhost CPUs=2\n"
                               "PartitionName=other Nodes=node\n",
                               free_port(), free_port(), user, user, root, root, root, root));
    setenv("SLURM_CONF", scratch_path(scratch, "slurm.conf"), 1);
}

static Process *start_daemon(const Strings *words) {
    Error error;
    Process *daemon = process_start(&(Command){.arguments = *words}, &error);
    assert_ok(daemon != NULL, &error);
    return daemon;
}

/* Leaves alone the files in which a run under way has its output. */
static const char *ask(Scratch *scratch, const char *script) {
    Exit exit;
    Error error;
    const char *words[] = {"sh", "-c", script};
    assert_ok(process_run(&(Command){.arguments = STRINGS_OF(words, 3)}, 60, &exit, &error),
              &error);
    const char *output = arena_string(&scratch->arena, text_trim(buffer_text(&exit.output)));
    buffer_free(&exit.output);
    return output;
}

static int start_cluster(void **state) {
    Cluster *cluster = memory_zeroed(1, sizeof(Cluster));
    cluster->scratch = open_case("slow");
    configure(&cluster->scratch);
    const char *controller[] = {"/usr/sbin/slurmctld", "-D"};
    const char *node[] = {"/usr/sbin/slurmd", "-D", "-N", "node"};
    cluster->daemons[0] = start_daemon(&STRINGS_OF(controller, COUNT_OF(controller)));
    cluster->daemons[1] = start_daemon(&STRINGS_OF(node, COUNT_OF(node)));
    *state = cluster;
    return 0;
}

static int stop_cluster(void **state) {
    Cluster *cluster = *state;
    ask(&cluster->scratch, "scancel --full --signal=KILL --name=deeprepair");
    process_stop(cluster->daemons[1]);
    process_stop(cluster->daemons[0]);
    scratch_close(&cluster->scratch);
    free(cluster);
    return 0;
}

TEST(a_task_that_is_killed_runs_again_and_keeps_its_stored_trials) {
    Scratch *scratch = &((Cluster *)*state)->scratch;
    assert_status(RUN_PROGRAM(scratch, "cp", "-r", ".", "../second one"), 0);
    scratch_replace(scratch, "second one/src/test/java/DialTest.java", "sleep(30)", "sleep(150)");
    Run run = RUN(scratch, STUDY);
    assert_status(run, 2);
    assert_contains(run.err, "sbatch failed: sbatch: error: ");

    const char *kept = OUT "/trials/second one/jgenprog-local-1.json";
    pid_t engine = START(scratch, DEEPREPAIR, STUDY, "--sbatch", "--partition=other");
    for (int i = 0; i < POLLS && !scratch_has(scratch, kept); i++) {
        usleep(POLL_MICROSECONDS);
    }
    ask(scratch, "scancel --full --signal=KILL $(squeue -h -r -o %i | grep _2)");
    run = run_finish(scratch, engine);
    assert_status(run, 1);
    assert_contains(run.out, "The same command runs them");
    const char *trial = scratch_read(scratch, kept);

    run = RUN(scratch, STUDY, "--sbatch=--partition=other", "--json");
    assert_status(run, 0);
    assert_string_equal(json_at(scratch, run.out, "trials"), "6");
    assert_string_equal(scratch_read(scratch, kept), trial);
    assert_contains(scratch_read(scratch, OUT "/trials.csv"), "\nsecond one,jgenprog,local,3,");
    assert_string_equal(ask(scratch, "squeue -h -r -t all -o %K | sort | xargs"), "1 2 2");
    Strings logs = {0};
    Error error;
    assert_ok(
        file_find(scratch_path(scratch, OUT "/slurm"), ".log", &scratch->arena, &logs, &error),
        &error);
    assert_int_equal(logs.count, 3);
    array_free(&logs);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_task_that_is_killed_runs_again_and_keeps_its_stored_trials),
    };
    return cmocka_run_group_tests(tests, start_cluster, stop_cluster);
}
