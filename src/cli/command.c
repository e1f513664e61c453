#include "cli/command.h"

#include "cli/astor_flags.h"
#include "cli/flag_values.h"

const Subcommand *const COMMANDS[COMMAND_COUNT] = {
    &REPAIR_COMMAND, &CHECK_COMMAND, &APPLY_COMMAND,   &DOCTOR_COMMAND, &LOCALIZE_COMMAND,
    &SERVE_COMMAND,  &LEARN_COMMAND, &SIMILAR_COMMAND, &STUDY_COMMAND,  &ASTOR_COMMAND};

static void clear(void *terminal) {
    terminal_clear(terminal);
}

Status command_run(const Subcommand *command, Options *options, Terminal *terminal, Error *error) {
    if (command->run) {
        return command->run(options, terminal, error);
    }
    if (!command->prepare(options, error)) {
        return EXIT_BAD_INPUT;
    }
    Session session;
    Reply reply = {options->json ? NULL : stdout, options->json, .begin = clear, terminal};
    Status status = session_open(&session, &options->session, error)
                        ? command->answer(&session, options, &reply, error)
                        : EXIT_BAD_INPUT;
    if (reply.json) {
        print_json(reply.json);
    }
    (void)fflush(stdout);
    session_close(&session);
    return status;
}

void command_print_overview(FILE *stream) {
    print(stream, PLAIN,
          "deeprepair finds a small patch that makes a Java project's failing tests pass. It\n"
          "tries fix templates, and code from elsewhere in the project.\n\nUsage: deeprepair "
          "COMMAND [FLAGS]\n\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        print(stream, PLAIN, "  %-8s %-15s %s\n", COMMANDS[i]->name, COMMANDS[i]->operands,
              COMMANDS[i]->summary);
    }
    print(stream, PLAIN, "\nExamples:\n%s\n`deeprepair COMMAND --help` lists a command's flags.\n",
          REPAIR_COMMAND.examples);
}

void command_print_help(const Subcommand *command) {
    print(stdout, PLAIN, "Usage: deeprepair %s %s%s[FLAGS]\n       %s\n", command->name,
          command->operands, *command->operands ? " " : "", command->summary);
    if (command->flags) {
        options_print_help(command->flags);
    } else {
        astor_print_help();
    }
    print(stdout, PLAIN, "\nExamples:\n%s", command->examples);
}

const Subcommand *command_find(const char *name, Error *error) {
    char hint[128] = "`deeprepair --help` lists the commands.";
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        uint32_t distance = edit_distance(text_of(name), text_of(COMMANDS[i]->name));
        if (distance == 0) {
            return COMMANDS[i];
        }
        if (distance <= 2) {
            (void)snprintf(hint, sizeof hint, "Did you mean `deeprepair %s`?", COMMANDS[i]->name);
        }
    }
    error_set(error, hint, "unknown %s %s", name[0] == '-' ? "flag" : "command", name);
    return NULL;
}
