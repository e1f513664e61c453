#include "session/fingerprint.h"

#include <string.h>

#include "base/environment_key.h"
#include "base/file.h"
#include "base/random.h"
#include "base/tree_state.h"

enum { LARGEST_READ = 1 << 20 }; /* a larger resource is known by its size */

/* Tests can read any file of the project. The run began to read them before this is asked. So if
 * one has changed since, its results belong to no state of the files, and get a key of their own.
 */
static uint64_t hash_files(const Session *session) {
    Arena arena = {0};
    Strings *own = arena_array(&arena);
    out_folder_list_own(&session->out, session->project.root, &arena, own);
    TreeState state = tree_state_read(session->project.root, own);
    arena_free(&arena);
    return state.stamp +
           (state.last_change > session->out.opened ? (uint64_t)session->out.opened : 0);
}

/* By their content, since each run of a build gives those that it makes new times. */
static uint64_t read_resources(const char *folder, EnvironmentKey *environment) {
    Arena arena = {0};
    const Strings *paths = file_search(&arena, folder, "", NULL);
    Buffer *content = arena_buffer(&arena);
    Error counts_as_empty;
    struct stat status;
    uint64_t hash = 0;
    array_each(path, paths) {
        bool is_large = stat(*path, &status) == 0 && status.st_size > LARGEST_READ;
        buffer_truncate(content, 0);
        if (!is_large && file_read(*path, content, &counts_as_empty)) {
            environment_key_read(environment, buffer_text(content));
        }
        hash = text_hash(text_of(*path), hash + (is_large ? (uint64_t)status.st_size : 0));
        hash = text_hash(buffer_text(content), hash);
    }
    arena_free(&arena);
    return hash;
}

static uint64_t hash_resources_and_environment(const Session *session) {
    EnvironmentKey environment = environment_key_begin();
    uint64_t hash = 0;
    array_each(set, &session->project.sets) {
        array_each(file, &set->files) {
            environment_key_read(&environment, file->text);
        }
        array_each(folder, &set->resources) {
            hash += read_resources(*folder, &environment);
        }
    }
    return hash + environment_key_end(&environment);
}

static uint64_t stamp_agents(const Strings *arguments) {
    Arena arena = {0};
    uint64_t stamp = 0;
    array_each(argument, arguments) {
        if (text_starts_with(text_of(*argument), "-javaagent:")) {
            const char *jar = *argument + strlen("-javaagent:");
            stamp += file_stamp(arena_string(&arena, (Text){jar, strcspn(jar, "=")}), NULL);
        }
    }
    arena_free(&arena);
    return stamp;
}

SpectrumKey fingerprint_tests(const Session *session) {
    const SessionOptions *options = &session->options;
    uint64_t hash = hash_resources_and_environment(session) +
                    stamp_agents(&options->workspaces.jvm_arguments) +
                    (uint64_t)(options->tests.timeout * 1000);
    hash = strings_hash(&options->tests.excluded, hash + options->tests.is_patient);
    hash = workspace_options_hash(&options->workspaces, hash);
    array_each(suite, &session->project.suites) {
        if (suite->is_optional) { /* the project's files, which are stamped, decide it */
            continue;
        }
        hash = strings_hash(&suite->environment, strings_hash(&suite->jvm_arguments, hash));
        hash += stamp_agents(&suite->jvm_arguments);
        if (!text_is(text_of(suite->runtime.home), session->project.jdk.home)) {
            hash = text_hash(text_of(suite->runtime.home), hash + suite->runtime.version);
        }
        array_each(entry, &suite->class_path) {
            hash = random_mix(hash + (entry->path ? file_stamp(entry->path, NULL) : entry->set));
        }
    }
    uint64_t all = strings_hash(&options->tests.failing,
                                hash + session->program.fingerprint + hash_files(session));
    array_each(statement, &session->program.model.statements) { /* coverage counts by these */
        all = random_mix(all + statement->span.start);
    }
    return (SpectrumKey){hash, all};
}
