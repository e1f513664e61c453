/* Hides variables, calls and statements of a project, trains the model on what is left, and ranks
 * all that could stand in each place. It prints each measure's mean reciprocal rank of what was
 * there. It needs no labels, so it works on any project. */
#include <math.h>

#include "base/random.h"
#include "cli/terminal.h"
#include "learn/context/examples.h"
#include "learn/lexical/tfidf.h"
#include "learn/lexical/trigrams.h"
#include "search/ingredients/token_set.h"
#include "support/bench_main.h"

static const char USAGE[] = "usage: hiding_bench DIR [FLAGS OF LEARN]\n";

enum {
    MOST_OF_A_KIND = 500,
    METHODS_FOR_EACH = 8,
    NEAR_NAMES_ON_A_SIDE = 3,
    LEAST_TWIN_TOKENS = 6
};

typedef enum { RANDOM, NAMES, TFIDF, TRIGRAMS, AUTOENCODER, CONTEXT, MEASURES } Measure;

static const char *const MEASURE_NAMES[] = {"random",   "names",       "tfidf",
                                            "trigrams", "autoencoder", "context"};
static const char *const KIND_NAMES[] = {"variables", "calls", "statements"};

typedef struct {
    Example example;
    Range tokens;       /* in its source */
    Indices candidates; /* Symbols, or statements; the first is what was there */
    Symbol twin; /* the name that a twin has here, if this one measures renaming; else NONE */
} Hidden;

typedef struct {
    Model *model;
    TokenIndex index; /* of the sources before anything was hidden */
    Array(Hidden) hidden;
    Symbol blank;
    const Learned *learned;
    TfIdf *tfidf;
    Trigrams trigrams;
} Bench;

static Range statement_tokens(const Model *model, uint32_t statement) {
    return source_tokens(model_source_of(model, statement),
                         model->statements.items[statement].span);
}

/* Equal for the variables of twins: statements that differ in nothing else. */
static uint64_t key_of_twins(const Model *model, const Example *example) {
    const Token *tokens = model_source_of(model, example->statement)->tokens.items;
    Range range = statement_tokens(model, example->statement);
    uint64_t key = 0;
    range_each(i, range) {
        key = random_mix(key +
                         (tokens[i].span.start == example->span.start ? 0 : tokens[i].term + 1));
    }
    return key;
}

static bool may_have_twin(const Model *model, const Example *example) {
    return example->kind == EXAMPLE_VARIABLE &&
           statement_is_simple(&model->statements.items[example->statement]) &&
           statement_tokens(model, example->statement).count >= LEAST_TWIN_TOKENS;
}

static Hidden describe(const Model *model, const Examples *examples, const Example *example,
                       const Map *twins) {
    Hidden hidden = {*example,
                     source_tokens(model_source_of(model, example->statement), example->span),
                     .twin = NONE};
    if (example->kind != EXAMPLE_STATEMENT) {
        Indices names = {0};
        examples_list_names(examples, example, &names);
        array_push(&hidden.candidates, example->answer);
        array_each(name, &names) {
            if (indices_find(&hidden.candidates, *name) == NONE) {
                array_push(&hidden.candidates, *name);
            }
        }
        array_free(&names);
    }
    if (may_have_twin(model, example)) {
        Symbol twin = map_get(twins, key_of_twins(model, example));
        hidden.twin = indices_find(&hidden.candidates, twin) == NONE ? twin : NONE;
    }
    return hidden;
}

/* At most one in each method, so that the code around each is whole. A variable that is drawn once
 * there are enough of them serves to measure renaming, if it has a twin. */
static void choose_hidden(Bench *bench, const Examples *examples) {
    const Model *model = bench->model;
    Map twins = {0};
    array_each(example, &examples->items) {
        if (may_have_twin(model, example)) {
            map_put(&twins, key_of_twins(model, example), example->answer);
        }
    }
    Map methods = {0};
    uint32_t counts[EXAMPLE_KINDS] = {0};
    uint32_t most = MIN(MOST_OF_A_KIND, model->executables.count / METHODS_FOR_EACH + 1);
    for (uint32_t i = 0; i < examples->items.count; i++) {
        const Example *example =
            &examples->items.items[random_permuted(1, i, examples->items.count)];
        uint32_t method = model->statements.items[example->statement].executable;
        if (method == NONE || map_get(&methods, method) != NONE ||
            (example->kind == EXAMPLE_MEMBER &&
             model->expressions.items[example->expression].kind != EXPRESSION_CALL)) {
            continue;
        }
        Hidden hidden = describe(model, examples, example, &twins);
        hidden.twin = counts[example->kind] < most ? NONE : hidden.twin;
        if (hidden.candidates.count == 1 ||
            (counts[example->kind] >= most && hidden.twin == NONE)) {
            array_free(&hidden.candidates);
            continue;
        }
        map_put(&methods, method, 0);
        counts[example->kind]++;
        array_push(&bench->hidden, hidden);
    }
    map_free(&methods);
    map_free(&twins);
}

static void hide(Bench *bench) {
    Model *model = bench->model;
    bench->blank = symbols_intern(&model->symbols, text_of("<hidden>"));
    array_each(hidden, &bench->hidden) {
        uint32_t source = model->statements.items[hidden->example.statement].source;
        range_each(i, hidden->tokens) {
            Token *token = &model->sources.items[source].tokens.items[i];
            *token = (Token){token->span, bench->blank, TOKEN_PUNCTUATION};
        }
    }
}

/* The simple statements of which nothing is hidden. */
static Indices list_whole_statements(const Bench *bench) {
    Indices whole = {0};
    for (uint32_t i = 0; i < bench->model->statements.count; i++) {
        const Token *tokens = model_source_of(bench->model, i)->tokens.items;
        bool is_whole = bench->index.copies_of.items[i] != NONE;
        Range range = is_whole ? statement_tokens(bench->model, i) : (Range){0};
        range_each(k, range) {
            is_whole &= tokens[k].term != bench->blank;
        }
        if (is_whole) {
            array_push(&whole, i);
        }
    }
    return whole;
}

/* One copy of each statement whose names are in scope. None if what was there has no copy left. */
static void list_statements(const Bench *bench, const Indices *whole, Hidden *hidden) {
    const Model *model = bench->model;
    uint32_t scope = model->statements.items[hidden->example.statement].scope_before;
    Map seen = {0};
    array_push(&hidden->candidates, NONE);
    array_each(other, whole) {
        uint32_t group = bench->index.copies_of.items[*other];
        if (group == hidden->example.answer) {
            hidden->candidates.items[0] = *other;
        } else if (map_add(&seen, group) &&
                   statement_names_are_in_scope(model, &model->statements.items[*other], scope)) {
            array_push(&hidden->candidates, *other);
        }
    }
    hidden->candidates.count *= hidden->candidates.items[0] != NONE;
    map_free(&seen);
}

static void add_words(const Model *model, const Token *token, TokenSet *words) {
    if (token->kind == TOKEN_IDENTIFIER) {
        *words = token_set_union(*words, token_set_of_name(model_name(model, token->term)));
    }
}

static TokenSet words_around(const Model *model, const Hidden *hidden) {
    const Tokens *tokens = &model_source_of(model, hidden->example.statement)->tokens;
    TokenSet words = {0};
    for (uint32_t i = hidden->tokens.first, found = 0; i-- > 0 && found < NEAR_NAMES_ON_A_SIDE;) {
        add_words(model, &tokens->items[i], &words);
        found += tokens->items[i].kind == TOKEN_IDENTIFIER;
    }
    for (uint32_t i = hidden->tokens.first, found = 0;
         i < tokens->count && found < NEAR_NAMES_ON_A_SIDE; i++) {
        add_words(model, &tokens->items[i], &words);
        found += tokens->items[i].kind == TOKEN_IDENTIFIER;
    }
    return words;
}

static void score_by_text(const Bench *bench, const Hidden *hidden, Measure measure, float *costs) {
    const Model *model = bench->model;
    TokenSet around = words_around(model, hidden);
    for (uint32_t i = 0; i < hidden->candidates.count; i++) {
        uint32_t candidate = hidden->candidates.items[i];
        Tokens tokens = {&(Token){.term = candidate, .kind = TOKEN_IDENTIFIER}, 1, 0};
        if (hidden->example.kind == EXAMPLE_STATEMENT) {
            Range range = statement_tokens(model, candidate);
            tokens = (Tokens){model_source_of(model, candidate)->tokens.items + range.first,
                              range.count, 0};
        }
        if (measure == TRIGRAMS) {
            costs[i] = trigrams_mean_surprisal(&bench->trigrams,
                                               model_source_of(model, hidden->example.statement),
                                               hidden->tokens, &tokens);
            continue;
        }
        TokenSet words = {0};
        array_each(token, &tokens) {
            add_words(model, token, &words);
        }
        costs[i] = -token_set_overlap(words, around);
    }
}

/* Keeps for the candidate with this key, if there is one, the least of its costs. */
static void lower_cost(const Map *place_of, uint32_t key, float cost, float *costs) {
    uint32_t place = map_get(place_of, key);
    if (place != NONE) {
        costs[place] = MIN(costs[place], cost);
    }
}

/* A candidate costs the distance to the nearest method that holds it. The place's own method holds
 * all its variables, so it counts only for statements. */
static void score_by_methods(const Bench *bench, const Hidden *hidden, Measure measure,
                             float *costs) {
    const Model *model = bench->model;
    const uint32_t *copies_of = bench->index.copies_of.items;
    bool is_statement = hidden->example.kind == EXAMPLE_STATEMENT;
    uint32_t own = model->statements.items[hidden->example.statement].executable;
    Map place_of = {0};
    for (uint32_t i = 0; i < hidden->candidates.count; i++) {
        uint32_t candidate = hidden->candidates.items[i];
        map_put(&place_of, is_statement ? copies_of[candidate] : candidate, i);
        costs[i] = INFINITY;
    }
    float *distances = memory_zeroed(model->executables.count, sizeof(float));
    tfidf_distances(bench->tfidf, own, distances);
    for (uint32_t i = 0; i < model->executables.count; i++) {
        const Definition *method = &model->executables.items[i];
        const Source *source = &model->sources.items[method->source];
        float distance = measure == TFIDF
                             ? distances[i]
                             : learned_distance(bench->learned, LEVEL_EXECUTABLE, own, i);
        Range range = is_statement ? method->statements
                      : i == own   ? (Range){0}
                                   : source_tokens(source, method->span);
        range_each(k, range) {
            if (!is_statement) {
                lower_cost(&place_of, source->tokens.items[k].term, distance, costs);
            } else if (k != hidden->example.statement) {
                lower_cost(&place_of, copies_of[k], distance, costs);
            }
        }
    }
    free(distances);
    map_free(&place_of);
}

/* That of the first cost, on average over the orders of the costs that equal it. */
static double reciprocal_rank(const float *costs, uint32_t count) {
    uint32_t ahead = 0;
    uint32_t equal = 0;
    for (uint32_t i = 0; i < count; i++) {
        ahead += costs[i] < costs[0];
        equal += costs[i] == costs[0];
    }
    double sum = 0;
    for (uint32_t i = 1; i <= equal; i++) {
        sum += 1.0 / (ahead + i);
    }
    return sum / equal;
}

static double rank_hidden(const Bench *bench, const Hidden *hidden, Measure measure) {
    const Example *example = &hidden->example;
    const Indices *candidates = &hidden->candidates;
    float *costs = memory_zeroed(candidates->count, sizeof(float));
    if (measure == NAMES || measure == TRIGRAMS) {
        score_by_text(bench, hidden, measure, costs);
    } else if (measure == TFIDF || measure == AUTOENCODER) {
        score_by_methods(bench, hidden, measure, costs);
    } else if (measure == CONTEXT) {
        (example->kind == EXAMPLE_STATEMENT ? learned_statement_costs : learned_name_costs)(
            bench->learned, example->statement, example->span, candidates->items, candidates->count,
            costs);
    }
    double rank = reciprocal_rank(costs, candidates->count);
    free(costs);
    return rank;
}

static void print_ranks(const Bench *bench, ExampleKind kind) {
    double sums[MEASURES] = {0};
    uint32_t count = 0;
    array_each(hidden, &bench->hidden) {
        if (hidden->example.kind == kind && hidden->twin == NONE && hidden->candidates.count > 1) {
            count++;
            for (Measure measure = 0; measure < MEASURES; measure++) {
                sums[measure] += rank_hidden(bench, hidden, measure);
            }
        }
    }
    print(stdout, PLAIN, "%-10s %4u", KIND_NAMES[kind], count);
    for (Measure measure = 0; measure < MEASURES; measure++) {
        print(stdout, PLAIN, "  %s %.3f", MEASURE_NAMES[measure], sums[measure] / MAX(count, 1));
    }
    print(stdout, PLAIN, "\n");
}

/* What a renaming has to do: find the hidden variable from the name that its twin has. */
static void print_renamings(const Bench *bench) {
    double count = 0;
    double by_names = 0;
    double by_embeddings = 0;
    double allowed[2] = {0}; /* by the twin's cluster: of the right renamings, and of the others */
    array_each(hidden, &bench->hidden) {
        if (hidden->twin == NONE) {
            continue;
        }
        uint32_t size = hidden->candidates.count;
        float *costs = memory_zeroed(2 * (size_t)size, sizeof(float));
        TokenSet words = token_set_of_name(model_name(bench->model, hidden->twin));
        for (uint32_t i = 0; i < size; i++) {
            Symbol name = hidden->candidates.items[i];
            costs[i] = -token_set_overlap(words, token_set_of_name(model_name(bench->model, name)));
            costs[size + i] = learned_identifier_distance(bench->learned, hidden->twin, name);
            if (learned_cluster(bench->learned, name) ==
                learned_cluster(bench->learned, hidden->twin)) {
                allowed[i > 0] += i > 0 ? 1.0 / (size - 1) : 1;
            }
        }
        count++;
        by_names += reciprocal_rank(costs, size);
        by_embeddings += reciprocal_rank(costs + size, size);
        free(costs);
    }
    double divisor = MAX(count, 1);
    print(stdout, PLAIN,
          "renamings  %4.0f  names %.3f  embeddings %.3f  clusters %u  right-allowed %.3f  "
          "wrong-allowed %.3f\n",
          count, by_names / divisor, by_embeddings / divisor,
          learned_summary(bench->learned).clusters, allowed[0] / divisor, allowed[1] / divisor);
}

static bool run(Session *session, const Options *options, char **words, Error *error) {
    (void)words;
    Bench bench = {.model = &session->program.model};
    bench.index = token_index_build(bench.model);
    Examples examples = examples_collect(&bench.index);
    choose_hidden(&bench, &examples);
    examples_free(&examples);
    hide(&bench);
    Indices whole = list_whole_statements(&bench);
    array_each(hidden, &bench.hidden) {
        if (hidden->example.kind == EXAMPLE_STATEMENT) {
            list_statements(&bench, &whole, hidden);
        }
    }
    array_free(&whole);
    /* This model is not the project's, so it is not stored. */
    Learned *learned = learn(bench.model,
                             &(LearnOptions){.settings = options->session.learning,
                                             .jobs = session->options.jobs,
                                             .progress = &session->progress},
                             error);
    if (learned) {
        bench.learned = learned;
        bench.tfidf = tfidf_new(bench.model);
        bench.trigrams = trigrams_count(bench.model);
        for (ExampleKind kind = 0; kind < EXAMPLE_KINDS; kind++) {
            print_ranks(&bench, kind);
        }
        print_renamings(&bench);
        trigrams_free(&bench.trigrams);
        tfidf_free(bench.tfidf);
    }
    array_each(hidden, &bench.hidden) {
        array_free(&hidden->candidates);
    }
    array_free(&bench.hidden);
    token_index_free(&bench.index);
    bool ok = learned != NULL;
    learned_free(learned);
    return ok;
}

int main(int count, char **words) {
    return bench_main(&(BenchProgram){USAGE, 0, false, run}, count, words);
}
