/* map.html: the identifiers' embeddings by t-SNE, coloured by cluster. share/map has its page. */
#ifndef DEEPREPAIR_REPORT_ATLAS_H
#define DEEPREPAIR_REPORT_ATLAS_H

#include "repair/session.h"

#define ATLAS_FILE "map.html"

/* For a session that has learned. */
bool atlas_write(const Session *session, Error *error);

#endif
