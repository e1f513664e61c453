/* The place where one job runs tests: a scratch copy of the project and a temporary folder. */
#ifndef DEEPREPAIR_JAVA_LANE_H
#define DEEPREPAIR_JAVA_LANE_H

#include "base/mirror.h"
#include "java/program.h"

/* What the user chose for every JVM that runs tests. */
typedef struct {
    const char *out;       /* the output folder, which is not copied */
    Strings jvm_arguments; /* after the project's own */
    Strings writable;      /* beside the lane */
} LaneOptions;

typedef struct {
    const Program *program;
    const LaneOptions *options;
    uint32_t number;
    const char *folder;
    const char *generated; /* for what annotation processors write; it exists with the copy */
    const char *root;      /* the copy of the project's */
    Mirror *mirror;        /* NULL until the first lane_restore */
    uint32_t epoch;        /* grows when a JVM's working directory may have been replaced */
    Strings outside;       /* resource folders that the project's root does not hold */
    Arena arena;
} Lane;

void lane_open(Lane *lane, const Program *program, const LaneOptions *options, uint32_t number);
void lane_close(Lane *lane);

/* Makes the copy, or undoes what tests did to it. */
bool lane_restore(Lane *lane, Error *error);

/* The text with each path into the project turned into one into the copy. */
const char *lane_map(const Lane *lane, const char *text, Arena *arena);

/* The lane's copy of one of the project's resource folders. */
const char *lane_resources(const Lane *lane, const char *folder, Arena *arena);

#endif
