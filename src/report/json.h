/* The JSON documents of the commands. docs/user/reference.md lists their fields. The caller owns
 * each result, and gives it up to json_print. */
#ifndef DEEPREPAIR_REPORT_JSON_H
#define DEEPREPAIR_REPORT_JSON_H

#include <jansson.h>

#include "report/summary.h"
#include "search/ingredients/neighbours.h"

enum { JSON_FORMAT = 1 };

/* A string of any bytes: those that are not UTF-8 become U+FFFD. */
json_t *json_of_text(Text text);
json_t *json_of_strings(const Strings *texts);

/* Appends the document, indented and with a final newline, and releases it. */
void json_print(json_t *document, Buffer *out);

/* Likewise, as a whole file. */
bool json_write(const char *path, json_t *document, Error *error);

json_t *json_of_repair(const RepairSummary *summary);
json_t *json_of_localization(const RepairSummary *summary, uint32_t most_points,
                             bool lists_all_tests);
json_t *json_of_test_run(const Session *session);
json_t *json_of_learning(const Session *session);
json_t *json_of_neighbours(const Session *session, SubjectKind kind, const Indices *subjects,
                           uint32_t most);
json_t *json_of_error(const Error *error);

#endif
