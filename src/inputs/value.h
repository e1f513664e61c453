/* An argument of a call: null, a literal, or the object that an earlier call gave. */
#ifndef DEEPREPAIR_INPUTS_VALUE_H
#define DEEPREPAIR_INPUTS_VALUE_H

#include "base/arena.h"
#include "base/wire.h"

typedef enum {
    VALUE_NULL,
    VALUE_RESULT,
    VALUE_BOOLEAN,
    VALUE_CHAR,
    VALUE_BYTE,
    VALUE_SHORT,
    VALUE_INT,
    VALUE_LONG,
    VALUE_FLOAT,
    VALUE_DOUBLE,
    VALUE_STRING,
    VALUE_KINDS
} ValueKind;

typedef struct {
    ValueKind kind;
    uint32_t length; /* of a string */
    union {
        int64_t whole; /* for a result, the position of its call */
        double real;
        const uint16_t *units; /* UTF-16, and never changed */
    };
} Value;

typedef Array(Value) Values;

static inline bool value_is_literal(Value value) {
    return value.kind > VALUE_RESULT;
}

static inline bool value_is_whole(Value value) {
    return value.kind >= VALUE_CHAR && value.kind <= VALUE_LONG;
}

static inline bool value_is_real(Value value) {
    return value.kind == VALUE_FLOAT || value.kind == VALUE_DOUBLE;
}

static inline Value value_of_result(uint32_t call) {
    return (Value){VALUE_RESULT, .whole = call};
}

/* A number as one of another kind, as a cast in Java gives it. */
Value value_cast(Value number, ValueKind kind);
Value value_of_whole(ValueKind kind, int64_t whole);
Value value_of_real(ValueKind kind, double real);

/* One unit for each byte. */
Value value_of_bytes(Text bytes, Arena *arena);

/* A string in UTF-8, with a question mark for half of a character. */
Text value_text(Value string, Arena *arena);

Value value_copy(Value value, Arena *arena);
uint64_t value_hash(Value value);

/* How much there is to read in it. Null and extreme numbers count much. */
uint32_t value_size(Value value);

void value_write(Buffer *out, Value value);
Value value_read(WireReader *in, Arena *arena);

/* Of null or a literal. It is ASCII. */
const char *value_in_java(Value value, Arena *arena);

#endif
