#include "session/doctor.h"
#include "base/file.h"
#include "base/secrets.h"
#include "cli/command.h"
#include "report/json.h"

enum { DETAIL_COLUMN = 21 };

static json_t *json_of_diagnosis(const Diagnosis *diagnosis) {
    json_t *checks = json_array();
    array_each(check, &diagnosis->checks) {
        json_array_append_new(checks, json_pack("{ss ss so so}", "name", check->name, "status",
                                                HEALTH_NAMES[check->health], "detail",
                                                json_of_text(text_of(check->detail)), "hint",
                                                json_of_text(text_of(check->hint))));
    }
    return json_pack("{si sb so}", "format", JSON_FORMAT, "ready", diagnosis->is_ready, "checks",
                     checks);
}

static void print_check(const Check *check) {
    static const Style styles[HEALTHS] = {GREEN, YELLOW, RED};
    print(stdout, styles[check->health], "%-9s", HEALTH_NAMES[check->health]);
    print(stdout, PLAIN, "%-12s", check->name);
    int indent = 0;
    Text rest = text_of(check->detail);
    for (Text line; text_split(&rest, '\n', &line); indent = DETAIL_COLUMN) {
        print(stdout, PLAIN, "%*s%.*s\n", indent, "", TEXT_ARG(line));
    }
    if (*check->hint) {
        print(stdout, BOLD, "%*s%s\n", DETAIL_COLUMN, "", check->hint);
    }
}

/* Results and warnings become checks, so only the status line is left to show. */
static void show_status(void *context, MessageKind kind, Phase phase, const char *text) {
    if (kind == MESSAGE_STATUS) {
        progress_report(context, kind, phase, "%s", text);
    }
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    const char *root = options->session.project.root;
    if (!file_is_folder(root)) {
        error_set(error, "Give the root folder of a Java project.", "%s is not a folder", root);
        return EXIT_BAD_INPUT;
    }
    Progress progress = {show_status, &terminal->progress, terminal->progress.stop, 0, NULL};
    SessionOptions session = options->session;
    session.project.progress = &progress;
    Diagnosis diagnosis = doctor_run(&session);
    array_each(check, &diagnosis.checks) { /* some list the arguments of javac and of the tests */
        check->detail = secrets_mask(text_of(check->detail), &diagnosis.arena).data;
    }
    terminal_clear(terminal);
    if (options->json) {
        print_json(json_of_diagnosis(&diagnosis));
    } else {
        array_each(check, &diagnosis.checks) {
            print_check(check);
        }
        print(stdout, PLAIN, "\n%s\n",
              diagnosis.is_ready ? "Ready. `deeprepair localize` runs the tests, and `deeprepair "
                                   "repair` repairs those that fail."
                                 : "Not ready: see what is missing above.");
    }
    Status status = diagnosis.is_ready ? EXIT_DONE : EXIT_NOT_READY;
    diagnosis_free(&diagnosis);
    return status;
}

const Subcommand DOCTOR_COMMAND = {
    .name = "doctor",
    .operands = "[DIR]",
    .most_operands = 1,
    .flags = FLAGS_CONFINEMENT | FLAGS_PROJECT | FLAGS_GENERAL,
    .summary = "show what is detected, and what is missing",
    .examples = "  deeprepair doctor\n"
                "  deeprepair doctor shop --jdk /opt/jdk-21\n",
    .run = run,
};
