/* Prints the traits of the modification points of a project whose faulty lines are known. The
 * output is the input of scripts/fit-points. Its fields are separated by tabs:
 *
 *     PATH:LINE  IS_FAULTY  JUDGED_COST  TRAIT=VALUE ...
 */
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "search/ranking/point_costs.h"
#include "search/ranking/point_traits.h"
#include "support/bench_main.h"

static const char USAGE[] =
    "usage: point_bench FAULTS DIR [FLAGS OF LOCALIZE]\n"
    "  A row of FAULTS has a path, the first faulty line and their number, between tabs.\n"
    "  The number is 0 where the fix inserts code before that line.\n";

/* The statements of the faulty tokens, or those on both sides of an insertion. */
static void mark(const Model *model, uint32_t index, Span span, Map *faulty) {
    const Source *source = &model->sources.items[index];
    Range tokens = source_tokens(source, span);
    if (tokens.count == 0 && tokens.first > 0 && tokens.first < source->tokens.count) {
        tokens = (Range){tokens.first - 1, 2};
    }
    range_each(i, tokens) {
        map_add(faulty, model_statement_at(model, index, source->tokens.items[i].span.start));
    }
}

static bool read_row(const Model *model, Text row, Map *faulty, Error *error) {
    Text fields[3] = {0};
    for (size_t i = 0; i < COUNT_OF(fields) && text_split(&row, '\t', &fields[i]); i++) {
    }
    uint64_t line = fields[2].data ? strtoul(fields[1].data, NULL, 10) : 0;
    uint64_t lines = fields[2].data ? strtoul(fields[2].data, NULL, 10) : 0;
    for (uint32_t i = 0; i < model->sources.count; i++) {
        const Indices *starts = &model->sources.items[i].line_starts;
        if (text_is(fields[0], model->sources.items[i].path) && line > 0 && line <= starts->count &&
            lines <= starts->count - line) {
            mark(model, i, (Span){starts->items[line - 1], starts->items[line + lines - 1]},
                 faulty);
            return true;
        }
    }
    return error_fail(error, "Give paths from DIR, and lines from 1.",
                      "the project lacks %.*s:%.*s", TEXT_ARG(fields[0]), TEXT_ARG(fields[1]));
}

static void print_points(const SearchContext *context, const Map *faulty) {
    PointTraitFinder finder = point_trait_finder_new(context);
    array_each(point, context->points) {
        printf("%s:%u\t%d\t%.3f", model_source_of(context->model, point->statement)->path,
               model_statement_line(context->model, point->statement),
               map_get(faulty, point->statement) != NONE, point_cost_by_judgement(context, point));
        const Traits *traits = point_traits(&finder, point);
        array_each(trait, traits) {
            printf("\t%s=%.3g", trait->name, (double)trait->value);
        }
        printf("\n");
    }
    point_trait_finder_free(&finder);
}

static bool run(Session *session, const Options *options, char **words, Error *error) {
    Buffer rows = {0};
    Map faulty = {0};
    bool ok = file_read(words[0], &rows, error);
    Text rest = buffer_text(&rows);
    for (Text row; ok && text_split(&rest, '\n', &row) && row.size > 0;) {
        ok = read_row(&session->program.model, row, &faulty, error);
    }
    session->options.points.threshold = 0; /* as in `repair` */
    ok = ok && session_localize(session, error);
    if (ok) {
        SearchContext context = session_search_context(session, &options->repair.loop.search);
        print_points(&context, &faulty);
    }
    map_free(&faulty);
    buffer_free(&rows);
    return ok;
}

int main(int count, char **words) {
    return bench_main(&(BenchProgram){USAGE, 1, true, run}, count, words);
}
