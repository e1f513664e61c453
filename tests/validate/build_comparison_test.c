#include "validate/confirmation/build_comparison.h"

#include "support/test.h"

/* Each word of a list is a mark and a name: + passes, - fails, ~ is set aside or skipped. */
static TestCases cases_of(const char *list, Arena *arena) {
    TestCases cases = {0};
    for (Text rest = text_of(list), word; text_split(&rest, ' ', &word);) {
        Text method = text_slice(word, 1, word.size);
        Text owner;
        text_split(&method, '.', &owner);
        CaseOutcome outcome = *word.data == '+'   ? CASE_PASSED
                              : *word.data == '-' ? CASE_FAILED
                                                  : CASE_SKIPPED;
        array_push(&cases,
                   (TestCase){arena_string(arena, owner), arena_string(arena, method), outcome});
    }
    return cases;
}

typedef struct {
    CaseChange change;
    bool denies_failure;
    bool has_unknown_failure;
} Finding;

static Finding compare(const char *ours, const char *before, const char *after) {
    static const Role ROLE_OF[] = {
        [CASE_PASSED] = ROLE_PASSING, [CASE_FAILED] = ROLE_FAILING, [CASE_SKIPPED] = ROLE_ASIDE};
    Spectrum spectrum = {0};
    Arena *arena = &spectrum.arena;
    TestCases runs[] = {cases_of(ours, arena), cases_of(before, arena), cases_of(after, arena)};
    array_push(&spectrum.classes, (TestClass){.name = "T"});
    array_each(each, &runs[0]) {
        Text name = text_of(test_case_name(each, arena));
        spectrum_add(&spectrum, 0, name, name);
        array_last(&spectrum.tests)->role = ROLE_OF[each->outcome];
    }
    CaseGroups groups = {0};
    case_groups_find(&spectrum, NULL, &runs[1], &runs[2], &groups);
    Finding finding = {0};
    array_each(group, &groups) {
        finding.change = MAX(finding.change, case_group_change(group));
        finding.denies_failure |= case_group_denies_failure(group);
        finding.has_unknown_failure |= case_group_has_unknown_failure(group);
    }
    case_groups_free(&groups);
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        array_free(&runs[i]);
    }
    spectrum_free(&spectrum);
    return finding;
}

TEST(a_patch_must_repair_the_failing_cases_and_keep_the_others) {
    static const struct {
        const char *after;
        CaseChange change;
    } ROWS[] = {
        {"+T.a +T.b[1] +T.b[2] -T.c", CHANGE_NONE},
        {"+T.a +T.b[1] +T.b[2] +T.b[3] +T.c", CHANGE_NONE},
        {"-T.a +T.b[1] +T.b[2] -T.c", CHANGE_STILL_FAILS},
        {"+T.a +T.b[1] -T.b[2] -T.c", CHANGE_BREAKS},
        {"+T.a +T.b[1] ~T.b[2] -T.c", CHANGE_LOSES_CASE},
        {"+T.a +T.b[1] -T.c", CHANGE_LOSES_CASE},
        {"+T.b[1] +T.b[2] -T.c", CHANGE_LOSES_CASE},
    };
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        Finding finding =
            compare("-T.a +T.b[1] +T.b[2] ~T.c", "-T.a +T.b[1] +T.b[2] -T.c", ROWS[i].after);
        assert_int_equal(finding.change, ROWS[i].change);
        assert_false(finding.denies_failure || finding.has_unknown_failure);
    }
}

TEST(a_case_is_matched_whatever_the_build_calls_it) {
    static const char *const NAMES[][3] = {
        {"-T$In.a(int)[1] +T.b", "-T.a{int}[1] +T.b", "+T.a{int}[1] +T.b"},
        {"-T.a +T.b", "-T.a -T.a -T.a +T.b", "+T.a +T.b"},
        {"-T.a +T.b", "-T.adds +T.borrows", "+T.adds +T.borrows"},
        {"-T.a +T.b", "-Sums.adds +Sums.borrows", "+Sums.adds +Sums.borrows"},
    };
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        Finding finding = compare(NAMES[i][0], NAMES[i][1], NAMES[i][2]);
        assert_int_equal(finding.change, CHANGE_NONE);
        assert_false(finding.denies_failure || finding.has_unknown_failure);
        assert_int_equal(compare(NAMES[i][0], NAMES[i][1], NAMES[i][1]).change, CHANGE_STILL_FAILS);
    }
}

TEST(the_build_may_disagree_on_what_fails) {
    assert_true(compare("-T.a +T.b", "+T.a +T.b", "").denies_failure);
    assert_true(compare("-T.a +T.b", "+T.b", "").denies_failure);
    assert_true(compare("-T.a +T.b", "-T.a -T.b", "").has_unknown_failure);
    assert_true(compare("-T.a", "-T.a -U.b", "").has_unknown_failure);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_patch_must_repair_the_failing_cases_and_keep_the_others),
        cmocka_unit_test(a_case_is_matched_whatever_the_build_calls_it),
        cmocka_unit_test(the_build_may_disagree_on_what_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
