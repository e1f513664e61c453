#include "session/session_secrets.h"

#include <string.h>

#include "base/file.h"
#include "base/secrets.h"
#include "project/build_tools/build_products.h"

static void note_dotenv_line(Text line, Arena *arena) {
    Text name;
    line =
        text_starts_with(line, "export ") ? text_slice(line, strlen("export "), line.size) : line;
    if (!text_starts_with(line, "#") && text_split(&line, '=', &name)) {
        Text value = text_trim(line);
        bool is_quoted = value.size >= 2 && (*value.data == '"' || *value.data == '\'');
        value = is_quoted ? text_slice(value, 1, value.size - 1) : value;
        secrets_note_variable(
            text_of(arena_format(arena, "%.*s=%.*s", TEXT_ARG(text_trim(name)), TEXT_ARG(value))));
    }
}

void session_secrets_note_given(const SessionOptions *options) {
    Arena arena = {0};
    secrets_note_arguments(&options->workspaces.jvm_arguments);
    secrets_note_arguments(&options->project.build_arguments);
    Text rest = file_text(&arena, path_join(&arena, options->project.root, ".env"));
    for (Text line; text_split(&rest, '\n', &line);) {
        note_dotenv_line(text_trim(line), &arena);
    }
    arena_free(&arena);
}

void session_secrets_note_public(const Project *project) {
    array_each(set, &project->sets) {
        array_each(file, &set->files) {
            if (!file->is_generated) {
                secrets_note_public(file->text);
            }
        }
    }
}

static bool file_has_secret(const char *path) {
    Buffer bytes = {0};
    Error absent;
    bool found = file_read(path, &bytes, &absent) && secrets_occur_in(buffer_text(&bytes));
    buffer_free(&bytes);
    return found;
}

static bool has_secret_file(const char *folder, Arena *arena) {
    const Strings *paths = file_search(arena, folder, "", NULL);
    return array_find(path, paths, file_has_secret(*path));
}

/* An annotation processor may be given a secret, or read one, and write it into a class. */
static bool classes_have_secret(const Program *program, Arena *arena) {
    bool found = false;
    for (uint32_t i = 0; program->sets && i < program->set_count; i++) {
        const BuiltSet *built = &program->sets[i];
        found =
            found || array_find(option, &built->options, secrets_occur_in(text_of(*option))) ||
            (!program->is_reused && built->generated && has_secret_file(built->generated, arena));
    }
    return found;
}

/* The key of a parameterized test may spell out its parameters, and a variable may name a host. */
static bool test_has_secret(const Test *test) {
    const char *parameters = test->key + strcspn(test->key, "[( ");
    bool found = secrets_occur_in(text_of(parameters));
    for (size_t kind = 0; kind < ATTEMPT_KINDS; kind++) {
        const char *target = test->attempts.of[kind];
        found |= target && secrets_occur_in(text_of(target));
    }
    return found;
}

void session_secrets_clean_cache(const Session *session) {
    Arena arena = {0};
    Error left_for_next_run;
    const char *cache = session->out.cache;
    bool build_had_secret = false;
    const Strings *entries = file_entries(&arena, cache);
    array_each(entry, entries) {
        build_had_secret |= build_products_withdraw(*entry);
    }
    if (build_had_secret || classes_have_secret(&session->program, &arena)) {
        (void)file_remove(path_join(&arena, cache, "classes"), &left_for_next_run);
    }
    if (array_find(test, &session->spectrum.tests, test_has_secret(test))) {
        (void)file_remove(path_join(&arena, cache, "coverage"), &left_for_next_run);
        (void)file_remove(path_join(&arena, cache, "affected"), &left_for_next_run);
    }
    arena_free(&arena);
}
