#include "project/build_tools/build_products.h"

#include <fcntl.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/store.h"
#include "project/build_tools/copy_pruning.h"
#include "project/build_tools/product_origins.h"

#define RECORD "copies"

static const StoreFormat FORMAT = {"DRCOPIES", 1};

/* A product with the very bytes of one of the user's files. */
typedef struct {
    const char *place; /* below the query's folder */
    const char *original;
    uint64_t hash;
    uint32_t mode;
    struct timespec time; /* stamps of the class path go by it */
} Copy;

typedef struct {
    bool holds_secret;
    Array(Copy) copies;
    Arena arena;
} Record;

static bool record_write(Record *record, const char *folder, Error *error) {
    Buffer *out = arena_buffer(&record->arena);
    cache_begin(out, &FORMAT, 0);
    wire_put_u32(out, record->holds_secret);
    wire_put_u32(out, record->copies.count);
    array_each(copy, &record->copies) {
        wire_put_string(out, copy->place);
        wire_put_string(out, copy->original);
        wire_put_u64(out, copy->hash);
        wire_put_u32(out, copy->mode);
        wire_put_u64(out, (uint64_t)copy->time.tv_sec);
        wire_put_u64(out, (uint64_t)copy->time.tv_nsec);
    }
    store_seal(out);
    return file_write(path_join(&record->arena, folder, RECORD), buffer_text(out), error);
}

static bool record_read(Record *record, const char *folder) {
    Buffer *bytes = arena_buffer(&record->arena);
    WireReader in = {.failed = true};
    bool ok = cache_open(path_join(&record->arena, folder, RECORD), &FORMAT, 0, bytes, &in);
    record->holds_secret = ok && wire_u32(&in) != 0;
    for (uint32_t left = ok ? wire_count(&in, 8) : 0; left > 0; left--) {
        Copy copy = {.place = arena_string(&record->arena, wire_text(&in))};
        copy.original = arena_string(&record->arena, wire_text(&in));
        copy.hash = wire_u64(&in);
        copy.mode = wire_u32(&in);
        copy.time.tv_sec = (time_t)wire_u64(&in);
        copy.time.tv_nsec = (long)wire_u64(&in);
        array_push(&record->copies, copy);
    }
    return ok && !in.failed;
}

static void record_free(Record *record) {
    array_free(&record->copies);
    arena_free(&record->arena);
}

/* A build gives its copies the usual mode, whatever the original's. */
static void note_copy(Record *record, const ToolQuery *query, const Product *product) {
    struct stat own;
    struct stat original;
    if (stat(product->path, &own) == 0 && stat(product->original, &original) == 0) {
        uint32_t mode = own.st_mode & (file_mode_for_copy(&original, own.st_gid) | S_IRWXU);
        chmod(product->path, mode);
        array_push(&record->copies, (Copy){path_below(product->path, query->folder),
                                           product->original, product->hash, mode, own.st_mtim});
    }
}

bool build_products_keep(const ToolQuery *query, const Layout *layout) {
    Error *error = query->loader->error;
    Record record = {0};
    PrunedCopy pruned;
    bool ok = copy_prune(query, layout, &record.arena, &pruned);
    const Products *products = product_origins_find(&pruned, &record.arena);
    array_each(product, products) {
        record.holds_secret |= product->holds_secret;
        if (product->original) {
            note_copy(&record, query, product);
        }
    }
    ok = ok && record_write(&record, query->folder, error);
    record_free(&record);
    return ok;
}

/* NULL if a link leads out of the folder. */
static const char *path_of(const Copy *copy, const char *folder, Arena *arena) {
    const char *path = path_join(arena, folder, copy->place);
    const char *parent = path_resolve(arena, path_parent(arena, path));
    const char *top = path_resolve(arena, folder);
    return parent && top && path_below(parent, top) ? path : NULL;
}

bool build_products_withdraw(const char *folder) {
    Record record = {0};
    Error left_for_next_run;
    bool holds_secret = record_read(&record, folder) && record.holds_secret;
    array_each(copy, &record.copies) {
        const char *path = path_of(copy, folder, &record.arena);
        if (path) {
            (void)file_remove(path, &left_for_next_run);
        }
    }
    if (holds_secret) {
        (void)file_remove(folder, &left_for_next_run);
    }
    record_free(&record);
    return holds_secret;
}

static bool restore(const Copy *copy, const char *path) {
    Buffer bytes = {0};
    Error asked_again;
    struct timespec times[] = {copy->time, copy->time};
    bool ok = file_read(copy->original, &bytes, &asked_again) &&
              text_hash(buffer_text(&bytes), 0) == copy->hash &&
              file_write(path, buffer_text(&bytes), &asked_again) && chmod(path, copy->mode) == 0 &&
              utimensat(AT_FDCWD, path, times, 0) == 0;
    buffer_free(&bytes);
    return ok;
}

bool build_products_restore(const ToolQuery *query) {
    Record record = {0};
    bool ok = record_read(&record, query->folder) && !record.holds_secret;
    array_each(copy, &record.copies) {
        const char *path = path_of(copy, query->folder, &record.arena);
        ok = ok && path && restore(copy, path);
    }
    record_free(&record);
    return ok;
}
