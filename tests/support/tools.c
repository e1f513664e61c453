#include "support/tools.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/file.h"
#include "support/test.h"

static const char *find(const char *name, char path[PATH_MAX]) {
    const char *named = getenv("DEEPREPAIR_TEST_TOOLS");
    (void)snprintf(path, PATH_MAX, "%s/%s", named ? named : BUILD_ROOT "/tools", name);
    if (!file_exists(path)) {
        if (named) {
            fail_msg("%s is missing", path);
        }
        print_message("%s is missing: `make test-tools` installs it\n", path);
        skip();
    }
    return path;
}

const char *tools_gradle_9(void) {
    static char path[PATH_MAX];
    return find("gradle9/bin/gradle", path);
}

const char *tools_java_8(void) {
    static char path[PATH_MAX];
    return find("java8", path);
}

const char *tools_java_11(void) {
    static char path[PATH_MAX];
    return find("java11/lib/jvm", path);
}

const char *tools_mcp_python(void) {
    static char path[PATH_MAX];
    return find("mcp/bin/python", path);
}
