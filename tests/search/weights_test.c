#include <string.h>

#include "base/process.h"
#include "base/random.h"
#include "evidence/patch_score.h"
#include "search/ranking/queue.h"
#include "support/subject.h"
#include "support/test.h"

/* So many of the first candidates are said to fix a failing test, which gives follow-ups. */
enum { HELPFUL_CANDIDATES = 40 };

/* A search of few points is quick. */
enum { POINTS_OF_A_TRACE = 4 };

static int open_subject(void **state) {
    Subject *subject = subject_open("tests/search/weights.txt");
    Error error;
    assert_ok(session_learn(&subject->session, &error), &error);
    subject_suspect(subject, "Meter");
    subject->session.points.items[0].score = 0.5;
    Clues *clues = &subject->session.clues;
    array_push(&clues->failure_frames,
               (FailureFrame){subject_statement(subject, "text.concat"), 0, FAULT_NULL, NULL});
    array_push(&clues->expected, "java.lang.IllegalStateException");
    array_push(&clues->failure_frames, (FailureFrame){subject_statement(subject, "text.indexOf"), 0,
                                                      FAULT_OTHER, "java.io.UncheckedIOException"});
    array_push(&clues->mismatches, (Mismatch){"9", .actual = "7"});
    static const char *const words[] = {"501", "TON", "LinkedList"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        map_add(&clues->words, text_hash(text_of(words[i]), 0));
    }
    *state = subject;
    return 0;
}

static Subject *open_regression(void) {
    Subject *subject = memory_zeroed(1, sizeof(Subject));
    subject->scratch = scratch_open();
    scratch_unpack(&subject->scratch, "tests/search/weights-history.txt");
    const char *till = "project/src/main/java/Till.java";
    const char *today = scratch_read(&subject->scratch, till);
    scratch_write(&subject->scratch, till, scratch_read(&subject->scratch, "old/Till.java"));
    SessionOptions options = session_options();
    options.project.root = scratch_path(&subject->scratch, "project");
    options.reads_history = true;
    const char *script = "git init -q && git add . && git -c user.name=test "
                         "-c user.email=test@example.org -c commit.gpgsign=false commit -qm old";
    const char *commit[] = {"sh", "-c", script};
    Exit exit;
    Error error;
    assert_ok(process_run(&(Command){.arguments = STRINGS_OF(commit, COUNT_OF(commit)),
                                     .folder = options.project.root},
                          60, &exit, &error),
              &error);
    buffer_free(&exit.output);
    scratch_write(&subject->scratch, till, today);
    Session *session = &subject->session;
    assert_ok(session_open(session, &options, &error) && session_localize(session, &error) &&
                  session_learn(session, &error),
              &error);
    assert_non_null(session->clues.regression);
    return subject;
}

static SearchContext default_context(const Subject *subject) {
    return session_search_context(
        &subject->session,
        &(SearchSettings){STRATEGY_AUTO, SCOPES, 1, 1U << FEATURE_FITTED_COSTS, false});
}

/* The attempt that gives the first candidate of this purpose; there must be one. */
static uint64_t first_attempt(Subject *subject, const SearchContext *context, const char *purpose) {
    Search *search = search_new(context);
    Candidate candidate;
    const char *found = NULL;
    while (!found || strcmp(found, purpose) != 0) {
        assert_true(search_next(search, UINT64_MAX, &subject->scratch.arena, &candidate));
        found = EDIT_KINDS[candidate.patch.items->kind].purpose;
    }
    search_free(search);
    return candidate.attempt;
}

TEST(a_changed_weight_changes_the_order_of_candidates) {
    Subject *subject = *state;
    SearchContext context = default_context(subject);
    assert_true(first_attempt(subject, &context, "change an operator") <
                first_attempt(subject, &context, "remove a statement"));
    Weights weights = DEFAULT_WEIGHTS;
    weights.remove_statement = 0;
    context.weights = &weights;
    assert_true(first_attempt(subject, &context, "remove a statement") <
                first_attempt(subject, &context, "change an operator"));
}

#define WEIGHT_ENTRY(name, value, meaning) {#name, offsetof(Weights, name)},
static const struct {
    const char *name;
    size_t offset;
} ENTRIES[] = {WEIGHT_TABLE(WEIGHT_ENTRY)};

enum { WEIGHT_COUNT = COUNT_OF(ENTRIES) };

typedef Array(uint64_t) Hashes;

/* The first search fills `expected`, and later ones are compared with it. */
typedef struct {
    SearchContext context;
    Points points;
    Hashes expected;
    bool is_recorded;
    uint32_t compared;
    bool differs;
} Trace;

typedef Array(Trace) Traces;

static void trace_candidate(Trace *trace, const Candidate *candidate) {
    const SearchContext *context = &trace->context;
    Evidence evidence = {.rerouted_passing = {1, 2},
                         .switched_off = candidate->attempt % 2,
                         .avoids_change = true,
                         .harms = 1};
    PatchScore score = patch_score_of(context, candidate);
    patch_score_add_evidence(context->weights, candidate->patch, &evidence, &score);
    patch_score_add_harm(context->weights, &evidence, &score);
    patch_score_yield_to_revert(context->weights, candidate, 1, &score);
    uint64_t hash = text_hash((Text){(const char *)&score.score, sizeof(score.score)},
                              candidate->identity + (patch_score_doubt(context, &score) != NULL));
    if (!trace->is_recorded) {
        array_push(&trace->expected, hash);
    }
    trace->differs |=
        trace->compared >= trace->expected.count || trace->expected.items[trace->compared] != hash;
    trace->compared++;
}

/* Over the candidates of the queue and the first after it, their follow-ups and all scores. */
static bool search_differs(Trace *trace, const Weights *weights) {
    trace->context.weights = weights;
    trace->context.points = &trace->points;
    trace->compared = 0;
    trace->differs = false;
    Search *search = search_new(&trace->context);
    Arena arena = {0};
    Candidate candidate = {0};
    Candidates follow_ups = {0};
    while (!trace->differs && candidate.cost <= QUEUE_CEILING &&
           search_next(search, UINT64_MAX, &arena, &candidate)) {
        trace_candidate(trace, &candidate);
        search_take_result(search, &candidate, false,
                           candidate.attempt <= HELPFUL_CANDIDATES ? 1U << candidate.attempt % 3
                                                                   : 0);
        follow_ups.count = 0;
        search_follow_up(search, &follow_ups);
        array_each(combined, &follow_ups) {
            search_take_result(search, combined, true, 0);
        }
        search_follow_up(search, &follow_ups);
        array_each(follow_up, &follow_ups) {
            trace_candidate(trace, follow_up);
        }
    }
    array_free(&follow_ups);
    arena_free(&arena);
    search_free(search);
    trace->is_recorded = true;
    return trace->differs || trace->compared != trace->expected.count;
}

/* Some weights only order things or are thresholds, and show only if they change by much. The
 * trace in which the last weight showed, `*first`, is the likeliest to show this one. */
static bool has_effect(const Traces *traces, uint32_t index, uint32_t *first) {
    static const float factors[] = {0.01F, 0.5F, 100};
    for (uint32_t i = 0; i < traces->count * COUNT_OF(factors); i++) {
        Weights weights = DEFAULT_WEIGHTS;
        *(float *)((char *)&weights + ENTRIES[index].offset) *= factors[i / traces->count];
        uint32_t at = (*first + i) % traces->count;
        if (search_differs(&traces->items[at], &weights)) {
            *first = at;
            return true;
        }
    }
    return false;
}

TEST(each_weight_has_an_effect) {
    Subject *regression = open_regression();
    Traces traces = {0};
    array_push(&traces, (Trace){default_context(regression), .points = regression->session.points});
    SearchContext context = default_context(*state);
    for (uint32_t i = 0; i < context.points->count; i += POINTS_OF_A_TRACE) {
        Points some = {context.points->items + i, MIN(POINTS_OF_A_TRACE, context.points->count - i),
                       0};
        array_push(&traces, (Trace){context, .points = some});
    }
    for (uint32_t i = 0; i < 2 * traces.count; i++) {
        assert_false(search_differs(&traces.items[i / 2], &DEFAULT_WEIGHTS));
    }
    uint32_t unused = 0;
    for (uint32_t i = 0, first = 0; i < WEIGHT_COUNT; i++) {
        if (!has_effect(&traces, i, &first)) {
            print_error("%s has no effect: use it, or add a case to weights.txt\n",
                        ENTRIES[i].name);
            unused++;
        }
    }
    array_each(trace, &traces) {
        array_free(&trace->expected);
    }
    array_free(&traces);
    subject_close(regression);
    assert_int_equal(unused, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_changed_weight_changes_the_order_of_candidates),
        cmocka_unit_test(each_weight_has_an_effect),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}
