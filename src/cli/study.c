#include "study/study.h"

#include <math.h>
#include <string.h>

#include "base/file.h"
#include "cli/command.h"
#include "cli/flag_values.h"
#include "cli/output.h"
#include "report/json.h"
#include "study/aggregate.h"
#include "study/settings.h"

enum { PAPER_SEEDS = 3, PAPER_ATTEMPTS = 20000 };

static bool add_treatments(const StudyFlags *flags, Study *study, Error *error) {
    uint32_t count = flags->seeds.count > 0 ? flags->seeds.count : PAPER_SEEDS;
    uint64_t *seeds = arena_alloc(&study->arena, count, sizeof(uint64_t));
    for (uint32_t i = 0; i < count; i++) {
        seeds[i] = i + 1;
        if (flags->seeds.count > 0 &&
            !value_number("--seeds", flags->seeds.items[i], 0, INT64_MAX, &seeds[i], error)) {
            return false;
        }
    }
    design_add_treatments(&study->design,
                          flags->strategies ? flags->strategies : ~(1U << STRATEGY_AUTO),
                          flags->scopes ? flags->scopes : ALL_BITS, seeds, count);
    return true;
}

static bool plan(const Options *options, Study *study, Error *error) {
    const StudyFlags *flags = &options->study;
    Design *design = &study->design;
    *design = (Design){.out = options->session.project.out,
                       .session = options->session,
                       .repair = options->repair,
                       .progress = options->session.project.progress};
    if (flags->task > 0 && !options_have(options, "jobs")) {
        design->session.jobs = slurm_cores(design->session.jobs);
    }
    LoopOptions *loop = &design->repair.loop;
    loop->seconds = flags->seconds > 0 ? flags->seconds : INFINITY;
    loop->most_attempts = flags->attempts > 0  ? flags->attempts
                          : flags->seconds > 0 ? UINT64_MAX
                                               : PAPER_ATTEMPTS;
    loop->most_patches = flags->patches > 0 ? flags->patches : UINT32_MAX;
    if (!design->out) {
        const char *first = options->operands.count > 0 ? options->operands.items[0] : ".";
        design->out = path_join(&study->arena, first, OUT_FOLDER);
    }
    if (!options_have(options, "context-passes") && settings_predate_context_model(design->out)) {
        design->session.learning.context_passes = 0;
    }
    if (flags->sbatch.count > 0 && !flags->slurm) {
        return error_fail(error, "Add --slurm, or leave it out.", "--sbatch needs --slurm");
    }
    return design_add_projects(design, &options->operands, &study->arena, error) &&
           add_treatments(flags, study, error) &&
           (flags->task <= design->projects.count ||
            error_fail(error, "Leave it out: --slurm gives it to its tasks.",
                       "--task %u names none of the %u projects", flags->task,
                       design->projects.count));
}

static json_t *summarize(Study *study) {
    json_t *failed = json_array();
    json_t *patched = json_object();
    json_int_t trials = 0;
    json_int_t timed = 0;
    array_each(project, &study->records.projects) {
        trials += project->trials.count;
        array_each(trial, &project->trials) {
            timed += trial->stop == STOP_TIME;
        }
        if (project->failure) {
            json_array_append_new(failed, json_of_text(text_of(project->name)));
        }
    }
    for (Strategy strategy = 0; strategy < STRATEGIES; strategy++) {
        Selection selection = {1U << strategy, ALL_BITS};
        if (has_trials(&study->records, selection)) {
            json_object_set_new(patched, STRATEGY_NAMES[strategy],
                                json_integer(count_patched(&study->records, selection)));
        }
    }
    return json_pack("{si so si sI sI si so so}", "format", JSON_FORMAT, "out",
                     json_of_text(text_of(study->design.out)), "projects",
                     study->records.projects.count, "trials", trials, "ended_by_time", timed,
                     "unfinished", design_count_unfinished(&study->design), "failed", failed,
                     "patched", patched);
}

static long long count_at(const json_t *summary, const char *key) {
    return json_integer_value(json_object_get(summary, key));
}

static void print_summary(Study *study, json_t *summary) {
    const char *out = shown_path(study->design.out, &study->arena);
    print(stdout, PLAIN, "Projects    %lld\nTrials      %lld, of which time ended %lld\n",
          count_at(summary, "projects"), count_at(summary, "trials"),
          count_at(summary, "ended_by_time"));
    const char *label = "Patched by";
    const char *strategy = NULL;
    json_t *count = NULL;
    json_object_foreach(json_object_get(summary, "patched"), strategy, count) {
        print(stdout, PLAIN, "%-12s%-9s %lld\n", label, strategy, json_integer_value(count));
        label = "";
    }
    array_each(project, &study->records.projects) {
        if (project->failure) {
            print(stdout, YELLOW, "Failed      %s: %.*s\n", project->name,
                  (int)strcspn(project->failure, "\n"), project->failure);
        }
    }
    print(stdout, PLAIN, "Results     %s/study.html, and CSV files beside it\n", out);
    if (study->sheet_size > 0) {
        print(stdout, PLAIN, "Sheet       %s/sheet.csv, with %u patch%s; give each judge a copy\n",
              out, study->sheet_size, study->sheet_size == 1 ? "" : "es");
    }
    if (count_at(summary, "unfinished") > 0) {
        print(stdout, YELLOW, "Missing     %lld trials. The same command runs them.\n",
              count_at(summary, "unfinished"));
    }
}

static Status conclude(Study *study, const Options *options) {
    json_t *summary = summarize(study);
    bool is_whole = count_at(summary, "unfinished") == 0 && count_at(summary, "trials") > 0;
    if (options->json) {
        print_json(summary);
    } else {
        print(stderr, PLAIN, "%s", options->quiet || options->operands.count == 0 ? "" : "\n");
        print_summary(study, summary);
        json_decref(summary);
    }
    return is_whole ? EXIT_DONE : EXIT_UNFINISHED;
}

static Status run(Options *options, Terminal *terminal, Error *error) {
    const StudyFlags *flags = &options->study;
    Submission submission = {options->arguments, flags->sbatch,
                             options_have(options, "jobs") ? options->session.jobs : 0};
    Study study = {.submission = flags->slurm ? &submission : NULL,
                   .sheet_size = flags->sheet_size,
                   .sheet_seed = flags->sheet_seed,
                   .judged = flags->judged};
    Status status = EXIT_BAD_INPUT;
    bool ok = plan(options, &study, error);
    if (ok && flags->task > 0 && study_run_task(&study, flags->task - 1, error)) {
        status = progress_stopped(&terminal->progress) ? EXIT_UNFINISHED : EXIT_DONE;
    } else if (ok && flags->task == 0 && study_run(&study, error)) {
        terminal_clear(terminal);
        status = conclude(&study, options);
    }
    study_free(&study);
    return status;
}

const Subcommand STUDY_COMMAND = {
    .name = "study",
    .operands = "DIR...",
    .most_operands = UINT32_MAX,
    .flags =
        FLAGS_STUDY | FLAGS_METHOD | FLAGS_TESTS | FLAGS_PROJECT | FLAGS_LEARNING | FLAGS_GENERAL,
    .summary = "run the paper's experiment on faulty projects",
    .examples = "  deeprepair study bugs/* --out results --scopes package --seeds 1\n"
                "  deeprepair study bugs/* --out results --slurm --sbatch=--time=8:00:00\n"
                "  deeprepair study --out results --sheet 30\n"
                "  deeprepair study --out results --judged first.csv --judged second.csv\n",
    .run = run,
};
