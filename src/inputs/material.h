/* What new inputs are made of: the literals, objects and calls of the tests, and the public members
 * of the types. */
#ifndef DEEPREPAIR_INPUTS_MATERIAL_H
#define DEEPREPAIR_INPUTS_MATERIAL_H

#include "inputs/carving.h"
#include "inputs/dictionary.h"

/* Positions among the carved objects. */
typedef struct {
    uint32_t type;
    Indices objects;
} ObjectGroup;

/* Set the API and the seed of the random numbers. */
typedef struct {
    Api *api;
    Random random;
    Carvings carvings;
    Dictionary dictionary;
    Array(ObjectGroup) groups;
    Indices tested;   /* the members that tests use */
    Indices reaching; /* those that have come to an edited method */
    Indices edited_types;
    Strings edited_names; /* of their edited methods */
    Map object_types;     /* by a parameter: that of an object which a test gives it */
    Map listed;
} Material;

void material_free(Material *material);

/* Adds its literals, its objects and at most so many seeds. */
void material_add_test(Material *material, const Recording *recording, uint32_t test,
                       uint32_t most_seeds);
void material_note_reaching(Material *material, uint32_t member);

/* The dictionary's source for an argument. All elements of an array have the same. */
uint64_t material_source(const Api *api, uint32_t member, uint32_t position);

#endif
