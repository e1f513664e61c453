#include "base/secrets.h"

#include <ctype.h>
#include <fcntl.h>
#include <pthread.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/secret_rules.h"

enum { LEAST_ENCODED = 6 };

static struct {
    pthread_rwlock_t lock;
    SecretIndex index;
    Map seen;
    Arena arena;
    _Atomic time_t since; /* when the first was noted */
} known = {.lock = PTHREAD_RWLOCK_INITIALIZER};

static void add(Secret secret) {
    pthread_rwlock_wrlock(&known.lock);
    if (map_add(&known.seen,
                text_hash(secret.value, 2 * secret.is_sensitive + secret.may_be_public))) {
        secret.value = arena_text(&known.arena, secret.value);
        secret.label = arena_string(&known.arena, text_of(secret.label));
        known.since = known.since ? known.since : time(NULL);
        secret_index_add(&known.index, secret);
    }
    pthread_rwlock_unlock(&known.lock);
}

/* Only the digits that no neighbouring byte has a share in, if `skipped` bits belong to a digit
 * that began before the value. */
static void encode_base64(Text value, size_t skipped, Buffer *out) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t first = skipped; first + 6 <= 8 * value.size; first += 6) {
        unsigned digit = 0;
        for (size_t bit = first; bit < first + 6; bit++) {
            digit = digit << 1 | ((unsigned char)value.data[bit / 8] >> (7 - bit % 8) & 1);
        }
        buffer_add_char(out, DIGITS[digit]);
    }
}

/* Code that sends a credential often encodes it, as HTTP's basic authentication does. */
static void add_with_encodings(Secret secret) {
    Text value = secret.value;
    Buffer forms[5] = {0};
    add(secret);
    for (size_t i = 0; i < 3; i++) {
        encode_base64(value, 2 * i, &forms[i]);
    }
    for (size_t i = 0; i < value.size; i++) {
        buffer_format(&forms[3], "%02x", (unsigned char)value.data[i]);
        buffer_add(&forms[4], (Text){value.data + i, !ispunct((unsigned char)value.data[i])});
    }
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        secret.value = buffer_text(&forms[i]);
        secret.is_sensitive = i != 3; /* eight hexadecimal digits are only four bytes */
        if (value.size >= LEAST_ENCODED && secret.value.size >= LEAST_ENCODED) {
            add(secret);
        }
        buffer_free(&forms[i]);
    }
}

static const char *label_of(const SecretSetting *setting, Arena *arena) {
    return arena_format(arena, "${%.*s}", TEXT_ARG(setting->name));
}

void secrets_note_settings(Text text) {
    Arena arena = {0};
    size_t offset = 0;
    for (SecretSetting setting; secret_setting_next(text, &offset, &setting);) {
        const char *label = label_of(&setting, &arena);
        if (secret_value_is_hidden(setting.value, true)) {
            add_with_encodings((Secret){setting.value, label, .is_sensitive = true});
        }
        /* The value may have blanks in it, or other settings may follow. */
        if (setting.line.size > setting.value.size && secret_value_is_hidden(setting.line, true)) {
            add((Secret){setting.line, label, .is_sensitive = false});
        }
    }
    arena_free(&arena);
}

static void note_argument_file(Text word) {
    Arena arena = {0};
    const char *path = arena_string(&arena, word);
    path = strstr(path, "=@") ? strstr(path, "=@") + 1 : path;
    if (*path == '@') {
        secrets_note_settings(file_text(&arena, path + 1));
    }
    arena_free(&arena);
}

void secrets_note_arguments(const Strings *arguments) {
    array_each(argument, arguments) {
        secrets_note_settings(text_of(*argument));
        note_argument_file(text_of(*argument));
    }
}

/* Code may take a token out of a URL or a document. */
static void note_random_words(Text value, const char *label) {
    for (size_t start = 0, end = 0; start < value.size; start = ++end) {
        while (end < value.size && !strchr(" \t\r\n/:@=&?;,\"'", value.data[end])) {
            end++;
        }
        Text word = text_slice(value, start, end);
        if (secret_word_looks_random(word)) {
            add_with_encodings((Secret){word, label, .is_sensitive = true, .may_be_public = true});
        }
    }
}

void secrets_note_variable(Text variable) {
    Text name = text_of("");
    (void)text_split(&variable, '=', &name);
    Text value = text_trim(variable);
    Arena arena = {0};
    const char *label = arena_format(&arena, "$%.*s", TEXT_ARG(name));
    bool is_suspect = secret_name_is_suspect(name);
    if (is_suspect && secret_value_is_hidden(value, true)) {
        add_with_encodings((Secret){value, label, .is_sensitive = true});
    } else if (secret_value_is_hidden(value, false)) {
        add((Secret){value, label, .may_be_public = true});
        note_random_words(value, label);
    }
    secrets_note_settings(value);
    for (Text word; text_is(name, "JDK_JAVA_OPTIONS") && text_split(&value, ' ', &word);) {
        note_argument_file(word);
    }
    arena_free(&arena);
}

void secrets_note_environment(void) {
    for (char **variable = environ; *variable; variable++) {
        secrets_note_variable(text_of(*variable));
    }
}

void secrets_note_public(Text text) {
    pthread_rwlock_wrlock(&known.lock);
    array_each(secret, &known.index.secrets) {
        if (secret->may_be_public && !secret->is_public) {
            secret->is_public =
                memmem(text.data, text.size, secret->value.data, secret->value.size) != NULL;
        }
    }
    pthread_rwlock_unlock(&known.lock);
}

static bool ends_path(char c) {
    return (unsigned char)c <= ' ' || strchr("\"'`=:;,()[]<>", c);
}

/* A variable often holds the name of a folder, such as the project's. But a test may also name a
 * new file after a token. */
static bool is_within_path(Text text, SecretMatch match) {
    while (match.start > 0 && !ends_path(text.data[match.start - 1])) {
        match.start--;
    }
    if (text.data[match.start] != '/') {
        return false;
    }
    while (match.end < text.size && text.data[match.end] != '/' &&
           !ends_path(text.data[match.end])) {
        match.end++;
    }
    Arena arena = {0};
    const char *path = arena_string(&arena, text_slice(text, match.start, match.end));
    struct statx status;
    bool exists = statx(AT_FDCWD, path, 0, STATX_BTIME, &status) == 0;
    arena_free(&arena);
    return exists && (!match.is_sensitive ||
                      ((status.stx_mask & STATX_BTIME) && status.stx_btime.tv_sec < known.since));
}

static bool is_covered(const SecretMatches *matches, uint32_t count, SecretMatch part) {
    for (uint32_t i = 0; i < count; i++) {
        if (matches->items[i].start <= part.start && matches->items[i].end >= part.end) {
            return true;
        }
    }
    return false;
}

/* A tool may print an option that it read from a file of which we know nothing. */
static void find_options(Text text, SecretMatches *matches) {
    uint32_t named = matches->count;
    size_t offset = 0;
    for (SecretSetting setting; secret_setting_next(text, &offset, &setting);) {
        Text value = setting.value;
        bool is_label =
            value.size > 1 && *value.data == '$' && isupper((unsigned char)value.data[1]);
        size_t start = (size_t)(value.data - text.data);
        SecretMatch option = {start, start + value.size, "${secret}", true};
        if (setting.is_option && !is_label && secret_value_is_hidden(value, true) &&
            !is_covered(matches, named, option)) {
            array_push(matches, option);
        }
    }
}

/* Of those that start together the longest comes first, and of equal ones a variable's. */
static int compare_matches(const void *left, const void *right) {
    const SecretMatch *a = left;
    const SecretMatch *b = right;
    return a->start != b->start ? (a->start > b->start) - (a->start < b->start)
           : a->end != b->end   ? (a->end < b->end) - (a->end > b->end)
                                : strcmp(a->label, b->label);
}

static bool is_within_character(Text text, size_t at) {
    return at > 0 && at < text.size && (text.data[at] & 0xC0) == 0x80;
}

static void merge(Text text, SecretMatches *matches) {
    array_each(match, matches) {
        while (is_within_character(text, match->start)) {
            match->start--;
        }
        while (is_within_character(text, match->end)) {
            match->end++;
        }
    }
    array_sort(matches, compare_matches);
    uint32_t kept = 0;
    array_each(match, matches) {
        SecretMatch *last = kept > 0 ? &matches->items[kept - 1] : NULL;
        if (last && match->start < last->end) {
            last->end = MAX(last->end, match->end);
        } else if (!is_within_path(text, *match)) {
            matches->items[kept++] = *match;
        }
    }
    matches->count = kept;
}

void secrets_find(Text text, SecretMatches *matches) {
    pthread_rwlock_rdlock(&known.lock);
    secret_index_find(&known.index, text, matches);
    pthread_rwlock_unlock(&known.lock);
    find_options(text, matches);
    merge(text, matches);
}

bool secrets_occur_in(Text text) {
    enum { PIECE = 1 << 20, OVERLAP = 1 << 12 }; /* a search needs many times the text's memory */
    SecretMatches matches = {0};
    for (size_t at = 0; at < text.size && matches.count == 0; at += PIECE) {
        secrets_find(text_slice(text, at, MIN(text.size, at + PIECE + OVERLAP)), &matches);
    }
    bool occurs = matches.count > 0;
    array_free(&matches);
    return occurs;
}

Text secrets_mask(Text text, Arena *arena) {
    SecretMatches matches = {0};
    secrets_find(text, &matches);
    Buffer masked = {0};
    size_t done = 0;
    array_each(match, &matches) {
        buffer_add(&masked, text_slice(text, done, match->start));
        buffer_add_string(&masked, match->label);
        done = match->end;
    }
    buffer_add(&masked, text_slice(text, done, text.size));
    Text result = arena_text(arena, buffer_text(&masked));
    buffer_free(&masked);
    array_free(&matches);
    return result;
}
