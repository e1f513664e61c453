#include <signal.h>
#include <string.h>

#include "cli/command.h"
#include "cli/values.h"
#include "report/json.h"

static const Subcommand *const COMMANDS[] = {&REPAIR_COMMAND, &LOCALIZE_COMMAND, &LEARN_COMMAND,
                                             &SIMILAR_COMMAND, &STUDY_COMMAND};

/* Set by a signal, so it cannot be passed in. */
static atomic_bool interrupted;

static void note_interruption(int signal) {
    (void)signal;
    interrupted = true;
}

/* A second signal ends the process at once. Its children end with it either way. */
static void catch_signals(void) {
    struct sigaction action = {.sa_handler = note_interruption,
                               .sa_flags = SA_RESETHAND | SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

static void print_overview(FILE *stream) {
    print(stream, PLAIN,
          "deeprepair finds a small patch, made of a Java project's own code, that makes its\n"
          "failing tests pass.\n\nUsage: deeprepair COMMAND [FLAGS]\n\n");
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        print(stream, PLAIN, "  %-8s %-13s %s\n", COMMANDS[i]->name, COMMANDS[i]->operands,
              COMMANDS[i]->summary);
    }
    print(stream, PLAIN, "\nExamples:\n%s\n`deeprepair COMMAND --help` lists a command's flags.\n",
          REPAIR_COMMAND.examples);
}

static void print_help(const Subcommand *command) {
    print(stdout, PLAIN, "Usage: deeprepair %s %s [FLAGS]\n       %s\n", command->name,
          command->operands, command->summary);
    options_print_help(command->flags);
    print(stdout, PLAIN, "\nExamples:\n%s", command->examples);
}

static const Subcommand *find_command(const char *name, Error *error) {
    char hint[128] = "`deeprepair --help` lists the commands.";
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        uint32_t distance = typing_distance(text_of(name), text_of(COMMANDS[i]->name));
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

static bool check_operands(const Subcommand *command, Options *options, Error *error) {
    const Strings *operands = &options->operands;
    char hint[128];
    (void)snprintf(hint, sizeof hint, "Usage: deeprepair %s %s [FLAGS]", command->name,
                   command->operands);
    if (operands->count < command->least_operands) {
        return error_fail(error, hint, "%s needs an argument", command->name);
    }
    if (operands->count > command->most_operands) {
        return error_fail(error, hint, "unexpected argument %s",
                          operands->items[command->most_operands]);
    }
    if (operands->count == command->most_operands) {
        options->session.project.root = *array_last(operands);
    }
    return true;
}

static Status run(const char *name, const Strings *arguments) {
    Error error;
    Options options = {0};
    Terminal terminal;
    const Subcommand *command = find_command(name, &error);
    bool ok = command && options_parse(&options, command->flags, arguments, &error);
    terminal_open(&terminal, options.quiet, &interrupted);
    options.session.project.progress = &terminal.progress;
    Status status = EXIT_BAD_INPUT;
    if (ok && options.help) {
        print_help(command);
        status = EXIT_DONE;
    } else if (ok && check_operands(command, &options, &error)) {
        status = command->run(&options, &terminal, &error);
    }
    if (status == EXIT_BAD_INPUT) {
        terminal_error(&terminal, &error);
        if (options.json) {
            print_json(json_of_error(&error));
        }
    }
    options_free(&options);
    return status;
}

int main(int count, char **words) {
    catch_signals();
    const char *first = count > 1 ? words[1] : "";
    bool asks_help = !strcmp(first, "--help") || !strcmp(first, "-h") || !strcmp(first, "help");
    if (count < 2 || (asks_help && count == 2)) {
        print_overview(asks_help ? stdout : stderr);
        return asks_help ? EXIT_DONE : EXIT_BAD_INPUT;
    }
    if (strcmp(first, "--version") == 0) {
        print(stdout, PLAIN, "deeprepair " DEEPREPAIR_VERSION "\n");
        return EXIT_DONE;
    }
    if (asks_help) {
        return run(words[2], &(Strings){(const char *[]){"--help"}, 1, 1});
    }
    return run(first, &STRINGS_OF(words + 2, (uint32_t)count - 2));
}
