#include "cli/astor_options.h"

#include <string.h>
#include <strings.h>
#include <time.h>

#include "base/file.h"
#include "cli/values.h"
#include "project/jdk.h"

typedef struct {
    const char *const *values;
    Options *options;
    Arena *arena;
    Error *error;
} Reading;

#define warn(reading, ...)                                                                         \
    progress_report((reading)->options->session.project.progress, MESSAGE_WARNING, PHASE_LOAD,     \
                    __VA_ARGS__)

/* As Java's Boolean.valueOf. */
static bool is_true(const Reading *reading, AstorKey key) {
    return strcasecmp(reading->values[key], "true") == 0;
}

/* Leaves `number` alone if there is no value. */
static bool read_number(const Reading *reading, AstorKey key, uint64_t least, uint64_t *number) {
    return !reading->values[key] || value_number(astor_name(key), reading->values[key], least,
                                                 INT32_MAX, number, reading->error);
}

/* Astor takes a short name or a class. Any other leaves the mode's own choice. */
static bool read_either(const Reading *reading, AstorKey key, const char *const names[4],
                        bool preset) {
    const char *value = reading->values[key];
    const char *dot = value ? strrchr(value, '.') : NULL;
    for (uint32_t i = 0; value && i < 4; i++) {
        if (strcmp(dot ? dot + 1 : value, names[i]) == 0) {
            return i >= 2;
        }
    }
    if (value) {
        warn(reading, "%s %s cannot apply; %s is used", astor_name(key), value,
             names[preset ? 2 : 0]);
    }
    return preset;
}

static bool choose_strategy(const Reading *reading) {
    static const char *const orderings[] = {
        "uniform-random", "SimpleRandomSelectionIngredientStrategy", "code-similarity-based",
        "CloneIngredientSearchStrategy"};
    static const char *const transformations[] = {
        "no-transformation", "NoIngredientTransformationWithCheck", "name-cluster-based",
        "ClusterIngredientTransformation"};
    static const char *const granularities[] = {"type", "CtType", "executable", "CtExecutable"};
    static const Strategy strategies[3][2] = {
        {STRATEGY_JGENPROG, STRATEGY_RE}, {STRATEGY_TD, STRATEGY_TE}, {STRATEGY_ED, STRATEGY_EE}};
    const char *engine = reading->values[ASTOR_ENGINE];
    const char *mode = reading->values[ASTOR_MODE];
    bool is_deep = strcasecmp(mode, "deeprepair") == 0;
    if (engine || (!is_deep && strcasecmp(mode, "jgenprog") != 0)) {
        return error_fail(reading->error,
                          "Use -mode jgenprog or -mode deeprepair, or run Astor itself for this.",
                          "%s %s is not supported", astor_name(engine ? ASTOR_ENGINE : ASTOR_MODE),
                          engine ? engine : mode);
    }
    bool sorts = read_either(reading, ASTOR_ORDERING, orderings, is_deep);
    bool renames = read_either(reading, ASTOR_TRANSFORMATION, transformations,
                               is_deep || is_true(reading, ASTOR_TRANSFORMS));
    uint32_t order = sorts ? 1 + read_either(reading, ASTOR_GRANULARITY, granularities, false) : 0;
    SearchSettings *search = &reading->options->repair.loop.search;
    search->strategy = strategies[order][renames];
    search->removes = !is_deep;
    const char *seed = reading->values[ASTOR_SEED];
    uint32_t scope = 0;
    bool ok =
        value_number("-seed", seed + (*seed == '-'), 0, INT64_MAX, &search->seed, reading->error) &&
        value_choice("-scope", reading->values[ASTOR_SCOPE], SCOPE_NAMES, SCOPES, &scope,
                     reading->error);
    search->scope = scope;
    return ok;
}

static bool limit_by_date(const Reading *reading, double *seconds) {
    const char *date = reading->values[ASTOR_DATE];
    time_t now = time(NULL);
    struct tm then;
    if (!date || !localtime_r(&now, &then)) {
        return true;
    }
    then.tm_sec = 0;
    const char *rest = strptime(date, "%H:%M", &then);
    if (!rest || *rest) {
        return error_fail(reading->error, "Correct the value, or leave the flag out.",
                          "-maxdate takes a time of day such as 18:30, not \"%s\"", date);
    }
    double left = difftime(mktime(&then), now);
    *seconds = MIN(*seconds, MAX(left, 0));
    return true;
}

static bool set_budgets(const Reading *reading, uint64_t *population) {
    LoopOptions *loop = &reading->options->repair.loop;
    uint64_t generations = 0;
    uint64_t minutes = 0;
    uint64_t solutions = 0;
    if (!read_number(reading, ASTOR_GENERATIONS, 0, &generations) ||
        !read_number(reading, ASTOR_POPULATION, 1, population) ||
        !read_number(reading, ASTOR_MINUTES, 0, &minutes) ||
        !read_number(reading, ASTOR_SOLUTIONS, 1, &solutions)) {
        return false;
    }
    loop->most_candidates = generations * *population;
    loop->most_patches = is_true(reading, ASTOR_STOP_FIRST) ? 1 : (uint32_t)solutions;
    loop->seconds = 60 * (double)minutes;
    return limit_by_date(reading, &loop->seconds);
}

/* Astor puts a colon between tests, and "::" within one would else be lost. */
static void add_tests(const Reading *reading, AstorKey key, Strings *tests) {
    Buffer list = {0};
    for (const char *c = reading->values[key]; c && *c; c++) {
        bool is_double = c[0] == ':' && c[1] == ':';
        buffer_add_char(&list, (char)(is_double ? '#' : *c == ':' ? ',' : *c));
        c += is_double;
    }
    value_list(buffer_text(&list).data, reading->arena, tests);
    buffer_free(&list);
}

static bool choose_tests(const Reading *reading) {
    SessionOptions *session = &reading->options->session;
    add_tests(reading, ASTOR_FAILING, &session->tests.failing);
    add_tests(reading, ASTOR_IGNORED, &session->tests.excluded);
    array_push(
        &session->workspaces.jvm_arguments,
        arena_format(reading->arena, "-Duser.timezone=%s", reading->values[ASTOR_TIME_ZONE]));
    session->points.package = reading->values[ASTOR_PACKAGE];
    uint64_t milliseconds = (uint64_t)(session->tests.timeout * 1000);
    uint64_t suspects = 0;
    uint64_t points = 0;
    bool ok = read_number(reading, ASTOR_TEST_TIME, 1, &milliseconds) &&
              read_number(reading, ASTOR_SUSPECTS, 1, &suspects) &&
              read_number(reading, ASTOR_POINTS, 1, &points) &&
              value_fraction("-flthreshold", reading->values[ASTOR_THRESHOLD],
                             &session->points.threshold, reading->error);
    session->tests.timeout = (double)milliseconds / 1000;
    session->points.most = (uint32_t)MIN(suspects, points);
    return ok;
}

/* Appends the folders that exist, each with a colon. They lie in the project even if they start
 * with a slash, unless only the absolute path exists. */
static void add_folders(const Reading *reading, const char *list, uint32_t most, Buffer *out) {
    const char *root = reading->options->session.project.root;
    Text rest = text_of(list ? list : "");
    for (Text name; most > 0 && text_split(&rest, ':', &name);) {
        name = text_trim(name);
        const char *folder = arena_format(reading->arena, "%s/%.*s", root, TEXT_ARG(name));
        if (!file_is_folder(folder) && text_starts_with(name, "/")) {
            folder = arena_string(reading->arena, name);
        }
        if (name.size > 0 && file_is_folder(folder)) {
            buffer_format(out, "%s:", folder);
            most--;
        }
    }
}

/* As Astor does, it falls back on the usual folders. NULL if there is none. */
static const char *find_folders(const Reading *reading, AstorKey key, const char *usual) {
    Buffer list = {0};
    add_folders(reading, reading->values[key], UINT32_MAX, &list);
    if (list.size == 0 && reading->values[key]) {
        warn(reading, "%s %s does not exist; the usual folders are tried", astor_name(key),
             reading->values[key]);
    }
    add_folders(reading, usual, list.size == 0, &list);
    const char *folders = list.size > 0 ? arena_string(reading->arena, buffer_text(&list)) : NULL;
    buffer_free(&list);
    return folders;
}

static const char *find_class_path(const Reading *reading) {
    Buffer list = {0};
    add_folders(reading, reading->values[ASTOR_TEST_CLASSES], UINT32_MAX, &list);
    add_folders(reading, reading->values[ASTOR_CLASSES], UINT32_MAX, &list);
    Text rest = text_of(reading->values[ASTOR_DEPENDENCIES]);
    for (Text name; text_split(&rest, ':', &name);) {
        const char *path = path_resolve(reading->arena, arena_string(reading->arena, name));
        if (path) {
            buffer_format(&list, file_is_folder(path) ? "%1$s:%1$s/*:" : "%1$s:", path);
        } else if (name.size > 0) {
            warn(reading, "-dependencies names %.*s, which does not exist", TEXT_ARG(name));
        }
    }
    const char *class_path = arena_string(reading->arena, buffer_text(&list));
    buffer_free(&list);
    return class_path;
}

static void choose_jdk(const Reading *reading) {
    const char *bin = reading->values[ASTOR_JVM];
    const char *home = bin ? path_join(reading->arena, bin, "..") : NULL;
    Jdk jdk;
    Error cause;
    if (home && jdk_find(&jdk, home, reading->arena, &cause)) {
        reading->options->session.project.jdk = jdk.home;
    } else if (home) {
        warn(
            reading,
            "-jvm4testexecution %s is not in a JDK of version 17 or later; the default JDK is used",
            bin);
    }
}

/* Without -dependencies, the build is asked for what is not given. */
static bool describe_project(const Reading *reading) {
    ProjectOptions *project = &reading->options->session.project;
    const char *const *values = reading->values;
    if (!values[ASTOR_LOCATION] || !file_is_folder(values[ASTOR_LOCATION])) {
        return error_fail(reading->error, "Give the project's root folder with -location.",
                          "-location %s",
                          values[ASTOR_LOCATION] ? "is not a folder" : "is missing");
    }
    project->root = path_resolve(reading->arena, values[ASTOR_LOCATION]);
    const char *id = values[ASTOR_ID] ? values[ASTOR_ID] : path_name(project->root);
    project->out = arena_format(reading->arena, "%s/AstorMain-%s", values[ASTOR_OUT], id);
    choose_jdk(reading);
    if (is_true(reading, ASTOR_AUTOCONFIGURE)) {
        return true;
    }
    bool is_whole = values[ASTOR_DEPENDENCIES];
    project->sources =
        find_folders(reading, ASTOR_SOURCES, is_whole ? "src/main/java:src/java:src" : "");
    project->tests =
        find_folders(reading, ASTOR_TESTS, is_whole ? "src/test/java:src/test:test" : "");
    project->class_path = is_whole ? find_class_path(reading) : NULL;
    uint64_t level = 0;
    bool ok = read_number(reading, ASTOR_LEVEL, 1, &level);
    project->release = (uint32_t)level;
    return ok;
}

bool astor_configure(const AstorLine *line, Options *options, uint64_t *population, Error *error) {
    Reading reading = {line->values, options, &options->arena, error};
    if (!choose_strategy(&reading) || !set_budgets(&reading, population) ||
        !choose_tests(&reading) || !describe_project(&reading)) {
        return false;
    }
    array_each(name, &line->ignored) {
        warn(&reading, "%s cannot apply, and is ignored%s", *name,
             text_ends_with(text_of(*name), "learningdir") ? ": deeprepair learns its own model"
                                                           : "");
    }
    return true;
}
