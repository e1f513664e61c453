/* What the history showed, cached for the next run on the same sources, tests and commits. */
#ifndef DEEPREPAIR_SESSION_HISTORY_REGRESSION_FILE_H
#define DEEPREPAIR_SESSION_HISTORY_REGRESSION_FILE_H

#include "history/regression.h"

/* `note` is the warning that was given, or NULL. A zeroed regression stands for none. */
bool regression_save(const Regression *regression, const char *note, const char *path,
                     uint64_t fingerprint, Error *error);

/* Fills a zeroed regression but for `breaking` and `old`. False if there is no usable record. */
bool regression_load(Regression *regression, Git *git, const Program *program, uint32_t tests,
                     const char *path, uint64_t fingerprint, const char **note);

#endif
