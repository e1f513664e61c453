/* Files and folders. */
#ifndef DEEPREPAIR_BASE_FILE_H
#define DEEPREPAIR_BASE_FILE_H

#include <sys/stat.h>

#include "base/arena.h"
#include "base/array.h"
#include "base/error.h"

/* These follow symbolic links. */
bool file_exists(const char *path);
bool file_is_folder(const char *path);

/* An empty file of this name marks a folder that holds nothing but this program's output. */
#define OWN_FOLDER_MARK ".deeprepair-output"

/* Whether it is such a folder, or version control's: neither is a part of a project. Looking for
 * the mark costs a system call, which a caller saves by saying that it has a regular file. */
bool file_is_ignored(const char *path, bool is_regular_file);

/* Appends the whole file to `out`. */
bool file_read(const char *path, Buffer *out, Error *error);

/* The whole file, terminated by NUL; empty if it cannot be read. */
Text file_text(Arena *arena, const char *path);

/* Writes by rename, so that a reader or a crash meets the old content or the new, never a part.
 * Makes missing folders. */
bool file_write(const char *path, Text content, Error *error);

/* Likewise for a file that exists: symbolic links to it, its permissions and, if allowed, its owner
 * stay. */
bool file_replace(const char *path, Text content, Error *error);

/* Writes all of `content` to a descriptor. On failure errno says why. */
bool file_write_all(int descriptor, Text content);

/* The widest permissions with which a copy that belongs to `group` is as private as its original.
 */
mode_t file_mode_for_copy(const struct stat *original, gid_t group);

bool file_make_folders(const char *path, Error *error);

/* Removes a file or a whole folder, without following links. A missing path is no error. */
bool file_remove(const char *path, Error *error);

/* Leaves an empty folder in the place of whatever was there. */
bool file_renew_folder(const char *path, Error *error);

/* Appends the names in a folder, sorted. */
bool file_list(const char *folder, Arena *arena, Strings *names, Error *error);

/* The same as paths, in a list of the arena; empty if the folder cannot be read. */
const Strings *file_entries(Arena *arena, const char *folder);

/* Appends the files under `folder` whose names end in `suffix`, sorted, each as `folder`/....
 * Hidden names and ignored folders are passed over, and a folder that links lead to
 * twice is read once. */
bool file_find(const char *folder, const char *suffix, Arena *arena, Strings *paths, Error *error);

/* The same in a list of the arena, and not in the folders `left_out`, which may be NULL. The list
 * ends at the first folder that cannot be read. */
const Strings *file_search(Arena *arena, const char *folder, const char *suffix,
                           const Strings *left_out);

/* A hash of the names, sizes and times of a file, or of all below a folder but for the paths in
 * `left_out` (which may be NULL), and ignored folders. It follows links. */
uint64_t file_stamp(const char *path, const Strings *left_out);

/* `path` itself if it is absolute, else `folder`/`path`. */
const char *path_join(Arena *arena, const char *folder, const char *path);

/* The absolute path with links resolved, or NULL (and errno) if it does not exist. */
const char *path_resolve(Arena *arena, const char *path);
const char *path_resolve_in(Arena *arena, const char *folder, const char *path);

/* The part of `path` below `folder` ("" for the folder itself), or NULL if it lies elsewhere. */
const char *path_below(const char *path, const char *folder);

bool path_below_any(const char *path, const Strings *folders);

/* Where the path would be if the folder `from` were `to`; NULL if it lies elsewhere. */
const char *path_moved(Arena *arena, const char *path, const char *from, const char *to);

/* The path in the folder of the first of these names that exists, or NULL. They end with NULL. */
const char *path_first_existing(Arena *arena, const char *folder, const char *const *names);

const char *path_name(const char *path);
const char *path_parent(Arena *arena, const char *path);

/* As a shell must be given it, in a command that is suggested to the user. */
const char *path_for_shell(Arena *arena, const char *path);

#endif
