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

/* An input that is being changed. */
typedef struct {
    Material *material;
    Input input;
    Text test_class;
    Arena *arena;
} Draft;

void material_free(Material *material);

/* Adds its literals, its objects and at most so many seeds. */
void material_add_test(Material *material, const Recording *recording, uint32_t test,
                       uint32_t most_seeds);
void material_note_reaching(Material *material, uint32_t member);

uint32_t draft_below(const Draft *draft, uint32_t bound);

/* Whether the draft may get a new call of it. */
bool draft_may_call(const Draft *draft, uint32_t member);
bool draft_value_fits(const Draft *draft, Value value, uint32_t type);

/* A value for this parameter of a call at `*at`. It may insert calls there, and moves `*at` past
 * them. */
Value draft_make_argument(Draft *draft, uint32_t *at, uint32_t member, uint32_t position);

/* Inserts the calls with which some test makes an object of the type. False if there is none. */
bool draft_take_from_tests(Draft *draft, uint32_t *at, uint32_t type, Value *found);

/* The length of a string or of an array that the draft makes, or -1. */
int64_t draft_length_of(const Draft *draft, Value value);

/* Inserts a call at `*at` in the same way. It takes those of the given arguments that fit, in their
 * order, and makes the others. False if that fails. */
bool draft_add_call(Draft *draft, uint32_t *at, uint32_t member, const Values *given);

#endif
