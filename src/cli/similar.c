#include "cli/command.h"
#include "report/json.h"

enum { LISTED_NEIGHBOURS = 10, MOST_SUBJECTS = 12 };

static void print_subject(const Session *session, SubjectKind kind, uint32_t index, Style style) {
    const Model *model = &session->program.model;
    const Definition *definition = subject_definition(model, kind, index);
    print(stdout, style, "%s", subject_name(model, kind, index));
    if (definition) {
        const Source *source = &model->sources.items[definition->source];
        print(stdout, DIM, "  %s:%u", source->path, source_line(source, definition->span.start));
    } else {
        print(stdout, DIM, "  cluster %u", learned_cluster(session->learned, index));
    }
    print(stdout, PLAIN, "\n");
}

static void list(const Session *session, SubjectKind kind, const Indices *subjects, uint32_t most) {
    for (uint32_t i = 0; i < MIN(subjects->count, MOST_SUBJECTS); i++) {
        Neighbours neighbours = {0};
        neighbours_find(&session->program.model, session->learned, kind, subjects->items[i],
                        &neighbours);
        print(stdout, PLAIN, "%s%s ", i > 0 ? "\n" : "", SUBJECT_NAMES[kind]);
        print_subject(session, kind, subjects->items[i], BOLD);
        for (uint32_t k = 0; k < MIN(most, neighbours.count); k++) {
            print(stdout, PLAIN, "  %7.4f  ", neighbours.items[k].distance);
            print_subject(session, kind, neighbours.items[k].index, PLAIN);
        }
        array_free(&neighbours);
    }
    if (subjects->count > MOST_SUBJECTS) {
        print(stdout, PLAIN, "\n%u more have this name. Add the class to choose one.\n",
              subjects->count - MOST_SUBJECTS);
    }
}

/* A class's name fits its constructors too, so types come first. */
static SubjectKind find(const Session *session, const Options *options, Indices *subjects) {
    static const SubjectKind order[] = {SUBJECT_TYPE, SUBJECT_METHOD, SUBJECT_IDENTIFIER};
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        if (options->kind == SUBJECT_KINDS || options->kind == order[i]) {
            subjects_find(&session->program.model, session->learned, order[i],
                          options->operands.items[0], subjects);
        }
        if (subjects->count > 0) {
            return order[i];
        }
    }
    return SUBJECT_KINDS;
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    Session session;
    Indices *subjects = arena_array(&options->arena);
    options->session.needs_tests = false;
    bool ok = session_open(&session, &options->session, error) && session_learn(&session, error);
    SubjectKind kind = ok ? find(&session, options, subjects) : SUBJECT_KINDS;
    uint32_t most = options->top ? options->top : LISTED_NEIGHBOURS;
    terminal_clear(terminal);
    if (kind != SUBJECT_KINDS && options->json) {
        print_json(json_of_neighbours(&session, kind, subjects, most));
    } else if (kind != SUBJECT_KINDS) {
        list(&session, kind, subjects, most);
    } else if (ok) {
        ok = error_fail(error,
                        "Give a top-level Class, a Class.method, a Class.method(int,String) or an "
                        "identifier of the main sources.",
                        "nothing is named %s", options->operands.items[0]);
    }
    session_close(&session);
    return ok ? EXIT_DONE : EXIT_BAD_INPUT;
}

const Subcommand SIMILAR_COMMAND = {
    .name = "similar",
    .operands = "NAME [DIR]",
    .least_operands = 1,
    .most_operands = 2,
    .flags = FLAGS_LISTING | FLAGS_SIMILAR | FLAGS_PROJECT | FLAGS_LEARNING | FLAGS_GENERAL,
    .summary = "list the nearest methods, types or identifiers",
    .examples = "  deeprepair similar Parser.parseHeader\n"
                "  deeprepair similar length --kind identifier --top 20\n",
    .run = run,
};
