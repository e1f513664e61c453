#include "base/secrets.h"
#include "support/test.h"
#include "testing/spectrum.h"

TEST(the_reason_for_setting_a_test_aside_shows_no_variables_value) {
    Spectrum spectrum = {0};
    secrets_note_variable(text_of("DB_HOST=db.made-up.example"));
    array_push(&spectrum.classes, (TestClass){.name = "ShopTest"});
    spectrum_add(&spectrum, 0, text_of("key"), text_of("ShopTest::saves"));
    spectrum_set_aside(&spectrum, 0, "needs db.made-up.example:5432", NULL);
    assert_string_equal(spectrum.tests.items[0].reason, "needs $DB_HOST:5432");
    spectrum_free(&spectrum);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reason_for_setting_a_test_aside_shows_no_variables_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
