#include <string.h>

#include "study/ratings.h"
#include "study/results.h"
#include "support/scratch.h"
#include "support/test.h"

static Scratch open_study(void) {
    Scratch scratch = scratch_open();
    scratch_unpack(&scratch, "tests/study/version-1.txt");
    return scratch;
}

static const char *published(Scratch *scratch, const char *name) {
    Records records;
    Error error;
    assert_ok(records_read(&records, scratch->root, &error) && results_write(&records, &error),
              &error);
    records_free(&records);
    return scratch_read(scratch, name);
}

TEST(trials_and_projects_are_listed_in_a_natural_order) {
    Scratch scratch = open_study();
    assert_contains(published(&scratch, "trials.csv"),
                    "seconds\nbug-9,jgenprog,local,1,100,1,25,5,4,90,max-attempts,3,1.5\nbug-9,ED");
    assert_contains(published(&scratch, "projects.csv"), "\nbug-10,ok,4,2,30,200,40,5,1,7,\n");
    assert_contains(published(&scratch, "bugs.csv"), "\nbug-10,jgenprog,local,2,1\n");
    assert_contains(published(&scratch, "patches.csv"),
                    "\nbug-9,ED,global,1,70,yes,./trials/bug-9/patches/0000000000000003.diff\n");
    scratch_close(&scratch);
}

TEST(a_strategy_is_compared_only_where_jgenprog_ran_too) {
    Scratch scratch = open_study();
    assert_string_equal(published(&scratch, "novelty.csv"),
                        "question,strategy,scope,patches,not_by_jgenprog,share\n"
                        "RQ1,ED,local,5,3,0.6\nRQ1,TD,local,0,0,\nRQ1,all,all,5,3,0.6\n");
    const char *tests = published(&scratch, "tests.csv");
    assert_contains(tests, "\nRQ1,patches,ED,local,Wilcoxon,2,2,0,0.5,1,1,not significant\n");
    /* 2, 5, 10, 20 and 30 against 40 and 90: 2 of 21 orders are as far apart, in the only test */
    assert_contains(tests, "patch,ED,local,Mann-Whitney,5,2,0,0.0952380952381,0.0952380952381,0,");
    assert_contains(tests, ",0,fewer\n");
    assert_lacks(tests, "global");
    assert_contains(published(&scratch, "attempts.csv"), "patch,local,ED,5,13.4,2,5,10,20,30\n");
    scratch_close(&scratch);
}

TEST(the_page_has_both_plots_and_keeps_text_as_text) {
    Scratch scratch = open_study();
    const char *page = published(&scratch, "study.html");
    assert_contains(page, "<title>ED, local: median 10 of 5</title>");
    assert_contains(page, "<title>jgenprog, local: median 5 of 65</title>");
    assert_contains(page, "<td>bug-9</td><td>L1</td><td>L2 G1</td><td></td><td>L2 G1</td>");
    assert_contains(page, "Trials capped by time");
    assert_contains(page, "&#60;script&#62; does not compile");
    assert_lacks(page, "<10>");
    assert_lacks(page, "://");
    assert_contains(published(&scratch, "projects.csv"), "\n'=bug<10>,failed,0,,");
    scratch_close(&scratch);
}

TEST(a_damaged_or_newer_trial_is_named) {
    const char *cases[][3] = {{"\"format\": 1", "\"format\": 2", "newer deeprepair"},
                              {"\"ED\"", "\"XY\"", "ED-local-1.json is damaged"},
                              {"]}", "", "ED-local-1.json is damaged"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Scratch scratch = open_study();
        scratch_replace(&scratch, "trials/bug-9/ED-local-1.json", cases[i][0], cases[i][1]);
        Records records;
        Error error;
        assert_false(records_read(&records, scratch.root, &error));
        assert_contains(error.message, cases[i][2]);
        records_free(&records);
        scratch_close(&scratch);
    }
}

static bool draw(Scratch *scratch, uint32_t size, uint64_t seed, Error *error) {
    Records records;
    bool ok = records_read(&records, scratch->root, error) &&
              rating_sheet_write(&records, &size, seed, error);
    records_free(&records);
    return ok;
}

TEST(a_sample_is_seeded_balanced_blind_and_never_replaced) {
    Scratch scratch = open_study();
    Scratch again = open_study();
    Error error;
    assert_ok(draw(&scratch, 4, 1, &error) && draw(&again, 4, 1, &error), &error);
    const char *sheet = scratch_read(&scratch, "sheet.csv");
    assert_string_equal(sheet, scratch_read(&again, "sheet.csv"));
    assert_contains(sheet, "\"A.java\n @@ -1 +1 @@\n -int a;\n +int a = ");
    assert_null(strcasestr(sheet, "jgenprog"));
    SampledPatches sample = {0};
    assert_ok(rating_sheet_read_key(scratch.root, &scratch.arena, &sample, &error), &error);
    uint32_t counts[ORIGINS] = {0};
    array_each(sampled_patch, &sample) {
        counts[sampled_patch->origin]++;
        assert_contains(sheet, sampled_patch->id);
    }
    assert_int_equal(sample.count, 4);
    assert_in_range(counts[ORIGIN_JGENPROG], 1, 2); /* the others found its two patches too */
    scratch_write(&scratch, "sheet.csv", "filled in");
    assert_ok(draw(&scratch, 4, 1, &error), &error);
    assert_false(draw(&scratch, 4, 2, &error));
    assert_contains(error.message, "another sample");
    assert_string_equal(scratch_read(&scratch, "sheet.csv"), "filled in");
    array_free(&sample);
    scratch_close(&again);
    scratch_close(&scratch);
}

static bool import(Scratch *scratch, const char *const *sheets, uint32_t count, Error *error) {
    Strings paths = {0};
    for (uint32_t i = 0; i < count; i++) {
        const char *name = arena_format(&scratch->arena, "judge-%u.csv", i);
        scratch_write(scratch, name, sheets[i]);
        array_push(&paths, scratch_path(scratch, name));
    }
    bool ok = ratings_import(scratch->root, &paths, NULL, error);
    array_free(&paths);
    return ok;
}

#define HEADS "id,correctness (correct/unknown/incorrect),confidence,readability\n"

TEST(filled_sheets_give_agreement_and_the_tests) {
    Scratch scratch = open_study();
    scratch_unpack(&scratch, "tests/study/version-1-judged.txt");
    const char *sheets[] = {
        HEADS
        "pa,incorrect,high,hard\npb,incorrect,high,hard\npc,correct,none,easy\npd,correct,,easy",
        "\uFEFFsep=;\r\n;;;\r\nReadability;ID;Confidence;Correctness\r\nEASY;PD;High;Correct\r\n;;;"
        "\r\n"
        "Medium;pc;High; Incorrect \r\nHard;pb;High;Correct\r\nMedium;pa;High;Incorrect\r\n",
        HEADS "pa,incorrect,,\npb,incorrect,,\npc,correct,,\npd,correct,,\n"};
    Error error;
    assert_ok(import(&scratch, sheets, COUNT_OF(sheets), &error), &error);
    assert_contains(published(&scratch, "agreement.csv"),
                    "\ncorrectness,3,4,2,0.333333333333\nconfidence,3,0,0,\n");
    assert_contains(
        published(&scratch, "quality.csv"),
        "\njGenProg,2,0,,2.75,,\nDeepRepair,2,2,0.333333333333,1.25,0.333333333333,0\n");
    assert_contains(published(&scratch, "study.html"), "Agreement of the judges");
    scratch_close(&scratch);
}

TEST(a_faulty_sheet_is_explained_and_the_stored_ratings_stay) {
    const char *cases[][2] = {
        {HEADS "\npa,right,,", "row 3: \"right\" is no answer for correctness"},
        {HEADS "pz,correct,,", "\"pz\" is not in the sample"},
        {HEADS ",correct,,", "\"\" is not in the sample"},
        {HEADS "pa,correct,,\npa,correct,,", "stands twice"},
        {HEADS "pa,,,", "has no answers"},
        {"id,correctness\n", "has no column confidence"},
        {"", "has no column id"}};
    Scratch scratch = open_study();
    scratch_unpack(&scratch, "tests/study/version-1-judged.txt");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        assert_false(import(&scratch, cases[i], 1, &error));
        assert_contains(error.message, cases[i][1]);
    }
    assert_contains(published(&scratch, "quality.csv"), "\njGenProg,1,1,");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(trials_and_projects_are_listed_in_a_natural_order),
        cmocka_unit_test(a_strategy_is_compared_only_where_jgenprog_ran_too),
        cmocka_unit_test(the_page_has_both_plots_and_keeps_text_as_text),
        cmocka_unit_test(a_damaged_or_newer_trial_is_named),
        cmocka_unit_test(a_sample_is_seeded_balanced_blind_and_never_replaced),
        cmocka_unit_test(filled_sheets_give_agreement_and_the_tests),
        cmocka_unit_test(a_faulty_sheet_is_explained_and_the_stored_ratings_stay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
