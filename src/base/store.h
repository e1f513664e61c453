/* The envelope of every binary file that the program keeps: an 8-byte name of its kind, a 32-bit
 * format version, the content, and a 64-bit checksum of all before it. */
#ifndef DEEPREPAIR_BASE_STORE_H
#define DEEPREPAIR_BASE_STORE_H

#include "base/error.h"
#include "base/wire.h"

typedef struct {
    char kind[9];
    uint32_t version;
} StoreFormat;

typedef enum { STORE_OK, STORE_DAMAGED, STORE_NEWER } StoreStatus;

/* Starts a file in the empty buffer `out`; the caller then appends the content. */
void store_begin(Buffer *out, const StoreFormat *format);

/* Appends the checksum. */
void store_seal(Buffer *out);

/* Checks the envelope, and points `content` into `bytes`. `version` is the file's own, at most
 * that of `format`. */
StoreStatus store_open(Text bytes, const StoreFormat *format, uint32_t *version,
                       WireReader *content);

/* A cache is a stored file that can be made again, so one of any other version or fingerprint is
 * simply not used. This begins one, as store_begin does. */
void cache_begin(Buffer *out, const StoreFormat *format, uint64_t fingerprint);

/* Reads the file into `bytes` and points `content` into them. False if it cannot be used. */
bool cache_open(const char *path, const StoreFormat *format, uint64_t fingerprint, Buffer *bytes,
                WireReader *content);

#endif
