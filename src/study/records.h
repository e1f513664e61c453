/* What a study has stored, in a folder OUT/trials/NAME for each project: project.json, a file for
 * each trial, the patches' diffs, and failure.json while the project cannot be run. */
#ifndef DEEPREPAIR_STUDY_RECORDS_H
#define DEEPREPAIR_STUDY_RECORDS_H

#include "report/versioned_json.h"
#include "study/design.h"
#include "study/sample.h"

/* Of these files, and of all other JSON files of a study. */
extern const JsonFormat STUDY_FORMAT;

typedef struct {
    uint64_t identity; /* equal for patches that give the same tokens */
    uint64_t attempt;
    bool is_confirmed;
} FoundPatch;

typedef struct {
    Treatment treatment;
    Stop stop;
    Counts counts;
    uint64_t judged; /* the verdicts that no earlier trial had given */
    double seconds;
    Sample attempts_to_fitting; /* how many each fitting candidate took */
    Array(FoundPatch) patches;  /* by attempt */
} Trial;

typedef enum {
    FACT_FILES,
    FACT_LINES, /* that hold a token */
    FACT_TOKENS,
    FACT_VOCABULARY,
    FACT_TESTS,
    FACT_FAILING,
    FACT_POINTS,
    FACTS
} Fact;

extern const char *const FACT_NAMES[FACTS];

typedef struct {
    const char *name;
    const char *failure; /* why its last run failed, or NULL */
    bool has_facts;
    uint64_t sources; /* a hash of their names and texts */
    uint64_t facts[FACTS];
    Array(Trial) trials; /* by strategy, scope and seed */
} ProjectResults;

typedef struct {
    const char *out;
    Array(ProjectResults) projects; /* by name, with Math-8 before Math-63 */
    Arena arena;
} Records;

const char *trial_path(const char *out, const char *name, Treatment treatment, Arena *arena);
const char *failure_path(const char *out, const char *name, Arena *arena);
const char *diff_path(const char *out, const char *name, uint64_t identity, Arena *arena);

bool trial_write(const char *out, const char *name, const Trial *trial, Error *error);
void trial_free(Trial *trial);

/* Stores the facts, and takes back a failure. Fails if stored trials were of other sources. */
bool project_results_write(const char *out, const ProjectResults *project, Error *error);

bool failure_write(const char *path, const Error *cause, Error *error);

/* Free them after a failure too. */
bool records_read(Records *records, const char *out, Error *error);
void records_free(Records *records);

#endif
