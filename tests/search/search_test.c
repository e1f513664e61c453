#include <string.h>

#include "search/ingredients/pool.h"
#include "support/subject.h"
#include "support/test.h"

static int open_subject(void **state) {
    Subject *subject = subject_open("tests/search/shop.txt");
    Error error;
    assert_ok(session_learn(&subject->session, &error), &error);
    subject_suspect(subject, "Cart");
    *state = subject;
    return 0;
}

/* A line for each candidate: the point's line, the operator and the text. */
static const char *list_candidates(Subject *subject, Strategy strategy, Scope scope,
                                   uint64_t seed) {
    Search *search = subject_search(subject, (SearchSettings){strategy, scope, seed, 0, false});
    Buffer lines = {0};
    Map seen = {0};
    for (Candidate c; search_next(search, UINT64_MAX, &subject->scratch.arena, &c);) {
        size_t start = lines.size;
        buffer_format(&lines, "%u %s %.*s\n",
                      model_statement_line(subject->model, c.patch.items->point),
                      operator_name(c.patch.items->op), TEXT_ARG(c.patch.items->text));
        assert_true(strategy == STRATEGY_AUTO ||
                    map_add(&seen, text_hash(text_of(lines.data + start), 0)));
    }
    assert_true(search_is_used_up(search));
    const char *all = arena_string(&subject->scratch.arena, buffer_text(&lines));
    map_free(&seen);
    buffer_free(&lines);
    search_free(search);
    return all;
}

TEST(each_scope_adds_its_own_ingredients) {
    const char *local = list_candidates(*state, STRATEGY_JGENPROG, SCOPE_LOCAL, 1);
    const char *package = list_candidates(*state, STRATEGY_JGENPROG, SCOPE_PACKAGE, 1);
    const char *global = list_candidates(*state, STRATEGY_JGENPROG, SCOPE_GLOBAL, 1);
    assert_contains(local, "7 replace total = 0;");
    assert_lacks(local, "total *= 2;");
    assert_contains(package, "total *= 2;");
    assert_lacks(package, "total /= 3;");
    assert_contains(global, "total /= 3;");
}

TEST(default_application_needs_each_variable_by_name_and_type) {
    const char *all = list_candidates(*state, STRATEGY_ED, SCOPE_GLOBAL, 1);
    assert_lacks(all, "total -=");
    assert_lacks(all, "println");
    assert_lacks(all, "12 replace total += price;");
}

TEST(types_and_static_methods_are_qualified_where_they_are_not_imported) {
    assert_contains(list_candidates(*state, STRATEGY_ED, SCOPE_GLOBAL, 1),
                    "7 replace b.Stock.audit(java.util.Objects.toString(label));");
}

TEST(renaming_in_the_paper_stays_within_a_cluster) {
    Subject *subject = *state;
    const Learned *learned = subject->session.learned;
    const Symbols *symbols = &subject->model->symbols;
    const char *all = list_candidates(subject, STRATEGY_EE, SCOPE_GLOBAL, 1);
    const char *pairs[][3] = {{"amount", "price", "7 replace total -= price;"},
                              {"amount", "total", "7 replace total -= total;"},
                              {"price", "label", "7 replace System.out.println(label);"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        bool together = learned_cluster(learned, symbols_find(symbols, text_of(pairs[i][0]))) ==
                        learned_cluster(learned, symbols_find(symbols, text_of(pairs[i][1])));
        assert_int_equal(strstr(all, pairs[i][2]) != NULL, together);
    }
    assert_lacks(all, "total -= label;");
}

TEST(auto_renames_from_outside_the_cluster_too) {
    const char *all = list_candidates(*state, STRATEGY_AUTO, SCOPES, 1);
    assert_contains(all, "insert-before total -= price;");
    assert_contains(all, "7 replace System.out.println(label);");
    assert_lacks(all, "total -= label;");
}

TEST(a_seed_decides_the_order_and_not_the_space) {
    const char *first = list_candidates(*state, STRATEGY_JGENPROG, SCOPE_GLOBAL, 1);
    const char *second = list_candidates(*state, STRATEGY_JGENPROG, SCOPE_GLOBAL, 2);
    assert_string_equal(first, list_candidates(*state, STRATEGY_JGENPROG, SCOPE_GLOBAL, 1));
    assert_string_not_equal(first, second);
    size_t lines[2] = {0};
    for (const char *c = first; *c; c++) {
        lines[0] += *c == '\n';
    }
    for (const char *c = second; *c; c++) {
        lines[1] += *c == '\n';
    }
    assert_int_equal(lines[0], lines[1]);
}

TEST(queues_go_from_the_nearest_code_to_the_farthest) {
    Subject *subject = *state;
    const Session *session = &subject->session;
    const Statement *statements = subject->model->statements.items;
    uint32_t point = subject_statement(subject, "total += price;");
    Pool *pool = pool_new(subject->model, session->learned, &session->points, SCOPE_GLOBAL);
    assert_int_equal(pool_size(pool), 9);
    for (Level level = LEVEL_EXECUTABLE; level <= LEVEL_TYPE; level++) {
        bool by_type = level == LEVEL_TYPE;
        const uint32_t *queue = pool_queue(pool, by_type ? ORDER_TYPES : ORDER_EXECUTABLES, point);
        float last = 0;
        for (uint32_t i = 0; i < pool_size(pool); i++) {
            const Statement *a = &statements[point];
            const Statement *b = &statements[queue[i]];
            float distance =
                learned_distance(session->learned, level, by_type ? a->type : a->executable,
                                 by_type ? b->type : b->executable);
            assert_true(distance >= last);
            last = distance;
        }
        assert_true(last > 0);
    }
    pool_free(pool);
}

TEST(attempts_stop_at_their_budget) {
    Subject *subject = *state;
    Search *search =
        subject_search(subject, (SearchSettings){STRATEGY_RE, SCOPE_GLOBAL, 1, 0, false});
    for (Candidate candidate; search_next(search, 10, &subject->scratch.arena, &candidate);) {
        assert_in_range(candidate.attempt, 1, 10);
    }
    assert_int_equal(search_attempts(search), 10);
    assert_false(search_is_used_up(search));
    search_free(search);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_scope_adds_its_own_ingredients),
        cmocka_unit_test(default_application_needs_each_variable_by_name_and_type),
        cmocka_unit_test(types_and_static_methods_are_qualified_where_they_are_not_imported),
        cmocka_unit_test(renaming_in_the_paper_stays_within_a_cluster),
        cmocka_unit_test(auto_renames_from_outside_the_cluster_too),
        cmocka_unit_test(a_seed_decides_the_order_and_not_the_space),
        cmocka_unit_test(queues_go_from_the_nearest_code_to_the_farthest),
        cmocka_unit_test(attempts_stop_at_their_budget),
    };
    return cmocka_run_group_tests(tests, open_subject, subject_teardown);
}
