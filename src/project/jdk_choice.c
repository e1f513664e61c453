#include "project/jdk_choice.h"

#include "base/process.h"
#include "project/jdk.h"
#include "project/jdk_search.h"

#define INSTALL_JDK                                                                                \
    "Install a JDK, version 17 or later (on Debian and Ubuntu: apt install default-jdk-headless)"

static const char JDK_HINT[] = INSTALL_JDK ", or name one's folder with --jdk.";
static const char TEST_JDK_HINT[] =
    "Give --test-jdk the folder of a JDK or JRE, version 8 or later.";

static bool can_analyse(const Jdk *jdk) {
    return jdk->javac && jdk->version >= OLDEST_ANALYSIS_JDK;
}

static bool describe_analysis_jdk(Jdk *jdk, const char *home, Arena *arena, Error *error) {
    static const char HINT[] = "Give --jdk a JDK, version 17 or later. To run the tests on this "
                               "Java, name it with --test-jdk instead.";
    if (!jdk_describe(jdk, home, "--jdk", JDK_HINT, arena, error)) {
        return false;
    }
    if (!jdk->javac) {
        return error_fail(error, HINT, "%s (from --jdk) is a JRE, not a JDK: it has no javac",
                          home);
    }
    return can_analyse(jdk) ||
           error_fail(error, HINT, "the JDK at %s (from --jdk) is too old: version %u", home,
                      jdk->version);
}

static bool describe_test_java(Jdk *jdk, const char *home, const char *origin, const char *hint,
                               Arena *arena, Error *error) {
    return jdk_describe(jdk, home, origin, hint, arena, error) &&
           (jdk->version >= OLDEST_TEST_JAVA ||
            error_fail(error, TEST_JDK_HINT,
                       "the Java at %s (from %s) is too old to run the tests: version %u", home,
                       origin, jdk->version));
}

/* The Java of the user's shell. */
static bool describe_own_java(Jdk *jdk, Arena *arena, Error *error) {
    const char *home = getenv("JAVA_HOME");
    if (home && home[0]) {
        return describe_test_java(jdk, home, "JAVA_HOME", JDK_HINT, arena, error);
    }
    const char *program = process_find_program(arena, "javac");
    program = program ? program : process_find_program(arena, "java");
    home = program ? jdk_home_of(program, arena) : NULL;
    if (!home) {
        return error_fail(error, JDK_HINT, "no JDK: JAVA_HOME is not set, and no javac is on PATH");
    }
    return describe_test_java(jdk, home, "PATH", JDK_HINT, arena, error);
}

static bool find_analysis_jdk(Project *project, const Jdk *own, Error *error) {
    const Jdk *tests = &project->test_jdk;
    if (can_analyse(own) || can_analyse(tests)) {
        project->jdk = can_analyse(own) ? *own : *tests;
        return true;
    }
    uint32_t oldest = MAX(tests->version, (uint32_t)OLDEST_ANALYSIS_JDK);
    if (jdk_search(&project->jdk, oldest, &project->arena)) {
        return true;
    }
    const char *hint = arena_format(&project->arena,
                                    "Install one. If it is in an unusual folder, add: --jdk FOLDER "
                                    "--test-jdk %s",
                                    tests->home);
    return error_fail(error, hint,
                      "the %s at %s (version %u) can run the tests, but the analysis needs a JDK, "
                      "version %u or later, and none was found",
                      tests->javac ? "JDK" : "JRE", tests->home, tests->version, oldest);
}

bool jdk_choose(Project *project, const ProjectOptions *options, Error *error) {
    Arena *arena = &project->arena;
    Jdk own = {0};
    if (options->jdk ? !describe_analysis_jdk(&own, options->jdk, arena, error)
                     : !describe_own_java(&own, arena, error)) {
        if (options->jdk || !options->test_jdk) {
            return false;
        }
        own = (Jdk){0}; /* --test-jdk takes its place */
    }
    project->test_jdk = own;
    if (options->test_jdk && !describe_test_java(&project->test_jdk, options->test_jdk,
                                                 "--test-jdk", TEST_JDK_HINT, arena, error)) {
        return false;
    }
    if (!find_analysis_jdk(project, &own, error)) {
        return false;
    }
    const Jdk *tests = &project->test_jdk;
    project->build_jdk = tests->javac ? *tests : own.javac ? own : project->jdk;
    project->forces_build_jdk = !own.javac || (options->test_jdk && tests->javac);
    return true;
}

static Jdk runtime_of(const Loader *loader, const Suite *suite) {
    const Jdk *usual = &loader->project->test_jdk;
    if (loader->options->test_jdk || !suite->java_home) {
        return *usual;
    }
    Jdk named;
    Error cause;
    if (describe_test_java(&named, suite->java_home, "the build", "", loader->arena, &cause)) {
        return named;
    }
    progress_report(loader->options->progress, MESSAGE_WARNING, PHASE_LOAD,
                    "%s; the tests run on Java %u instead, unless --test-jdk names another",
                    cause.message, usual->version);
    return *usual;
}

void jdk_choose_runtimes(const Loader *loader, Layout *layout) {
    Project *project = loader->project;
    array_each(suite, &layout->suites) {
        suite->runtime = runtime_of(loader, suite);
        if (!loader->options->jdk && suite->runtime.javac &&
            suite->runtime.version > project->jdk.version) {
            project->jdk = suite->runtime;
        }
    }
    Strings *reported = arena_array(loader->arena);
    array_push(reported, project->jdk.home);
    array_each(suite, &layout->suites) {
        if (strings_find(reported, suite->runtime.home) == NONE) {
            array_push(reported, suite->runtime.home);
            progress_report(loader->options->progress, MESSAGE_RESULT, PHASE_LOAD,
                            "tests run on Java %u in %s; JDK %u in %s compiles for it",
                            suite->runtime.version, suite->runtime.home, project->jdk.version,
                            project->jdk.home);
        }
    }
}
