#include "base/secret_rules.h"

#include <ctype.h>
#include <string.h>

#include "base/file.h"

enum { LEAST_SUSPECT = 4, LEAST_MIXED = 6, LEAST_PLAIN = 8, LEAST_TURNS = 3 };

/* The list has a blank after each word. */
static bool is_listed(Text word, const char *list, bool may_be_ending) {
    Text rest = text_of(list);
    for (Text each; text_split(&rest, ' ', &each);) {
        bool fits = may_be_ending ? word.size >= each.size : word.size == each.size;
        if (fits && strncasecmp(word.data + word.size - each.size, each.data, each.size) == 0) {
            return true;
        }
    }
    return false;
}

static size_t end_of_word(Text name, size_t at) {
    while (at < name.size && isalpha((unsigned char)name.data[at])) {
        at++;
        if (at < name.size && islower((unsigned char)name.data[at - 1]) &&
            isupper((unsigned char)name.data[at])) {
            break;
        }
    }
    return at;
}

bool secret_name_is_suspect(Text name) {
    static const char ENDINGS[] = "password passwords passwd passphrase secret secrets token "
                                  "credential credentials apikey accesskey privatekey secretkey "
                                  "storepass keypass authorization ";
    Text last = text_of("");
    for (size_t at = 0, end = 0; at < name.size; at = MAX(end, at + 1)) {
        end = end_of_word(name, at);
        Text word = text_slice(name, at, end);
        bool is_key = word.size < name.size && is_listed(word, "key ", false) &&
                      !is_listed(last, "project cache primary partition sort public ", false);
        if (is_key || is_listed(word, ENDINGS, true) ||
            is_listed(word, "pass pwd pw pin pat auth creds cookie ", false)) {
            return true;
        }
        last = word.size > 0 ? word : last;
    }
    return false;
}

static uint32_t count_turns(Text text) {
    uint32_t turns = 0;
    int last = 0;
    for (size_t i = 0; i < text.size; i++) {
        unsigned char c = (unsigned char)text.data[i];
        int kind = isdigit(c) ? 1 : isalpha(c) ? 2 : last;
        turns += last != 0 && kind != last;
        last = kind;
    }
    return turns;
}

bool secret_word_looks_random(Text word) {
    return word.size >= LEAST_PLAIN && count_turns(word) >= LEAST_TURNS;
}

/* A key in Base64 may start with a slash too, but then names no folder at the top. */
static bool is_path(Text value, bool may_be_relative) {
    Arena arena = {0};
    const char *path = arena_string(&arena, value);
    size_t top = *path == '/' ? 1 + strcspn(path + 1, "/:") : 0;
    bool found = top > 1 ? file_exists(arena_string(&arena, text_slice(value, 0, top)))
                         : may_be_relative && file_exists(path);
    arena_free(&arena);
    return found;
}

bool secret_value_is_hidden(Text value, bool has_suspect_name) {
    size_t least = has_suspect_name         ? LEAST_SUSPECT
                   : count_turns(value) > 0 ? LEAST_MIXED
                                            : LEAST_PLAIN;
    return value.size >= least &&
           !is_listed(value, "true false none null main test deeprepair ", false) &&
           !is_path(value, !has_suspect_name);
}

static size_t find_any(Text text, size_t at, const char *set) {
    while (at < text.size && text.data[at] != '\0' && !char_is_one_of(text.data[at], set)) {
        at++;
    }
    return at;
}

/* `at` follows "://". A token may stand alone in the place of the user. */
static bool read_url(Text text, size_t at, SecretSetting *setting) {
    Text authority = text_slice(text, at, find_any(text, at, "/ \t\r\n\"'<>"));
    const char *end = memrchr(authority.data, '@', authority.size);
    if (!end) {
        return false;
    }
    Text user = {authority.data, (size_t)(end - authority.data)};
    size_t colon = find_any(user, 0, ":");
    Text value = colon < user.size ? text_slice(user, colon + 1, user.size) : user;
    *setting = (SecretSetting){text_of("password"), value, value, true};
    return colon < user.size || secret_word_looks_random(user);
}

static Text name_before(Text text, size_t end) {
    while (end > 0 && text.data[end - 1] == ' ') {
        end--;
    }
    size_t start = end;
    while (start > 0 && (isalnum((unsigned char)text.data[start - 1]) ||
                         char_is_one_of(text.data[start - 1], "_.-"))) {
        start--;
    }
    return text_slice(text, start, end);
}

/* `sign` is the position of the `=` or `>`. */
static bool read_assignment(Text text, size_t sign, SecretSetting *setting) {
    Text name = name_before(text, sign);
    bool is_element = text.data[sign] == '>';
    bool is_option = name.size > 2 && *name.data == '-' && char_is_one_of(name.data[1], "DPA");
    if (is_element && (name.data == text.data || name.data[-1] != '<')) {
        return false;
    }
    name = text_slice(name, is_option ? 2 : 0, name.size);
    if (!secret_name_is_suspect(name)) {
        return false;
    }
    size_t at = sign + 1;
    while (!is_option && at < text.size && text.data[at] == ' ') {
        at++;
    }
    const char *ends = is_element ? "<\r\n" : is_option ? " \t\r\n\"'" : " \t\r\n\"'&;";
    if (at < text.size && char_is_one_of(text.data[at], "\"'")) {
        ends = text.data[at++] == '"' ? "\"\n" : "'\n";
    }
    Text value = text_slice(text, at, find_any(text, at, ends));
    Text line = is_element ? value : text_trim(text_slice(text, at, find_any(text, at, "\r\n")));
    *setting = (SecretSetting){name, value, line, is_option};
    return true;
}

bool secret_setting_next(Text text, size_t *offset, SecretSetting *setting) {
    while (*offset < text.size) {
        size_t at = (*offset)++;
        char c = text.data[at];
        bool found = c == ':' ? text_starts_with(text_slice(text, at, text.size), "://") &&
                                    read_url(text, at + strlen("://"), setting)
                              : (c == '=' || c == '>') && read_assignment(text, at, setting);
        /* A reference to a value, or our own name for one, is none. */
        if (found && !text_starts_with(setting->value, "${")) {
            return true;
        }
    }
    return false;
}
