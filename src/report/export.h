/* The corpora, embeddings and clusters as text, for other tools. docs/learning.md has the formats.
 */
#ifndef DEEPREPAIR_REPORT_EXPORT_H
#define DEEPREPAIR_REPORT_EXPORT_H

#include "repair/session.h"

#define EXPORT_FOLDER "export"

/* For a session that has learned. */
bool export_write(const Session *session, Error *error);

#endif
