#include "project/formats/gradle_script.h"

#include <string.h>

#include "base/file.h"

bool gradle_script_declares(Text script, const char *jar, Arena *arena) {
    const char *name = path_name(jar);
    bool found = false;
    for (const char *dash = strchr(name, '-'); dash; dash = strchr(dash + 1, '-')) {
        const char *coordinates = arena_format(arena, ":%.*s:%.*s", (int)(dash - name), name,
                                               (int)(strlen(dash + 1) - strlen(".jar")), dash + 1);
        found |= text_contains(script, arena_format(arena, "%s'", coordinates)) ||
                 text_contains(script, arena_format(arena, "%s\"", coordinates));
    }
    return found;
}

/* What follows `key` on the next line that starts with it, or NULL. */
static const char *next_setting(Text *script, const char *key, Arena *arena) {
    for (Text line; text_split(script, '\n', &line);) {
        if (text_starts_with(text_trim(line), key)) {
            return arena_string(arena, text_trim(line)) + strlen(key);
        }
    }
    return NULL;
}

const char *gradle_script_level(Text script, Arena *arena) {
    const char *value = next_setting(&script, "sourceCompatibility", arena);
    return value ? value + strspn(value, " \t='\"") : NULL;
}

static void add_quoted(const char *rest, Arena *arena, Strings *strings) {
    for (const char *open; (open = strpbrk(rest, "'\""));) {
        const char *close = strchr(open + 1, *open);
        if (!close) {
            return;
        }
        array_push(strings, arena_string(arena, (Text){open + 1, (size_t)(close - open - 1)}));
        rest = close + 1;
    }
}

void gradle_script_folders_beside(Text script, const char *folder, Arena *arena, Strings *others) {
    Strings *listed = arena_array(arena);
    for (const char *value; (value = next_setting(&script, "java.srcDirs", arena));) {
        listed->count = 0;
        add_quoted(value, arena, listed);
        uint32_t known = strings_find(listed, folder);
        for (uint32_t i = 0; known != NONE && i < listed->count; i++) {
            if (i != known) {
                array_push(others, listed->items[i]);
            }
        }
    }
}
