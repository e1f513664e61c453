#include "testing/test_name.h"

#include <string.h>

/* Whether the glob matches the text, or a start of it that one of the `stops` follows. */
static bool glob_fits(Text glob, Text text, const char *stops) {
    size_t in_glob = 0;
    size_t in_text = 0;
    size_t after_star = 0;
    size_t star_end = 0;
    while (in_glob < glob.size || (in_text < text.size && !strchr(stops, text.data[in_text]))) {
        if (in_glob < glob.size && glob.data[in_glob] == '*') {
            after_star = ++in_glob;
            star_end = in_text;
        } else if (in_glob < glob.size && in_text < text.size &&
                   glob.data[in_glob] == text.data[in_text]) {
            in_glob++;
            in_text++;
        } else if (after_star > 0 && star_end < text.size) {
            in_glob = after_star;
            in_text = ++star_end;
        } else {
            return false;
        }
    }
    return true;
}

Text test_name_class(const char *test_name) {
    return (Text){test_name, strcspn(test_name, ":#")};
}

Text test_name_method(const char *test_name) {
    const char *method = test_pattern_method(test_name);
    return method ? (Text){method, strcspn(method, "[")} : text_of("");
}

const char *test_pattern_method(const char *pattern) {
    const char *rest = pattern + test_name_class(pattern).size;
    return *rest ? rest + strspn(rest, ":#") : NULL;
}

bool test_pattern_fits_class(const char *pattern, const char *class_name) {
    Text name = test_name_class(class_name);
    for (size_t start = 0; start < name.size; start++) {
        if ((start == 0 || name.data[start - 1] == '.') &&
            glob_fits(test_name_class(pattern), text_slice(name, start, name.size), "$")) {
            return true;
        }
    }
    return false;
}

bool test_pattern_fits(const char *pattern, const char *test_name) {
    const char *wanted = test_pattern_method(pattern);
    const char *method = test_pattern_method(test_name);
    return test_pattern_fits_class(pattern, test_name) &&
           (!wanted || !method || glob_fits(text_of(wanted), text_of(method), "["));
}

bool test_name_is_usual(const char *class_name) {
    const char *dot = strrchr(class_name, '.');
    const char *simple = dot ? dot + 1 : class_name;
    Text outer = {simple, strcspn(simple, "$")};
    return text_starts_with(outer, "Test") || text_ends_with(outer, "Test") ||
           text_ends_with(outer, "Tests") || text_ends_with(outer, "TestCase");
}
