#include "project/suites/pattern.h"

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

static const char REGEX[] = "%regex[";
static const char NAME[] = "%name[";

static bool matches_ant(const char *pattern, const char *path) {
    if (strcmp(pattern, "**") == 0) {
        return true;
    }
    if (strncmp(pattern, "**/", 3) == 0) {
        const char *slash = strchr(path, '/');
        return matches_ant(pattern + 3, path) || (slash && matches_ant(pattern, slash + 1));
    }
    for (; *pattern && *pattern != '*'; pattern++, path++) {
        if (*pattern == '?' ? *path == '\0' || *path == '/' : *pattern != *path) {
            return false;
        }
        if (*pattern == '/') {
            return pattern[1] == '\0' || matches_ant(pattern + 1, path + 1);
        }
    }
    if (*pattern == '\0') {
        return *path == '\0';
    }
    pattern += strspn(pattern, "*");
    while (!matches_ant(pattern, path)) {
        if (*path == '\0' || *path++ == '/') {
            return false;
        }
    }
    return true;
}

static Text inside(const char *pattern, const char *opening) {
    Text text = text_of(pattern + strlen(opening));
    text.size -= text_ends_with(text, "]");
    return text;
}

/* A pattern that starts with a capital is for the name without its package. */
static bool matches_name(const char *pattern, const char *path) {
    Buffer wanted = {0};
    Buffer name = {0};
    buffer_add(&wanted, inside(pattern, NAME));
    const char *slash = strrchr(path, '/');
    path = slash && isupper((unsigned char)wanted.data[0]) ? slash + 1 : path;
    buffer_add_replacing(&name, (Text){path, strcspn(path, ".")}, '/', '.');
    bool found = fnmatch(wanted.data, buffer_text(&name).data, 0) == 0;
    buffer_free(&wanted);
    buffer_free(&name);
    return found;
}

static bool matches(RegexMatcher *regexes, const char *pattern, const char *path) {
    if (text_starts_with(text_of(pattern), REGEX)) {
        return regex_matches(regexes, inside(pattern, REGEX), path);
    }
    return text_starts_with(text_of(pattern), NAME) ? matches_name(pattern, path)
                                                    : matches_ant(pattern, path);
}

static bool is_included(RegexMatcher *regexes, const Strings *includes, bool by_name,
                        const char *path) {
    bool has_any = false;
    array_each(include, includes) {
        if (text_starts_with(text_of(*include), NAME) == by_name) {
            has_any = true;
            if (matches(regexes, *include, path)) {
                return true;
            }
        }
    }
    return !has_any;
}

bool patterns_take(RegexMatcher *regexes, const Strings *includes, const Strings *excludes,
                   const char *path) {
    return !array_find(exclude, excludes, matches(regexes, *exclude, path)) &&
           is_included(regexes, includes, false, path) &&
           is_included(regexes, includes, true, path);
}
