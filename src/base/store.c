#include "base/store.h"

#include "base/file.h"

enum { KIND_BYTES = 8, HEADER_BYTES = KIND_BYTES + 4, CHECKSUM_BYTES = 8 };

void store_begin(Buffer *out, const StoreFormat *format) {
    buffer_add(out, (Text){format->kind, KIND_BYTES});
    wire_put_u32(out, format->version);
}

void store_seal(Buffer *out) {
    wire_put_u64(out, text_hash(buffer_text(out), 0));
}

StoreStatus store_open(Text bytes, const StoreFormat *format, uint32_t *version,
                       WireReader *content) {
    if (bytes.size < HEADER_BYTES + CHECKSUM_BYTES) {
        return STORE_DAMAGED;
    }
    Text sealed = text_slice(bytes, 0, bytes.size - CHECKSUM_BYTES);
    WireReader checksum = {.rest = text_slice(bytes, sealed.size, bytes.size)};
    *content = (WireReader){.rest = sealed};
    Text kind = wire_bytes(content, KIND_BYTES);
    *version = wire_u32(content);
    if (!text_equal(kind, (Text){format->kind, KIND_BYTES}) || *version == 0 ||
        wire_u64(&checksum) != text_hash(sealed, 0)) {
        return STORE_DAMAGED;
    }
    return *version > format->version ? STORE_NEWER : STORE_OK;
}

void cache_begin(Buffer *out, const StoreFormat *format, uint64_t fingerprint) {
    store_begin(out, format);
    wire_put_u64(out, fingerprint);
}

bool cache_open(const char *path, const StoreFormat *format, uint64_t fingerprint, Buffer *bytes,
                WireReader *content) {
    Error absent;
    uint32_t version = 0;
    return file_read(path, bytes, &absent) &&
           store_open(buffer_text(bytes), format, &version, content) == STORE_OK &&
           version == format->version && wire_u64(content) == fingerprint;
}
