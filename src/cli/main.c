#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/secrets.h"
#include "cli/command.h"
#include "report/json.h"

static const double PROGRESS_LINE_SECONDS = 30;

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
    (void)signal(SIGCHLD, SIG_DFL); /* if it is ignored, no child's status can be read */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

static bool check_operands(const Subcommand *command, Options *options, Error *error) {
    const Strings *operands = &options->operands;
    const char *hint = arena_format(&options->arena, "Usage: deeprepair %s %s [FLAGS]",
                                    command->name, command->operands);
    if (operands->count < command->least_operands) {
        return error_fail(error, hint, "%s needs an argument", command->name);
    }
    if (operands->count > command->most_operands) {
        return error_fail(error, hint, "unexpected argument %s",
                          operands->items[command->most_operands]);
    }
    if (operands->count > 0 && operands->count == command->most_operands) {
        options->session.project.root = *array_last(operands);
    }
    return true;
}

static Status run(const char *name, const Strings *arguments) {
    Error error;
    Options options = {0};
    Terminal terminal;
    const Subcommand *command = command_find(name, &error);
    bool ok = command && options_parse(&options, command->flags, arguments, &error);
    options.json |= !command && strings_find(arguments, "--json") != NONE;
    terminal_open(&terminal, options.quiet, &interrupted);
    terminal_start_ticker(&terminal, PROGRESS_LINE_SECONDS);
    options.session.project.progress = &terminal.progress;
    Status status = EXIT_BAD_INPUT;
    if (ok && options.help) {
        command_print_help(command);
        status = EXIT_DONE;
    } else if (ok && check_operands(command, &options, &error)) {
        status = command_run(command, &options, &terminal, &error);
    }
    if (status == EXIT_BAD_INPUT) {
        terminal_error(&terminal, &error);
        if (options.json) {
            print_json(json_of_error(&error));
        }
    }
    /* A pipe's reader may have had enough. */
    struct stat output;
    if ((fflush(stdout) != 0 || ferror(stdout)) && fstat(STDOUT_FILENO, &output) == 0 &&
        !S_ISFIFO(output.st_mode) && !S_ISSOCK(output.st_mode)) {
        error_set_system(&error, "write to", "standard output");
        terminal_error(&terminal, &error);
        status = EXIT_BAD_INPUT;
    }
    terminal_close(&terminal);
    options_free(&options);
    return status;
}

int main(int count, char **words) {
    catch_signals();
    secrets_note_environment();
    secrets_note_arguments(&STRINGS_OF(words, (uint32_t)count));
    const char *first = count > 1 ? words[1] : "";
    bool asks_help = !strcmp(first, "--help") || !strcmp(first, "-h") || !strcmp(first, "help");
    if (count < 2 || (asks_help && count == 2)) {
        command_print_overview(asks_help ? stdout : stderr);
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
