/* Offers the edits of auto at faults whose fixes are known, and prints which fixes are among them.
 * The output is the input of scripts/fit-costs. Its fields are separated by tabs:
 *
 *     fix  PATH:LINE  FAULTY CODE  FIXED CODE
 *     edit IS_FIX  HOW_MANY_IT_STANDS_FOR  JUDGED_COST  KIND|TRAIT=VALUE ...
 *
 * The edits follow their fix. Of the wrong ones it prints a sample, weighted to stand for all. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/random.h"
#include "java/syntax/lexer.h"
#include "java/syntax/syntax.h"
#include "model/initializer_model.h"
#include "search/ingredients/similar_methods.h"
#include "search/operators/operators.h"
#include "search/ranking/edit_traits.h"
#include "support/bench_main.h"

static const char USAGE[] = "usage: fix_bench FIXES DIR [FLAGS OF LEARN]\n"
                            "  scripts/collect-fixes writes FIXES and DIR.\n";

/* What is left of the queue's ceiling at a point that has a twentieth of the probability. */
static const float BUDGET = 10;

/* An edit is printed with this many times its judged probability. */
static const double SAMPLING = 150;

typedef struct {
    uint32_t source;
    Range tokens; /* the faulty ones, without those that the fix keeps at either end */
    Text fixed;   /* what takes their place */
    bool adds_throw;
} Fix;

typedef Array(Text) Words;

typedef struct {
    SearchContext context;
    Fitter *fitter;
    SimilarMethods *similar_methods;
    MemberIndex members;
    TraitFinder finder;
    Model initializer_model;
    Fix fix;
    Map seen;
    Change change;
    Words words;
} Bench;

static void add_text(Words *words, Text text) {
    Lexer lexer = {text, 0};
    for (Token token; lexer_next(&lexer, &token);) {
        array_push(words, text_slice(text, token.span.start, token.span.end));
    }
}

static void add_tokens(Words *words, const Source *source, uint32_t first, uint32_t end) {
    for (uint32_t i = first; i < end; i++) {
        array_push(words, source_text(source, source->tokens.items[i].span));
    }
}

/* Leaves out what seldom changes the meaning: brackets, `final`, `this.`, and what an exception
 * that the fix adds is given. So it takes a fix that only regroups for no change, and does not find
 * it. */
static uint64_t hash_meaning(const Words *words, bool adds_throw) {
    uint64_t hash = 0;
    bool skips = false;
    for (uint32_t i = 0; i < words->count; i++) {
        Text word = words->items[i];
        skips = !text_is(word, ";") &&
                (skips || (adds_throw && i >= 3 && text_is(words->items[i - 3], "throw") &&
                           text_is(words->items[i - 2], "new")));
        if (text_is(word, "this") && i + 1 < words->count && text_is(words->items[i + 1], ".")) {
            i++;
        } else if (!skips && !strchr("(){}", *word.data) && !text_is(word, "final")) {
            hash = text_hash(word, hash);
        }
    }
    return hash;
}

static bool is_the_fix(Bench *bench, const Edit *edit) {
    const Source *source = &bench->context.model->sources.items[bench->fix.source];
    Range faulty = bench->fix.tokens;
    Range removed = bench->change.removed;
    uint32_t first = MIN(faulty.first, removed.first);
    uint32_t end = MAX(faulty.first + faulty.count, removed.first + removed.count);
    Words *words = &bench->words;
    words->count = 0;
    add_tokens(words, source, first, faulty.first);
    add_text(words, bench->fix.fixed);
    add_tokens(words, source, faulty.first + faulty.count, end);
    uint64_t wanted = hash_meaning(words, bench->fix.adds_throw);
    words->count = 0;
    add_tokens(words, source, first, end);
    uint64_t unchanged = hash_meaning(words, bench->fix.adds_throw);
    words->count = 0;
    add_tokens(words, source, first, removed.first);
    add_text(words, text_of(edit->op == WRAP ? "if" : ""));
    array_each(token, &bench->change.added) {
        array_push(words, text_slice(edit->text, token->span.start, token->span.end));
    }
    add_tokens(words, source, removed.first + removed.count, end);
    return wanted != unchanged && hash_meaning(words, bench->fix.adds_throw) == wanted;
}

static void print_edit(void *receiver, const Patch *patch, float cost) {
    Bench *bench = receiver;
    const Edit *edit = patch->items;
    change_of(bench->context.model, edit, &bench->change);
    if (patch->count > 1 || change_is_empty(edit, &bench->change)) {
        return;
    }
    bool is_fix = is_the_fix(bench, edit);
    double chance = is_fix ? 1 : MIN(1, SAMPLING * exp(-(double)cost));
    uint64_t draw = text_hash(text_of(EDIT_KINDS[edit->kind].name), bench->change.identity);
    if ((double)random_mix(draw) / (double)UINT64_MAX > chance || !map_add(&bench->seen, draw)) {
        return;
    }
    printf("edit\t%d\t%.4g\t%.3f", is_fix, 1 / chance, (double)cost);
    const Traits *traits = edit_traits(&bench->finder, &bench->context, edit, &bench->change, cost);
    array_each(trait, traits) {
        printf("\t%s|%s=%.3g", EDIT_KINDS[trait->kind].name, trait->name, (double)trait->value);
    }
    printf("\n");
}

/* Takes off the tokens that the fix keeps at either end. */
static void trim(const Source *source, Fix *fix) {
    Words words = {0};
    add_text(&words, fix->fixed);
    uint32_t first = 0;
    const Token *tokens = source->tokens.items;
    while (fix->tokens.count > 0 && first < words.count &&
           text_equal(source_text(source, tokens[fix->tokens.first].span), words.items[first])) {
        fix->tokens = (Range){fix->tokens.first + 1, fix->tokens.count - 1};
        first++;
    }
    while (fix->tokens.count > 0 && first < words.count &&
           text_equal(source_text(source, tokens[fix->tokens.first + fix->tokens.count - 1].span),
                      *array_last(&words))) {
        fix->tokens.count--;
        words.count--;
    }
    fix->fixed.size = 0;
    if (first < words.count) {
        const char *end = array_last(&words)->data + array_last(&words)->size;
        fix->fixed = (Text){words.items[first].data, (size_t)(end - words.items[first].data)};
    }
    array_free(&words);
}

/* The statement of the first faulty token, and for an insertion the one before it too. Outside
 * statements, the initializer. */
static void offer_edits(Bench *bench) {
    const Model *model = bench->context.model;
    const Fix *fix = &bench->fix;
    const Token *first = &model->sources.items[fix->source].tokens.items[fix->tokens.first];
    uint32_t points[] = {model_statement_at(model, fix->source, first->span.start),
                         model_statement_at(model, fix->source, first[-1].span.start)};
    bool has_two = fix->tokens.count == 0 && points[0] != points[1];
    for (size_t i = 0; i < (has_two ? 2U : 1U); i++) {
        Site site = {.context = &bench->context,
                     .members = &bench->members,
                     .names = &bench->finder.names,
                     .point = points[i],
                     .budget = BUDGET,
                     .enqueue = print_edit,
                     .receiver = bench};
        if (site.point != NONE) {
            operators_offer(site, bench->fitter,
                            similar_methods_of(bench->similar_methods, site.point));
        }
    }
    bench->context.model = &bench->initializer_model;
    uint32_t initializer = model_statement_at(bench->context.model, fix->source,
                                              first[fix->tokens.count > 0 ? 0 : -1].span.start);
    if (points[0] == NONE && initializer != NONE) {
        operators_offer_for_values((Site){.context = &bench->context,
                                          .members = &bench->members,
                                          .names = &bench->finder.names,
                                          .point = initializer,
                                          .budget = BUDGET,
                                          .enqueue = print_edit,
                                          .receiver = bench});
    }
    bench->context.model = model;
    map_free(&bench->seen);
}

/* What a failing test would tell: its exception, and the one that the fix throws. */
static void imitate_clues(const Model *model, const Fix *fix, Text failure, Clues *clues) {
    static const char *const names[] = {[FAULT_OTHER] = "other",
                                        [FAULT_NULL] = "null",
                                        [FAULT_CAST] = "cast",
                                        [FAULT_INDEX] = "index",
                                        [FAULT_ARITHMETIC] = "arithmetic"};
    const Token *first = &model->sources.items[fix->source].tokens.items[fix->tokens.first];
    for (Fault fault = 0; fault < COUNT_OF(names); fault++) {
        if (text_is(failure, names[fault])) {
            array_push(&clues->failure_frames,
                       (FailureFrame){model_statement_at(model, fix->source, first->span.start), 0,
                                      fault, NULL});
        }
    }
    Words words = {0};
    add_text(&words, fix->fixed);
    for (uint32_t i = 2; i < words.count; i++) {
        if (text_is(words.items[i - 2], "throw") && text_is(words.items[i - 1], "new")) {
            array_push(&clues->expected, arena_string(&clues->arena, words.items[i]));
        }
    }
    array_free(&words);
}

/* A row holds a path, the first faulty line, their number, the failure and the fixed code. */
static bool run_row(Bench *bench, Text row, Error *error) {
    const Model *model = bench->context.model;
    Text fields[5] = {0};
    for (size_t i = 0; i < COUNT_OF(fields) && text_split(&row, '\t', &fields[i]); i++) {
    }
    const Source *source = NULL;
    array_each(each, &model->sources) {
        source = text_is(fields[0], each->path + strlen("src/")) ? each : source;
    }
    uint32_t line = fields[2].data ? (uint32_t)strtoul(fields[1].data, NULL, 10) : 0;
    uint32_t lines = fields[2].data ? (uint32_t)strtoul(fields[2].data, NULL, 10) : 0;
    if (!source || line < 2 || line + lines > source->line_starts.count) {
        return error_fail(error, "Collect the fixes again.", "the project lacks %.*s:%u",
                          TEXT_ARG(fields[0]), line);
    }
    Span span = {source->line_starts.items[line - 1], source->line_starts.items[line + lines - 1]};
    Clues clues = {0};
    printf("fix\t%.*s:%u\t%s\t%.*s\n", TEXT_ARG(fields[0]), line,
           syntax_one_line(&clues.arena, source_text(source, span)), TEXT_ARG(fields[4]));
    bench->fix =
        (Fix){(uint32_t)(source - model->sources.items), source_tokens(source, span), fields[4],
              lexer_contains(fields[4], text_of("throw")) &&
                  !lexer_contains(source_text(source, span), text_of("throw"))};
    if (bench->fix.tokens.first > 0 &&
        bench->fix.tokens.first + bench->fix.tokens.count < source->tokens.count) {
        imitate_clues(model, &bench->fix, fields[3], &clues);
        trim(source, &bench->fix);
        bench->context.clues = &clues;
        offer_edits(bench);
        bench->context.clues = NULL;
    }
    clues_free(&clues);
    return true;
}

static bool run(Session *session, const Options *options, char **words, Error *error) {
    if (!session_learn(session, error)) {
        return false;
    }
    Buffer fixes = {0};
    bool ok = file_read(words[0], &fixes, error);
    Bench bench = {.context = session_search_context(session, &options->repair.loop.search)};
    bench.fitter = fitter_new(bench.context.model, bench.context.learned, bench.context.weights);
    bench.similar_methods = similar_methods_new(&bench.context);
    bench.finder = trait_finder_new(bench.context.model);
    bench.members = member_index_new(bench.context.model, bench.context.weights);
    bench.initializer_model = initializer_model_new(bench.context.model);
    Text rest = buffer_text(&fixes);
    for (Text row; ok && text_split(&rest, '\n', &row) && row.size > 0;) {
        ok = run_row(&bench, row, error);
    }
    initializer_model_free(&bench.initializer_model);
    member_index_free(&bench.members);
    trait_finder_free(&bench.finder);
    similar_methods_free(bench.similar_methods);
    fitter_free(bench.fitter);
    change_free(&bench.change);
    array_free(&bench.words);
    buffer_free(&fixes);
    return ok;
}

int main(int count, char **words) {
    return bench_main(&(BenchProgram){USAGE, 1, false, run}, count, words);
}
