#include "base/wire.h"

void wire_put_u32(Buffer *out, uint32_t value) {
    unsigned char *bytes = (unsigned char *)buffer_extend(out, 4);
    for (int i = 0; i < 4; i++) {
        bytes[i] = (unsigned char)(value >> (8 * i));
    }
}

void wire_put_u64(Buffer *out, uint64_t value) {
    wire_put_u32(out, (uint32_t)value);
    wire_put_u32(out, (uint32_t)(value >> 32));
}

void wire_put_text(Buffer *out, Text text) {
    wire_put_u32(out, (uint32_t)text.size);
    buffer_add(out, text);
}

void wire_put_string(Buffer *out, const char *string) {
    wire_put_text(out, text_of(string));
}

void wire_put_strings(Buffer *out, const Strings *strings) {
    wire_put_u32(out, strings->count);
    array_each(string, strings) {
        wire_put_string(out, *string);
    }
}

void wire_put_indices(Buffer *out, const Indices *indices) {
    wire_put_u32(out, indices->count);
    array_each(index, indices) {
        wire_put_u32(out, *index);
    }
}

Text wire_bytes(WireReader *reader, size_t size) {
    if (reader->failed || size > reader->rest.size) {
        reader->failed = true;
        return text_of("");
    }
    Text bytes = text_slice(reader->rest, 0, size);
    reader->rest = text_slice(reader->rest, size, reader->rest.size);
    return bytes;
}

uint32_t wire_u32(WireReader *reader) {
    Text bytes = wire_bytes(reader, 4);
    uint32_t value = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        value |= (uint32_t)(unsigned char)bytes.data[i] << (8 * i);
    }
    return value;
}

uint64_t wire_u64(WireReader *reader) {
    uint64_t low = wire_u32(reader);
    return low | (uint64_t)wire_u32(reader) << 32;
}

Text wire_text(WireReader *reader) {
    return wire_bytes(reader, wire_u32(reader));
}

uint32_t wire_count(WireReader *reader, size_t item_size) {
    uint32_t count = wire_u32(reader);
    reader->failed |= count > reader->rest.size / item_size;
    return reader->failed ? 0 : count;
}

uint32_t wire_below(WireReader *reader, uint32_t bound) {
    uint32_t value = wire_u32(reader);
    reader->failed |= value >= bound;
    return reader->failed ? 0 : value;
}

void wire_indices(WireReader *reader, uint32_t bound, Indices *indices) {
    for (uint32_t left = wire_count(reader, 4); left > 0; left--) {
        uint32_t index = wire_below(reader, bound);
        if (!reader->failed) {
            array_push(indices, index);
        }
    }
}
