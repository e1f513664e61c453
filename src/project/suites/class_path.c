#include "project/suites/class_path.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

/* Offsets in a zip file's end record, and in each header of its central directory. */
enum { END_SIZE = 22, END_DIRECTORY_SIZE = 12, LONGEST_COMMENT = 0xFFFF, ZIP64_END_SIZE = 56 + 20 };
enum { HEADER_SIZE = 46, HEADER_NAME_SIZE = 28 };

static size_t little_endian(const char *bytes, size_t size) {
    size_t value = 0;
    while (size-- > 0) {
        value = value << 8 | (unsigned char)bytes[size];
    }
    return value;
}

/* The central directory lies just before the end records. Its stated offset is not used, because
 * that is wrong in a jar with a launch script in front. */
static Text central_directory(Text zip) {
    for (size_t back = END_SIZE; back <= MIN(zip.size, END_SIZE + LONGEST_COMMENT); back++) {
        size_t end = zip.size - back;
        if (memcmp(zip.data + end, "PK\5\6", 4) == 0) {
            size_t size = little_endian(zip.data + end + END_DIRECTORY_SIZE, 4) + ZIP64_END_SIZE;
            return text_slice(zip, end - MIN(size, end), end);
        }
    }
    return text_of("");
}

static bool zip_has(Text zip, Text entry) {
    Text directory = central_directory(zip);
    for (size_t from = HEADER_SIZE; from < directory.size;) {
        const char *name =
            memmem(directory.data + from, directory.size - from, entry.data, entry.size);
        if (!name) {
            return false;
        }
        const char *header = name - HEADER_SIZE;
        if (memcmp(header, "PK\1\2", 4) == 0 &&
            little_endian(header + HEADER_NAME_SIZE, 2) == entry.size) {
            return true;
        }
        from = (size_t)(name - directory.data) + 1;
    }
    return false;
}

bool class_path_entry_has(const char *path, const char *entry) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        return false;
    }
    bool found = faccessat(descriptor, entry, F_OK, 0) == 0;
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        size_t size = (size_t)status.st_size;
        void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        if (bytes != MAP_FAILED) {
            found = zip_has((Text){bytes, size}, text_of(entry));
            munmap(bytes, size);
        }
    }
    close(descriptor);
    return found;
}

const char *class_path_find(const ClassPath *class_path, const char *entry) {
    const ClassPathEntry *found =
        array_find(item, class_path, item->set == NONE && class_path_entry_has(item->path, entry));
    return found ? found->path : NULL;
}

static void add_entry(ClassPath *class_path, ClassPathEntry entry) {
    if (!array_find(item, class_path,
                    item->set == entry.set &&
                        (entry.set != NONE || strcmp(item->path, entry.path) == 0))) {
        array_push(class_path, entry);
    }
}

void class_path_add(ClassPath *class_path, const char *path) {
    add_entry(class_path, (ClassPathEntry){.set = NONE, .path = path});
}

void class_path_add_set(ClassPath *class_path, uint32_t set) {
    add_entry(class_path, (ClassPathEntry){.set = set});
}

void class_path_put_first(ClassPath *class_path, ClassPath first) {
    array_each(entry, class_path) {
        add_entry(&first, *entry);
    }
    array_free(class_path);
    *class_path = first;
}

bool class_path_add_jars(ClassPath *class_path, const char *folder, Arena *arena, Error *error) {
    Strings *jars = arena_array(arena);
    bool ok = !file_is_folder(folder) || file_find(folder, ".jar", arena, jars, error);
    array_each(jar, jars) {
        class_path_add(class_path, *jar);
    }
    return ok;
}
