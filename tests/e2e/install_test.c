#include <stdio.h>

#include "cli/command.h"
#include "cli/flags.h"
#include "e2e/harness.h"

#define PROGRAM "../moved here/bin/deeprepair"
#define SHARE "moved here/share/"

static Scratch install(void) {
    Scratch scratch = open_case("repair-branch");
    assert_status(RUN_PROGRAM(&scratch, "cmake", "--install", BUILD_ROOT, "--prefix",
                              scratch_path(&scratch, "prefix")),
                  0);
    assert_int_equal(rename(scratch_path(&scratch, "prefix"), scratch_path(&scratch, "moved here")),
                     0);
    return scratch;
}

TEST(an_installed_tree_works_after_it_is_moved) {
    Scratch scratch = install();
    assert_contains(RUN_PROGRAM(&scratch, PROGRAM, "doctor").out, "/" SHARE "deeprepair\n");
    assert_status(RUN_PROGRAM(&scratch, PROGRAM, "repair"), 0);
    assert_status(RUN_PROGRAM(&scratch, PROGRAM, "learn", "--map"), 0);
    scratch_close(&scratch);
}

TEST(the_manual_and_the_help_cover_every_command_and_flag) {
    Scratch scratch = install();
    Run page = RUN_PROGRAM(&scratch, "groff", "-man", "-ww", "-Tascii", "-P-cbou",
                           scratch_path(&scratch, SHARE "man/man1/deeprepair.1"));
    assert_status(page, 0);
    assert_string_equal(page.err, "");
    for (const Flag *flag = FLAGS; flag->name; flag++) {
        assert_contains(page.out, arena_format(&scratch.arena, " --%s", flag->name));
    }
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        const char *example = arena_format(&scratch.arena, "  deeprepair %s", COMMANDS[i]->name);
        assert_contains(page.out, example);
        assert_contains(RUN(&scratch, COMMANDS[i]->name, "--help").out, example);
    }
    scratch_close(&scratch);
}

static const char *bash_offers(Scratch *scratch, const char *line) {
    static const char script[] =
        ". \"$1\"; read -ra COMP_WORDS <<<\"$2\"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
        "_deeprepair; printf '%s ' \"${COMPREPLY[@]}\"";
    return RUN_PROGRAM(scratch, "bash", "-c", script, "bash",
                       scratch_path(scratch, SHARE "bash-completion/completions/deeprepair"), line)
        .out;
}

/* Types the line and a tab into a real zsh, and gives all that its terminal showed. */
static const char *zsh_shows(Scratch *scratch, const char *line) {
    static const char script[] =
        "zmodload zsh/zpty; export FOLDER=$1 TERM=xterm; zpty shell zsh -f -i;"
        "zpty -w shell 'fpath=($FOLDER $fpath); autoload compinit; compinit -u -D;"
        " deeprepair() { echo \"<$*>\"; exit; }; echo REA\"\"DY';"
        "zpty -r shell shown '*READY*'; zpty -w shell \"$2\"$'\\t'; zpty -r shell";
    return RUN_PROGRAM(scratch, "timeout", "60", "zsh", "-f", "-c", script, "zsh",
                       scratch_path(scratch, SHARE "zsh/site-functions"), line)
        .out;
}

TEST(bash_and_zsh_complete_commands_flags_and_values) {
    Scratch scratch = install();
    assert_string_equal(bash_offers(&scratch, "deeprepair l"), "localize learn ");
    assert_string_equal(bash_offers(&scratch, "deeprepair learn --e"),
                        "--export --encoding --epochs ");
    assert_string_equal(bash_offers(&scratch, "deeprepair repair --scope g"), "global ");
    assert_string_equal(bash_offers(&scratch, "deeprepair repair --strategy = T"), "TD TE ");
    assert_string_equal(bash_offers(&scratch, "deeprepair astor -maxg"), "-maxgen ");
    assert_contains(zsh_shows(&scratch, "deeprepair doc"), "<doctor>");
    assert_contains(zsh_shows(&scratch, "deeprepair learn --exp"), "<learn --export>");
    assert_contains(zsh_shows(&scratch, "deeprepair repair --scope g"), "<repair --scope global>");
    assert_contains(zsh_shows(&scratch, "deeprepair study --judged=src/t"), "--judged=src/test");
    assert_contains(zsh_shows(&scratch, "deeprepair astor -maxg"), "<astor -maxgen>");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_installed_tree_works_after_it_is_moved),
        cmocka_unit_test(the_manual_and_the_help_cover_every_command_and_flag),
        cmocka_unit_test(bash_and_zsh_complete_commands_flags_and_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
