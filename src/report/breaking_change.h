/* The change that broke the tests, in the words and the diffs that all reports share. */
#ifndef DEEPREPAIR_REPORT_BREAKING_CHANGE_H
#define DEEPREPAIR_REPORT_BREAKING_CHANGE_H

#include "session/session.h"

/* How many hunks, and how many lines of each, a report for people shows. */
enum { SHOWN_HUNKS = 8, SHOWN_HUNK_LINES = 16 };

/* A sentence that leads to the hunks, or NULL if no such change is known. */
const char *breaking_change_sentence(const Session *session, Arena *arena);

/* Of the breaking hunks. */
const SourceHunk *breaking_change_hunk(const Session *session, uint32_t position);

/* "PATH:LINE". */
const char *breaking_change_location(const Session *session, const SourceHunk *hunk, Arena *arena);

/* The lines of a diff from the old code to today's, at most so many, each with a line feed. */
const char *breaking_change_diff(const Session *session, const SourceHunk *hunk,
                                 uint32_t most_lines, Arena *arena);

#endif
