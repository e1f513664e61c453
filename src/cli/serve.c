#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/file.h"
#include "cli/command.h"
#include "cli/serve/mcp.h"

static const double REPLY_SECONDS = 45; /* clients often give up after 60 */
enum { MOST_SERVERS = 16 };             /* of one project */

/* Outside the project, and one that no other server has. This process keeps its lock. */
static const char *choose_out_folder(const char *root, Arena *arena, Error *error) {
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    cache = cache && *cache == '/' ? cache
            : home && *home == '/' ? path_join(arena, home, ".cache")
                                   : NULL;
    if (!cache) {
        error_set(error, "Set it, or name a folder with --out.", "HOME is not set");
        return NULL;
    }
    const char *folder = path_join(arena, cache, "deeprepair");
    if (!file_make_folders(folder, error)) {
        return NULL;
    }
    chmod(folder, S_IRWXU);
    for (uint32_t i = 1; i <= MOST_SERVERS; i++) {
        const char *out =
            arena_format(arena, "%s/%016" PRIx64 "-%u", folder, text_hash(text_of(root), 0), i);
        if (out_folder_reserve(out, arena, error)) {
            return out;
        }
    }
    return NULL;
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    const ProjectOptions *project = &options->session.project;
    const char *root =
        file_is_folder(project->root) ? path_resolve(&options->arena, project->root) : NULL;
    if (!root) {
        error_set(error, "Give the root folder of a Java project.", "%s is not a folder",
                  project->root);
        return EXIT_BAD_INPUT;
    }
    Workshop workshop = {options->arguments,
                         .out = project->out ? project->out
                                             : choose_out_folder(root, &options->arena, error)};
    if (!workshop.out) {
        return EXIT_BAD_INPUT;
    }
    terminal_stop_ticker(terminal);
    mcp_serve(&workshop, options->reply_seconds > 0 ? options->reply_seconds : REPLY_SECONDS,
              &terminal->progress);
    return EXIT_DONE;
}

const Subcommand SERVE_COMMAND = {
    .name = "serve",
    .operands = "[DIR]",
    .most_operands = 1,
    .flags = SERVER_FLAGS,
    .summary = "be an MCP server for a coding agent, on standard input and output",
    .examples = "  deeprepair serve\n"
                "  deeprepair serve shop --exclude-tests '*IT'\n",
    .run = run,
};
