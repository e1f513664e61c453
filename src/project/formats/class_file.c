#include "project/formats/class_file.h"

#include "base/wire.h"

enum { TAG_UTF8 = 1, TAG_LONG = 5, TAG_DOUBLE = 6, TAG_CLASS = 7 };

/* The size of a constant after its tag; 0 for a text, which states its own, and for unused tags. */
static const uint8_t CONSTANT_SIZES[] = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4,
                                         4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

typedef struct {
    uint32_t tag;
    Text content;
} Constant;

typedef Array(Constant) ConstantPool;

static uint32_t big_endian(Text bytes) {
    uint32_t value = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        value = value << 8 | (unsigned char)bytes.data[i];
    }
    return value;
}

static uint32_t read_number(WireReader *in, size_t size) {
    return big_endian(wire_bytes(in, size));
}

/* Indices start at 1, and a long or a double takes two. */
static void read_pool(WireReader *in, ConstantPool *pool) {
    array_push(pool, (Constant){0});
    for (uint32_t count = read_number(in, 2); pool->count < count && !in->failed;) {
        uint32_t tag = read_number(in, 1);
        size_t size = tag < COUNT_OF(CONSTANT_SIZES) ? CONSTANT_SIZES[tag] : 0;
        in->failed |= size == 0 && tag != TAG_UTF8;
        Text content = wire_bytes(in, tag == TAG_UTF8 ? read_number(in, 2) : size);
        array_push(pool, (Constant){tag, content});
        if (tag == TAG_LONG || tag == TAG_DOUBLE) {
            array_push(pool, (Constant){0});
        }
    }
}

/* The content of the constant whose index these bytes are; empty unless it has this tag. */
static Text constant_at(const ConstantPool *pool, Text index_bytes, uint32_t tag) {
    uint32_t index = big_endian(index_bytes);
    return index < pool->count && pool->items[index].tag == tag ? pool->items[index].content
                                                                : text_of("");
}

/* Reads a table of attributes, and returns the content of its SourceFile. */
static Text read_attributes(WireReader *in, const ConstantPool *pool) {
    Text source_file = text_of("");
    for (uint32_t left = read_number(in, 2); left > 0 && !in->failed; left--) {
        Text name = constant_at(pool, wire_bytes(in, 2), TAG_UTF8);
        Text content = wire_bytes(in, read_number(in, 4));
        if (text_is(name, "SourceFile")) {
            source_file = constant_at(pool, content, TAG_UTF8);
        }
    }
    return source_file;
}

static void skip_members(WireReader *in, const ConstantPool *pool) {
    for (uint32_t left = read_number(in, 2); left > 0 && !in->failed; left--) {
        wire_bytes(in, 6); /* access, name and descriptor */
        read_attributes(in, pool);
    }
}

bool class_file_read_origin(Text bytes, ClassOrigin *origin) {
    WireReader in = {.rest = bytes};
    if (read_number(&in, 4) != 0xCAFEBABE) {
        return false;
    }
    wire_bytes(&in, 4); /* version */
    ConstantPool pool = {0};
    read_pool(&in, &pool);
    wire_bytes(&in, 2); /* access */
    origin->name = constant_at(&pool, constant_at(&pool, wire_bytes(&in, 2), TAG_CLASS), TAG_UTF8);
    wire_bytes(&in, 2);                               /* superclass */
    wire_bytes(&in, 2 * (size_t)read_number(&in, 2)); /* interfaces */
    skip_members(&in, &pool);                         /* fields */
    skip_members(&in, &pool);                         /* methods */
    origin->source_file = read_attributes(&in, &pool);
    array_free(&pool);
    return !in.failed && origin->name.size > 0;
}
