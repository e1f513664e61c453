/* The commands. Each returns its exit status, and fills `error` if that is EXIT_BAD_INPUT. */
#ifndef DEEPREPAIR_CLI_COMMAND_H
#define DEEPREPAIR_CLI_COMMAND_H

#include "cli/options.h"
#include "cli/output.h"
#include "cli/terminal.h"

typedef enum {
    EXIT_DONE,
    EXIT_NO_PATCH,
    EXIT_UNFINISHED = EXIT_NO_PATCH,
    EXIT_NOT_READY = EXIT_NO_PATCH,
    EXIT_BAD_INPUT,
    EXIT_NO_FAILURE
} Status;

typedef struct {
    const char *name;
    const char *operands; /* for the help; a last [DIR] is the project */
    uint32_t least_operands;
    uint32_t most_operands;
    uint32_t flags; /* groups; none if it reads Options.arguments by itself */
    const char *summary;
    const char *examples;
    Status (*run)(Options *options, Terminal *terminal, Error *error);
    /* A command that a server offers too has these in the place of `run`. The first completes the
     * options, and the second works in a session that has them. */
    bool (*prepare)(Options *options, Error *error);
    Status (*answer)(Session *session, Options *options, Reply *reply, Error *error);
} Subcommand;

extern const Subcommand REPAIR_COMMAND;
extern const Subcommand CHECK_COMMAND;
extern const Subcommand APPLY_COMMAND;
extern const Subcommand SERVE_COMMAND;
extern const Subcommand DOCTOR_COMMAND;
extern const Subcommand LOCALIZE_COMMAND;
extern const Subcommand LEARN_COMMAND;
extern const Subcommand SIMILAR_COMMAND;
extern const Subcommand STUDY_COMMAND;
extern const Subcommand ASTOR_COMMAND;

enum { COMMAND_COUNT = 10 };

extern const Subcommand *const COMMANDS[COMMAND_COUNT];

const Subcommand *command_find(const char *name, Error *error);

Status command_run(const Subcommand *command, Options *options, Terminal *terminal, Error *error);

void command_print_overview(FILE *stream);
void command_print_help(const Subcommand *command);

#endif
