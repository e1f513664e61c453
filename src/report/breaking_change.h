/* The change that broke the tests, in the words and the diffs that all reports share. */
#ifndef DEEPREPAIR_REPORT_BREAKING_CHANGE_H
#define DEEPREPAIR_REPORT_BREAKING_CHANGE_H

#include "session/session.h"

/* How many hunks, and how many lines of each, a report for people shows. */
enum { SHOWN_HUNKS = 8, SHOWN_HUNK_LINES = 16 };

typedef struct {
    const Source *source; /* today's */
    Span now;
    uint32_t line;
    Text old;
    const char *remark; /* in the place of its lines, or NULL */
    const char *commit; /* at which its tests passed */
    Indices *groups;    /* of those tests, counted from 1 */
} BreakingHunk;

typedef Array(BreakingHunk) BreakingHunks;

/* Of all groups of failures, each once, in the arena. */
const BreakingHunks *breaking_change_hunks(const Session *session, Arena *arena);

/* A sentence that leads to them. There must be some. */
const char *breaking_change_sentence(const Session *session, Arena *arena);

/* "PATH:LINE", and where groups have changes of their own, the ones that it breaks. */
const char *breaking_change_location(const Session *session, const BreakingHunk *hunk,
                                     Arena *arena);

/* The lines of a diff from the old code to today's, at most so many, each with a line feed. */
const char *breaking_change_diff(const BreakingHunk *hunk, uint32_t most_lines, Arena *arena);

#endif
