/* Shows how early each measure of likeness brings a known ingredient to a known place: the rank of
 * the first other method that holds it. */

#include "cli/terminal.h"
#include "java/syntax/syntax.h"
#include "learn/lexical/tfidf.h"
#include "search/ingredients/neighbours.h"
#include "search/ingredients/similar_methods.h"
#include "support/bench_main.h"

static const char USAGE[] =
    "usage: similar_methods_bench METHOD CODE DIR [FLAGS OF LEARN]\n"
    "  METHOD is named as for `similar`. CODE is a part of the ingredient.\n";

static void print_rank(Session *session, const char *measure, const Indices *order, uint32_t own,
                       const char *code) {
    const Model *model = &session->program.model;
    uint32_t rank = 0;
    array_each(index, order) {
        const Definition *other = &model->executables.items[*index];
        if (*index == own || other->statements.count == 0) {
            continue;
        }
        rank++;
        const char *text = syntax_one_line(
            &session->arena, source_text(&model->sources.items[other->source], other->span));
        if (text && text_contains(text_of(text), code)) {
            print(stdout, PLAIN, " %s %u", measure, rank);
            return;
        }
    }
    print(stdout, PLAIN, " %s none", measure);
}

static void print_ranks(Session *session, uint32_t own, const char *code) {
    const Model *model = &session->program.model;
    Neighbours rankings[2] = {0};
    neighbours_find(model, session->learned, SUBJECT_METHOD, own, &rankings[0]);
    TfIdf *tfidf = tfidf_new(model);
    float *distances = arena_alloc(&session->arena, model->executables.count, sizeof(float));
    tfidf_distances(tfidf, own, distances);
    tfidf_free(tfidf);
    for (uint32_t i = 0; i < model->executables.count; i++) {
        array_push(&rankings[1], (Neighbour){distances[i], i});
    }
    neighbours_sort(&rankings[1]);
    for (size_t i = 0; i < COUNT_OF(rankings); i++) {
        Indices order = {0};
        array_each(neighbour, &rankings[i]) {
            array_push(&order, neighbour->index);
        }
        print_rank(session, i == 0 ? "autoencoder" : "tfidf", &order, own, code);
        array_free(&order);
        array_free(&rankings[i]);
    }
    SearchContext context = session_search_context(session, &(SearchSettings){.scope = SCOPES});
    SimilarMethods *similar_methods = similar_methods_new(&context);
    Indices fused =
        similar_methods_of(similar_methods, model->executables.items[own].statements.first);
    print_rank(session, "auto", &fused, own, code);
    similar_methods_free(similar_methods);
    print(stdout, PLAIN, "\n");
}

static bool run(Session *session, const Options *options, char **words, Error *error) {
    (void)options;
    Indices found = {0};
    bool ok = session_learn(session, error);
    if (ok) {
        subjects_find(&session->program.model, session->learned, SUBJECT_METHOD, words[0], &found);
    }
    if (found.count == 1) {
        print_ranks(session, found.items[0], words[1]);
    } else if (ok) {
        ok = error_fail(error, "Add the class or the parameters.", "%u methods are named %s",
                        found.count, words[0]);
    }
    array_free(&found);
    return ok;
}

int main(int count, char **words) {
    return bench_main(&(BenchProgram){USAGE, 2, true, run}, count, words);
}
