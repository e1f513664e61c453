/* The types and members that inputs can use, as the worker has described them. A type is known by
 * its name first, and described once it is wanted. */
#ifndef DEEPREPAIR_INPUTS_API_H
#define DEEPREPAIR_INPUTS_API_H

#include "base/map.h"
#include "inputs/value.h"

typedef enum { VISIBILITY_PRIVATE, VISIBILITY_PACKAGE, VISIBILITY_PUBLIC, VISIBILITIES } Visibility;
typedef enum { ORIGIN_JDK, ORIGIN_LIBRARY, ORIGIN_TESTS, ORIGIN_MAIN, ORIGINS } Origin;

typedef enum {
    API_CONSTRUCTOR,
    API_METHOD,
    API_STATIC_METHOD,
    API_FIELD,
    API_STATIC_FIELD,
    API_ASSIGNMENT,
    API_ARRAY, /* its arguments are the elements, or for bytes and characters one string */
    API_CLASS,
    API_TEST, /* the test's own object */
    API_MEMBER_KINDS
} ApiMemberKind;

typedef struct {
    const char *name;  /* as Class.getName gives it */
    ValueKind literal; /* for a primitive, its box or String; else VALUE_RESULT */
    bool is_primitive; /* void too */
    uint32_t element;  /* of an array, or NONE */
    bool is_wanted;    /* the rest is known only once it is described */
    bool is_described;
    const char *source_name; /* qualified; NULL if Java has none for it */
    Visibility visibility;
    Origin origin;
    bool is_inner;
    bool is_generic;
    Indices supertypes; /* with itself */
    Indices methods;    /* these three: the public ones that inputs may add */
    Indices statics;
    Indices makers; /* constructors, constants and static methods that give one of it */
} ApiType;

typedef struct {
    const char *key; /* by which the worker finds it */
    ApiMemberKind kind;
    uint32_t owner;
    uint32_t declarer;
    const char *name;
    uint32_t result;
    Indices parameters; /* with the receiver */
    const char *form; /* of a view, which is no member in Java: its text, with $0 and $1; or NULL */
    Visibility visibility;
    bool is_overloaded;
    bool is_fixed; /* it reaches outside the program, so its arguments stay as a test gave them */
    uint32_t strikes; /* how often it has exhausted the time or the memory */
} ApiMember;

/* A zeroed one is empty. Its lists move as they grow. */
typedef struct {
    Array(ApiType) types;
    Array(ApiMember) members;
    Map type_numbers;
    Map member_numbers;
    Indices wanted; /* and not yet described */
    Arena arena;
} Api;

void api_free(Api *api);

/* These add what is new. A member that is known only by its key can be run, but not written. */
uint32_t api_type(Api *api, Text name);
uint32_t api_member(Api *api, Text key);
uint32_t api_array_member(Api *api, uint32_t type);

/* One of the worker's Views by its name, or NONE until they are described. */
uint32_t api_view(Api *api, const char *name);

/* The type, which the next run describes if none has yet. */
const ApiType *api_want(Api *api, uint32_t type);

uint32_t api_read_member(Api *api, WireReader *in);

/* Reads the worker's descriptions of the types that were wanted. */
void api_read_types(Api *api, WireReader *in);

/* Whether a value of the one type fits the other, as far as is known. */
bool api_is_subtype(Api *api, uint32_t type, uint32_t of);
uint32_t api_literal_type(Api *api, ValueKind kind);

/* The type that a call's argument at this position must have. */
uint32_t api_parameter(Api *api, uint32_t member, uint32_t position);

/* Whether it makes an array of bytes or characters from one string. */
bool api_makes_array_of_text(const Api *api, uint32_t member);
bool api_is_void(const Api *api, uint32_t member);
bool api_has_receiver(const ApiMember *member);

/* Whether the source of this test class can name it. */
bool api_can_name_type(const Api *api, uint32_t type, Text test_class);
bool api_can_name_member(Api *api, uint32_t member, Text test_class);

#endif
