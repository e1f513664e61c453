#include "cli/flags.h"

#include "search/neighbours.h"

#define AT(field) offsetof(Options, field)

static const char *const PROFILES[] = {"fast", "paper"};
static const char *const MODES[] = {"fast", "plain"};
static const char *const POOLING_NAMES[] = {"root", "mean"};

enum { MOST_JOBS = 256 };

const Flag FLAGS[] = {
    {"strategy", "NAME", FLAGS_SEARCH, VALUE_CHOICE, AT(repair.hunt.search.strategy),
     "auto (default), or the paper's jgenprog, ED, TD, RE, EE, TE", .most = STRATEGIES,
     .choices = STRATEGY_NAMES},
    {"scope", "NAME", FLAGS_SEARCH, VALUE_CHOICE, AT(repair.hunt.search.scope),
     "take ingredients from local, package or global code", .most = SCOPES, .choices = SCOPE_NAMES},
    {"seed", "N", FLAGS_SEARCH, VALUE_BIG, AT(repair.hunt.search.seed),
     "of the search's random choices (default 1)", .most = INT64_MAX},
    {"time-limit", "TIME", FLAGS_SEARCH, VALUE_DURATION, AT(repair.hunt.seconds),
     .help = "search for at most 90s, 5m (default), 3h, ..."},
    {"max-attempts", "N", FLAGS_SEARCH, VALUE_BIG, AT(repair.hunt.most_attempts),
     "ask for at most N ingredients", 1, .most = INT64_MAX},
    {"max-patches", "N|all", FLAGS_SEARCH, VALUE_LIMIT, AT(repair.hunt.most_patches),
     "stop at N patches (default 1)", 1, .most = INT32_MAX},
    {"validate", "MODE", FLAGS_SEARCH, VALUE_CHOICE, AT(repair.mode),
     "fast (default), or plain: javac and a JVM for each candidate", .most = VALIDATE_MODES,
     .choices = MODES},
    {"resume", NULL, FLAGS_SEARCH, VALUE_SWITCH, AT(repair.resumes),
     .help = "keep the verdicts of the last run"},

    {"top", "N|all", FLAGS_LISTING, VALUE_LIMIT, AT(top), "how many to list", 1, .most = INT32_MAX},
    {"kind", "KIND", FLAGS_SIMILAR, VALUE_CHOICE, AT(kind),
     "take NAME for a method, a type or an identifier", .most = SUBJECT_KINDS,
     .choices = SUBJECT_NAMES},

    {"failing", "TESTS", FLAGS_TESTS, VALUE_LIST, AT(session.tests.failing),
     .help = "repair only these: Class or Class::method, with * and commas"},
    {"exclude-tests", "TESTS", FLAGS_TESTS, VALUE_LIST, AT(session.tests.excluded),
     .help = "do not run these"},
    {"test-timeout", "TIME", FLAGS_TESTS, VALUE_DURATION, AT(session.tests.timeout),
     .help = "a test that takes longer is endless (default 20s)"},
    {"jvm-arg", "ARG", FLAGS_TESTS, VALUE_REPEATED, AT(session.lanes.jvm_arguments),
     .help = "one more argument for the tests' JVM; may be repeated"},
    {"allow-write", "PATH", FLAGS_TESTS, VALUE_REPEATED, AT(session.lanes.writable),
     .help = "let tests write below PATH too; may be repeated"},
    {"threshold", "X", FLAGS_TESTS, VALUE_FRACTION, AT(session.points.threshold),
     .help = "the least suspiciousness of a statement (default 0.1)"},
    {"max-points", "N|all", FLAGS_TESTS, VALUE_LIMIT, AT(session.points.most),
     "the most suspicious statements (default 1000)", 1, .most = INT32_MAX},

    {"src", "DIRS", FLAGS_PROJECT, VALUE_PATHS, AT(session.project.sources),
     .help = "the folders of the sources, between colons"},
    {"test-src", "DIRS", FLAGS_PROJECT, VALUE_PATHS, AT(session.project.tests),
     .help = "the folders of the tests"},
    {"classpath", "PATH", FLAGS_PROJECT, VALUE_PATHS, AT(session.project.class_path),
     .help = "the jars and class folders that they need"},
    {"encoding", "NAME", FLAGS_PROJECT, VALUE_STRING, AT(session.project.encoding),
     .help = "the encoding of the sources"},
    {"release", "N", FLAGS_PROJECT, VALUE_RELEASE, AT(session.project.release),
     "the Java language level", 1, .most = 999},
    {"jdk", "DIR", FLAGS_PROJECT, VALUE_STRING, AT(session.project.jdk),
     .help = "the JDK (default: JAVA_HOME, else that of javac on PATH)"},
    {"out", "DIR", FLAGS_PROJECT, VALUE_STRING, AT(session.project.out),
     .help = "where to write (default DIR/.deeprepair)"},

    {"profile", "NAME", FLAGS_LEARNING, VALUE_CHOICE, AT(profile),
     "fast (default) or paper: the values of the flags below", .most = COUNT_OF(PROFILES),
     .choices = PROFILES},
    {"dimensions", "N", FLAGS_LEARNING, VALUE_COUNT, AT(session.learning.dimensions),
     "of the embeddings", 1, .most = INT32_MAX},
    {"window", "N", FLAGS_LEARNING, VALUE_COUNT, AT(session.learning.window),
     "of skip-gram, in tokens", 1, .most = INT32_MAX},
    {"passes", "N", FLAGS_LEARNING, VALUE_COUNT, AT(session.learning.passes),
     "of skip-gram over the sources", 1, .most = INT32_MAX},
    {"epochs", "N", FLAGS_LEARNING, VALUE_COUNT, AT(session.learning.epochs),
     "of the autoencoder, at most", 1, .most = INT32_MAX},
    {"sample", "N", FLAGS_LEARNING, VALUE_COUNT, AT(session.learning.sample),
     "the tokens that the autoencoder trains on; 0 for all", .most = INT32_MAX},
    {"pooling", "NAME", FLAGS_LEARNING, VALUE_CHOICE, AT(session.learning.pooling),
     "what stands for a tree: its root, or the mean of its vertices", .most = POOLINGS,
     .choices = POOLING_NAMES},
    {"clusters", "N", FLAGS_LEARNING, VALUE_COUNT, AT(session.learning.clusters),
     "of identifiers; 0 to choose by annealing", .most = INT32_MAX},
    {"anneal-steps", "N", FLAGS_LEARNING, VALUE_COUNT, AT(session.learning.anneal_steps),
     "of that annealing", .most = INT32_MAX},
    {"learn-seed", "N", FLAGS_LEARNING, VALUE_BIG, AT(session.learning.seed),
     "of learning's random choices", .most = INT64_MAX},

    {"jobs", "N", FLAGS_GENERAL, VALUE_COUNT, AT(session.jobs),
     "how many cores to use (default: all)", 1, .most = MOST_JOBS},
    {"json", NULL, FLAGS_GENERAL, VALUE_SWITCH, AT(json),
     .help = "print the result as JSON, and nothing else"},
    {"quiet", NULL, FLAGS_GENERAL, VALUE_SWITCH, AT(quiet), .help = "show no progress"},
    {"help", NULL, FLAGS_GENERAL, VALUE_SWITCH, AT(help), .help = "show this help"},
    {0},
};
