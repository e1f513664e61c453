#include <inttypes.h>

#include "cli/command.h"
#include "cli/output.h"
#include "report/embedding_map.h"
#include "report/json.h"
#include "report/model_export.h"

static void describe(Session *session, const Options *options) {
    const char *out = shown_path(session->out.path, &session->arena);
    const Model *model = &session->program.model;
    LearnSummary summary = learned_summary(session->learned);
    print(stdout, BOLD, "%s %s/model\n",
          summary.reused    ? "Reused"
          : summary.updated ? "Updated"
                            : "Trained",
          out);
    print(stdout, PLAIN,
          "  corpora      %u files, %u top-level types, %u executables\n"
          "  vocabulary   %u terms in %" PRIu64 " tokens\n"
          "  autoencoder  error per merge from %.4g to %.4g\n"
          "  clusters     %u of %u identifiers, with %u negative silhouettes\n",
          model->sources.count, model->types.count, model->executables.count, summary.vocabulary,
          summary.tokens, summary.first_error, summary.last_error, summary.clusters,
          summary.identifiers, summary.negative_silhouettes);
    if (options->exports) {
        print(stdout, PLAIN, "  export       %s/" EXPORT_FOLDER "\n", out);
    }
    if (options->maps) {
        print(stdout, PLAIN, "  map          %s/" EMBEDDING_MAP_FILE "\n", out);
    }
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    Session session;
    options->session.needs_tests = false;
    bool ok = session_open(&session, &options->session, error) && session_learn(&session, error) &&
              (!options->exports || model_export_write(&session, error)) &&
              (!options->maps || embedding_map_write(&session, error));
    terminal_clear(terminal);
    if (ok && options->json) {
        print_json(json_of_learning(&session));
    } else if (ok) {
        describe(&session, options);
    }
    session_close(&session);
    return ok ? EXIT_DONE : EXIT_BAD_INPUT;
}

const Subcommand LEARN_COMMAND = {
    .name = "learn",
    .operands = "[DIR]",
    .most_operands = 1,
    .flags = FLAGS_LEARN | FLAGS_PROJECT | FLAGS_LEARNING | FLAGS_GENERAL,
    .summary = "train and store the model (repair does so by itself)",
    .examples = "  deeprepair learn --map --export\n"
                "  deeprepair learn --profile paper --epochs 10\n",
    .run = run,
};
