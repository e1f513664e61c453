#include "base/align.h"
#include "base/random.h"
#include "support/test.h"

static Hashes draw(Random *random, uint32_t count, uint32_t kinds) {
    Hashes hashes = {0};
    while (hashes.count < count) {
        array_push(&hashes, random_below(random, kinds));
    }
    return hashes;
}

static uint32_t longest_by_recursion(const Hashes *a, uint32_t i, const Hashes *b, uint32_t k) {
    if (i == a->count || k == b->count) {
        return 0;
    }
    if (a->items[i] == b->items[k]) {
        return 1 + longest_by_recursion(a, i + 1, b, k + 1);
    }
    uint32_t without_a = longest_by_recursion(a, i + 1, b, k);
    uint32_t without_b = longest_by_recursion(a, i, b, k + 1);
    return MAX(without_a, without_b);
}

static uint32_t count_valid_pairs(const Hashes *a, const Hashes *b, AlignMethod method) {
    uint32_t *partners = align(a, b, method);
    uint32_t pairs = 0;
    for (uint32_t i = 0, next = 0; i < a->count; i++) {
        if (partners[i] != NONE) {
            assert_in_range(partners[i], next, b->count - 1);
            assert_true(partners[i] < b->count && a->items[i] == b->items[partners[i]]);
            next = partners[i] + 1;
            pairs++;
        }
    }
    free(partners);
    return pairs;
}

TEST(pairs_are_equal_and_ascend_and_the_longest_are_found) {
    Random random = {1};
    for (int round = 0; round < 500; round++) {
        uint32_t kinds = 2 + random_below(&random, 8);
        Hashes a = draw(&random, random_below(&random, 9), kinds);
        Hashes b = draw(&random, random_below(&random, 9), kinds);
        uint32_t longest = longest_by_recursion(&a, 0, &b, 0);
        assert_int_equal(count_valid_pairs(&a, &b, ALIGN_LONGEST), longest);
        assert_in_range(count_valid_pairs(&a, &b, ALIGN_PATIENCE), longest > 0, longest);
        assert_int_equal(align_distance(&a, &b), a.count + b.count - 2 * longest);
        array_free(&a);
        array_free(&b);
    }
}

TEST(long_sequences_are_aligned_by_their_unique_elements) {
    Hashes a = {0};
    Hashes b = {0};
    for (uint64_t i = 0; i < 20000; i++) {
        array_push(&a, i);
        array_push(&b, i % 1000 == 0 || i == 19999 ? i + 100000 : i);
    }
    assert_int_equal(align_distance(&a, &b), 2 * 21);
    array_free(&a);
    array_free(&b);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pairs_are_equal_and_ascend_and_the_longest_are_found),
        cmocka_unit_test(long_sequences_are_aligned_by_their_unique_elements),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
