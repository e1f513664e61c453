#include "study/slurm.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/process.h"
#include "study/records.h"

/* sbatch hands on the words after a script as they are, so no text of the user's is in it. */
static const char SCRIPT[] = "#!/bin/sh\n"
                             "cd \"$1\" && program=$2 && shift 2 &&\n"
                             "    exec \"$program\" study --task \"$SLURM_ARRAY_TASK_ID\" \"$@\"\n";

enum { COMMAND_SECONDS = 120, MOST_FAILED_POLLS = 10, SLEEP_MICROSECONDS = 50000 };

/* A cluster's controller serves many users, so the pauses between polls grow. */
static const double FIRST_PAUSE = 0.5;
static const double PAUSE_GROWTH = 1.15;
static const double LONGEST_PAUSE = 60;

typedef struct {
    const Design *design;
    const char *folder;
    const char *record;  /* the file that names the job while it lasts */
    const char *id;      /* NULL without a job */
    const char *cluster; /* empty for the local one */
    Arena arena;
    Error *error;
} SlurmJob;

/* Frees the command. `output` is set also when it fails. */
static bool call(SlurmJob *job, Command *command, const char **output) {
    const char *program = command->arguments.items[0];
    Exit exit = {0};
    bool ok =
        process_find_program(&job->arena, program)
            ? process_run(command, COMMAND_SECONDS, &exit, job->error)
            : error_fail(job->error, "Run this on a cluster's login node, or without --slurm.",
                         "Slurm's %s is not on PATH", program);
    *output = arena_string(&job->arena, text_trim(buffer_text(&exit.output)));
    ok = ok && ((exit.wait == WAIT_DONE && exit.status == 0) ||
                error_fail(job->error, "Check Slurm and the --sbatch options, and run this again.",
                           "%s %s: %s", program,
                           exit.wait == WAIT_DONE ? "failed" : "did not answer", *output));
    buffer_free(&exit.output);
    command_free(command);
    return ok;
}

static Command command_on(SlurmJob *job, const char *program) {
    Command command = {0};
    array_push(&command.arguments, program);
    if (*job->cluster) {
        array_push(&command.arguments, arena_format(&job->arena, "--clusters=%s", job->cluster));
    }
    return command;
}

/* "3,4,7", or empty. */
static const char *missing_tasks(SlurmJob *job) {
    Buffer list = {0};
    Treatments missing = {0};
    for (uint32_t i = 0; i < job->design->projects.count; i++) {
        missing.count = 0;
        design_find_missing(job->design, &job->design->projects.items[i], &missing);
        if (missing.count > 0) {
            buffer_format(&list, "%s%u", list.size > 0 ? "," : "", i + 1);
        }
    }
    array_free(&missing);
    return arena_take(&job->arena, &list);
}

/* In a pattern of file names, a percent sign stands for itself if it is doubled. */
static const char *log_option(SlurmJob *job) {
    Buffer option = {0};
    buffer_add_string(&option, "--output=");
    for (const char *c = job->folder; *c; c++) {
        buffer_add(&option, *c == '%' ? text_of("%%") : (Text){c, 1});
    }
    buffer_add_string(&option, "/%A_%a.log");
    return arena_take(&job->arena, &option);
}

/* Warnings may stand around the line ID or ID;CLUSTER. */
static bool read_id(SlurmJob *job, const char *output) {
    Text rest = text_of(output);
    for (Text line, id; text_split(&rest, '\n', &line);) {
        if (text_split(&line, ';', &id) && id.size > 0 &&
            strspn(id.data, "0123456789") == id.size) {
            job->id = arena_string(&job->arena, id);
            job->cluster = arena_string(&job->arena, line);
            return true;
        }
    }
    return error_fail(job->error, "Leave out --sbatch options that keep it from submitting.",
                      "sbatch named no job: %s", output);
}

static bool submit(SlurmJob *job, const Submission *submission, const char *tasks) {
    Arena *arena = &job->arena;
    const char *script = path_join(arena, job->folder, "task.sh");
    const char *here = path_resolve(arena, ".");
    const char *program = path_resolve(arena, "/proc/self/exe");
    if (!here || !program) {
        return error_fail_system(job->error, "find", here ? "this program" : "the current folder");
    }
    if (!file_write(script, text_of(SCRIPT), job->error)) {
        return false;
    }
    Command command = command_on(job, "sbatch");
    Strings *words = &command.arguments;
    array_push(words, "--job-name=deeprepair");
    array_push(words, log_option(job));
    if (submission->cores > 0) {
        array_push(words, arena_format(arena, "--cpus-per-task=%u", submission->cores));
    }
    strings_extend(words, &submission->options); /* of two options, the later holds */
    const char *last[] = {"--parsable", arena_format(arena, "--array=%s", tasks), script, here,
                          program};
    strings_extend(words, &STRINGS_OF(last, COUNT_OF(last)));
    strings_extend(words, &submission->arguments);
    const char *output = NULL;
    return call(job, &command, &output) && read_id(job, output) &&
           versioned_json_write(job->record, &STUDY_FORMAT,
                                json_pack("{ss ss}", "id", job->id, "cluster", job->cluster),
                                job->error);
}

static bool read_job_record(SlurmJob *job) {
    json_t *document = versioned_json_read(job->record, &STUDY_FORMAT, job->error);
    const char *id = "";
    const char *cluster = "";
    bool ok = document &&
              (json_unpack(document, "{ss ss}", "id", &id, "cluster", &cluster) == 0 ||
               versioned_json_refuse(job->record, &STUDY_FORMAT, "it names no job", job->error));
    job->id = arena_string(&job->arena, text_of(id));
    job->cluster = arena_string(&job->arena, text_of(cluster));
    json_decref(document);
    return ok;
}

/* Counts the tasks that wait or run. Slurm forgets a job some minutes after its end. */
static bool poll_job(SlurmJob *job, uint32_t *tasks) {
    Command command = command_on(job, "squeue");
    const char *words[] = {"--noheader", "--array", "--format=%i",
                           arena_format(&job->arena, "--jobs=%s", job->id)};
    strings_extend(&command.arguments, &STRINGS_OF(words, COUNT_OF(words)));
    const char *output = NULL;
    bool ok = call(job, &command, &output) || strstr(output, "Invalid job id");
    Text rest = text_of(output);
    *tasks = 0;
    for (Text line; text_split(&rest, '\n', &line);) {
        *tasks += line.size > 0 && isdigit((unsigned char)*line.data);
    }
    return ok;
}

static bool cancel(SlurmJob *job) {
    Command command = command_on(job, "scancel");
    array_push(&command.arguments, job->id);
    const char *output = NULL;
    return call(job, &command, &output);
}

/* The record of a cancelled job stays, since its tasks take a while to end. */
static bool await(SlurmJob *job) {
    const Progress *progress = job->design->progress;
    progress_report(progress, MESSAGE_RESULT, PHASE_SEARCH,
                    "waiting for Slurm job %s; its logs are in %s", job->id, job->folder);
    double pause = FIRST_PAUSE;
    for (uint32_t failures = 0; !progress_stopped(progress);) {
        uint32_t tasks = 0;
        failures = poll_job(job, &tasks) ? 0 : failures + 1;
        if (failures == MOST_FAILED_POLLS || (failures == 0 && tasks == 0)) {
            return failures == 0 && file_remove(job->record, job->error);
        }
        progress_report(progress, MESSAGE_STATUS, PHASE_SEARCH, "tasks left: %u; trials left: %u",
                        tasks, design_count_unfinished(job->design));
        for (double end = clock_now() + pause; clock_now() < end && !progress_stopped(progress);) {
            usleep(SLEEP_MICROSECONDS);
        }
        pause = MIN(pause * PAUSE_GROWTH, LONGEST_PAUSE);
    }
    return cancel(job);
}

uint32_t slurm_cores(uint32_t visible) {
    const char *granted = getenv("SLURM_CPUS_ON_NODE");
    unsigned long cores = granted ? strtoul(granted, NULL, 10) : 0;
    return cores > 0 ? (uint32_t)MIN(cores, visible) : visible;
}

bool slurm_run(const Design *design, const Submission *submission, Error *error) {
    const char **bad = array_find(option, &submission->options,
                                  **option != '-' || text_starts_with(text_of(*option), "-a") ||
                                      text_starts_with(text_of(*option), "--arr"));
    if (bad) {
        return error_fail(error, "Give options such as --sbatch=--time=4:00:00, each in one word.",
                          **bad == '-' ? "--sbatch %s: the study sets the array itself"
                                       : "--sbatch %s is not an option of sbatch",
                          *bad);
    }
    SlurmJob job = {.design = design, .cluster = "", .error = error};
    job.folder = path_join(&job.arena, design->out, "slurm");
    job.record = path_join(&job.arena, job.folder, "job.json");
    bool ok = !file_exists(job.record) || (read_job_record(&job) && await(&job));
    const char *tasks = missing_tasks(&job);
    job.cluster = "";
    if (ok && *tasks && !progress_stopped(design->progress)) {
        ok = submit(&job, submission, tasks) && await(&job);
    }
    arena_free(&job.arena);
    return ok;
}
