#include "base/confinement/landlock.h"

#include <fcntl.h>
#include <linux/landlock.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/file.h"

/* Rights of Landlock's versions 2 and 3, which older kernel headers lack. */
#define ACCESS_REFER (1ULL << 13)
#define ACCESS_TRUNCATE (1ULL << 14)

static long landlock_version(void) {
    return syscall(SYS_landlock_create_ruleset, NULL, 0, LANDLOCK_CREATE_RULESET_VERSION);
}

static const char *const DEVICES[] = {"/dev/null", "/dev/zero", "/dev/full", "/dev/random",
                                      "/dev/urandom"};

bool landlock_is_harmless_device(const char *path) {
    return strings_find(&STRINGS_OF(DEVICES, COUNT_OF(DEVICES)), path) != NONE;
}

bool landlock_is_available(void) {
    return landlock_version() >= 2;
}

static uint64_t write_rights(void) {
    return LANDLOCK_ACCESS_FS_WRITE_FILE | LANDLOCK_ACCESS_FS_REMOVE_DIR |
           LANDLOCK_ACCESS_FS_REMOVE_FILE | LANDLOCK_ACCESS_FS_MAKE_CHAR |
           LANDLOCK_ACCESS_FS_MAKE_DIR | LANDLOCK_ACCESS_FS_MAKE_REG |
           LANDLOCK_ACCESS_FS_MAKE_SOCK | LANDLOCK_ACCESS_FS_MAKE_FIFO |
           LANDLOCK_ACCESS_FS_MAKE_BLOCK | LANDLOCK_ACCESS_FS_MAKE_SYM | ACCESS_REFER |
           (landlock_version() >= 3 ? ACCESS_TRUNCATE : 0);
}

static bool allow(int ruleset, const char *path, uint64_t rights, Error *error) {
    uint64_t file_rights = LANDLOCK_ACCESS_FS_WRITE_FILE | ACCESS_TRUNCATE;
    struct landlock_path_beneath_attr rule = {
        .allowed_access = rights & (file_is_folder(path) ? UINT64_MAX : file_rights),
        .parent_fd = open(path, O_PATH | O_CLOEXEC),
    };
    bool ok = (rule.parent_fd >= 0 && syscall(SYS_landlock_add_rule, ruleset,
                                              LANDLOCK_RULE_PATH_BENEATH, &rule, 0) == 0) ||
              error_fail_system(error, "allow writing to", path);
    if (rule.parent_fd >= 0) {
        close(rule.parent_fd);
    }
    return ok;
}

bool landlock_enter(const Strings *writable, bool is_supervised, Error *error) {
    uint64_t rights = write_rights();
    struct landlock_ruleset_attr handled = {.handled_access_fs = rights};
    int ruleset = (int)syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0);
    if (ruleset < 0) {
        return error_fail_system(error, "set up", "Landlock");
    }
    /* For the sockets by which JVMs attach. The supervisor allows no others there. */
    bool ok = !is_supervised || !file_is_folder("/tmp") ||
              allow(ruleset, "/tmp", LANDLOCK_ACCESS_FS_MAKE_SOCK | LANDLOCK_ACCESS_FS_REMOVE_FILE,
                    error);
    for (size_t i = 0; ok && i < COUNT_OF(DEVICES); i++) {
        ok = !file_exists(DEVICES[i]) || allow(ruleset, DEVICES[i], rights, error);
    }
    for (uint32_t i = 0; ok && i < writable->count; i++) {
        ok = allow(ruleset, writable->items[i], rights, error);
    }
    if (ok && (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
               syscall(SYS_landlock_restrict_self, ruleset, 0) != 0)) {
        ok = error_fail_system(error, "turn on", "Landlock");
    }
    close(ruleset);
    return ok;
}
