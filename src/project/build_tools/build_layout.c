/* The cache is {"format", "key", "answer"} in JSON. One that is damaged, of another format or of
 * other inputs is replaced. */
#include "project/build_tools/build_layout.h"

#include <inttypes.h>
#include <string.h>

#include "base/file.h"
#include "project/build_tools/build_inputs.h"
#include "project/build_tools/foreign_classes.h"
#include "project/build_tools/tool_answer.h"
#include "project/build_tools/tool_query.h"
#include "project/layouts/module_sets.h"

enum { CACHE_FORMAT = 2 };

static const char *cache_path(const ToolQuery *query) {
    return path_join(query->loader->arena, query->folder, "answer.json");
}

static const char *key_of(const Loader *loader, const BuildInputs *inputs, const json_t *answer,
                          const Layout *layout) {
    uint64_t key = build_inputs_key(loader, inputs, layout) + foreign_classes_key(inputs, layout);
    if (json_is_true(json_object_get(answer, "uses_classes"))) {
        array_each(file, &inputs->java_files) {
            key += file->hash;
        }
    }
    return arena_format(loader->arena, "%016" PRIx64,
                        text_hash(text_of(loader->project->folder), key));
}

/* The answer, or NULL with the layout left empty. */
static json_t *read_cached_answer(const ToolQuery *query, const BuildInputs *inputs,
                                  Layout *layout) {
    json_t *cache = json_load_file(cache_path(query), 0, NULL);
    json_t *answer = NULL;
    const char *key = NULL;
    int format = 0;
    bool is_current = json_unpack(cache, "{s:i,s:s,s:o}", "format", &format, "key", &key, "answer",
                                  &answer) == 0 &&
                      format == CACHE_FORMAT && tool_answer_read(query, answer, layout) &&
                      strcmp(key, key_of(query->loader, inputs, answer, layout)) == 0;
    if (!is_current) {
        layout_free(layout);
    }
    answer = is_current ? json_incref(answer) : NULL;
    json_decref(cache);
    return answer;
}

static bool cache_answer(const ToolQuery *query, const char *key, json_t *answer) {
    json_t *cache =
        json_pack("{s:i,s:s,s:O}", "format", CACHE_FORMAT, "key", key, "answer", answer);
    char *text = json_dumps(cache, JSON_INDENT(1));
    bool ok = file_write(cache_path(query), text_of(text ? text : ""), query->loader->error);
    free(text);
    json_decref(cache);
    return ok;
}

static void pass_on_messages(const Loader *loader, const json_t *answer) {
    const json_t *warnings = json_object_get(answer, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *warning = json_string_value(json_array_get(warnings, i));
        if (warning) {
            progress_report(loader->options->progress, MESSAGE_WARNING, PHASE_LOAD, "%s", warning);
        }
    }
    const json_t *left_out = json_object_get(answer, "left_out");
    for (size_t i = 0; i < json_array_size(left_out); i++) {
        const char *sentence = json_string_value(json_array_get(left_out, i));
        if (sentence) {
            array_push(&loader->project->left_out, arena_string(loader->arena, text_of(sentence)));
        }
    }
}

/* A layout depends on where the class files lie, so it is read again once they have been moved. */
static bool read_new_answer(const ToolQuery *query, const json_t *answer, Layout *layout) {
    bool ok = tool_answer_read(query, answer, layout) && foreign_classes_separate(query, layout);
    layout_free(layout);
    return ok && tool_answer_read(query, answer, layout);
}

bool build_layout_describe(const Loader *loader, const BuildTool *tool, const char *cache,
                           Layout *layout) {
    ToolQuery query = {.loader = loader,
                       .folder = arena_format(loader->arena, "%s/cache/%s", loader->out, cache)};
    /* Gradle names a project after its folder. */
    query.copy = arena_format(loader->arena, "%s/project/%s", query.folder,
                              path_name(loader->project->root));
    BuildInputs inputs = {0};
    build_inputs_scan(loader, tool, &inputs);
    json_t *answer = read_cached_answer(&query, &inputs, layout);
    bool ok = true;
    if (!answer) {
        answer = tool_query_run(&query, tool, &inputs.outputs);
        ok = answer && read_new_answer(&query, answer, layout) &&
             cache_answer(&query, key_of(loader, &inputs, answer, layout), answer);
    }
    bool is_module = strcmp(loader->project->folder, loader->project->root) != 0;
    if (ok && is_module) {
        module_sets_select(loader, layout);
    }
    if (ok && (!is_module || layout->sets.count > 0)) {
        pass_on_messages(loader, answer);
    }
    json_decref(answer);
    build_inputs_free(&inputs);
    return ok;
}
