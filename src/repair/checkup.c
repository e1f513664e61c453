#include "repair/checkup.h"

#include "base/confine.h"
#include "base/file.h"
#include "learn/kernels.h"
#include "project/installation.h"
#include "project/jdk.h"

const char *const HEALTH_NAMES[HEALTHS] = {"ok", "warning", "missing"};

static void note(Checkup *checkup, const char *name, Health health, const char *detail,
                 const char *hint) {
    array_push(&checkup->checks,
               (Check){name, health, arena_string(&checkup->arena, text_of(detail)),
                       arena_string(&checkup->arena, text_of(hint))});
    checkup->is_ready &= health != HEALTH_MISSING;
}

static void note_result(Checkup *checkup, const char *name, const char *found, const Error *error) {
    note(checkup, name, found ? HEALTH_OK : HEALTH_MISSING, found ? found : error->message,
         found ? "" : error->hint);
}

static void check_machine(Checkup *checkup, const SessionOptions *options) {
    Arena *arena = &checkup->arena;
    Error error;
    const char *worker = installation_file(arena, "worker.jar", &error);
    note_result(checkup, "deeprepair",
                worker && installation_file(arena, "asm.jar", &error)
                    ? arena_format(arena, DEEPREPAIR_VERSION ", with its worker in %s",
                                   path_parent(arena, worker))
                    : NULL,
                &error);
    Jdk jdk;
    note_result(checkup, "jdk",
                jdk_find(&jdk, options->project.jdk, arena, &error)
                    ? arena_format(arena, "%u, in %s", jdk.version, jdk.home)
                    : NULL,
                &error);
    note(checkup, "processor", HEALTH_OK,
         arena_format(arena, "jobs: %u; vector code: %s", options->jobs, kernels_best()->name), "");
    if (confine_available()) {
        note(checkup, "confinement", HEALTH_OK, "Landlock keeps writes to the scratch copy", "");
    } else {
        note(checkup, "confinement", HEALTH_WARNING,
             "this kernel has no Landlock, so a candidate can write wherever you can",
             "Use Linux 5.13 or later with Landlock switched on, or run in a container.");
    }
}

static void add_words(const char *lead, const Strings *words, Buffer *out) {
    array_each(word, words) {
        buffer_format(out, "%s%s", word == words->items ? lead : " ", *word);
    }
}

static void describe_set(Checkup *checkup, const SourceSet *set) {
    Strings encodings = {0};
    array_each(file, &set->files) {
        if (strings_find(&encodings, file->encoding) == NONE) {
            array_push(&encodings, file->encoding);
        }
    }
    uint32_t libraries = 0;
    array_each(entry, &set->class_path) {
        libraries += entry->path != NULL;
    }
    Buffer detail = {0};
    buffer_format(&detail, "%s; files: %u", set->name, set->files.count);
    add_words(" in ", &encodings, &detail);
    buffer_format(&detail, "; libraries: %u", libraries);
    add_words("; javac ", &set->compiler_options, &detail);
    note(checkup, "sources", HEALTH_OK, detail.data, "");
    buffer_free(&detail);
    array_free(&encodings);
}

static void describe_suite(Checkup *checkup, const Project *project, const Suite *suite) {
    static const char *const frameworks[] = {"JUnit 3", "JUnit 4", "JUnit 5", "TestNG"};
    Buffer detail = {0};
    buffer_add_string(&detail, project->sets.items[suite->set].name);
    const char *lead = "; ";
    for (uint32_t i = 0; i < COUNT_OF(frameworks); i++) {
        if (suite->frameworks >> i & 1) {
            buffer_format(&detail, "%s%s", lead, frameworks[i]);
            lead = ", ";
        }
    }
    add_words("; java ", &suite->jvm_arguments, &detail);
    bool has_framework = suite->frameworks != 0;
    buffer_add_string(&detail, has_framework ? "" : "; no test framework");
    note(checkup, "suite", has_framework ? HEALTH_OK : HEALTH_MISSING, detail.data,
         has_framework ? "" : "Write the tests for JUnit or TestNG, or add it with --classpath.");
    buffer_free(&detail);
}

static void check_project(Checkup *checkup, const SessionOptions *options) {
    Session session;
    Error error;
    bool compiles =
        session_open(&session, options, &error) && program_build_tests(&session.program, &error);
    const Project *project = &session.project;
    bool is_known = project->suites.count > 0 && session.program.project;
    note_result(checkup, "project",
                is_known ? arena_format(&checkup->arena, "%s, in %s", project->kind, project->root)
                         : NULL,
                &error);
    if (is_known) {
        array_each(set, &project->sets) {
            describe_set(checkup, set);
        }
        array_each(suite, &project->suites) {
            describe_suite(checkup, project, suite);
        }
        note_result(checkup, "compiler", compiles ? "the sources and tests compile" : NULL, &error);
    }
    array_each(warning, &session.warnings) {
        note(checkup, "project", HEALTH_WARNING, *warning, "");
    }
    session_close(&session);
}

Checkup checkup_run(const SessionOptions *options) {
    Checkup checkup = {.is_ready = true};
    check_machine(&checkup, options);
    if (checkup.is_ready) {
        check_project(&checkup, options);
    }
    return checkup;
}

void checkup_free(Checkup *checkup) {
    array_free(&checkup->checks);
    arena_free(&checkup->arena);
}
