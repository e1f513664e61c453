#include "project/build_tools/product_origins.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/map.h"
#include "base/secret_rules.h"
#include "base/secrets.h"

/* Positions among the originals. */
typedef struct {
    const Strings *paths;
    Map by_content;
    Map by_name;
} Originals;

static uint64_t read_and_hash(const char *path, Buffer *bytes) {
    Error counts_as_empty;
    buffer_truncate(bytes, 0);
    (void)file_read(path, bytes, &counts_as_empty);
    return text_hash(buffer_text(bytes), 0);
}

static uint64_t hash_name(const char *path) {
    return text_hash(text_of(path_name(path)), 0);
}

/* Only files of a product's size are read. */
static Originals index_originals(const PrunedCopy *pruned) {
    Originals originals = {.paths = pruned->originals};
    Map sizes = {0};
    Buffer bytes = {0};
    struct stat status;
    array_each(path, pruned->products) {
        if (stat(*path, &status) == 0 && status.st_size > 0) {
            map_add(&sizes, (uint64_t)status.st_size);
        }
    }
    for (uint32_t i = 0; i < pruned->originals->count; i++) {
        const char *path = pruned->originals->items[i];
        if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
            continue;
        }
        map_put(&originals.by_name, hash_name(path), i);
        if (map_get(&sizes, (uint64_t)status.st_size) != NONE) {
            map_put(&originals.by_content, read_and_hash(path, &bytes), i);
        }
    }
    buffer_free(&bytes);
    map_free(&sizes);
    return originals;
}

/* A filtered resource still has all the rest of its original. */
static bool is_private_variant(const Originals *originals, const char *path, Text bytes) {
    uint32_t namesake = map_get(&originals->by_name, hash_name(path));
    struct stat status;
    if (namesake == NONE || bytes.size == 0 || text_ends_with(text_of(path), ".java") ||
        text_ends_with(text_of(path), ".class") ||
        stat(originals->paths->items[namesake], &status) != 0) {
        return false;
    }
    return *path_name(path) == '.' || !(status.st_mode & S_IROTH) || secret_name_is_suspect(bytes);
}

/* An archive's entries are compressed, but their names can be read. A zero byte or a folder stands
 * before each. */
static bool lists_entry(Text archive, const char *name) {
    const char *end = archive.data + archive.size;
    const char *at = archive.data;
    do {
        at = at < end ? memmem(at + 1, (size_t)(end - at - 1), name, strlen(name)) : NULL;
    } while (at && at[-1] != '\0' && at[-1] != '/');
    return at != NULL;
}

static bool packs_a_copy(const char *path, const Products *products, Buffer *bytes) {
    static const char *const ARCHIVES[] = {".jar", ".war", ".zip", NULL};
    if (!text_any(text_ends_with, text_of(path), ARCHIVES)) {
        return false;
    }
    read_and_hash(path, bytes);
    return array_find(product, products,
                      product->original &&
                          lists_entry(buffer_text(bytes), path_name(product->path)));
}

const Products *product_origins_find(const PrunedCopy *pruned, Arena *arena) {
    Products *products = arena_array(arena);
    Originals originals = index_originals(pruned);
    Buffer bytes = {0};
    array_each(path, pruned->products) {
        Product product = {*path, .hash = read_and_hash(*path, &bytes)};
        uint32_t same = map_get(&originals.by_content, product.hash);
        product.original = same == NONE ? NULL : pruned->originals->items[same];
        product.holds_secret =
            same == NONE && (is_private_variant(&originals, *path, buffer_text(&bytes)) ||
                             secrets_occur_in(buffer_text(&bytes)));
        array_push(products, product);
    }
    array_each(product, products) {
        product->holds_secret |=
            !product->original && packs_a_copy(product->path, products, &bytes);
    }
    buffer_free(&bytes);
    map_free(&originals.by_content);
    map_free(&originals.by_name);
    return products;
}
