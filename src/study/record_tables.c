#include "study/record_tables.h"

#include <ctype.h>
#include <math.h>

#include "base/file.h"
#include "study/aggregate.h"

Table list_projects(const Records *records) {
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

Table list_trials(const Records *records) {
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

Table list_patches(const Records *records) {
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

Table list_bugs(const Records *records) {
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

Table list_bugs_by_strategy(const Records *records) {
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

Table list_capped(const Records *records) {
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
