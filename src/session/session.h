/* All that is known of one project: its program, its tests, the suspicious statements and the
 * learned model, with the JVMs that requests run on. Commands take the steps that they need, in
 * this order. A session serves any number of requests, and takes in changed files between them. */
#ifndef DEEPREPAIR_SESSION_SESSION_H
#define DEEPREPAIR_SESSION_SESSION_H

#include <pthread.h>

#include "localize/points.h"
#include "search/ranking/places.h"
#include "search/search.h"
#include "session/history/history.h"
#include "session/learner.h"
#include "session/out_folder.h"
#include "testing/baseline.h"
#include "testing/spectrum_file.h"
#include "validate/jvm_pool.h"

typedef struct {
    ProjectOptions project; /* its `out` may be NULL, for the default */
    WorkspaceOptions workspaces;
    TestChoice tests;
    PointLimits points;
    LearnSettings learning;
    uint32_t jobs;
    bool needs_tests;
    bool reads_history;
    const char *since; /* the last good revision; NULL to find it, or "none" */
} SessionOptions;

typedef struct {
    SessionOptions options;
    Progress progress; /* keeps the warnings, and passes all messages on */
    const Progress *listener;
    pthread_mutex_t lock; /* of `warnings` and `warning_arena` */
    Strings warnings;
    Arena warning_arena;
    OutFolder out;
    Project project;
    Program program;
    JvmPool pool;
    uint64_t pool_key; /* of what its JVMs and copies depend on */
    Spectrum spectrum;
    BuildCheck *build;     /* NULL unless the project's own build confirms patches */
    History *history;      /* NULL if there is none to use, or once it has been */
    Regression regression; /* zeroed if no change is known to have broken tests */
    Array(Regression)
        of_groups; /* where several have a breaking change: each one's own, or zeroed */
    FailureGroups groups;
    Clues clues;
    Points points;
    SpectrumKey key;
    RecordState record; /* of the tests' last run, when this one began */
    Learner *learner;
    Learned *learned;
    double seconds[PHASE_COUNT];
    uint32_t requests; /* that have ended */
    Arena arena;
} Session;

/* The defaults, with no project. */
SessionOptions session_options(void);

/* Takes the output folder, and reads and compiles the sources. A session must not move. Close it
 * after a failure too. */
bool session_open(Session *session, const SessionOptions *options, Error *error);

/* Reads the project again, and compiles what has changed, also after a failure. Of the options, the
 * output folder, the listener and the jobs must stay. The steps below must then be taken anew. The
 * JVMs stay warm unless more than Java sources have changed. */
bool session_update(Session *session, const SessionOptions *options, Error *error);

/* Between requests: ends the work in the background, and forgets what the last options were needed
 * for. */
void session_rest(Session *session);

/* Optional: lets learning run beside the next step. */
void session_start_learning(Session *session);

/* Runs the tests, and finds the failing tests and the points. There may be none of either. */
bool session_localize(Session *session, Error *error);

/* The same in two steps. The first compiles the tests, and looks for the record of an earlier run.
 * With `keeps_results`, the second runs only the tests that edits since then can affect, if the
 * project has a build to check that: session_heed_build must follow. It leaves all jobs but the
 * last to others. */
bool session_prepare_tests(Session *session, Error *error);
bool session_find_points(Session *session, SuiteWatch watch, bool keeps_results, Error *error);

/* Fails if no test does, but not all of the build's tests could be run. */
bool session_check_complete(const Session *session, Error *error);

/* Between the two, as spectrum_load. */
RecordState session_recall_tests(const Session *session, Spectrum *spectrum, Strings *suspects);

/* After the second, if tests fail: finds what change broke them, and then the groups and the points
 * anew. */
bool session_use_history(Session *session, ValidateMode mode, Error *error);

/* What broke the tests of the group at this position. It may be zeroed. */
const Regression *session_regression_of(const Session *session, uint32_t group);

/* Whether tests fail, and all of them for changes that no patch can hold. */
bool session_fails_outside_java(const Session *session);
void session_forget_regressions(Session *session);

/* Optional, after the second: from now on a Maven or Gradle build confirms patches. It starts to
 * run the tests without a patch. */
void session_start_build(Session *session);

/* Waits for that run. If the build objects, the tests' roles, the groups and the points change to
 * fit it, and what was searched so far is void. Fails if only the build sees a failure. */
bool session_heed_build(Session *session, Error *error);

/* Forgets the first run of the tests, and makes it again. */
bool session_rerun_tests(Session *session, Error *error);

/* After roles have changed: finds the points and the groups. The second also reports the tests. */
void session_find_groups(Session *session);
void session_review_tests(Session *session);

/* Fills zeroed clues and points for the failing tests of a goal. */
void session_rank_points(const Session *session, const Goal *goal, Clues *clues, Points *points);

/* For a request on all failing tests and all jobs. Change what differs, and open it. */
Validator session_validator(Session *session, ValidateMode mode, Journal *journal);

bool session_learn(Session *session, Error *error);

/* After both of these; a strategy that needs no learning needs only the first. */
SearchContext session_search_context(const Session *session, const SearchSettings *settings);

/* The likeliest places of the fault, in the arena, whatever strategy searches. */
const FaultPlaces *session_places(const Session *session, const Leads *leads, Arena *arena);

void session_close(Session *session);

#endif
