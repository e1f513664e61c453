#include "repair/fingerprint.h"

#include "base/file.h"
#include "base/random.h"

/* Tests can read any file of the project. */
uint64_t fingerprint_tests(const Session *session) {
    const SessionOptions *options = &session->options;
    const char *own[] = {session->out.path, session->out.cache, session->out.work};
    Strings left_out = {own, COUNT_OF(own), COUNT_OF(own)};
    uint64_t hash = session->program.fingerprint + file_stamp(session->project.root, &left_out);
    hash = strings_hash(&options->tests.failing, hash + (uint64_t)(options->tests.timeout * 1000));
    hash = strings_hash(&options->tests.excluded, hash);
    hash = workspace_options_hash(&options->workspaces, hash);
    array_each(statement, &session->program.model.statements) { /* coverage counts by these */
        hash = random_mix(hash + statement->span.start);
    }
    array_each(suite, &session->project.suites) {
        if (suite->is_optional) { /* the project's files, which are stamped, decide it */
            continue;
        }
        hash = strings_hash(&suite->environment, strings_hash(&suite->jvm_arguments, hash));
        if (!text_is(text_of(suite->runtime.home), session->project.jdk.home)) {
            hash = text_hash(text_of(suite->runtime.home), hash + suite->runtime.version);
        }
        array_each(entry, &suite->class_path) {
            hash = random_mix(hash + (entry->path ? file_stamp(entry->path, NULL) : entry->set));
        }
    }
    return hash;
}
