#include "base/random.h"
#include "history/delta_debug.h"
#include "support/test.h"

typedef struct {
    Indices needed;
    uint32_t questions;
} Oracle;

static bool has_all_needed(void *context, const Indices *subset) {
    Oracle *oracle = context;
    oracle->questions++;
    array_each(item, &oracle->needed) {
        if (indices_find(subset, *item) == NONE) {
            return false;
        }
    }
    return true;
}

TEST(just_the_needed_items_are_left_and_one_takes_a_binary_search) {
    Random random = {1};
    for (int round = 0; round < 300; round++) {
        Indices items = {0};
        Oracle oracle = {0};
        uint32_t count = 1 + random_below(&random, 64);
        uint32_t sure = random_below(&random, count);
        for (uint32_t i = 0; i < count; i++) {
            array_push(&items, i);
            if (i == sure || random_below(&random, count) == 0) {
                array_push(&oracle.needed, i);
            }
        }
        delta_debug(&items, has_all_needed, &oracle);
        assert_int_equal(items.count, oracle.needed.count);
        assert_memory_equal(items.items, oracle.needed.items, items.count * sizeof(uint32_t));
        assert_true(oracle.needed.count > 1 || oracle.questions <= 12);
        array_free(&items);
        array_free(&oracle.needed);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(just_the_needed_items_are_left_and_one_takes_a_binary_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
