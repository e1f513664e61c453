#include <string.h>

#include "base/process.h"
#include "base/random.h"
#include "search/ranking/patch_score.h"
#include "search/ranking/queue.h"
#include "support/subject.h"
#include "support/test.h"

/* So many of the first candidates are said to fix a failing test, which gives follow-ups. */
enum { HELPFUL_CANDIDATES = 100 };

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
    array_push(&clues->mismatches, (Mismatch){"9", "7"});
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
    return session_search_context(&subject->session,
                                  &(SearchSettings){STRATEGY_AUTO, SCOPES, 1, 0, false});
}

/* The attempt that gives the first candidate of this purpose; there must be one. */
static uint64_t first_attempt(Subject *subject, const SearchContext *context, const char *purpose) {
    Search *search = search_new(context);
    Candidate candidate;
    const char *found = NULL;
    while (!found || strcmp(found, purpose) != 0) {
        assert_true(search_next(search, UINT64_MAX, &subject->scratch.arena, &candidate));
        found = candidate.patch.items->purpose;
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

TEST(each_weight_is_listed_under_a_name_of_its_own) {
    Weights weights = DEFAULT_WEIGHTS;
    Strings names = {0};
    for (uint32_t i = 0; i < WEIGHT_COUNT; i++) {
        assert_int_equal(strings_find(&names, weight_name(i)), NONE);
        assert_string_not_equal(weight_meaning(i), "");
        array_push(&names, weight_name(i));
    }
    uint32_t index = strings_find(&names, "remove_statement");
    assert_int_not_equal(index, NONE);
    assert_ptr_equal(weights_at(&weights, index), &weights.remove_statement);
    assert_string_equal(weight_meaning(index), "remove the point");
    array_free(&names);
}

static uint64_t hash_candidate(const SearchContext *context, const Candidate *candidate,
                               uint64_t hash) {
    Behaviour behaviour = {
        .observed = 2, .changed = 1, .dead = candidate->attempt % 2, .avoids_change = true};
    PatchScore score = patch_score_of(context, candidate, behaviour);
    patch_score_yield_to_revert(context->weights, candidate, 1, &score);
    hash = random_mix(hash + candidate->identity + (patch_score_doubt(context, &score) != NULL));
    return text_hash((Text){(const char *)&score.score, sizeof(score.score)}, hash);
}

/* A hash of the candidates of the queue and the first after it, their follow-ups and all scores. */
static uint64_t hash_search(const SearchContext *context) {
    Search *search = search_new(context);
    Arena arena = {0};
    Candidate candidate = {0};
    Candidates follow_ups = {0};
    uint64_t hash = 0;
    while (candidate.cost <= QUEUE_CEILING && search_next(search, UINT64_MAX, &arena, &candidate)) {
        hash = hash_candidate(context, &candidate, hash);
        if (candidate.attempt <= HELPFUL_CANDIDATES) {
            search_take_result(search, &candidate, false, 1U << candidate.attempt % 3);
        } else {
            search_take_result(search, &candidate, false, 0);
        }
    }
    search_follow_up(search, &follow_ups);
    array_each(combined, &follow_ups) {
        search_take_result(search, combined, true, 0);
    }
    search_follow_up(search, &follow_ups);
    array_each(follow_up, &follow_ups) {
        hash = hash_candidate(context, follow_up, hash);
    }
    array_free(&follow_ups);
    arena_free(&arena);
    search_free(search);
    return hash;
}

/* Some weights only order things or are thresholds, and show only if they change by much. */
static bool has_effect(SearchContext context, uint32_t index, uint64_t default_hash) {
    static const float factors[] = {0.5F, 0.01F, 100};
    Weights weights;
    context.weights = &weights;
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        weights = DEFAULT_WEIGHTS;
        *weights_at(&weights, index) *= factors[i];
        if (hash_search(&context) != default_hash) {
            return true;
        }
    }
    return false;
}

TEST(each_weight_has_an_effect) {
    SearchContext context = default_context(*state);
    uint64_t default_hash = hash_search(&context);
    Weights copy = DEFAULT_WEIGHTS;
    context.weights = &copy;
    assert_int_equal(hash_search(&context), default_hash);
    Subject *regression = open_regression();
    SearchContext after_change = default_context(regression);
    uint64_t hash_after_change = hash_search(&after_change);
    uint32_t unused = 0;
    for (uint32_t i = 0; i < WEIGHT_COUNT; i++) {
        if (!has_effect(context, i, default_hash) &&
            !has_effect(after_change, i, hash_after_change)) {
            print_error("%s has no effect: use it, or add a case to weights.txt\n", weight_name(i));
            unused++;
        }
    }
    subject_close(regression);
    assert_int_equal(unused, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_changed_weight_changes_the_order_of_candidates),
        cmocka_unit_test(each_weight_is_listed_under_a_name_of_its_own),
        cmocka_unit_test(each_weight_has_an_effect),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}
