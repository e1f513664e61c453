#include "repair/shortlist.h"
#include "support/test.h"

static const Edit EDITS[] = {
    {.point = 1, .text = {"a", 1}}, {.point = 2, .text = {"b", 1}}, {.point = 3, .text = {"c", 1}}};

static Finalist finalist(uint32_t first, uint32_t count, float cost, float penalty, uint64_t kind) {
    return (Finalist){
        .candidate = {.patch = {EDITS + first, count}, .is_combined = count > 1, .cost = cost},
        .merit = {.score = cost + penalty, .kind = kind}};
}

TEST(a_later_patch_without_penalties_goes_first) {
    Finalists waiting = {0};
    finalists_add(&waiting, finalist(0, 1, 5, 2, 1));
    assert_float_equal(finalist_horizon(waiting.items), 7, 1e-6);
    finalists_add(&waiting, finalist(1, 1, 6, 0, 2));
    assert_int_equal(finalists_take(&waiting).merit.kind, 2);
    assert_int_equal(finalists_take(&waiting).merit.kind, 1);
    array_free(&waiting);
}

TEST(of_two_patches_with_one_score_the_smaller_goes_first) {
    Finalists waiting = {0};
    for (uint32_t i = 0; i < 2; i++) {
        Finalist each = finalist(i, 1, 5, 0, i);
        each.merit.tokens = 9 - i;
        finalists_add(&waiting, each);
    }
    assert_int_equal(finalists_take(&waiting).merit.tokens, 8);
    array_free(&waiting);
}

TEST(a_sufficient_part_takes_its_whole_s_place_in_either_order) {
    for (int order = 0; order < 2; order++) {
        Finalist both[] = {finalist(0, 3, 5, 0, 1), finalist(0, 2, 6, 0, 2)};
        Finalists waiting = {0};
        finalists_add(&waiting, both[order]);
        finalists_add(&waiting, both[1 - order]);
        assert_int_equal(waiting.count, 1);
        assert_int_equal(waiting.items->candidate.patch.count, 2);
        assert_float_equal(waiting.items->merit.score, 5, 1e-6);
        array_free(&waiting);
    }
}

TEST(patches_of_one_kind_are_merged) {
    Finalists waiting = {0};
    finalists_add(&waiting, finalist(0, 1, 5, 0, 7));
    finalists_add(&waiting, finalist(1, 1, 6, 0, 7));
    finalists_add(&waiting, finalist(2, 1, 7, 0, 8));
    Finalist best = finalists_take(&waiting);
    finalists_absorb(&waiting, &best);
    assert_int_equal(best.merit.equivalents, 1);
    assert_int_equal(waiting.count, 1);
    assert_int_equal(waiting.items->merit.kind, 8);
    array_free(&waiting);
}

TEST(the_horizon_of_several_is_the_farthest_of_theirs) {
    Finalist both[] = {{.candidate.cost = 3, .merit.score = 5},
                       {.candidate.cost = 2, .merit.score = 5.5F}};
    Finalists waiting = {both, 2, 2};
    assert_true(finalist_horizon(&both[1]) < finalist_horizon(&both[0]));
    assert_true(finalists_horizon(&waiting, 2) == finalist_horizon(&both[0]));
    assert_true(finalists_horizon(&waiting, 3) > 1e30F);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_later_patch_without_penalties_goes_first),
        cmocka_unit_test(of_two_patches_with_one_score_the_smaller_goes_first),
        cmocka_unit_test(a_sufficient_part_takes_its_whole_s_place_in_either_order),
        cmocka_unit_test(patches_of_one_kind_are_merged),
        cmocka_unit_test(the_horizon_of_several_is_the_farthest_of_theirs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
