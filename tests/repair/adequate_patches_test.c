#include "repair/adequate_patches.h"
#include "support/test.h"

static const Edit EDITS[] = {
    {.point = 1, .text = {"a", 1}}, {.point = 2, .text = {"b", 1}}, {.point = 3, .text = {"c", 1}}};

static AdequatePatch adequate(uint32_t first, uint32_t count, float cost, float penalty,
                              uint64_t kind) {
    return (AdequatePatch){
        .candidate = {.patch = {EDITS + first, count}, .is_combined = count > 1, .cost = cost},
        .score = {.score = cost + penalty, .equivalence_key = kind}};
}

TEST(a_later_patch_without_penalties_goes_first) {
    AdequatePatches waiting = {0};
    adequate_patches_add(&waiting, adequate(0, 1, 5, 2, 1));
    assert_float_equal(adequate_patch_cost_limit(waiting.items), 7, 1e-6);
    adequate_patches_add(&waiting, adequate(1, 1, 6, 0, 2));
    assert_int_equal(adequate_patches_take(&waiting).score.equivalence_key, 2);
    assert_int_equal(adequate_patches_take(&waiting).score.equivalence_key, 1);
    array_free(&waiting);
}

TEST(of_two_patches_with_one_score_the_smaller_goes_first) {
    AdequatePatches waiting = {0};
    for (uint32_t i = 0; i < 2; i++) {
        AdequatePatch each = adequate(i, 1, 5, 0, i);
        each.score.tokens = 9 - i;
        adequate_patches_add(&waiting, each);
    }
    assert_int_equal(adequate_patches_take(&waiting).score.tokens, 8);
    array_free(&waiting);
}

TEST(a_sufficient_part_takes_its_whole_s_place_in_either_order) {
    for (int order = 0; order < 2; order++) {
        AdequatePatch both[] = {adequate(0, 3, 5, 0, 1), adequate(0, 2, 6, 0, 2)};
        AdequatePatches waiting = {0};
        adequate_patches_add(&waiting, both[order]);
        adequate_patches_add(&waiting, both[1 - order]);
        AdequatePatch part = adequate_patches_take(&waiting);
        assert_int_equal(part.candidate.patch.count, 2);
        assert_float_equal(part.score.score, 5, 1e-6);
        assert_int_equal(waiting.count, 1); /* in case the part is refuted */
        adequate_patches_absorb(&waiting, &part);
        assert_int_equal(waiting.count, 0);
        array_free(&waiting);
    }
}

TEST(patches_of_one_kind_are_merged) {
    AdequatePatches waiting = {0};
    adequate_patches_add(&waiting, adequate(0, 1, 5, 0, 7));
    adequate_patches_add(&waiting, adequate(1, 1, 6, 0, 7));
    adequate_patches_add(&waiting, adequate(2, 1, 7, 0, 8));
    AdequatePatch best = adequate_patches_take(&waiting);
    adequate_patches_absorb(&waiting, &best);
    assert_int_equal(best.score.equivalents, 1);
    assert_int_equal(waiting.count, 1);
    assert_int_equal(waiting.items->score.equivalence_key, 8);
    array_free(&waiting);
}

TEST(the_cost_limit_of_several_is_the_farthest_of_theirs) {
    AdequatePatch both[] = {{.candidate.cost = 3, .score.score = 5},
                            {.candidate.cost = 2, .score.score = 5.5F}};
    AdequatePatches waiting = {both, 2, 2};
    assert_true(adequate_patch_cost_limit(&both[1]) < adequate_patch_cost_limit(&both[0]));
    assert_true(adequate_patches_cost_limit(&waiting, 2) == adequate_patch_cost_limit(&both[0]));
    assert_true(adequate_patches_cost_limit(&waiting, 3) > 1e30F);
}

TEST(the_same_text_at_another_span_of_a_statement_is_no_part) {
    const Edit edits[] = {{.point = 1, .op = REWRITE, .span = {10, 11}, .text = {"-", 1}},
                          {.point = 2, .op = REWRITE, .span = {30, 31}, .text = {"-", 1}},
                          {.point = 1, .op = REWRITE, .span = {14, 15}, .text = {"-", 1}}};
    AdequatePatch whole = {.candidate = {.patch = {edits, 2}, .is_combined = true},
                           .score.equivalence_key = 1};
    AdequatePatch other = {.candidate.patch = {edits + 2, 1}, .score.equivalence_key = 2};
    AdequatePatch part = {.candidate.patch = {edits, 1}, .score.equivalence_key = 3};
    assert_false(adequate_patches_cover(&(AdequatePatches){&other, 1, 1}, &whole));
    assert_true(adequate_patches_cover(&(AdequatePatches){&part, 1, 1}, &whole));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_later_patch_without_penalties_goes_first),
        cmocka_unit_test(of_two_patches_with_one_score_the_smaller_goes_first),
        cmocka_unit_test(a_sufficient_part_takes_its_whole_s_place_in_either_order),
        cmocka_unit_test(patches_of_one_kind_are_merged),
        cmocka_unit_test(the_cost_limit_of_several_is_the_farthest_of_theirs),
        cmocka_unit_test(the_same_text_at_another_span_of_a_statement_is_no_part),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
