#include "support/test.h"
#include "validate/goal.h"

TEST(a_warm_up_of_an_endless_test_gets_the_usual_steps_under_any_budget) {
    Spectrum spectrum = {0};
    array_push(&spectrum.classes, ((TestClass){.name = "LoopTest"}));
    array_push(&spectrum.isolations, ISOLATION_CLASSES);
    uint32_t ending = spectrum_add(&spectrum, 0, text_of("ends"), text_of("LoopTest::ends"));
    uint32_t endless = spectrum_add(&spectrum, 0, text_of("spins"), text_of("LoopTest::spins"));
    spectrum.tests.items[ending].steps = 50000;
    spectrum.tests.items[endless].outcome = OUTCOME_HUNG;
    spectrum.tests.items[endless].role = ROLE_FAILING;
    Model model = {0};
    Goal goal = {&model, &spectrum, .timeout = 20};
    goal_open(&goal);

    for (Budget budget = BUDGET_USUAL; budget < BUDGETS; budget++) {
        Rerun rerun = {.tests = &endless,
                       .count = 1,
                       .ends_endless_test = true,
                       .recipients = spectrum.tests.items};
        goal_budget(&goal, budget, &rerun);
        Rerun warm_up = goal_warm_up(&goal, &rerun);
        assert_int_equal(warm_up.steps, 20 * 50000);
        assert_int_equal(rerun.steps > warm_up.steps, budget != BUDGET_USUAL);
        assert_null(warm_up.recipients);
    }
    goal_close(&goal);
    spectrum_free(&spectrum);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_warm_up_of_an_endless_test_gets_the_usual_steps_under_any_budget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
