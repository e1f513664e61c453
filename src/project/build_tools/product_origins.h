/* Which of a build's products are the user's own files, or have a secret in them. */
#ifndef DEEPREPAIR_PROJECT_BUILD_TOOLS_PRODUCT_ORIGINS_H
#define DEEPREPAIR_PROJECT_BUILD_TOOLS_PRODUCT_ORIGINS_H

#include "project/build_tools/copy_pruning.h"

typedef struct {
    const char *path;
    uint64_t hash;        /* of its bytes */
    const char *original; /* a file of the user's with the same bytes, or NULL */
    bool holds_secret;    /* or may do so; only without an original */
} Product;

typedef Array(Product) Products;

const Products *product_origins_find(const PrunedCopy *pruned, Arena *arena);

#endif
