#include "study/study_file.h"

#include "base/file.h"
#include "report/json.h"
#include "report/versioned_json.h"

static const JsonFormat FORMAT = {1, "Restore it, or remove it and run the study again."};

bool study_file_write(const char *path, json_t *fields, Error *error) {
    json_t *document = json_pack("{si}", "format", FORMAT.version);
    json_object_update_new(document, fields);
    Buffer text = {0};
    json_print(document, &text);
    bool ok = file_write(path, buffer_text(&text), error);
    buffer_free(&text);
    return ok;
}

bool study_file_refuse(const char *path, const char *reason, Error *error) {
    return versioned_json_refuse(path, &FORMAT, reason, error);
}

json_t *study_file_read(const char *path, Error *error) {
    return versioned_json_read(path, &FORMAT, error);
}
