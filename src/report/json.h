/* The JSON documents of the commands. docs/reference.md lists their fields. The caller owns each
 * result, and gives it up to json_print. */
#ifndef DEEPREPAIR_REPORT_JSON_H
#define DEEPREPAIR_REPORT_JSON_H

#include <jansson.h>

#include "repair/repair.h"
#include "search/neighbours.h"

/* A string of any bytes: those that are not UTF-8 become U+FFFD. */
json_t *json_of_text(Text text);

/* Appends the document, indented and with a final newline, and releases it. */
void json_print(json_t *document, Buffer *out);

/* "repaired", "no-patch" or "nothing-to-repair". */
const char *report_status(const Session *session, const Findings *findings);

json_t *json_of_repair(const Session *session, const RepairOptions *options,
                       const Findings *findings);
json_t *json_of_localization(const Session *session, uint32_t most_points);
json_t *json_of_learning(const Session *session);
json_t *json_of_neighbours(const Session *session, SubjectKind kind, const Indices *subjects,
                           uint32_t most);
json_t *json_of_error(const Error *error);

#endif
