#include "e2e/repository.h"

#include "base/array.h"

const char *run_git(Scratch *scratch, const char *const *arguments) {
    static const char *const start[] = {"git",
                                        "-c",
                                        "user.name=test",
                                        "-c",
                                        "user.email=test@example.org",
                                        "-c",
                                        "commit.gpgsign=false",
                                        "-c",
                                        "protocol.file.allow=always",
                                        "-c",
                                        "gc.auto=0"};
    Strings words = {0};
    strings_extend(&words, &STRINGS_OF(start, COUNT_OF(start)));
    do {
        array_push(&words, *arguments);
    } while (*arguments++);
    Run run = run_finish(scratch, run_start(scratch, words.items));
    array_free(&words);
    assert_status(run, 0);
    return arena_string(&scratch->arena, text_trim(text_of(run.out)));
}

const char *commit_all(Scratch *scratch) {
    GIT(scratch, "add", "--all", "--", ".", ":!.deeprepair");
    GIT(scratch, "commit", "--quiet", "--message=change");
    return GIT(scratch, "rev-parse", "HEAD");
}

Scratch open_shop(void) {
    Scratch scratch = open_case("history");
    GIT(&scratch, "init", "--quiet", "--initial-branch=main");
    commit_all(&scratch);
    return scratch;
}

void add_shop_test(Scratch *scratch, const char *name, const char *body) {
    scratch_replace(
        scratch, "project/src/test/java/shop/ShopTest.java", "// more tests",
        arena_format(&scratch->arena,
                     "@Test public void %s() throws Exception { %s }\n    // more tests", name,
                     body));
}

static const char *list_files(Scratch *scratch) {
    Run run = RUN_PROGRAM(scratch, "sh", "-c",
                          "find . -name .deeprepair -prune -o -type f -printf '%p %m %T@ ' -exec "
                          "cksum {} ';' -o -print | sort");
    assert_contains(run.out, "./.git");
    return run.out;
}

Run run_unchanged(Scratch *scratch, const char *const *words) {
    const char *before = list_files(scratch);
    Run run = run_finish(scratch, run_start(scratch, words));
    assert_string_equal(list_files(scratch), before);
    return run;
}
