#include "check/test_changes.h"

#include <string.h>

#include "base/file.h"
#include "history/git_changes.h"
#include "java/syntax/declarations.h"
#include "java/syntax/lexer.h"
#include "java/syntax/syntax.h"
#include "testing/test_name.h"

static bool has_word(Text code, Text word) {
    return code.data && text_mentions(code, word);
}

static bool declares_method(Text code, Text name) {
    Declarations declarations = {0};
    declarations_list(code.data ? code : text_of(""), &declarations);
    bool does = array_find(each, &declarations, text_equal(each->name, name));
    array_free(&declarations);
    return does;
}

/* Other languages are not parsed. */
static bool has_method(const FileChange *change, Text code, Text name) {
    return has_word(code, name) &&
           (!text_ends_with(text_of(change->path), ".java") || declares_method(code, name));
}

/* A test of a class that was moved or renamed is as old as its method. One may be inherited. */
bool test_changes_add(const Project *project, const FileChanges *changes, const Test *test) {
    Arena arena = {0};
    Text method = test_name_method(test->name);
    const char *type =
        syntax_simple_name(arena_string(&arena, (Text){test->name, strcspn(test->name, "$:")}));
    const FileChange *own = array_find(
        each, changes,
        each->after.data &&
            text_is((Text){path_name(each->path), strcspn(path_name(each->path), ".")}, type));
    bool is_new = own && !own->before.data;
    array_each(change, changes) {
        is_new |= method.size > 0 &&
                  (change == own || !own || !has_method(own, own->after, method)) &&
                  change->before.data && has_method(change, change->after, method) &&
                  !has_method(change, change->before, method) &&
                  project_part_of(project, change->path) == PART_TEST &&
                  (change == own || has_word(change->after, text_of("abstract")));
    }
    is_new &= method.size > 0 &&
              !array_find(change, changes,
                          !change->after.data && has_method(change, change->before, method));
    arena_free(&arena);
    return is_new;
}

static bool has_any(Text code, const char *const *words) {
    for (; *words; words++) {
        if (lexer_contains(code, text_of(*words))) {
            return true;
        }
    }
    return false;
}

/* Appends the test methods of a source that are not disabled. */
static void list_tests(Text code, Arena *arena, Strings *names) {
    static const char *const MARKS[] = {"@Test", "@ParameterizedTest", "@RepeatedTest",
                                        "@TestFactory", NULL};
    static const char *const OFF[] = {"Ignore", "Disabled", "enabled = false", NULL};
    Declarations *declarations = arena_array(arena);
    declarations_list(code.data ? code : text_of(""), declarations);
    bool is_class_off = false;
    array_each(each, declarations) {
        Text head = text_slice(code, each->span.start, each->own.start);
        is_class_off = each->owner.size == 0 ? has_any(head, OFF) : is_class_off;
        bool is_test = has_any(head, MARKS) || (text_starts_with(each->name, "test") &&
                                                lexer_contains(head, text_of("public void")));
        if (is_test && !is_class_off && !has_any(head, OFF)) {
            array_push(names, arena_string(arena, each->name));
        }
    }
}

/* As many new ones may be the old under other names, so then only a method that stays counts as
 * lost. */
void test_changes_list_lost(const Project *project, const FileChanges *changes, Arena *arena,
                            Strings *names) {
    Strings *before = arena_array(arena);
    Strings *after = arena_array(arena);
    array_each(change, changes) {
        if (text_ends_with(text_of(change->path), ".java") &&
            project_part_of(project, change->path) == PART_TEST) {
            list_tests(change->before, arena, before);
            list_tests(change->after, arena, after);
        }
    }
    array_each(name, before) {
        if (strings_find(after, *name) == NONE &&
            (after->count < before->count ||
             array_find(change, changes,
                        project_part_of(project, change->path) == PART_TEST &&
                            has_method(change, change->after, text_of(*name))))) {
            array_push(names, *name);
        }
    }
}
