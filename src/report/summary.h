/* A finished repair, and the words for it that all its reports share. */
#ifndef DEEPREPAIR_REPORT_SUMMARY_H
#define DEEPREPAIR_REPORT_SUMMARY_H

#include "repair/repair.h"
#include "report/diff.h"

#define NO_POINTS_ADVICE                                                                           \
    "The failing tests run none of the sources, or none that reaches --threshold. "                \
    "Check that they fail for the reason that you expect."

#define DOUBTFUL_ADVICE                                                                            \
    "Patches like these are usually wrong. The failing tests and the likely places may "           \
    "help more."

typedef struct {
    const Session *session;
    const Model *model;
    SearchContext context;
    const Findings *findings;
    Arena *arena;                /* for all that the functions below return */
    PatchedFiles *patched_files; /* of each patch; filled by summary_patched_files */
    const FaultPlaces **places;  /* filled by account_places */
} RepairSummary;

RepairSummary summary_of(const Session *session, const RepairOptions *options,
                         const Findings *findings, Arena *arena);

typedef enum {
    STATUS_REPAIRED,
    STATUS_NO_PATCH,
    STATUS_NOTHING_TO_REPAIR,
    STATUS_PARTLY_REPAIRED,
    STATUS_PASSES, /* a change is checked, and repairs no test of the project */
    REPAIR_STATUSES
} RepairStatus;

RepairStatus summary_status(const RepairSummary *summary);

/* A few words, and then a sentence or two on what was found or tried. */
const char *summary_headline(const RepairSummary *summary);
const char *summary_description(const RepairSummary *summary);

/* "Likely correct (82%)", and so on; NULL if the patch is not rated. */
const char *summary_trust(const RepairSummary *summary, const AdequatePatch *patch);

/* That of the first patch; TRUSTS if there is none, or it is not rated. */
Trust summary_best_trust(const RepairSummary *summary);

/* Whether the suspicious statements are worth showing: there is no patch, or only doubtful ones. */
bool summary_shows_fault(const RepairSummary *summary);

/* Whether it was tried on new inputs, as a rated patch or a checked change is. */
bool summary_is_examined(const AdequatePatch *patch);

/* What the build made of one of the findings' patches. */
BuildFinding summary_in_build(const RepairSummary *summary, const AdequatePatch *patch);

/* Whether a failing test passes with one of the findings' patches. */
bool summary_repairs(const AdequatePatch *patch, uint32_t test);

/* Appends the failing tests that still fail with the patch. */
void summary_list_still_failing(const RepairSummary *summary, const AdequatePatch *patch,
                                Indices *tests);

/* With no patch, or one for only some tests: why the search ended, and what to do next. */
const char *summary_stop_advice(const RepairSummary *summary);

/* Where an edit repairs only some failing tests, or NULL. Findings.repaired lists those. */
const char *summary_partial(const RepairSummary *summary);

/* The files that one of the findings' patches changes. They are spliced once for all reports. */
PatchedFiles summary_patched_files(const RepairSummary *summary, const AdequatePatch *patch);

/* The diff of those files. */
Text summary_diff(const RepairSummary *summary, const AdequatePatch *patch, DiffEncoding encoding);

/* "PATH:LINE", and the key of the executable around it. */
const char *summary_location(const RepairSummary *summary, uint32_t statement);
const char *summary_edit_location(const RepairSummary *summary, const Edit *edit);
const char *summary_enclosing_method(const RepairSummary *summary, uint32_t statement);

/* "Revert" or "Partial revert" if it only undoes what a change did, else NULL. */
const char *summary_revert(const AdequatePatch *patch);

/* "Guard against null", "Insert a statement", ... */
const char *summary_purpose(const RepairSummary *summary, const Edit *edit);

/* Whether its code comes from an ingredient, rather than from the point itself. */
bool summary_uses_ingredient(const Edit *edit);

/* "a -> b, c -> d", or NULL. */
const char *summary_renamings(const RepairSummary *summary, const Edit *edit);

/* Appends the reasons for a patch's rank, and returns why it looks overfitted, or NULL. */
const char *summary_reasons(const RepairSummary *summary, const AdequatePatch *patch,
                            Strings *reasons);

/* Two sentences on a rival that behaves otherwise. */
const char *summary_disagreement(const RepairSummary *summary, const Disagreement *other);

/* Takes the next statement of a question's call, or its last expression. */
bool summary_next_statement(Text *rest, Text *statement);

/* "As with this patch.", "As today.", both, or "". */
const char *summary_option_remark(const Findings *findings, const QuestionOption *option);

/* The path in the output folder of the diff that adds an option's test, or NULL. */
const char *summary_option_file(const Question *question, const QuestionOption *option,
                                Arena *arena);

/* In one line: the expected and the actual value, "EXCEPTION: MESSAGE", or that it does not end. */
const char *summary_failure(const Test *test, Arena *arena);

#endif
