/* The tools that the server offers, and the session in which they work. */
#ifndef DEEPREPAIR_CLI_SERVE_TOOLS_H
#define DEEPREPAIR_CLI_SERVE_TOOLS_H

#include "cli/command.h"
#include "session/affected_tests.h"

/* It must not move. It serves one call at a time, on any thread. */
typedef struct {
    Strings arguments; /* of the server, and for every call */
    const char *out;
    const Progress *progress;
    bool is_open;
    Session session;
    WarmTests warm;
    Options options; /* the session borrows from those of the last call, */
    Arena arena;     /* and they from this */
} Workshop;

typedef struct Tool Tool;

/* The groups of the flags that a server takes. */
enum { SERVER_FLAGS = FLAGS_SERVE | FLAGS_TESTS | FLAGS_PROJECT | FLAGS_LEARNING | FLAGS_GENERAL };

/* As `tools/list` gives them. */
json_t *tools_describe(void);

/* NULL if there is none of that name. */
const Tool *tool_find(const char *name);

/* Takes in the changed files, and gives the result of `tools/call`, also for bad arguments. */
json_t *tool_call(const Tool *tool, json_t *arguments, Workshop *workshop);

/* Such a result. It takes `structured`. */
json_t *tool_result(Text text, json_t *structured, bool is_error);

void workshop_close(Workshop *workshop);

#endif
