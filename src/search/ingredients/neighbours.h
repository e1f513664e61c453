/* Finding methods, types and identifiers by name, and their nearest neighbours. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_NEIGHBOURS_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_NEIGHBOURS_H

#include "learn/learn.h"

/* A subject is a thing whose neighbours can be asked for. */
typedef enum { SUBJECT_METHOD, SUBJECT_TYPE, SUBJECT_IDENTIFIER, SUBJECT_KINDS } SubjectKind;

extern const char *const SUBJECT_NAMES[SUBJECT_KINDS];

typedef struct {
    float distance;
    uint32_t index; /* an executable, a type or a Symbol */
} Neighbour;

typedef Array(Neighbour) Neighbours;

/* Appends the subjects of one kind that have this name. A type or a method is named by any suffix
 * of its key (`Class.method`, `p.Class#method(int,String)`), and a constructor as `Class.Class`. */
void subjects_find(const Model *model, const Learned *learned, SubjectKind kind, const char *name,
                   Indices *found);

/* NULL for an identifier. */
const Definition *subject_definition(const Model *model, SubjectKind kind, uint32_t index);

const char *subject_name(const Model *model, SubjectKind kind, uint32_t index);

/* Sorts the nearest first, and breaks ties by index. */
void neighbours_sort(Neighbours *neighbours);

/* Appends all other subjects of its kind, the nearest first. */
void neighbours_find(const Model *model, const Learned *learned, SubjectKind kind, uint32_t subject,
                     Neighbours *neighbours);

#endif
