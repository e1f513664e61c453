#include "e2e/harness.h"

#include <fcntl.h>
#include <jansson.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void redirect(posix_spawn_file_actions_t *actions, int descriptor, const char *path) {
    posix_spawn_file_actions_addopen(actions, descriptor, path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
}

pid_t run_start(Scratch *scratch, const char *const *words) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    redirect(&actions, STDOUT_FILENO, scratch_path(scratch, "stdout"));
    redirect(&actions, STDERR_FILENO, scratch_path(scratch, "stderr"));
    posix_spawn_file_actions_addchdir_np(&actions, scratch_path(scratch, "project"));
    pid_t child = 0;
    assert_int_equal(posix_spawnp(&child, words[0], &actions, NULL, (char *const *)words, environ),
                     0);
    posix_spawn_file_actions_destroy(&actions);
    return child;
}

Run run_finish(Scratch *scratch, pid_t child) {
    int raw = 0;
    assert_int_equal(waitpid(child, &raw, 0), child);
    return (Run){WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw),
                 scratch_read(scratch, "stdout"), scratch_read(scratch, "stderr")};
}

void assert_status(Run run, int status) {
    if (run.status != status) {
        (void)fprintf(stderr, "%s%s", run.err, run.out);
        fail_msg("the exit status is %d, not %d", run.status, status);
    }
}

static const char *spell(Scratch *scratch, const json_t *value) {
    if (!value || json_is_string(value)) {
        return arena_format(&scratch->arena, "%s", value ? json_string_value(value) : "");
    }
    char *dumped = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY);
    const char *copy = arena_string(&scratch->arena, text_of(dumped));
    free(dumped);
    return copy;
}

const char *json_at(Scratch *scratch, const char *json, const char *path) {
    json_error_t error;
    json_t *document = json_loads(json, 0, &error);
    if (!document) {
        fail_msg("%s in:\n%s", error.text, json);
    }
    const json_t *value = document;
    const char *result = NULL;
    Text rest = text_of(path);
    for (Text step; !result && text_split(&rest, '.', &step);) {
        const char *name = arena_string(&scratch->arena, step);
        if (text_is(step, "#")) {
            result = arena_format(&scratch->arena, "%zu", json_array_size(value));
        }
        value = json_is_array(value) ? json_array_get(value, strtoul(name, NULL, 10))
                                     : json_object_get(value, name);
    }
    result = result ? result : spell(scratch, value);
    json_decref(document);
    return result;
}

const char *report_at(Scratch *scratch, const char *path) {
    return json_at(scratch, scratch_read(scratch, "project/.deeprepair/report.json"), path);
}

const char *of_diff(Scratch *scratch, const char *name, const char *field) {
    for (int i = 0;; i++) {
        const char *given =
            report_at(scratch, arena_format(&scratch->arena, "patches.%d.given", i));
        assert_string_not_equal(given, "");
        if (strstr(given, name)) {
            return report_at(scratch, arena_format(&scratch->arena, "patches.%d.%s", i, field));
        }
    }
}

const char *best_patch(Scratch *scratch) {
    return scratch_read(scratch, "project/.deeprepair/patches/001.diff");
}

void apply_best_patch(Scratch *scratch) {
    assert_status(RUN_PROGRAM(scratch, "git", "apply", ".deeprepair/patches/001.diff"), 0);
}

Scratch open_case(const char *name) {
    Scratch scratch = scratch_open();
    scratch_unpack(&scratch, arena_format(&scratch.arena, "tests/e2e/cases/%s.txt", name));
    return scratch;
}
