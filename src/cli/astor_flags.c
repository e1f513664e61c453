#include "cli/astor_flags.h"

#include <ctype.h>
#include <string.h>

#include "cli/flag_values.h"
#include "cli/terminal.h"

const AstorFlag ASTOR_FLAGS[ASTOR_KEYS] = {
    [ASTOR_MODE] = {"-mode", NULL, "NAME", "jgenprog", "jgenprog or deeprepair"},
    [ASTOR_LOCATION] = {"-location", NULL, "DIR", NULL, "the project's root; required"},
    [ASTOR_ID] = {"-id", "projectIdentifier", "NAME", NULL, "the run's name, else the root's"},
    [ASTOR_OUT] = {"-out", "workingDirectory", "DIR", "output_astor", "where AstorMain-ID goes"},
    [ASTOR_OUTPUT_NAME] = {NULL, "jsonoutputname", "NAME", "astor_output", NULL},
    [ASTOR_SOURCES] = {"-srcjavafolder", NULL, "DIRS", NULL, "the sources, between colons"},
    [ASTOR_TESTS] = {"-srctestfolder", NULL, "DIRS", NULL, "the tests"},
    [ASTOR_CLASSES] = {"-binjavafolder", NULL, "DIRS", "target/classes", "read for resources"},
    [ASTOR_TEST_CLASSES] = {"-bintestfolder", NULL, "DIRS", "target/test-classes", "likewise"},
    [ASTOR_DEPENDENCIES] = {"-dependencies", "dependenciespath", "PATH", NULL,
                            "jars, and folders of classes or jars"},
    [ASTOR_AUTOCONFIGURE] = {"-autoconfigure", NULL, "BOOL", "false",
                             "ask the build for all these"},
    [ASTOR_LEVEL] = {"-javacompliancelevel", NULL, "N", NULL, "the Java language level"},
    [ASTOR_JVM] = {"-jvm4testexecution", NULL, "DIR", NULL, "a JDK's bin folder"},
    [ASTOR_TIME_ZONE] = {"-timezone", NULL, "NAME", "America/Los_Angeles", "of the tests"},
    [ASTOR_FAILING] = {"-failing", NULL, "TESTS", NULL,
                       "the test classes to repair, between colons"},
    [ASTOR_IGNORED] = {"-ignoredtestcases", "ignoredTestCases", "TESTS", NULL, "those not to run"},
    [ASTOR_TEST_TIME] = {"-tmax1", NULL, "N", NULL, "milliseconds after which a test is endless"},
    [ASTOR_PACKAGE] = {"-package", "packageToInstrument", "NAME", NULL, "edit only there"},
    [ASTOR_THRESHOLD] = {"-flthreshold", NULL, "X", "0.1", "the least suspiciousness"},
    [ASTOR_SUSPECTS] = {"-maxsuspcandidates", NULL, "N", "1000", "the most suspicious statements"},
    [ASTOR_POINTS] = {NULL, "maxmodificationpoints", "N", "1000", NULL},
    [ASTOR_SCOPE] = {"-scope", NULL, "NAME", "package", "local, package or global"},
    [ASTOR_SEED] = {"-seed", NULL, "N", "1", "of the random choices"},
    [ASTOR_GENERATIONS] = {"-maxgen", "maxGeneration", "N", "200", "the most generations"},
    [ASTOR_POPULATION] = {"-population", NULL, "N", "1", "candidates in a generation"},
    [ASTOR_MINUTES] = {"-maxtime", NULL, "N", "60", "the most minutes of search"},
    [ASTOR_DATE] = {"-maxdate", NULL, "HH:MM", NULL, "search at most as long as it is until then"},
    [ASTOR_STOP_FIRST] = {"-stopfirst", NULL, "BOOL", "true", "stop at the first patch"},
    [ASTOR_SOLUTIONS] = {NULL, "maxnumbersolutions", "N", "1000000", NULL},
    [ASTOR_GRANULARITY] = {"-clonegranularity", NULL, "NAME", "type", "type or executable"},
    [ASTOR_ORDERING] = {"-ingredientstrategy", NULL, "NAME", NULL,
                        "uniform-random or code-similarity-based"},
    [ASTOR_TRANSFORMATION] = {"-ingredienttransformstrategy", NULL, "NAME", NULL,
                              "no-transformation or name-cluster-based"},
    [ASTOR_TRANSFORMS] = {"-transformingredient", NULL, NULL, "false", "the latter"},
    [ASTOR_ENGINE] = {"-customengine", NULL, "CLASS", NULL, NULL},
    [ASTOR_PARAMETERS] = {"-parameters", NULL, "KEY:VALUE", NULL, "properties, between colons"},
};

/* Astor's other flags, between spaces. */
static const char IGNORED_SWITCHES[] =
    "-bug280 -bug288 -bug309 -bug340 -bug428 -dse -esoverpatched -excludeRegression "
    "-manipulatesuper -multipointmodification -probagenmutation -resetoperations -runjava7code "
    "-saveall -savesolution -skipfaultlocalization -testbystep";
static const char IGNORED_SETTINGS[] =
    "-ESParameters -allpoints -alternativecompliancelevel -antipattern -autocompile "
    "-classestoinstrument -compiler -evosuitetimeout -faultlocalization -filetestcases4fl "
    "-filterfaultlocalization -fitnessfunction -jvm4evosuitetestexecution -learningdir "
    "-locationGzoltarJar -loglevel -maxVarCombination -modificationpointnavigation -mutationrate "
    "-operatorspace -opselectionstrategy -outputresult -patchprioritization -populationcontroller "
    "-regressionforfaultlocalization -regressiontestcases4fl -reintroduce -repairoperators "
    "-targetelementprocessor -targetingredientelementprocessor -tmax2 -uniqueoptogen -validation";

const char *astor_name(AstorKey key) {
    return ASTOR_FLAGS[key].flag ? ASTOR_FLAGS[key].flag : ASTOR_FLAGS[key].property;
}

static bool is_among(const char *flags, const char *name) {
    Text rest = text_of(flags);
    for (Text flag; text_split(&rest, ' ', &flag);) {
        if (text_is(flag, name)) {
            return true;
        }
    }
    return false;
}

static bool refuse(const char *word, Arena *arena, Error *error) {
    const char *hint = "`deeprepair astor --help` lists the flags that apply.";
    uint32_t least = 3;
    for (AstorKey key = 0; key < ASTOR_KEYS; key++) {
        uint32_t distance = edit_distance(text_of(word), text_of(astor_name(key)));
        if (ASTOR_FLAGS[key].flag && distance < least) {
            least = distance;
            hint = arena_format(arena, "Did you mean %s?", astor_name(key));
        }
    }
    return error_fail(error, hint, "%s is no flag of Astor's", word);
}

/* Reads the flag at `*index`, and moves that to its value if it has one. */
static bool read_flag(const Strings *arguments, uint32_t *index, Arena *arena, AstorArguments *line,
                      Error *error) {
    const char *word = arguments->items[*index];
    const char *name = word + text_starts_with(text_of(word), "--");
    AstorKey key = 0;
    while (key < ASTOR_KEYS && !(ASTOR_FLAGS[key].flag && !strcmp(ASTOR_FLAGS[key].flag, name))) {
        key++;
    }
    bool has_value =
        key < ASTOR_KEYS ? ASTOR_FLAGS[key].value != NULL : is_among(IGNORED_SETTINGS, name);
    if (key == ASTOR_KEYS && !has_value && !is_among(IGNORED_SWITCHES, name)) {
        return !strcmp(word, "--json") || refuse(word, arena, error);
    }
    const char *next = *index + 1 < arguments->count ? arguments->items[*index + 1] : NULL;
    if (has_value && (!next || (next[0] == '-' && !isdigit((unsigned char)next[1])))) {
        return error_fail(error, "Give one, or leave the flag out.", "%s needs a value", name);
    }
    *index += has_value;
    if (key == ASTOR_KEYS) {
        array_push(&line->ignored, name);
    } else if (!has_value || *next) {
        line->values[key] = has_value ? next : "true";
    }
    return true;
}

static AstorKey find_property(Text name) {
    for (AstorKey key = 0; key < ASTOR_PARAMETERS; key++) {
        const AstorFlag *flag = &ASTOR_FLAGS[key];
        if (text_is(name, flag->property ? flag->property : flag->flag + 1)) {
            return key;
        }
    }
    return ASTOR_KEYS;
}

/* They outrank the flags. RepairThemAll passes x:x where it has none. */
static bool read_parameters(const char *parameters, Arena *arena, AstorArguments *line,
                            Error *error) {
    Text rest = text_of(parameters);
    for (Text name, value; text_split(&rest, ':', &name);) {
        if (!text_split(&rest, ':', &value)) {
            return error_fail(error, "Give pairs: -parameters KEY:VALUE:KEY:VALUE",
                              "-parameters has no value for %.*s", TEXT_ARG(name));
        }
        AstorKey key = find_property(name);
        if (key < ASTOR_KEYS) {
            line->values[key] =
                value.size > 0 ? arena_string(arena, value) : ASTOR_FLAGS[key].preset;
        } else if (!text_is(name, "x")) {
            array_push(&line->ignored, arena_string(arena, name));
        }
    }
    return true;
}

bool astor_read(const Strings *arguments, Arena *arena, AstorArguments *line, Error *error) {
    *line = (AstorArguments){0};
    for (AstorKey key = 0; key < ASTOR_KEYS; key++) {
        line->values[key] = ASTOR_FLAGS[key].preset;
    }
    for (uint32_t i = 0; i < arguments->count; i++) {
        if (!read_flag(arguments, &i, arena, line, error)) {
            return false;
        }
    }
    return !line->values[ASTOR_PARAMETERS] ||
           read_parameters(line->values[ASTOR_PARAMETERS], arena, line, error);
}

void astor_print_help(void) {
    print(stdout, PLAIN, "\n");
    for (const AstorFlag *flag = ASTOR_FLAGS; flag < ASTOR_FLAGS + ASTOR_KEYS; flag++) {
        if (flag->help) {
            print(stdout, PLAIN, "  %s %-*s %s", flag->flag, 32 - (int)strlen(flag->flag),
                  flag->value ? flag->value : "", flag->help);
            print(stdout, PLAIN, flag->preset && flag->value ? " (default %s)\n" : "%.0s\n",
                  flag->preset ? flag->preset : "");
        }
    }
    print(stdout, PLAIN,
          "\nAstor's other flags are ignored with a warning. --json prints the output file.\n");
}
