/* The corpora, embeddings and clusters as text, for other tools. docs/research/learning.md has
 * the formats. */
#ifndef DEEPREPAIR_REPORT_MODEL_EXPORT_H
#define DEEPREPAIR_REPORT_MODEL_EXPORT_H

#include "session/session.h"

#define EXPORT_FOLDER "export"

/* For a session that has learned. */
bool model_export_write(const Session *session, Error *error);

#endif
