#include "study/results.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/file.h"
#include "report/html.h"
#include "report/table.h"
#include "study/aggregate.h"
#include "study/box_plot.h"
#include "study/research_questions.h"
#include "study/settings.h"

#define PAGE "study.html"

static Table list_projects(const Records *records) {
    Buffer heads = {0};
    buffer_add_string(&heads, "project,status,trials");
    for (Fact fact = 0; fact < FACTS; fact++) {
        buffer_format(&heads, ",%s", FACT_NAMES[fact]);
    }
    buffer_add_string(&heads, ",error");
    Table table = table_new(heads.data);
    buffer_free(&heads);
    array_each(project, &records->projects) {
        table_text(&table, project->name);
        table_text(&table, project->failure ? "failed" : "ok");
        table_count(&table, project->trials.count);
        for (Fact fact = 0; fact < FACTS; fact++) {
            table_number(&table, project->has_facts ? (double)project->facts[fact] : NAN);
        }
        table_text(&table, project->failure ? project->failure : "");
    }
    return table;
}

static void name_trial(Table *table, const ProjectResults *project, const Trial *trial) {
    table_text(table, project->name);
    table_text(table, STRATEGY_NAMES[trial->treatment.strategy]);
    table_text(table, SCOPE_NAMES[trial->treatment.scope]);
    table_count(table, trial->treatment.seed);
}

static Table list_trials(const Records *records) {
    Table table = table_new("project,strategy,scope,seed,attempts,patches,fitting,compiled,tested,"
                            "first_patch,stopped,judged,seconds");
    array_each(project, &records->projects) {
        array_each(trial, &project->trials) {
            name_trial(&table, project, trial);
            table_count(&table, trial->counts.attempts);
            table_count(&table, trial->patches.count);
            table_count(&table, trial->counts.fitting);
            table_count(&table, trial->counts.compiled);
            table_count(&table, trial->counts.tested);
            table_number(&table,
                         trial->patches.count ? (double)trial->patches.items->attempt : NAN);
            table_text(&table, STOP_NAMES[trial->stop]);
            table_count(&table, trial->judged);
            table_number(&table, round(trial->seconds * 100) / 100);
        }
    }
    return table;
}

/* A row for each patch of each trial. */
static Table list_patches(const Records *records) {
    Table table = table_new("project,strategy,scope,seed,attempt,confirmed,file");
    array_each(project, &records->projects) {
        array_each(trial, &project->trials) {
            array_each(patch, &trial->patches) {
                name_trial(&table, project, trial);
                table_count(&table, patch->attempt);
                table_text(&table, patch->is_confirmed ? "yes" : "no");
                table_text(&table, diff_path(".", project->name, patch->identity, &table.arena));
            }
        }
    }
    return table;
}

/* A row for each project, strategy and scope, with the distinct patches of all its seeds. */
static Table list_bugs(const Records *records) {
    Table table = table_new("project,strategy,scope,trials,patches");
    array_each(project, &records->projects) {
        for (Strategy strategy = 0; strategy < STRATEGIES; strategy++) {
            for (Scope scope = 0; scope < SCOPES; scope++) {
                Selection cell = {1U << strategy, 1U << scope};
                if (count_trials(project, cell) > 0) {
                    table_text(&table, project->name);
                    table_text(&table, STRATEGY_NAMES[strategy]);
                    table_text(&table, SCOPE_NAMES[scope]);
                    table_count(&table, count_trials(project, cell));
                    table_count(&table, count_patches(project, cell));
                }
            }
        }
    }
    return table;
}

/* "L3 P1"; a dash if its trials found nothing, and empty if there were none. */
static void add_scopes(Table *table, const ProjectResults *project, uint32_t strategies) {
    Buffer text = {0};
    for (Scope scope = 0; scope < SCOPES; scope++) {
        uint32_t patches = count_patches(project, (Selection){strategies, 1U << scope});
        if (patches > 0) {
            buffer_format(&text, "%s%c%u", text.size > 0 ? " " : "", toupper(*SCOPE_NAMES[scope]),
                          patches);
        }
    }
    bool has_run = count_trials(project, (Selection){strategies, ALL_BITS}) > 0;
    table_text(table, text.size > 0 ? text.data : has_run ? "\u2013" : "");
    buffer_free(&text);
}

/* The same as the paper sets it: a column for each strategy, with the scopes that gave a patch. */
static Table list_bugs_by_strategy(const Records *records) {
    Buffer heads = {0};
    Indices columns = {0}; /* the bits of their strategies */
    buffer_add_string(&heads, "project");
    for (Strategy strategy = 0; strategy < STRATEGIES; strategy++) {
        if (has_trials(records, (Selection){1U << strategy, ALL_BITS})) {
            buffer_format(&heads, ",%s", STRATEGY_NAMES[strategy]);
            array_push(&columns, 1U << strategy);
        }
    }
    buffer_add_string(&heads, ",any");
    array_push(&columns, ALL_BITS);
    Table table = table_new(heads.data);
    array_each(project, &records->projects) {
        table_text(&table, project->name);
        array_each(column, &columns) {
            add_scopes(&table, project, *column);
        }
    }
    table_text(&table, "projects patched");
    array_each(column, &columns) {
        uint32_t patched = count_patched(records, (Selection){*column, ALL_BITS});
        table_text(&table, arena_format(&table.arena, "%u", patched));
    }
    array_free(&columns);
    buffer_free(&heads);
    return table;
}

/* The trials that time ended before their attempts did. */
static Table list_capped(const Records *records) {
    Table table = table_new("project,strategy,scope,seed,attempts");
    array_each(project, &records->projects) {
        array_each(trial, &project->trials) {
            if (trial->stop == STOP_TIME) {
                name_trial(&table, project, trial);
                table_count(&table, trial->counts.attempts);
            }
        }
    }
    return table;
}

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
            Buffer *text = arena_buffer(&table.arena);
            table_write_csv(&table, text);
            ok = file_write(path_join(&table.arena, records->out, FILES[i].name), buffer_text(text),
                            error);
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
        Buffer *page = arena_buffer(&ratings.arena);
        write_page(records, &ratings, settings, page);
        ok = file_write(path_join(&ratings.arena, records->out, PAGE), buffer_text(page), error);
    }
    ratings_free(&ratings);
    json_decref(settings);
    return ok;
}
