#include <math.h>
#include <string.h>

#include "java/rewriting/imports.h"
#include "search/operators/multi_edit.h"
#include "search/ranking/edit_traits.h"
#include "search/ranking/queue.h"
#include "support/subject.h"
#include "support/test.h"

static int open_subject(void **state) {
    Subject *subject = subject_open("tests/search/edits.txt");
    Error error;
    assert_ok(session_learn(&subject->session, &error), &error);
    Clues *clues = &subject->session.clues;
    array_push(&clues->mismatches, (Mismatch){"120", .actual = "100"});
    array_push(&clues->mismatches, (Mismatch){"Hello, 50", .actual = "Hallo, 50"});
    array_push(&clues->failure_frames,
               (FailureFrame){subject_statement(subject, "return Integer.parseInt"), 0, FAULT_OTHER,
                              "java.lang.NumberFormatException"});
    *state = subject;
    return 0;
}

/* A search whose only point is the statement that begins with `start`. */
static Search *search_at(Subject *subject, const char *start, uint32_t without) {
    Points *points = &subject->session.points;
    points->count = 0;
    array_push(points, (Point){subject_statement(subject, start), 1, 1, 0, 1, RELATION_NONE});
    return subject_search(subject, (SearchSettings){STRATEGY_AUTO, SCOPES, 1, without, false});
}

static bool next_in_queue(Subject *subject, Search *search, Candidate *candidate) {
    return search_next(search, UINT64_MAX, &subject->scratch.arena, candidate) &&
           candidate->cost < QUEUE_CEILING;
}

/* The first candidate of this purpose that compiles and whose patched file holds the text. The test
 * fails if there is none. */
static Candidate find_candidate(Subject *subject, const char *start, const char *purpose,
                                const char *text) {
    Search *search = search_at(subject, start,
                               1U << FEATURE_FITTED_COSTS |
                                   (strstr(purpose, "statement") ? 0 : 1U << FAMILY_STATEMENTS));
    Buffer patched = {0};
    Candidate candidate;
    bool found = false;
    while (!found && next_in_queue(subject, search, &candidate)) {
        buffer_truncate(&patched, 0);
        splice_with_imports(subject->model, candidate.patch, &patched);
        const Edit *edit = candidate.patch.items;
        const char *own = EDIT_KINDS[edit->kind].purpose;
        found = strcmp(own ? own : operator_name(edit->op), purpose) == 0 &&
                strstr(patched.data, text) && subject_compiles(subject, 0, buffer_text(&patched));
    }
    if (!found) {
        fail_msg("nothing gives %s", text);
    }
    buffer_free(&patched);
    search_free(search);
    return candidate;
}

static const char *unescape(Arena *arena, Text text) {
    char *copy = arena_alloc(arena, text.size + 1, 1);
    for (size_t from = 0, to = 0; from < text.size; from++) {
        bool is_line_break = text.data[from] == '\\';
        copy[to++] = (char)(is_line_break ? '\n' : text.data[from]);
        from += is_line_break;
    }
    return copy;
}

TEST(each_kind_of_edit_is_offered_and_compiles) {
    Subject *subject = *state;
    Arena *arena = &subject->scratch.arena;
    Text rest = text_of(scratch_read(&subject->scratch, "cases"));
    uint32_t count = 0;
    for (Text line; text_split(&rest, '\n', &line); count++) {
        Text point = {0};
        Text purpose = {0};
        assert_true(text_split(&line, '|', &point) && text_split(&line, '|', &purpose));
        find_candidate(subject, arena_string(arena, point), arena_string(arena, purpose),
                       unescape(arena, line));
    }
    assert_true(count >= 80);
}

TEST(costs_never_fall_and_removal_comes_after_small_edits) {
    Subject *subject = *state;
    Search *search = search_at(subject, "sum += square", 0);
    float last = 0;
    for (Candidate candidate; search_next(search, 5000, &subject->scratch.arena, &candidate);) {
        assert_true(candidate.cost >= last);
        last = candidate.cost;
    }
    search_free(search);
    assert_true(
        find_candidate(subject, "sum += square", "change an operator", "sum -= square").cost <
        find_candidate(subject, "sum += square", "remove a statement", "").cost);
}

/* Whether any candidate of the queue gives a file that holds the text. */
static bool is_offered(Subject *subject, const char *start, const char *text) {
    Search *search =
        search_at(subject, start, 1U << FEATURE_FITTED_COSTS | 1U << FAMILY_STATEMENTS);
    Buffer patched = {0};
    bool found = false;
    for (Candidate candidate; !found && next_in_queue(subject, search, &candidate);) {
        buffer_truncate(&patched, 0);
        splice_with_imports(subject->model, candidate.patch, &patched);
        found = strstr(patched.data, text);
    }
    buffer_free(&patched);
    search_free(search);
    return found;
}

TEST(a_condition_is_not_tested_again_where_its_answer_is_known) {
    Subject *subject = *state;
    assert_true(is_offered(subject, "if (title.isEmpty", "title != null && title.isEmpty()"));
    assert_false(is_offered(subject, "if (title.isEmpty", "title.isEmpty() && !title.isEmpty()"));
    assert_true(is_offered(subject, "rate = openCount", "if (openCount != 0) {"));
    assert_false(is_offered(subject, "rate = openCount", "if (!title.isEmpty()) {"));
}

TEST(no_edit_gives_code_that_nobody_writes) {
    Subject *subject = *state;
    assert_true(is_offered(subject, "if (letters ==", "if (letters == doubled)"));
    assert_false(is_offered(subject, "if (letters ==", "letters == letters)"));
    assert_false(is_offered(subject, "if (letters ==", "if (2 == MOST_LINES)"));
    assert_false(is_offered(subject, "if (letters ==", "MOST_LINES || letters > MOST_LINES)"));
    assert_true(is_offered(subject, "return key.length", "key.length() == title.length()"));
    assert_false(is_offered(subject, "return key.length", "key.length() == key.length();"));
    assert_true(is_offered(subject, "letters--", "} else if (equal) {\n                letters++"));
    assert_false(is_offered(subject, "letters--", "} else if (equal) {\n            }"));
    assert_false(is_offered(subject, "if (count >=", "!(count >= LIMIT)"));
    assert_true(is_offered(subject, "return isLow", "isLow ? low : rate;"));
    assert_false(is_offered(subject, "return isLow", "isLow ? low : low;"));
    assert_false(is_offered(subject, "return isLow", "isLow ? high : high;"));
    assert_false(is_offered(subject, "int minutes", "hour * 1;"));
    assert_true(is_offered(subject, "return digits.substring", "digits.repeat(1)"));
    assert_false(is_offered(subject, "return digits.substring", "digits.valueOf("));
    assert_false(is_offered(subject, "int larger", "height + -step"));
    assert_false(is_offered(subject, "int larger", " 0 + step"));
    assert_false(is_offered(subject, "height = larger", "height = height;"));
}

TEST(a_character_is_offered_as_a_code_but_not_as_a_quantity) {
    Subject *subject = *state;
    assert_true(is_offered(subject, "return code ==", "return pad == 32"));
    assert_true(is_offered(subject, "return code ==", "pad > 64"));
    assert_true(is_offered(subject, "return code ==", "&& size < code && last > 64"));
    assert_false(is_offered(subject, "return code ==", "size < pad && last > 64"));
}

TEST(a_point_where_an_edit_helped_has_its_next_edits_tried_early) {
    Subject *subject = *state;
    for (uint32_t is_off = 0; is_off < 2; is_off++) {
        Search *search = search_at(subject, "int doubled", is_off << FEATURE_FEEDBACK);
        Candidate first;
        Candidate second;
        Candidates early = {0};
        assert_true(next_in_queue(subject, search, &first));
        search_take_result(search, &first, false, FAILS_LATER);
        search_follow_up(search, &early);
        assert_true(next_in_queue(subject, search, &second));
        assert_int_equal(early.count > 0, !is_off);
        array_each(candidate, &early) {
            assert_int_equal(candidate->patch.items->point, first.patch.items->point);
            assert_true(first.cost <= candidate->cost && candidate->cost <= second.cost);
            assert_int_not_equal(candidate->identity, second.identity);
        }
        array_free(&early);
        search_free(search);
    }
}

TEST(combined_edits_follow_cheapest_first_and_wait_while_they_are_over_the_limit) {
    Subject *subject = *state;
    Candidate first = find_candidate(subject, "boolean done", "turn a truth value", "");
    Candidate dear = find_candidate(subject, "int last", "add parentheses", "");
    Candidate cheap = find_candidate(subject, "return sum /", "compute in a wider type", "");
    first.cost = cheap.cost = 1;
    dear.cost = 9;
    Search *search = search_at(subject, "boolean done", 1U << FEATURE_FEEDBACK);
    search_take_result(search, &dear, false, 2);
    search_take_result(search, &cheap, false, 2);
    search_take_result(search, &first, false, 1);
    Candidates next = {0};
    search_limit_follow_ups(search, 5);
    search_follow_up(search, &next);
    assert_int_equal(next.count, 1);
    search_limit_follow_ups(search, INFINITY);
    search_follow_up(search, &next);
    assert_int_equal(next.count, 2);
    assert_true(next.items[0].cost < 5 && 5 < next.items[1].cost);
    array_free(&next);
    search_free(search);
}

TEST(an_edit_that_breaks_another_test_is_repeated_in_other_methods) {
    Subject *subject = *state;
    Candidate edit = find_candidate(subject, "return whole /", "move a bound by one", "whole / 2");
    for (int breaks = 0; breaks < 2; breaks++) {
        Search *search = search_at(subject, "return whole /", 0);
        search_take_result(search, &edit, false, breaks ? BREAKS_OTHERS : 0);
        Candidates next = {0};
        search_follow_up(search, &next);
        assert_int_equal(next.count, breaks);
        array_each(both, &next) {
            assert_int_equal(both->patch.count, 2);
            assert_int_equal(both->patch.items[1].point, subject_statement(subject, "return 0L"));
        }
        array_free(&next);
        search_free(search);
    }
}

TEST(a_family_can_be_switched_off) {
    Subject *subject = *state;
    for (Family off = 0; off < FAMILIES; off++) {
        Search *search = search_at(subject, "names.add", 1U << off);
        uint32_t seen = 0;
        for (Candidate candidate; search_next(search, 5000, &subject->scratch.arena, &candidate);) {
            seen |= 1U << candidate.patch.items->family;
        }
        assert_int_equal(seen, ((1U << FAMILY_HISTORY) - 1) & ~(1U << off)); /* it has no history */
        search_free(search);
    }
}

TEST(edits_that_fix_different_tests_are_combined_and_then_shrunk) {
    Subject *subject = *state;
    Candidate a = find_candidate(subject, "boolean done", "turn a truth value", "");
    Candidate b = find_candidate(subject, "int last", "add parentheses", "");
    Candidate c = find_candidate(subject, "return sum /", "compute in a wider type", "");
    MultiEdit multi_edit = {.model = subject->model, .weights = &DEFAULT_WEIGHTS};
    multi_edit_combine(&multi_edit, &a, 1);
    multi_edit_combine(&multi_edit, &b, 1);
    assert_int_equal(multi_edit.proposed.count, 0);
    multi_edit_combine(&multi_edit, &c, 2);
    assert_int_equal(multi_edit.proposed.count, 2);
    Candidate both = multi_edit.proposed.items[0];
    assert_int_equal(both.patch.items[0].point, c.patch.items->point);
    assert_int_equal(both.patch.items[1].point, a.patch.items->point);
    multi_edit.proposed.count = 0;
    multi_edit_shrink(&multi_edit, &both);
    assert_int_equal(multi_edit.proposed.items[0].identity, a.identity);
    assert_int_equal(multi_edit.proposed.items[1].identity, c.identity);
    multi_edit_free(&multi_edit);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_edit_is_offered_and_compiles),
        cmocka_unit_test(costs_never_fall_and_removal_comes_after_small_edits),
        cmocka_unit_test(a_condition_is_not_tested_again_where_its_answer_is_known),
        cmocka_unit_test(no_edit_gives_code_that_nobody_writes),
        cmocka_unit_test(a_character_is_offered_as_a_code_but_not_as_a_quantity),
        cmocka_unit_test(a_point_where_an_edit_helped_has_its_next_edits_tried_early),
        cmocka_unit_test(
            combined_edits_follow_cheapest_first_and_wait_while_they_are_over_the_limit),
        cmocka_unit_test(an_edit_that_breaks_another_test_is_repeated_in_other_methods),
        cmocka_unit_test(a_family_can_be_switched_off),
        cmocka_unit_test(edits_that_fix_different_tests_are_combined_and_then_shrunk),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}
