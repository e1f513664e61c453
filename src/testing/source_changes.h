/* What has been edited since a spectrum was stored, and which of its tests that can affect. */
#ifndef DEEPREPAIR_TESTING_SOURCE_CHANGES_H
#define DEEPREPAIR_TESTING_SOURCE_CHANGES_H

#include "base/wire.h"
#include "testing/spectrum.h"

typedef struct {
    Indices statements; /* today's number for each of then, or NONE if its member is gone */
    Indices edited;     /* the numbers of then that lie in members which differ, ascending */
    Map edited_tests;   /* by text_hash: the names, without ".java", of test files that differ */
    bool is_local;      /* nothing in the main sources differs but the bodies of members */
} SourceChanges;

/* Writes what a later source_changes_read compares with its own program. */
void source_changes_put(Buffer *out, const Program *program);
SourceChanges source_changes_read(WireReader *in, const Program *program);

/* Gives the spectrum today's numbers, and marks its classes that are out of date: those that ran
 * edited code, name an edited test file, or had a test that did not pass. It appends the names of
 * the classes that are likely to fail now, those first that should show it soonest. */
void source_changes_apply(SourceChanges *changes, const Program *program, Spectrum *spectrum,
                          Strings *suspects);

void source_changes_free(SourceChanges *changes);

#endif
