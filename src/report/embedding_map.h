/* map.html: the identifiers' embeddings by t-SNE, coloured by cluster. share/map has its page. */
#ifndef DEEPREPAIR_REPORT_EMBEDDING_MAP_H
#define DEEPREPAIR_REPORT_EMBEDDING_MAP_H

#include "session/session.h"

#define EMBEDDING_MAP_FILE "map.html"

/* For a session that has learned. */
bool embedding_map_write(const Session *session, Error *error);

#endif
