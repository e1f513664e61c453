#include "study/settings.h"

#include <ctype.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/file.h"
#include "base/secrets.h"
#include "report/json.h"
#include "study/records.h"

#define FILE_NAME "study.json"

static void set_text(json_t *settings, const char *flag, const char *text) {
    json_object_set_new(settings, flag, json_of_text(text_of(text ? text : "")));
}

/* An empty text stands for a flag that is left out. */
static void set_count(json_t *settings, const char *flag, uint64_t count, uint64_t absent) {
    json_object_set_new(settings, flag,
                        count == absent ? json_string("") : json_sprintf("%" PRIu64, count));
}

static void set_limit(json_t *settings, const char *flag, uint32_t limit) {
    json_object_set_new(settings, flag,
                        limit == UINT32_MAX ? json_string("all") : json_sprintf("%u", limit));
}

static void set_real(json_t *settings, const char *flag, double number, const char *unit) {
    json_object_set_new(settings, flag,
                        isinf(number) ? json_string("") : json_sprintf("%.9g%s", number, unit));
}

static void set_list(json_t *settings, const char *flag, const Strings *items) {
    Buffer text = {0};
    array_each(item, items) {
        buffer_format(&text, "%s%s", item == items->items ? "" : ",", *item);
    }
    set_text(settings, flag, text.data);
    buffer_free(&text);
}

static void set_search(json_t *settings, const RepairOptions *repair) {
    set_count(settings, "max-attempts", repair->loop.most_attempts, UINT64_MAX);
    set_real(settings, "time-limit", repair->loop.seconds, "s");
    set_limit(settings, "max-patches", repair->loop.most_patches);
    set_limit(settings, "confirm", repair->loop.most_confirmed);
    set_text(settings, "validate", repair->mode == VALIDATE_PLAIN ? "plain" : "fast");
    Strings without = {0};
    for (uint32_t part = 0; part < FEATURES; part++) {
        if (repair->loop.search.without >> part & 1) {
            array_push(&without, FEATURE_NAMES[part]);
        }
    }
    set_list(settings, "without", &without);
    array_free(&without);
}

static void set_learning(json_t *settings, const LearnSettings *learning) {
    set_limit(settings, "dimensions", learning->dimensions);
    set_limit(settings, "window", learning->window);
    set_limit(settings, "passes", learning->passes);
    set_limit(settings, "epochs", learning->epochs);
    set_limit(settings, "sample", learning->sample);
    set_text(settings, "pooling", learning->pooling == POOLING_ROOT ? "root" : "mean");
    set_limit(settings, "clusters", learning->clusters);
    set_limit(settings, "anneal-steps", learning->anneal_steps);
    set_count(settings, "context-passes", learning->context_passes, 0);
    set_count(settings, "learn-seed", learning->seed, UINT64_MAX);
}

/* Not the jobs, the JDK or where tests may write, which belong to a machine. */
static json_t *settings_of(const Design *design) {
    const SessionOptions *session = &design->session;
    json_t *settings = json_object();
    set_search(settings, &design->repair);
    set_real(settings, "threshold", session->points.threshold, "");
    set_limit(settings, "max-points", session->points.most);
    set_list(settings, "failing", &session->tests.failing);
    set_list(settings, "exclude-tests", &session->tests.excluded);
    set_real(settings, "test-timeout", session->tests.timeout, "s");
    set_list(settings, "jvm-arg", &session->workspaces.jvm_arguments);
    set_text(settings, "no-network", session->workspaces.loopback_only ? "true" : NULL);
    set_list(settings, "build-arg", &session->project.build_arguments);
    set_text(settings, "src", session->project.sources);
    set_text(settings, "test-src", session->project.tests);
    set_text(settings, "classpath", session->project.class_path);
    set_text(settings, "encoding", session->project.encoding);
    set_count(settings, "release", session->project.release, 0);
    set_learning(settings, &session->learning);
    return settings;
}

bool settings_exist(const char *out) {
    Arena arena = {0};
    bool exists = file_exists(path_join(&arena, out, FILE_NAME));
    arena_free(&arena);
    return exists;
}

json_t *settings_read(const char *out, Error *error) {
    Arena arena = {0};
    const char *path = path_join(&arena, out, FILE_NAME);
    json_t *document = versioned_json_read(path, &STUDY_FORMAT, error);
    json_t *settings = json_object_get(document, "settings");
    bool ok = json_is_object(settings);
    const char *flag = NULL;
    json_t *value = NULL;
    json_object_foreach(settings, flag, value) {
        ok &= json_is_string(value);
    }
    if (document && !ok) {
        (void)versioned_json_refuse(path, &STUDY_FORMAT, "its settings are not texts", error);
    }
    settings = ok ? json_incref(settings) : NULL;
    json_decref(document);
    arena_free(&arena);
    return settings;
}

bool settings_predate_context_model(const char *out) {
    Error unused; /* settings_store_or_check reports it */
    json_t *stored = settings_exist(out) ? settings_read(out, &unused) : NULL;
    bool predates = stored && !json_object_get(stored, "context-passes");
    json_decref(stored);
    return predates;
}

static const char *describe(Arena *arena, const char *flag, const json_t *value) {
    return json_string_length(value) > 0
               ? arena_format(arena, "--%s %s", flag, json_string_value(value))
               : arena_format(arena, "no --%s", flag);
}

static const char *const WITH_SECRETS[] = {"jvm-arg", "build-arg"};

static void mask_secrets(json_t *settings, Arena *arena) {
    for (size_t i = 0; i < COUNT_OF(WITH_SECRETS); i++) {
        const char *value = json_string_value(json_object_get(settings, WITH_SECRETS[i]));
        set_text(settings, WITH_SECRETS[i], secrets_mask(text_of(value), arena).data);
    }
}

/* The name of a secret stands for any value: a token may have been renewed, and another shell may
 * know it by another name. */
static bool fits_masked(const char *masked, const char *value) {
    Buffer pattern = {0};
    for (const char *at = masked; *at; at++) {
        if (at[0] == '$' && at[1] == '{' && strchr(at, '}')) {
            at = strchr(at, '}');
            buffer_add_char(&pattern, '*');
        } else if (*at == '$') {
            while (isalnum((unsigned char)at[1]) || at[1] == '_') {
                at++;
            }
            buffer_add_char(&pattern, '*');
        } else {
            buffer_format(&pattern, "\\%c", *at);
        }
    }
    bool fits = fnmatch(buffer_text(&pattern).data, value, 0) == 0;
    buffer_free(&pattern);
    return fits;
}

static bool is_same(const char *flag, const json_t *stored, const json_t *wanted) {
    bool is_masked = strings_find(&STRINGS_OF(WITH_SECRETS, COUNT_OF(WITH_SECRETS)), flag) != NONE;
    return json_equal(stored, wanted) ||
           (is_masked && fits_masked(json_string_value(stored), json_string_value(wanted)));
}

static bool compare(const char *out, json_t *stored, json_t *wanted, Arena *arena, Error *error) {
    const char *flag = NULL;
    json_t *value = NULL;
    json_object_foreach(wanted, flag, value) { /* an earlier version may have lacked the flag */
        if (!json_object_get(stored, flag)) {
            set_text(stored, flag, NULL);
        }
    }
    json_object_foreach(stored, flag, value) {
        const json_t *other = json_object_get(wanted, flag);
        if (!is_same(flag, value, other)) {
            return error_fail(error, "Give the stored settings, or another folder with --out.",
                              "the settings differ: the study in %s has %s, and this run has %s",
                              out, describe(arena, flag, value), describe(arena, flag, other));
        }
    }
    return true;
}

bool settings_store_or_check(const Design *design, bool replaces, Error *error) {
    Arena arena = {0};
    json_t *wanted = settings_of(design);
    bool ok = false;
    if (!replaces && settings_exist(design->out)) {
        json_t *stored = settings_read(design->out, error);
        ok = stored && compare(design->out, stored, wanted, &arena, error);
        json_decref(stored);
    } else {
        mask_secrets(wanted, &arena);
        ok = versioned_json_write(path_join(&arena, design->out, FILE_NAME), &STUDY_FORMAT,
                                  json_pack("{sO}", "settings", wanted), error);
    }
    json_decref(wanted);
    arena_free(&arena);
    return ok;
}
