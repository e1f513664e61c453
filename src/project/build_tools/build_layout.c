/* The cache is {"format", "key", "answer"} in JSON. One that is damaged, of another format or of
 * other inputs is replaced. An answer that must not be used again has an empty key. */
#include "project/build_tools/build_layout.h"

#include <inttypes.h>
#include <string.h>

#include "base/file.h"
#include "project/build_tools/answer_secrets.h"
#include "project/build_tools/build_products.h"
#include "project/build_tools/foreign_classes.h"
#include "project/build_tools/tool_answer.h"
#include "project/build_tools/tool_query.h"
#include "project/layouts/module_sets.h"

enum { CACHE_FORMAT = 3 };

static const char *cache_path(const ToolQuery *query) {
    return path_join(query->loader->arena, query->folder, "answer.json");
}

static const char *key_of(const Loader *loader, const BuildInputs *inputs, const json_t *answer,
                          const Layout *layout) {
    uint64_t key = build_inputs_key(loader, inputs, layout) + foreign_classes_key(inputs, layout);
    if (json_is_true(json_object_get(answer, "uses_classes"))) {
        array_each(file, inputs->java_files) {
            key += file->hash;
        }
    }
    char *text = json_dumps(answer, JSON_SORT_KEYS); /* its secrets must come back as they were */
    key = text_hash(text_of(text ? text : ""), key);
    free(text);
    return arena_format(loader->arena, "%016" PRIx64,
                        text_hash(text_of(loader->project->folder), key));
}

/* The answer, or NULL with the layout left empty. */
static json_t *read_cached_answer(const ToolQuery *query, const BuildInputs *inputs,
                                  Layout *layout) {
    json_t *cache = json_load_file(cache_path(query), 0, NULL);
    json_t *stored = NULL;
    const char *key = NULL;
    int format = 0;
    bool is_usable = json_unpack(cache, "{s:i,s:s,s:o}", "format", &format, "key", &key, "answer",
                                 &stored) == 0 &&
                     format == CACHE_FORMAT && *key && build_products_restore(query);
    json_t *answer = is_usable ? answer_secrets_restore(query->loader, inputs, stored) : NULL;
    if (!answer || !tool_answer_read(query, answer, layout) ||
        strcmp(key, key_of(query->loader, inputs, answer, layout)) != 0) {
        layout_free(layout);
        json_decref(answer);
        answer = NULL;
    }
    answer_secrets_note(layout);
    json_decref(cache);
    return answer;
}

/* Empty if an input was edited while the tool ran, since it may have read either content. */
static const char *lasting_key(const Loader *loader, const BuildTool *tool,
                               const BuildInputs *inputs, const json_t *answer,
                               const Layout *layout) {
    if (json_is_true(json_object_get(answer, "may_change")) ||
        build_inputs_have_snapshot(loader, layout)) {
        return "";
    }
    BuildInputs now = build_inputs_scan(loader, tool);
    const char *key = key_of(loader, inputs, answer, layout);
    return strcmp(key, key_of(loader, &now, answer, layout)) == 0 ? key : "";
}

static bool cache_answer(const ToolQuery *query, const BuildInputs *inputs, const char *key,
                         json_t *answer) {
    json_t *cache = json_pack("{s:i,s:s,s:o}", "format", CACHE_FORMAT, "key", key, "answer",
                              answer_secrets_remove(query->loader, inputs, answer));
    char *text = json_dumps(cache, JSON_INDENT(1));
    bool ok = file_write(cache_path(query), text_of(text ? text : ""), query->loader->error);
    free(text);
    json_decref(cache);
    return ok;
}

static void pass_on_messages(const Loader *loader, const json_t *answer) {
    Strings *warnings = arena_array(loader->arena);
    tool_answer_strings(loader->arena, answer, "warnings", warnings);
    array_each(warning, warnings) {
        progress_report(loader->options->progress, MESSAGE_WARNING, PHASE_LOAD, "%s", *warning);
    }
    tool_answer_strings(loader->arena, answer, "left_out", &loader->project->left_out);
}

/* The build would not run tests that the user adds to it. */
static void offer_test_runs(const Loader *loader, const BuildTool *tool, const BuildInputs *inputs,
                            const json_t *answer) {
    Project *project = loader->project;
    const char *downloads = json_string_value(json_object_get(answer, "downloads"));
    if (downloads && !loader->options->tests) {
        project->build_tool = tool;
        project->downloads = arena_string(loader->arena, text_of(downloads));
        strings_extend(&project->build_outputs, inputs->outputs);
    }
}

/* A layout depends on where the class files lie, so it is read again once they have been moved. */
static bool read_new_answer(const ToolQuery *query, const json_t *answer, Layout *layout) {
    bool ok = tool_answer_read(query, answer, layout) && foreign_classes_separate(query, layout);
    layout_free(layout);
    return ok && tool_answer_read(query, answer, layout);
}

/* The answer, or NULL. Neither the tool's own file nor the whole copy stays, however it ends. */
static json_t *ask_tool(const ToolQuery *query, const BuildTool *tool, const BuildInputs *inputs,
                        Layout *layout) {
    const Loader *loader = query->loader;
    Error left_for_next_run;
    json_t *answer = tool_query_run(query, tool, inputs->outputs);
    (void)file_remove(path_join(loader->arena, query->folder, "reply.json"), &left_for_next_run);
    bool ok = answer && read_new_answer(query, answer, layout);
    answer_secrets_note(layout);
    if (ok && build_products_keep(query, layout) &&
        cache_answer(query, inputs, lasting_key(loader, tool, inputs, answer, layout), answer)) {
        return answer;
    }
    (void)file_remove(path_parent(loader->arena, query->copy), &left_for_next_run);
    json_decref(answer);
    return NULL;
}

bool build_layout_describe(const Loader *loader, const BuildTool *tool, const char *cache,
                           Layout *layout) {
    ToolQuery query = {.loader = loader,
                       .folder = arena_format(loader->arena, "%s/cache/%s", loader->out, cache)};
    /* Gradle names a project after its folder. */
    query.copy = arena_format(loader->arena, "%s/project/%s", query.folder,
                              path_name(loader->project->root));
    BuildInputs inputs = build_inputs_scan(loader, tool);
    json_t *answer = read_cached_answer(&query, &inputs, layout);
    answer = answer ? answer : ask_tool(&query, tool, &inputs, layout);
    bool ok = answer != NULL;
    bool is_module = strcmp(loader->project->folder, loader->project->root) != 0;
    if (ok && is_module) {
        module_sets_select(loader, layout);
    }
    if (ok && (!is_module || layout->sets.count > 0)) {
        pass_on_messages(loader, answer);
        offer_test_runs(loader, tool, &inputs, answer);
    }
    json_decref(answer);
    return ok;
}
