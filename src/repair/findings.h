/* What a repair loop found, and what it took. */
#ifndef DEEPREPAIR_REPAIR_FINDINGS_H
#define DEEPREPAIR_REPAIR_FINDINGS_H

#include "evidence/questions.h"
#include "repair/adequate_patches.h"
#include "repair/updated_tests.h"
#include "validate/verdict.h"

typedef struct {
    uint64_t attempts;
    uint64_t fitting;
    uint64_t compiled;
    uint64_t tested;
    uint64_t adequate;
} Counts;

typedef enum { STOP_PATCHES, STOP_TIME, STOP_ATTEMPTS, STOP_USED_UP, STOP_INTERRUPTED, STOPS } Stop;

/* "max-patches", "time-limit", ...: the names in report.json. */
extern const char *const STOP_NAMES[STOPS];

/* A diff that `check` was given, and that is no patch. */
typedef struct {
    const char *diff_name;
    const char *reason; /* "does not compile: ..." */
} Rejection;

/* An edit with which the failing tests pass, and another one fails. */
typedef struct {
    Candidate candidate;
    const char *broken; /* the name of that test */
    const char *reason; /* "breaks TEST: ..." */
} NearMiss;

enum { MOST_NEAR_MISSES = 3 };

typedef struct {
    AdequatePatches patches; /* the best first */
    AdequatePatches rivals;  /* those that were examined with the first, and it; the best first */
    uint32_t withheld;       /* confirmed patches that are trusted too little to be shown */
    uint32_t refuted;        /* patches that pass the tests, but go against an answer */
    Questions questions;     /* on the rivals; the most useful first */
    Questions answered;
    bool is_of_given_diffs;
    bool is_of_own_change; /* the one diff is the work that the project has already */
    Array(Rejection) rejections;
    Candidate partial; /* the first that repairs the most failing tests and breaks nothing */
    Indices repaired;  /* the tests that it repairs; none if there is no such candidate */
    Leads leads;
    Array(NearMiss) near_misses; /* the likeliest first */
    UpdatedTests updated;
    Counts counts;
    uint64_t verdicts[VERDICTS];
    uint64_t judged; /* in this run, as opposed to remembered */
    Stop stop;
    double search_seconds;
    double confirm_seconds;
    Arena arena;
} Findings;

/* Sets the counts from the verdicts. */
void findings_count(Findings *findings, uint64_t attempts);

/* Keeps the candidate as the partial repair if it repairs more tests than the one so far. */
void findings_offer_partial(Findings *findings, const Candidate *candidate,
                            const Indices *repaired);

/* Adds the counts, the times and the near misses of another search, and takes its partial repair if
 * that is better.
 */
void findings_add(Findings *findings, const Findings *more);

/* Copies the questions that are answered. */
void findings_take_answers(Findings *findings, const Answers *answers);

/* A view of the findings without the patches and rivals that are trusted less than this. */
Findings findings_trusted(const Findings *findings, Trust least);

void findings_free(Findings *findings);

#endif
