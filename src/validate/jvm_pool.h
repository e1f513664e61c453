/* A session's jobs, each with a scratch copy of the project and warm, confined JVMs. They start
 * when they are needed, and serve one request after another. */
#ifndef DEEPREPAIR_VALIDATE_JVM_POOL_H
#define DEEPREPAIR_VALIDATE_JVM_POOL_H

#include "validate/executor.h"

/* A zeroed one has no jobs. */
typedef struct {
    uint32_t jobs;
    Workspace *workspaces;
    Executor *executors;
} JvmPool;

void jvm_pool_open(JvmPool *pool, const Program *program, const WorkspaceOptions *options,
                   uint32_t jobs);
void jvm_pool_close(JvmPool *pool);

/* Ends the JVMs, so that later requests get new ones. */
void jvm_pool_restart(JvmPool *pool);

#endif
