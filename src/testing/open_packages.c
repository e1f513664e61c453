#include "testing/open_packages.h"

#include <ctype.h>
#include <string.h>

#include "project/jdk.h"
#include "testing/rerun.h"

/* Each run shows only the first package that a test is refused. */
enum { FIRST_CLOSED_JAVA = 16, MOST_ROUNDS = 32 };

static bool skip(Text *rest, const char *words) {
    bool starts = text_starts_with(*rest, words);
    *rest = text_slice(*rest, starts ? strlen(words) : 0, rest->size);
    return starts;
}

static Text take_name(Text *rest) {
    size_t size = 0;
    while (size < rest->size &&
           (isalnum((unsigned char)rest->data[size]) || rest->data[size] == '.')) {
        size++;
    }
    Text name = text_slice(*rest, 0, size);
    *rest = text_slice(*rest, size, rest->size);
    return name;
}

/* The JDK says `module M does not "opens P" to unnamed module`, or `"exports P"`, or `export P`. */
void open_packages_named_in(Text message, Arena *arena, Strings *packages) {
    for (size_t at = 0; at < message.size; at++) {
        Text rest = text_slice(message, at, message.size);
        if (!skip(&rest, "module ")) {
            continue;
        }
        Text module = take_name(&rest);
        bool is_refusal =
            skip(&rest, " does not ") && (skip(&rest, "\"opens ") || skip(&rest, "\"exports ") ||
                                          skip(&rest, "export ") || skip(&rest, "open "));
        Text package = take_name(&rest);
        (void)skip(&rest, "\"");
        if (is_refusal && module.size > 0 && package.size > 0 &&
            skip(&rest, " to unnamed module")) {
            array_push(packages,
                       arena_format(arena, "%.*s/%.*s", TEXT_ARG(module), TEXT_ARG(package)));
        }
    }
}

/* In a project that is written for a newer Java, the refusal may be the very bug. */
static bool is_older_than_runtime(const Project *project, const Suite *suite) {
    const Strings *options = &project->sets.items[suite->set].compiler_options;
    uint32_t at = MIN(strings_find(options, "--release"), strings_find(options, "-source"));
    uint32_t level =
        at != NONE && at + 1 < options->count ? jdk_parse_version(options->items[at + 1]) : 0;
    return level < FIRST_CLOSED_JAVA && suite->runtime.version >= FIRST_CLOSED_JAVA;
}

/* False if it is open already. */
static bool open_in(Project *project, OpenPackage open) {
    Strings *arguments = &project->suites.items[open.suite].jvm_arguments;
    const char *argument =
        arena_format(&project->arena, "--add-opens=%s=ALL-UNNAMED", open.package);
    uint32_t before = arguments->count;
    strings_add_new(arguments, argument);
    return arguments->count > before;
}

/* Tells whether the failure names a new package. */
static bool open_named(Spectrum *spectrum, Project *project, uint32_t suite, const char *message,
                       const char *causes) {
    Strings packages = {0};
    open_packages_named_in(text_of(message), &spectrum->arena, &packages);
    open_packages_named_in(text_of(causes), &spectrum->arena, &packages);
    uint32_t before = spectrum->open_packages.count;
    array_each(package, &packages) {
        OpenPackage open = {suite, *package};
        if (open_in(project, open)) {
            array_push(&spectrum->open_packages, open);
        }
    }
    array_free(&packages);
    return spectrum->open_packages.count > before;
}

/* Runs the test again until it is refused nothing new, which spares runs of the whole suite. */
static bool open_for_test(Spectrum *spectrum, Project *project, Workspace *workspace,
                          uint32_t index, double timeout, Error *error) {
    const Test *test = &spectrum->tests.items[index];
    uint32_t suite = spectrum_owner(spectrum, index)->suite;
    TestResult result = {.ran = true, .message = test->message, .causes = test->causes};
    bool ok = true;
    for (uint32_t round = 0; ok && round < MOST_ROUNDS && result.ran &&
                             open_named(spectrum, project, suite, result.message, result.causes);
         round++) {
        Rerun rerun = {.tests = &index,
                       .count = 1,
                       .steps = UNLIMITED_STEPS,
                       .busy_seconds = timeout,
                       .idle_seconds = timeout,
                       .arena = &spectrum->arena,
                       .results = &result};
        Runner *runner = runner_new(&(TestJvm){
            .workspace = workspace, .suite = suite, .kind = JVM_PLAIN, .access = ACCESS_UNEDITED});
        ok = workspace_restore(workspace, error) && rerun_tests(spectrum, runner, &rerun, error);
        result.ran &= result.outcome == OUTCOME_FAILED;
        runner_free(runner);
    }
    return ok;
}

bool open_packages_are_named(const Spectrum *spectrum) {
    return array_find(test, &spectrum->tests,
                      strstr(test->message, "unnamed module") ||
                          strstr(test->causes, "unnamed module"));
}

bool open_packages_find(Spectrum *spectrum, Project *project, Workspace *workspace, double timeout,
                        Error *error) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < spectrum->tests.count; i++) {
        ok = spectrum->tests.items[i].role != ROLE_FAILING ||
             !is_older_than_runtime(project,
                                    &project->suites.items[spectrum_owner(spectrum, i)->suite]) ||
             open_for_test(spectrum, project, workspace, i, timeout, error);
    }
    return ok;
}

void open_packages_apply(const Spectrum *spectrum, Project *project) {
    array_each(open, &spectrum->open_packages) {
        open_in(project, *open);
    }
}

void open_packages_report(const Spectrum *spectrum, const Project *project,
                          const Progress *progress) {
    for (uint32_t suite = 0; suite < project->suites.count; suite++) {
        Buffer names = {0};
        array_each(open, &spectrum->open_packages) {
            if (open->suite == suite) {
                buffer_format(&names, "%s%s", names.size > 0 ? ", " : "", open->package);
            }
        }
        if (names.size > 0) {
            progress_report(progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                            "the tests use parts of the JDK that Java %u closes, so they run with "
                            "--add-opens for %s; "
                            "--test-jdk names the project's own Java",
                            project->suites.items[suite].runtime.version, names.data);
        }
        buffer_free(&names);
    }
}
