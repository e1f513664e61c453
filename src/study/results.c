#include "study/results.h"

#include <string.h>

#include "base/file.h"
#include "report/html.h"
#include "study/box_plot.h"
#include "study/patch_quality.h"
#include "study/record_tables.h"
#include "study/research_questions.h"
#include "study/settings.h"

#define PAGE "study.html"

static const struct {
    const char *name;
    Table (*of_records)(const Records *);
    Table (*of_ratings)(const Ratings *);
} FILES[] = {
    {"trials.csv", list_trials, NULL},         {"projects.csv", list_projects, NULL},
    {"patches.csv", list_patches, NULL},       {"bugs.csv", list_bugs, NULL},
    {"attempts.csv", describe_attempts, NULL}, {"novelty.csv", measure_novelty, NULL},
    {"tests.csv", test_hypotheses, NULL},      {"agreement.csv", NULL, measure_agreement},
    {"quality.csv", NULL, compare_quality},
};

bool results_have_file(const char *name) {
    bool writes = strcmp(name, PAGE) == 0;
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        writes |= strcmp(name, FILES[i].name) == 0;
    }
    return writes;
}

static bool write_tables(const Records *records, const Ratings *ratings, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(FILES); i++) {
        if (FILES[i].of_records || ratings->judges.count > 0) {
            Table table =
                FILES[i].of_records ? FILES[i].of_records(records) : FILES[i].of_ratings(ratings);
            Buffer text = {0};
            table_write_csv(&table, &text);
            ok = file_write(path_join(&table.arena, records->out, FILES[i].name),
                            buffer_text(&text), error);
            buffer_free(&text);
            table_free(&table);
        }
    }
    return ok;
}

static void add_heading(Buffer *page, const char *title, const char *caption) {
    html_add_element(page, "h2", title);
    html_add_element(page, "p", caption);
}

/* Frees the table. An empty one is left out. */
static void add_table(Buffer *page, const char *title, const char *caption, Table table) {
    if (table_rows(&table) > 0) {
        add_heading(page, title, caption);
        table_write_html(&table, page);
    }
    table_free(&table);
}

static void add_questions(Buffer *page, const Records *records) {
    add_heading(page, "Attempts to an adequate patch",
                "For each patch, the attempts since the trial's last. A box spans the quartiles, "
                "and a whisker reaches at most 1.5 times its length.");
    plot_attempts(records, MILESTONE_PATCH, page);
    add_heading(page, "Attempts to a fitting ingredient",
                "Likewise for each new candidate whose variables are all in scope.");
    plot_attempts(records, MILESTONE_FITTING, page);
    add_table(page, "Attempts in figures", "The same observations as in the plots.",
              describe_attempts(records));
    add_table(page, "Patches that jGenProg did not find",
              "Of a strategy's distinct patches, where jGenProg ran at the same scope.",
              measure_novelty(records));
    add_table(page, "RQ1 to RQ3: each strategy against jGenProg",
              "Two-sided, at 0.05 after Bonferroni's correction within a question and measure. "
              "Patch counts are paired by project, and their effect is the rank-biserial "
              "correlation (0 is none). For attempts it is the chance that the strategy takes more "
              "(0.5 is none). Attempts are pooled over trials, so they are not independent, and a "
              "project with many patches weighs the most.",
              test_hypotheses(records));
}

static void add_quality(Buffer *page, const Ratings *ratings) {
    add_table(page, "RQ4: the judged sample",
              "A patch is correct if most of its judges say so (Fisher's exact test against "
              "jGenProg). Readability goes from 1, easy, to 3, hard (Mann-Whitney).",
              compare_quality(ratings));
    add_table(page, "Agreement of the judges",
              "Fleiss's kappa, over the patches that every judge rated.",
              measure_agreement(ratings));
}

static Table list_settings(json_t *settings) {
    Table table = table_new("flag,value");
    const char *flag = NULL;
    json_t *value = NULL;
    json_object_foreach(settings, flag, value) {
        if (json_string_length(value) > 0) {
            table_text(&table, arena_format(&table.arena, "--%s", flag));
            table_text(&table, json_string_value(value));
        }
    }
    return table;
}

static void write_page(const Records *records, const Ratings *ratings, json_t *settings,
                       Buffer *page) {
    html_begin(page, "deeprepair study", PLOT_STYLE);
    html_add_element(
        page, "p", "A patch is adequate if the tests pass with it. That does not make it correct.");
    add_table(page, "Patches by project, strategy and scope",
              "The distinct patches of all seeds at (L)ocal, (P)ackage and (G)lobal scope. A dash "
              "means none, and an empty cell that no trial ran.",
              list_bugs_by_strategy(records));
    add_table(page, "Projects",
              "Of the sources that can be patched. Lines hold code, and points are the suspicious "
              "statements.",
              list_projects(records));
    if (has_trials(records, (Selection){ALL_BITS, ALL_BITS})) {
        add_questions(page, records);
    }
    if (ratings->judges.count > 0) {
        add_quality(page, ratings);
    }
    if (json_string_length(json_object_get(settings, "max-attempts")) > 0) {
        add_table(page, "Trials capped by time", "They made fewer attempts than the others.",
                  list_capped(records));
    }
    add_table(page, "Settings", "Those of every trial.", list_settings(settings));
    html_end(page);
}

bool results_write(const Records *records, Error *error) {
    json_t *settings = settings_read(records->out, error);
    Ratings ratings = {0};
    bool ok = settings && ratings_read(&ratings, records->out, error) &&
              write_tables(records, &ratings, error);
    if (ok) {
        Buffer page = {0};
        write_page(records, &ratings, settings, &page);
        ok = file_write(path_join(&ratings.arena, records->out, PAGE), buffer_text(&page), error);
        buffer_free(&page);
    }
    ratings_free(&ratings);
    json_decref(settings);
    return ok;
}
