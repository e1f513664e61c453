#include "apply/apply.h"

#include <string.h>

#include "base/file.h"
#include "cli/command.h"
#include "cli/flag_values.h"
#include "report/json.h"

/* A lone operand is the rank if it is a number, and else the project. */
static bool read_operands(Options *options, uint64_t *rank, Error *error) {
    const char *first = options->operands.count > 0 ? options->operands.items[0] : "1";
    if (options->operands.count == 1 && first[strspn(first, "0123456789")]) {
        options->session.project.root = first;
        first = "1";
    }
    const char *root = options->session.project.root;
    return value_number("RANK", first, 1, INT32_MAX, rank, error) &&
           (file_is_folder(root) ||
            error_fail(error, "Give a patch's rank, a project's root folder, or both.",
                       "%s is not a folder", root));
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    (void)terminal;
    const ProjectOptions *project = &options->session.project;
    uint64_t rank = 0;
    Strings *paths = arena_array(&options->arena);
    bool updates = options->updated_tests;
    if (!read_operands(options, &rank, error) ||
        (updates && (options->with_tests || rank > 1) &&
         !error_fail(error, "Give it alone.", "--updated-tests takes the place of a patch"))) {
        return EXIT_BAD_INPUT;
    }
    const char *out =
        project->out ? project->out : path_join(&options->arena, project->root, OUT_FOLDER);
    if (!(updates ? apply_updated_tests(project->root, out, &options->arena, paths, error)
                  : apply_stored(project->root, out, (uint32_t)rank, options->with_tests,
                                 &options->arena, paths, error))) {
        return EXIT_BAD_INPUT;
    }
    if (options->json) {
        print_json(json_pack("{si so? so}", "format", JSON_FORMAT, "rank",
                             updates ? NULL : json_integer((json_int_t)rank), "changed",
                             json_of_strings(paths)));
    } else {
        array_each(path, paths) {
            print(stdout, PLAIN, "%s %s\n",
                  updates ? "Updated"
                          : arena_format(&options->arena, "Applied patch %u to", (uint32_t)rank),
                  *path);
        }
    }
    return EXIT_DONE;
}

const Subcommand APPLY_COMMAND = {
    .name = "apply",
    .operands = "[RANK] [DIR]",
    .most_operands = 2,
    .flags = FLAGS_APPLY | FLAGS_OUT | FLAGS_PRINTING,
    .summary = "apply a patch of the last repair, unless its files have changed",
    .examples = "  deeprepair apply\n"
                "  deeprepair apply 2 shop\n"
                "  deeprepair apply --with-tests\n",
    .run = run,
};
