/* Measures the wait for a first patch, cold and warm, against one plain compilation of the main
 * sources and one plain run of the suite, with the patch; and learning against that compilation. */
#include <signal.h>

#include "base/clock.h"
#include "base/file.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "java/compiling/javac.h"
#include "java/worker.h"
#include "testing/rerun.h"

static const char USAGE[] = "usage: start_bench DIR --out NEW_FOLDER [FLAGS OF REPAIR]\n";

enum { JAVAC_SECONDS = 3600 };

static bool run_javac(Session *session, uint32_t index, Error *error) {
    const SourceSet *set = &session->project.sets.items[index];
    const BuiltSet *built = &session->program.sets[index];
    const char *folder = path_join(&session->arena, session->out.work, "bench");
    const char *words[] = {session->project.jdk.javac,
                           "-nowarn",
                           "-d",
                           folder,
                           "-encoding",
                           "ISO-8859-1",
                           "-cp",
                           worker_class_path(&session->arena, &built->class_path)};
    Command command = {0};
    strings_extend(&command.arguments, &STRINGS_OF(words, COUNT_OF(words)));
    strings_extend(&command.arguments, &built->options);
    array_each(file, &built->files) {
        command.arguments.items[5] = set->files.items[*file].encoding;
        array_push(&command.arguments, set->files.items[*file].path);
    }
    Exit exit = {0};
    bool ok = file_make_folders(folder, error) &&
              process_run(&command, JAVAC_SECONDS, &exit, error) &&
              (exit.status == 0 ||
               error_fail(error, "", "javac failed:\n%s", buffer_text(&exit.output).data));
    buffer_free(&exit.output);
    command_free(&command);
    return ok;
}

static bool ignore(void *context, const TestEvent *event) {
    (void)context;
    (void)event;
    return true;
}

static bool run_suite(Session *session, TestJvm jvm, Error *error) {
    Runner *runner = runner_new(&jvm);
    double seconds = session->options.tests.timeout;
    bool ok = workspace_restore(session->pool.workspaces, error);
    for (uint32_t i = 0; ok && i < session->spectrum.classes.count; i++) {
        RunRequest order = {.detailed = true,
                            .steps = UNLIMITED_STEPS,
                            .busy_seconds = seconds,
                            .idle_seconds = seconds};
        rerun_whole_class(&session->spectrum, NULL, i, &order);
        ok = session->spectrum.classes.items[i].suite != jvm.suite ||
             runner_run(runner, &order, ignore, NULL, error) != RUN_ERROR;
        array_free(&order.skip);
    }
    runner_free(runner);
    return ok;
}

static bool compare(Session *session, Patch patch, double cold, Error *error) {
    TestJvm jvm = {.workspace = session->pool.workspaces, .kind = JVM_PLAIN};
    bool crashed = false;
    bool ok = javac_compile_patch(patch, &session->arena, &jvm, &crashed, error);
    double start = clock_now();
    for (uint32_t i = 0; ok && i < session->project.sets.count; i++) {
        ok = session->program.sets[i].sources.count == 0 || run_javac(session, i, error);
    }
    double compiled = clock_now();
    for (; ok && jvm.suite < session->project.suites.count; jvm.suite++) {
        ok = run_suite(session, jvm, error);
    }
    double tested = clock_now();
    LearnOptions options = {.settings = session->options.learning, .jobs = session->options.jobs};
    Learned *learned = ok ? learn(&session->program.model, &options, error) : NULL;
    double learning = clock_now() - tested;
    if (learned) {
        print(stdout, PLAIN,
              "  javac %.2f s, suite %.2f s; cold start / their sum %.2f\n"
              "  learning alone %.1f s; / javac %.2f\n",
              compiled - start, tested - compiled, cold / (tested - start), learning,
              learning / (compiled - start));
    }
    learned_free(learned);
    return learned != NULL;
}

/* The second run also takes the plain measures. */
static bool repair(const Options *options, double *cold, Error *error) {
    Session session;
    Findings findings = {0};
    double start = clock_now();
    bool ok = session_open(&session, &options->session, error) &&
              repair_run(&session, &options->repair, &findings, error) &&
              (findings.patches.count > 0 || error_fail(error, "", "no patch was found"));
    double seconds = clock_now() - start;
    if (ok) {
        print(stdout, PLAIN, "  %s %.1f s:", *cold == 0 ? "cold" : "warm", seconds);
        for (Phase phase = 0; phase < PHASE_COUNT; phase++) {
            print(stdout, PLAIN, " %s %.1f", phase_name(phase), session.seconds[phase]);
        }
        print(stdout, PLAIN, "\n");
        ok = *cold == 0 || compare(&session, findings.patches.items->candidate.patch, *cold, error);
    }
    *cold = seconds;
    findings_free(&findings);
    session_close(&session);
    return ok;
}

int main(int count, char **words) {
    Options options;
    Error error = {0};
    bool ok = options_parse(&options, ~(uint32_t)FLAGS_STUDY,
                            &STRINGS_OF(words + 1, (uint32_t)count - 1), &error);
    const char *out = options.session.project.out;
    if (ok && options.operands.count == 1 && out && !file_exists(out)) {
        (void)signal(SIGPIPE, SIG_IGN);
        options.session.project.root = options.operands.items[0];
        print(stdout, PLAIN, "%s, %u jobs\n", options.session.project.root, options.session.jobs);
        double cold = 0;
        for (int run = 0; ok && run < 2; run++) {
            ok = repair(&options, &cold, &error);
        }
    } else if (ok) {
        ok =
            error_fail(&error, USAGE, "give one project, and an output folder that does not exist");
    }
    if (!ok) {
        print(stderr, PLAIN, "error: %s\n%s\n", error.message, error.hint);
    }
    options_free(&options);
    return ok ? 0 : 2;
}
