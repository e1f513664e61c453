#include "validate/jvm_pool.h"

void jvm_pool_open(JvmPool *pool, const Program *program, const WorkspaceOptions *options,
                   uint32_t jobs) {
    *pool = (JvmPool){jobs, memory_zeroed(jobs, sizeof(Workspace)),
                      memory_zeroed(jobs, sizeof(Executor))};
    for (uint32_t i = 0; i < jobs; i++) {
        workspace_open(&pool->workspaces[i], program, options, i);
        executor_open(&pool->executors[i], &pool->workspaces[i]);
    }
}

void jvm_pool_close(JvmPool *pool) {
    for (uint32_t i = 0; i < pool->jobs; i++) {
        executor_close(&pool->executors[i]);
        workspace_close(&pool->workspaces[i]);
    }
    free(pool->executors);
    free(pool->workspaces);
    *pool = (JvmPool){0};
}

void jvm_pool_restart(JvmPool *pool) {
    for (uint32_t i = 0; i < pool->jobs; i++) {
        executor_close(&pool->executors[i]);
        executor_open(&pool->executors[i], &pool->workspaces[i]);
    }
}
