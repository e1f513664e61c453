#include "cli/astor_options.h"

#include <string.h>
#include <strings.h>
#include <time.h>

#include "base/file.h"
#include "cli/flag_values.h"
#include "project/jdk.h"

typedef struct {
    const char *const *values;
    Options *options;
    Arena *arena;
    Error *error;
} AstorReader;

#define warn(reader, ...)                                                                          \
    progress_report((reader)->options->session.project.progress, MESSAGE_WARNING, PHASE_LOAD,      \
                    __VA_ARGS__)

/* As Java's Boolean.valueOf. */
static bool is_true(const AstorReader *reader, AstorKey key) {
    return strcasecmp(reader->values[key], "true") == 0;
}

/* Leaves `number` alone if there is no value. */
static bool read_number(const AstorReader *reader, AstorKey key, uint64_t least, uint64_t *number) {
    return !reader->values[key] || value_number(astor_name(key), reader->values[key], least,
                                                INT32_MAX, number, reader->error);
}

/* Astor takes a short name or a class. Any other leaves the mode's own choice. */
static bool read_either(const AstorReader *reader, AstorKey key, const char *const names[4],
                        bool preset) {
    const char *value = reader->values[key];
    const char *dot = value ? strrchr(value, '.') : NULL;
    for (uint32_t i = 0; value && i < 4; i++) {
        if (strcmp(dot ? dot + 1 : value, names[i]) == 0) {
            return i >= 2;
        }
    }
    if (value) {
        warn(reader, "%s %s cannot apply; %s is used", astor_name(key), value,
             names[preset ? 2 : 0]);
    }
    return preset;
}

static bool choose_strategy(const AstorReader *reader) {
    static const char *const orderings[] = {
        "uniform-random", "SimpleRandomSelectionIngredientStrategy", "code-similarity-based",
        "CloneIngredientSearchStrategy"};
    static const char *const transformations[] = {
        "no-transformation", "NoIngredientTransformationWithCheck", "name-cluster-based",
        "ClusterIngredientTransformation"};
    static const char *const granularities[] = {"type", "CtType", "executable", "CtExecutable"};
    static const Strategy strategies[3][2] = {
        {STRATEGY_JGENPROG, STRATEGY_RE}, {STRATEGY_TD, STRATEGY_TE}, {STRATEGY_ED, STRATEGY_EE}};
    const char *engine = reader->values[ASTOR_ENGINE];
    const char *mode = reader->values[ASTOR_MODE];
    bool is_deep = strcasecmp(mode, "deeprepair") == 0;
    if (engine || (!is_deep && strcasecmp(mode, "jgenprog") != 0)) {
        return error_fail(reader->error,
                          "Use -mode jgenprog or -mode deeprepair, or run Astor itself for this.",
                          "%s %s is not supported", astor_name(engine ? ASTOR_ENGINE : ASTOR_MODE),
                          engine ? engine : mode);
    }
    bool sorts = read_either(reader, ASTOR_ORDERING, orderings, is_deep);
    bool renames = read_either(reader, ASTOR_TRANSFORMATION, transformations,
                               is_deep || is_true(reader, ASTOR_TRANSFORMS));
    uint32_t order = sorts ? 1 + read_either(reader, ASTOR_GRANULARITY, granularities, false) : 0;
    SearchSettings *search = &reader->options->repair.loop.search;
    search->strategy = strategies[order][renames];
    search->removes = !is_deep;
    const char *seed = reader->values[ASTOR_SEED];
    uint32_t scope = 0;
    bool ok =
        value_number("-seed", seed + (*seed == '-'), 0, INT64_MAX, &search->seed, reader->error) &&
        value_choice("-scope", reader->values[ASTOR_SCOPE], SCOPE_NAMES, SCOPES, &scope,
                     reader->error);
    search->scope = scope;
    return ok;
}

static bool limit_by_date(const AstorReader *reader, double *seconds) {
    const char *date = reader->values[ASTOR_DATE];
    time_t now = time(NULL);
    struct tm then;
    if (!date || !localtime_r(&now, &then)) {
        return true;
    }
    then.tm_sec = 0;
    const char *rest = strptime(date, "%H:%M", &then);
    if (!rest || *rest) {
        return error_fail(reader->error, "Correct the value, or leave the flag out.",
                          "-maxdate takes a time of day such as 18:30, not \"%s\"", date);
    }
    double left = difftime(mktime(&then), now);
    *seconds = MIN(*seconds, MAX(left, 0));
    return true;
}

static bool set_budgets(const AstorReader *reader, uint64_t *population) {
    LoopOptions *loop = &reader->options->repair.loop;
    uint64_t generations = 0;
    uint64_t minutes = 0;
    uint64_t solutions = 0;
    if (!read_number(reader, ASTOR_GENERATIONS, 0, &generations) ||
        !read_number(reader, ASTOR_POPULATION, 1, population) ||
        !read_number(reader, ASTOR_MINUTES, 0, &minutes) ||
        !read_number(reader, ASTOR_SOLUTIONS, 1, &solutions)) {
        return false;
    }
    loop->most_candidates = generations * *population;
    loop->most_patches = is_true(reader, ASTOR_STOP_FIRST) ? 1 : (uint32_t)solutions;
    loop->seconds = 60 * (double)minutes;
    return limit_by_date(reader, &loop->seconds);
}

/* Astor puts a colon between tests, and "::" within one would else be lost. */
static void add_tests(const AstorReader *reader, AstorKey key, Strings *tests) {
    Buffer *list = arena_buffer(reader->arena);
    for (const char *c = reader->values[key]; c && *c; c++) {
        bool is_double = c[0] == ':' && c[1] == ':';
        buffer_add_char(list, (char)(is_double ? '#' : *c == ':' ? ',' : *c));
        c += is_double;
    }
    value_list(buffer_text(list).data, reader->arena, tests);
}

static bool choose_tests(const AstorReader *reader) {
    SessionOptions *session = &reader->options->session;
    add_tests(reader, ASTOR_FAILING, &session->tests.failing);
    add_tests(reader, ASTOR_IGNORED, &session->tests.excluded);
    array_push(&session->workspaces.jvm_arguments,
               arena_format(reader->arena, "-Duser.timezone=%s", reader->values[ASTOR_TIME_ZONE]));
    session->points.package = reader->values[ASTOR_PACKAGE];
    uint64_t milliseconds = (uint64_t)(session->tests.timeout * 1000);
    uint64_t most_suspicious = 0;
    uint64_t points = 0;
    bool ok = read_number(reader, ASTOR_TEST_TIME, 1, &milliseconds) &&
              read_number(reader, ASTOR_SUSPECTS, 1, &most_suspicious) &&
              read_number(reader, ASTOR_POINTS, 1, &points) &&
              value_fraction("-flthreshold", reader->values[ASTOR_THRESHOLD],
                             &session->points.threshold, reader->error);
    session->tests.timeout = (double)milliseconds / 1000;
    session->points.most = (uint32_t)MIN(most_suspicious, points);
    return ok;
}

/* Appends the folders that exist, each with a colon. They lie in the project even if they start
 * with a slash, unless only the absolute path exists. */
static void add_folders(const AstorReader *reader, const char *list, uint32_t most, Buffer *out) {
    const char *root = reader->options->session.project.root;
    Text rest = text_of(list ? list : "");
    for (Text name; most > 0 && text_split(&rest, ':', &name);) {
        name = text_trim(name);
        const char *folder = arena_format(reader->arena, "%s/%.*s", root, TEXT_ARG(name));
        if (!file_is_folder(folder) && text_starts_with(name, "/")) {
            folder = arena_string(reader->arena, name);
        }
        if (name.size > 0 && file_is_folder(folder)) {
            buffer_format(out, "%s:", folder);
            most--;
        }
    }
}

/* As Astor does, it falls back on the usual folders. NULL if there is none. */
static const char *find_folders(const AstorReader *reader, AstorKey key, const char *usual) {
    Buffer list = {0};
    add_folders(reader, reader->values[key], UINT32_MAX, &list);
    if (list.size == 0 && reader->values[key]) {
        warn(reader, "%s %s does not exist; the usual folders are tried", astor_name(key),
             reader->values[key]);
    }
    add_folders(reader, usual, list.size == 0, &list);
    return list.size > 0 ? arena_take(reader->arena, &list) : NULL;
}

static const char *find_class_path(const AstorReader *reader) {
    Buffer list = {0};
    add_folders(reader, reader->values[ASTOR_TEST_CLASSES], UINT32_MAX, &list);
    add_folders(reader, reader->values[ASTOR_CLASSES], UINT32_MAX, &list);
    Text rest = text_of(reader->values[ASTOR_DEPENDENCIES]);
    for (Text name; text_split(&rest, ':', &name);) {
        const char *path = path_resolve(reader->arena, arena_string(reader->arena, name));
        if (path) {
            buffer_format(&list, file_is_folder(path) ? "%1$s:%1$s/*:" : "%1$s:", path);
        } else if (name.size > 0) {
            warn(reader, "-dependencies names %.*s, which does not exist", TEXT_ARG(name));
        }
    }
    return arena_take(reader->arena, &list);
}

static void choose_jdk(const AstorReader *reader) {
    const char *bin = reader->values[ASTOR_JVM];
    if (!bin) {
        return;
    }
    ProjectOptions *project = &reader->options->session.project;
    Jdk jdk;
    Error cause;
    if (!jdk_describe(&jdk, path_join(reader->arena, bin, ".."), "", "", reader->arena, &cause) ||
        jdk.version < OLDEST_TEST_JAVA) {
        warn(reader,
             "-jvm4testexecution %s is not in a JDK or JRE of version 8 or later; the default JDK "
             "is used",
             bin);
    } else if (jdk.javac && jdk.version >= OLDEST_ANALYSIS_JDK) {
        project->jdk = jdk.home;
    } else {
        project->test_jdk = jdk.home;
    }
}

/* Without -dependencies, the build is asked for what is not given. */
static bool describe_project(const AstorReader *reader) {
    ProjectOptions *project = &reader->options->session.project;
    const char *const *values = reader->values;
    if (!values[ASTOR_LOCATION] || !file_is_folder(values[ASTOR_LOCATION])) {
        return error_fail(reader->error, "Give the project's root folder with -location.",
                          "-location %s",
                          values[ASTOR_LOCATION] ? "is not a folder" : "is missing");
    }
    project->root = path_resolve(reader->arena, values[ASTOR_LOCATION]);
    const char *id = values[ASTOR_ID] ? values[ASTOR_ID] : path_name(project->root);
    project->out = arena_format(reader->arena, "%s/AstorMain-%s", values[ASTOR_OUT], id);
    choose_jdk(reader);
    if (is_true(reader, ASTOR_AUTOCONFIGURE)) {
        return true;
    }
    bool has_dependencies = values[ASTOR_DEPENDENCIES];
    project->sources =
        find_folders(reader, ASTOR_SOURCES, has_dependencies ? "src/main/java:src/java:src" : "");
    project->tests =
        find_folders(reader, ASTOR_TESTS, has_dependencies ? "src/test/java:src/test:test" : "");
    project->class_path = has_dependencies ? find_class_path(reader) : NULL;
    uint64_t level = 0;
    bool ok = read_number(reader, ASTOR_LEVEL, 1, &level);
    project->release = (uint32_t)level;
    return ok;
}

bool astor_configure(const AstorArguments *line, Options *options, uint64_t *population,
                     Error *error) {
    AstorReader reader = {line->values, options, &options->arena, error};
    if (!choose_strategy(&reader) || !set_budgets(&reader, population) || !choose_tests(&reader) ||
        !describe_project(&reader)) {
        return false;
    }
    array_each(name, &line->ignored) {
        warn(&reader, "%s cannot apply, and is ignored%s", *name,
             text_ends_with(text_of(*name), "learningdir") ? ": deeprepair learns its own model"
                                                           : "");
    }
    return true;
}
