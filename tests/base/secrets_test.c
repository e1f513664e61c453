/* All secrets here are made up. They stay noted from one test to the next. */
#include "base/secrets.h"
#include "support/scratch.h"
#include "support/test.h"

#define TOKEN "mup_7Hq2Lx9Vb4Tn6Rw1Zc8Kd3Fy"

static void note(const char *variable) {
    secrets_note_variable(text_of(variable));
}

static void assert_masked(const char *text, const char *expected) {
    Arena arena = {0};
    Text once = secrets_mask(text_of(text), &arena);
    assert_string_equal(once.data, expected);
    assert_string_equal(secrets_mask(once, &arena).data, expected);
    arena_free(&arena);
}

static void assert_kept(const char *text) {
    assert_masked(text, text);
}

TEST(a_value_gives_way_to_its_name_whatever_that_is) {
    note("API_TOKEN=" TOKEN);
    note("CUSTOMER=north-wind traders");
    note("DB=hunter2");
    note("CARD_PIN=4711");
    assert_masked("retries(\"" TOKEN "\", 500)", "retries(\"$API_TOKEN\", 500)");
    assert_masked("for north-wind traders.", "for $CUSTOMER.");
    assert_masked("admin:hunter2", "admin:$DB");
    assert_masked("4711, not 147110", "$CARD_PIN, not 147110");
}

TEST(a_value_is_known_when_it_is_cut_or_varied) {
    note("API_TOKEN=" TOKEN);
    note("TENANT=quiet-harbour-logistics");
    assert_masked("\"Bearer mup_7H...\"", "\"Bearer $API_TOKEN...\"");
    assert_masked("<...x9Vb4Tn6Rw1Zc8Kd3F[y]>", "<...$API_TOKEN]>");
    assert_masked("MUP-7HQ2LX9VB4TN6RW1ZC8KD3FY", "$API_TOKEN");
    assert_masked("mup_7Hq2Lx9V b4Tn6Rw1Zc8Kd3Fy", "$API_TOKEN $API_TOKEN");
    assert_masked("\"quiet-harb...\" uiet-harbour-logistics", "\"$TENANT...\" $TENANT");
}

TEST(a_value_is_known_when_it_is_escaped_or_encoded) {
    note("DB_PASSWORD=a\"b\\c&d\u00e9");
    note("BASIC_SECRET=open sesame");
    assert_masked("\"a\\\"b\\\\c&d\\u00e9\"", "\"$DB_PASSWORD\"");
    assert_masked("?p=a%22b%5Cc%26d%C3%A9", "?p=$DB_PASSWORD");
    assert_masked("<a>a&quot;b\\c&amp;d\u00e9</a>", "<a>$DB_PASSWORD</a>");
    assert_masked("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==", "Basic QWxhZGRpbjp$BASIC_SECRETQ==");
    assert_masked("6f70656e20736573616d65", "$BASIC_SECRET");
}

TEST(properties_count_by_their_names_wherever_they_are_given) {
    const char *arguments[] = {"--jvm-arg=-Dmail.password=two words", "-PsigningKey=lilac-door",
                               "-Dregion=north-sea", "-Dsonar.projectKey=org.example:shop"};
    secrets_note_arguments(&STRINGS_OF(arguments, COUNT_OF(arguments)));
    note("JAVA_TOOL_OPTIONS=-Xmx1g -Dvault.token=green-pebble");
    note("DATABASE_URL=postgres://app:plum@db/shop");
    secrets_note_settings(text_of("<server><password>from-settings</password></server>"));
    assert_masked("two words, lilac-door", "${mail.password}, ${signingKey}");
    assert_masked("green-pebble plum from-settings", "${vault.token} ${password} ${password}");
    assert_masked("java -Dnew.secret=unheard-of -ea", "java -Dnew.secret=${secret} -ea");
    assert_masked("https://ci:unheard-of@host/x", "https://ci:${secret}@host/x");
    assert_kept("north-sea org.example:shop token=IDENTIFIER");
}

TEST(common_values_paths_and_parts_of_sentences_stay) {
    Scratch s = scratch_open();
    scratch_write(&s, "warehouse/pom.xml", "");
    const char *variables[] = {
        "CI=1",           "USE_TOKEN=true",    "BRANCH=main",
        "JOB=deeprepair", "PROJECT=warehouse", "TITLE=Connection refused in CI"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        note(variables[i]);
    }
    note(arena_format(&s.arena, "HOME=%s", s.root));
    assert_kept("deeprepair: expected 1 and true in src/main/java: Connection refused");
    assert_kept(arena_format(&s.arena, "in %s/warehouse/pom.xml:[3,1] of warehouses", s.root));
    assert_masked("the warehouse", "the $PROJECT");
    note("API_TOKEN=" TOKEN);
    scratch_write(&s, TOKEN, "");
    assert_masked(scratch_path(&s, TOKEN), scratch_path(&s, "$API_TOKEN"));
    scratch_close(&s);
}

TEST(what_the_sources_spell_out_is_public_unless_its_name_is_suspect) {
    note("STAGE=production");
    note("ADMIN_PASSWORD=swordfish");
    secrets_note_public(text_of("login(\"production\", \"swordfish\");"));
    assert_masked("production swordfish", "production $ADMIN_PASSWORD");
}

TEST(an_error_is_masked_before_it_is_cut) {
    note("API_TOKEN=" TOKEN);
    Error error;
    error_set(&error, "Try " TOKEN, "%*s" TOKEN, (int)sizeof error.message - 8, "");
    assert_lacks(error.message, "mup_");
    assert_string_equal(error.hint, "Try $API_TOKEN");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_value_gives_way_to_its_name_whatever_that_is),
        cmocka_unit_test(a_value_is_known_when_it_is_cut_or_varied),
        cmocka_unit_test(a_value_is_known_when_it_is_escaped_or_encoded),
        cmocka_unit_test(properties_count_by_their_names_wherever_they_are_given),
        cmocka_unit_test(common_values_paths_and_parts_of_sentences_stay),
        cmocka_unit_test(what_the_sources_spell_out_is_public_unless_its_name_is_suspect),
        cmocka_unit_test(an_error_is_masked_before_it_is_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
