#include "project/suites/frameworks.h"

#include "base/file.h"
#include "java/syntax/lexer.h"
#include "project/suites/class_path.h"

static const char JUNIT3_CLASS[] = "junit/framework/TestCase.class";
static const char JUNIT4_CLASS[] = "org/junit/runner/JUnitCore.class";
static const char JUPITER_CLASS[] = "org/junit/jupiter/api/Test.class";
static const char COMMONS_CLASS[] = "org/junit/platform/commons/JUnitException.class";
static const char ENGINE_CLASS[] = "org/junit/platform/engine/TestEngine.class";
static const char TESTNG_CLASS[] = "org/testng/TestNG.class";

static const char SYSTEM_JARS[] = "/usr/share/java";

typedef struct {
    uint32_t frameworks; /* that need it */
    const char *entry;   /* by which it is known on a class path */
    const char *jar;     /* in Debian and its derivatives */
    const char *package;
} Library;

static const Library LIBRARIES[] = {
    {FRAMEWORK_JUNIT3, JUNIT3_CLASS, "junit4", "junit4"},
    {FRAMEWORK_JUNIT4, JUNIT4_CLASS, "junit4", "junit4"},
    {FRAMEWORK_JUNIT4, "org/hamcrest/SelfDescribing.class", "hamcrest", "libhamcrest-java"},
    {FRAMEWORK_PLATFORM, JUPITER_CLASS, "junit-jupiter-api", "junit5"},
    {FRAMEWORK_PLATFORM, "org/junit/jupiter/params/ParameterizedTest.class", "junit-jupiter-params",
     "junit5"},
    {FRAMEWORK_PLATFORM, "org/junit/jupiter/engine/JupiterTestEngine.class", "junit-jupiter-engine",
     "junit5"},
    {FRAMEWORK_PLATFORM, COMMONS_CLASS, "junit-platform-commons", "junit5"},
    {FRAMEWORK_PLATFORM, ENGINE_CLASS, "junit-platform-engine", "junit5"},
    {FRAMEWORK_PLATFORM, "org/junit/platform/launcher/Launcher.class", "junit-platform-launcher",
     "junit5"},
    {FRAMEWORK_PLATFORM, "org/opentest4j/AssertionFailedError.class", "opentest4j",
     "libopentest4j-java"},
    {FRAMEWORK_TESTNG, TESTNG_CLASS, "testng", "testng"},
    {FRAMEWORK_TESTNG, "com/beust/jcommander/ParameterException.class", "jcommander",
     "libjcommander-java"},
};

/* What a build tool adds by itself to the class path that it reports. */
static const Library LAUNCHER = {FRAMEWORK_PLATFORM, "org/junit/platform/launcher/Launcher.class",
                                 "junit-platform-launcher", "junit5"};

static uint32_t framework_of(Text name) {
    if (text_starts_with(name, "org.junit.jupiter.") ||
        text_starts_with(name, "org.junit.platform.")) {
        return FRAMEWORK_PLATFORM;
    }
    if (text_starts_with(name, "org.junit.")) {
        return FRAMEWORK_JUNIT4;
    }
    if (text_starts_with(name, "junit.framework.") || text_starts_with(name, "junit.extensions.")) {
        return FRAMEWORK_JUNIT3;
    }
    return text_starts_with(name, "org.testng.") ? FRAMEWORK_TESTNG : 0;
}

uint32_t frameworks_named_in(Text text) {
    uint32_t frameworks = 0;
    Lexer lexer = {text, 0};
    for (Text word; lexer_next_name(&lexer, &word);) {
        frameworks |= framework_of(word);
    }
    return frameworks;
}

static uint32_t frameworks_on(const ClassPath *class_path) {
    return (class_path_find(class_path, JUNIT3_CLASS) ? FRAMEWORK_JUNIT3 : 0U) |
           (class_path_find(class_path, JUNIT4_CLASS) ? FRAMEWORK_JUNIT4 : 0U) |
           (class_path_find(class_path, JUPITER_CLASS) ? FRAMEWORK_PLATFORM : 0U) |
           (class_path_find(class_path, TESTNG_CLASS) ? FRAMEWORK_TESTNG : 0U);
}

static bool supply(const Loader *loader, Suite *suite, const Library *library) {
    if (!(suite->frameworks & library->frameworks) ||
        class_path_find(&suite->class_path, library->entry)) {
        return true;
    }
    const char *jar = arena_format(loader->arena, "%s/%s.jar", SYSTEM_JARS, library->jar);
    if (!file_exists(jar)) {
        const char *hint = arena_format(
            loader->arena, "Install the Debian package %s, or add the jar with --classpath.",
            library->package);
        return error_fail(loader->error, hint,
                          "the tests need %s, which is neither on the class path nor at %s",
                          library->jar, jar);
    }
    class_path_add(&suite->class_path, jar);
    class_path_add(&loader->project->sets.items[suite->set].class_path, jar);
    return true;
}

/* The parts of the JUnit Platform work together only at one version. */
static void warn_of_versions(const Loader *loader, const Suite *suite) {
    const char *own = class_path_find(&suite->class_path, COMMONS_CLASS);
    if ((suite->frameworks & FRAMEWORK_PLATFORM) && own && !path_below(own, SYSTEM_JARS) &&
        (!class_path_find(&suite->class_path, LAUNCHER.entry) ||
         !class_path_find(&suite->class_path, ENGINE_CLASS))) {
        progress_report(
            loader->options->progress, MESSAGE_WARNING, PHASE_LOAD,
            "the system's JUnit launcher or engine is used with %s; if they do not fit, "
            "add those of its version to the class path",
            path_name(own));
    }
}

bool frameworks_complete(const Loader *loader, Suite *suite) {
    if (suite->frameworks != 0) {
        warn_of_versions(loader, suite);
        return supply(loader, suite, &LAUNCHER);
    }
    array_each(file, &loader->project->sets.items[suite->set].files) {
        suite->frameworks |= frameworks_named_in(file->text);
    }
    if (suite->frameworks == 0) { /* the tests may inherit all from a library's class */
        suite->frameworks = frameworks_on(&suite->class_path);
    }
    warn_of_versions(loader, suite);
    for (size_t i = 0; i < COUNT_OF(LIBRARIES); i++) {
        if (!supply(loader, suite, &LIBRARIES[i])) {
            return false;
        }
    }
    if (suite->frameworks & FRAMEWORK_JUNIT4) {
        suite->frameworks |= FRAMEWORK_JUNIT3;
    }
    return true;
}
