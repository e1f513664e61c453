/* Reading Astor's command line, and the properties that its -parameters sets. */
#ifndef DEEPREPAIR_CLI_ASTOR_FLAGS_H
#define DEEPREPAIR_CLI_ASTOR_FLAGS_H

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

typedef enum {
    ASTOR_MODE,
    ASTOR_LOCATION,
    ASTOR_ID,
    ASTOR_OUT,
    ASTOR_OUTPUT_NAME,
    ASTOR_SOURCES,
    ASTOR_TESTS,
    ASTOR_CLASSES,
    ASTOR_TEST_CLASSES,
    ASTOR_DEPENDENCIES,
    ASTOR_AUTOCONFIGURE,
    ASTOR_LEVEL,
    ASTOR_JVM,
    ASTOR_TIME_ZONE,
    ASTOR_FAILING,
    ASTOR_IGNORED,
    ASTOR_TEST_TIME,
    ASTOR_PACKAGE,
    ASTOR_THRESHOLD,
    ASTOR_SUSPECTS,
    ASTOR_POINTS,
    ASTOR_SCOPE,
    ASTOR_SEED,
    ASTOR_GENERATIONS,
    ASTOR_POPULATION,
    ASTOR_MINUTES,
    ASTOR_DATE,
    ASTOR_STOP_FIRST,
    ASTOR_SOLUTIONS,
    ASTOR_GRANULARITY,
    ASTOR_ORDERING,
    ASTOR_TRANSFORMATION,
    ASTOR_TRANSFORMS,
    ASTOR_ENGINE,
    ASTOR_PARAMETERS,
    ASTOR_KEYS
} AstorKey;

typedef struct {
    const char *flag;     /* with its dash; NULL if it is only a property */
    const char *property; /* NULL if it is the flag's name */
    const char *value;    /* its placeholder in the help; NULL for a switch */
    const char *preset;   /* Astor's default, or NULL */
    const char *help;     /* NULL to leave it out of the help */
} AstorFlag;

extern const AstorFlag ASTOR_FLAGS[ASTOR_KEYS];

typedef struct {
    const char *values[ASTOR_KEYS]; /* the preset where none is given */
    Strings ignored;                /* flags and properties that cannot apply; to be freed */
} AstorArguments;

bool astor_read(const Strings *arguments, Arena *arena, AstorArguments *line, Error *error);

/* Its flag, or else its property. */
const char *astor_name(AstorKey key);

void astor_print_help(void);

#endif
