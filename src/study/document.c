#include "study/document.h"

#include "base/file.h"
#include "report/json.h"

enum { FORMAT = 1 };

bool document_write(const char *path, json_t *fields, Error *error) {
    json_t *document = json_pack("{si}", "format", FORMAT);
    json_object_update_new(document, fields);
    Buffer text = {0};
    json_print(document, &text);
    bool ok = file_write(path, buffer_text(&text), error);
    buffer_free(&text);
    return ok;
}

bool document_refuse(const char *path, const char *reason, Error *error) {
    return error_fail(error, "Restore it, or remove it and run the study again.",
                      "%s is damaged: %s", path, reason);
}

json_t *document_read(const char *path, Error *error) {
    Buffer text = {0};
    if (!file_read(path, &text, error)) {
        buffer_free(&text);
        return NULL;
    }
    json_error_t problem;
    json_t *document = json_loadb(buffer_text(&text).data, text.size, 0, &problem);
    buffer_free(&text);
    json_int_t format = json_integer_value(json_object_get(document, "format"));
    if (format == FORMAT) {
        return document;
    }
    if (format > FORMAT) {
        error_set(error, "Use the newer deeprepair.", "%s was written by a newer deeprepair", path);
    } else {
        (void)document_refuse(path, document ? "it has no format version" : problem.text, error);
    }
    json_decref(document);
    return NULL;
}
