/* Prints the manual page or a shell's completions, from the tables that the program itself reads.
 * Usage: describe man|bash|zsh */
#include <string.h>

#include "cli/astor_flags.h"
#include "cli/command.h"
#include "cli/flags.h"

#define each_flag(flag, command)                                                                   \
    for (const Flag *(flag) = FLAGS; (flag)->name; (flag)++)                                       \
        if ((flag)->group & (command)->flags)

static void say(const char *text) {
    print(stdout, PLAIN, "%s", text);
}

/* With `escape` before each of the `special` characters. */
static void say_escaped(const char *text, const char *special, const char *escape) {
    for (; *text; text++) {
        print(stdout, PLAIN, "%s%c", strchr(special, *text) ? escape : "", *text);
    }
}

static void say_choices(const Flag *flag) {
    for (uint32_t i = 0; i < flag->most; i++) {
        print(stdout, PLAIN, "%s%s", i > 0 ? " " : "", flag->choices[i]);
    }
}

static bool takes_path(const char *value) {
    return value && (!strncmp(value, "DIR", 3) || !strcmp(value, "PATH") || !strcmp(value, "FILE"));
}

static void man_item(const char *lead, const char *name, const char *value, const char *help) {
    print(stdout, PLAIN, ".TP\n\\fB%s", lead);
    say_escaped(name, "-", "\\");
    print(stdout, PLAIN, "\\fR \\fI%s\\fR\n\\&", value ? value : "");
    say_escaped(help, "-", "\\");
    say("\n");
}

static void man_flags(void) {
    uint32_t group = 0;
    for (const Flag *flag = FLAGS; flag->name; flag++) {
        if (flag->group != group) {
            const char *lead = ".SS For ";
            for (size_t i = 0; i < COMMAND_COUNT; i++) {
                if (COMMANDS[i]->flags & flag->group) {
                    print(stdout, PLAIN, "%s%s", lead, COMMANDS[i]->name);
                    lead = ", ";
                }
            }
            say("\n");
        }
        group = flag->group;
        man_item("\\-\\-", flag->name, flag->value, flag->help);
    }
    say(".SS For astor\n");
    for (const AstorFlag *flag = ASTOR_FLAGS; flag < ASTOR_FLAGS + ASTOR_KEYS; flag++) {
        if (flag->help) {
            man_item("", flag->flag, flag->value, flag->help);
        }
    }
}

static void man(void) {
    say(".TH DEEPREPAIR 1 \"\" \"deeprepair " DEEPREPAIR_VERSION "\"\n.SH NAME\n"
        "deeprepair \\- find patches that make failing Java tests pass\n"
        ".SH SYNOPSIS\n\\fBdeeprepair\\fR \\fICOMMAND\\fR [\\fIFLAGS\\fR]\n.SH DESCRIPTION\n"
        "Given a Maven, Gradle, Defects4J or plain project with a failing test, deeprepair finds\n"
        "a small patch with which the whole suite passes. It tries fix templates, and code from\n"
        "elsewhere in the project. Such a patch may still be wrong.\n"
        "It runs the project's code, whose writes are confined to a scratch copy.\n"
        "Only \\fBapply\\fR changes the project's files.\n.SH COMMANDS\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        man_item("", COMMANDS[i]->name, COMMANDS[i]->operands, COMMANDS[i]->summary);
    }
    say(".SH OPTIONS\n");
    man_flags();
    say(".SH EXIT STATUS\n");
    man_item("", "0", NULL, "done; for repair, a patch was found");
    man_item("", "1", NULL,
             "no patch was found, a study is unfinished, or doctor misses something");
    man_item("", "2", NULL, "bad usage or input");
    man_item("", "3", NULL, "no test fails");
    say(".SH ENVIRONMENT\n");
    man_item("", "JAVA_HOME", NULL, "the JDK, unless --jdk names one");
    man_item("", "D4J_HOME", NULL, "Defects4J, for the libraries of its checkouts");
    man_item("", "NO_COLOR", NULL, "turns colour off");
    say(".SH FILES\n");
    man_item("", "DIR/" OUT_FOLDER "/patches/001.diff", NULL, "the best patch");
    man_item("", "DIR/" OUT_FOLDER "/report.html", NULL,
             "the report, also as .json, .md and .sarif");
    say(".SH EXAMPLES\n.nf\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        say_escaped(COMMANDS[i]->examples, "-", "\\");
    }
    say(".fi\n.SH SEE ALSO\nThe manual in \\fIshare/doc/deeprepair\\fR, beside this program's "
        "\\fIbin\\fR.\n");
}

static void bash_command(const Subcommand *command) {
    print(stdout, PLAIN, "    %s)\n        case $previous in\n", command->name);
    each_flag(flag, command) {
        if (flag->choices) {
            print(stdout, PLAIN, "        --%s) words='", flag->name);
            say_choices(flag);
            say("' ;;\n");
        } else if (flag->value) {
            print(stdout, PLAIN, "        --%s) %s ;;\n", flag->name,
                  takes_path(flag->value) ? "compopt -o default" : ":");
        }
    }
    say("        *) flags='");
    each_flag(flag, command) {
        print(stdout, PLAIN, "--%s ", flag->name);
    }
    for (AstorKey key = 0; !command->flags && key < ASTOR_KEYS; key++) {
        print(stdout, PLAIN, "%s ", ASTOR_FLAGS[key].help ? ASTOR_FLAGS[key].flag : "");
    }
    say("' ;;\n        esac\n        ;;\n");
}

static void bash(void) {
    say("# shellcheck shell=bash\n_deeprepair() {\n"
        "    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words='' "
        "flags=''\n"
        "    if [[ $word == = ]]; then\n        word=\n    elif [[ $previous == = ]]; then\n"
        "        previous=${COMP_WORDS[COMP_CWORD - 2]}\n    fi\n"
        "    case ${COMP_WORDS[1]} in\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        bash_command(COMMANDS[i]);
    }
    say("    esac\n    if ((COMP_CWORD == 1)); then\n        words='--help --version");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        print(stdout, PLAIN, " %s", COMMANDS[i]->name);
    }
    say("'\n    elif [[ $flags && $word == -* ]]; then\n        words=$flags\n"
        "    elif [[ $flags ]]; then\n        compopt -o dirnames\n    fi\n"
        "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}\n"
        "complete -F _deeprepair deeprepair\n");
}

/* Leaves the quotes open, for the value's choices. */
static void zsh_flag(const char *lead, const char *name, const char *value, const char *help) {
    print(stdout, PLAIN, "            \"*%s%s%s[", lead, name, value && *lead ? "=" : "");
    say_escaped(help, "[]:\"$`", "\\");
    say("]");
    if (value) {
        say(":");
        say_escaped(value, ":", "\\");
        say(takes_path(value) ? ":_files" : ":");
    }
}

static void zsh_command(const Subcommand *command) {
    print(stdout, PLAIN, "    %s)\n        _arguments \\\n", command->name);
    each_flag(flag, command) {
        zsh_flag("--", flag->name, flag->value, flag->help);
        if (flag->choices) {
            say("(");
            say_choices(flag);
            say(")");
        }
        say("\" \\\n");
    }
    for (const AstorFlag *flag = ASTOR_FLAGS; flag < ASTOR_FLAGS + ASTOR_KEYS; flag++) {
        if (!command->flags && flag->help) {
            zsh_flag("", flag->flag, flag->value, flag->help);
            say("\" \\\n");
        }
    }
    say("            '*:folder:_files -/'\n        ;;\n");
}

static void zsh(void) {
    say("#compdef deeprepair\nif ((CURRENT == 2)); then\n    local -a subcommands=(\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        print(stdout, PLAIN, "        \"%s:%s\"\n", COMMANDS[i]->name, COMMANDS[i]->summary);
    }
    say("    )\n    _describe command subcommands\nelse\n    shift words\n    ((CURRENT--))\n"
        "    case $words[1] in\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        zsh_command(COMMANDS[i]);
    }
    say("    esac\nfi\n");
}

int main(int count, char **words) {
    const char *kind = count == 2 ? words[1] : "";
    void (*write)(void) = !strcmp(kind, "man")    ? man
                          : !strcmp(kind, "bash") ? bash
                          : !strcmp(kind, "zsh")  ? zsh
                                                  : NULL;
    if (!write) {
        print(stderr, PLAIN, "Usage: describe man|bash|zsh\n");
        return EXIT_BAD_INPUT;
    }
    write();
    return fflush(stdout) != 0;
}
