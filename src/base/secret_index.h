/* Finds known values in a text, also where they were cut, escaped or slightly changed. */
#ifndef DEEPREPAIR_BASE_SECRET_INDEX_H
#define DEEPREPAIR_BASE_SECRET_INDEX_H

#include "base/array.h"
#include "base/map.h"
#include "base/text.h"

typedef struct {
    Text value;
    const char *label; /* what is shown in its place */
    bool is_sensitive; /* even a short part of it is hidden */
    bool may_be_public;
    bool is_public; /* it is no longer sought */
} Secret;

/* Where four bytes stand in a secret. Those with the same bytes form a chain. */
typedef struct {
    uint32_t secret;
    uint32_t offset;
    uint32_t next;
} SecretPlace;

/* A zeroed index is empty. */
typedef struct {
    Array(Secret) secrets;
    Array(SecretPlace) places;
    Map chains;
} SecretIndex;

typedef struct {
    size_t start;
    size_t end;
    const char *label;
    bool is_sensitive;
} SecretMatch;

typedef Array(SecretMatch) SecretMatches;

/* The secret's texts must outlive the index. */
void secret_index_add(SecretIndex *index, Secret secret);

/* Appends the matches, in no order. They may overlap. */
void secret_index_find(const SecretIndex *index, Text text, SecretMatches *matches);

#endif
