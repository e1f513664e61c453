/* The binary encoding of worker messages and stored files: little-endian numbers, and texts with a
 * 32-bit length in front. Reading never leaves its input: past the end it sets `failed` and yields
 * zeros, so a caller reads a whole record and checks once. */
#ifndef DEEPREPAIR_BASE_WIRE_H
#define DEEPREPAIR_BASE_WIRE_H

#include "base/array.h"
#include "base/text.h"

void wire_put_u32(Buffer *out, uint32_t value);
void wire_put_u64(Buffer *out, uint64_t value);
void wire_put_text(Buffer *out, Text text);
void wire_put_string(Buffer *out, const char *string);
void wire_put_strings(Buffer *out, const Strings *strings);
void wire_put_indices(Buffer *out, const Indices *indices);

typedef struct {
    Text rest;
    bool failed;
} WireReader;

uint32_t wire_u32(WireReader *reader);
uint64_t wire_u64(WireReader *reader);

/* These two point into the input. */
Text wire_bytes(WireReader *reader, size_t size);
Text wire_text(WireReader *reader);

/* A number of items of at least `item_size` bytes each; fails if the input cannot hold them. */
uint32_t wire_count(WireReader *reader, size_t item_size);

/* A number that must be below `bound`. */
uint32_t wire_below(WireReader *reader, uint32_t bound);

/* Appends a list of numbers that must be below `bound`. */
void wire_indices(WireReader *reader, uint32_t bound, Indices *indices);

#endif
