#include <signal.h>
#include <unistd.h>

#include "base/confinement/landlock.h"
#include "base/file.h"
#include "base/mirror.h"
#include "base/process.h"
#include "support/scratch.h"
#include "support/test.h"

static Exit run_script(Command command, const char *script, double seconds) {
    const char *words[] = {"sh", "-c", script};
    command.arguments = (Strings){words, COUNT_OF(words), 0};
    Exit exit;
    Error error;
    assert_ok(process_run(&command, seconds, &exit, &error), &error);
    return exit;
}

TEST(a_child_gives_its_status_and_output) {
    Exit exit = run_script((Command){0}, "echo out; echo err >&2; exit 7", 60);
    assert_int_equal(exit.status, 7);
    assert_string_equal(exit.output.data, "out\nerr\n");
    buffer_free(&exit.output);
}

TEST(a_child_that_floods_its_output_is_ended_at_its_deadline) {
    Exit exit = run_script((Command){0}, "yes", 0.2);
    assert_int_equal(exit.wait, WAIT_TIMED_OUT);
    assert_in_range(exit.output.size, 1, 3 << 20);
    buffer_free(&exit.output);
}

TEST(a_missing_program_is_named) {
    const char *words[] = {"no-such-program"};
    Error error;
    assert_null(process_start(&(Command){.arguments = {words, 1, 0}}, &error));
    assert_contains(error.message, "no-such-program");
}

TEST(under_landlock_alone_a_child_writes_only_where_it_may) {
    if (!landlock_is_available()) {
        skip();
    }
    Scratch scratch = scratch_open();
    scratch_write(&scratch, "allowed/a", "");
    scratch_write(&scratch, "kept", "text");
    const char *allowed = scratch_path(&scratch, "allowed");
    Exit exit =
        run_script((Command){.folder = scratch.root, .writable = &(Strings){&allowed, 1, 0}},
                   "echo new >allowed/b; echo lost >kept; rm kept; mkdir other", 60);
    assert_string_equal(scratch_read(&scratch, "allowed/b"), "new\n");
    assert_string_equal(scratch_read(&scratch, "kept"), "text");
    assert_false(scratch_has(&scratch, "other"));
    buffer_free(&exit.output);
    scratch_close(&scratch);
}

TEST(a_mirror_undoes_every_kind_of_change) {
    Scratch scratch = scratch_open();
    scratch_write(&scratch, "original/changed", "1");
    scratch_write(&scratch, "original/deep/er/removed", "2");
    scratch_write(&scratch, "original/.git/config", "3");
    Error error;
    Mirror *mirror = mirror_new();
    assert_ok(mirror_add(mirror, scratch_path(&scratch, "original"), scratch_path(&scratch, "copy"),
                         &(Strings){0}, &error),
              &error);
    assert_false(scratch_has(&scratch, "copy/.git"));
    for (int round = 0; round < 3; round++) {
        scratch_write(&scratch, "copy/changed", "spoiled");
        scratch_write(&scratch, "copy/added/file", "");
        assert_ok(file_remove(scratch_path(&scratch, round == 1 ? "copy" : "copy/deep"), &error),
                  &error);
        bool remade = false;
        assert_ok(mirror_restore(mirror, &remade, &error), &error);
        assert_true(remade);
        assert_string_equal(scratch_read(&scratch, "copy/changed"), "1");
        assert_string_equal(scratch_read(&scratch, "copy/deep/er/removed"), "2");
        assert_false(scratch_has(&scratch, "copy/added"));
    }
    mirror_free(mirror);
    scratch_close(&scratch);
}

static mode_t mode_of(Scratch *scratch, const char *name) {
    struct stat status;
    assert_int_equal(stat(scratch_path(scratch, name), &status), 0);
    return status.st_mode & ACCESSPERMS;
}

TEST(no_copy_is_more_readable_than_its_original) {
    Scratch s = scratch_open();
    scratch_write(&s, "original/keys/.env", "");
    assert_int_equal(chmod(scratch_path(&s, "original"), 0750), 0);
    assert_int_equal(chmod(scratch_path(&s, "original/keys"), 0700), 0);
    assert_int_equal(chmod(scratch_path(&s, "original/keys/.env"), 0640), 0);
    Error error;
    Mirror *mirror = mirror_new();
    assert_ok(mirror_add(mirror, scratch_path(&s, "original"), scratch_path(&s, "copy"),
                         &(Strings){0}, &error),
              &error);
    assert_int_equal(mode_of(&s, "copy"), 0750);
    assert_int_equal(mode_of(&s, "copy/keys"), 0700);
    assert_int_equal(mode_of(&s, "copy/keys/.env"), 0640);
    assert_int_equal(file_mode_for_copy(&(struct stat){.st_mode = 0640, .st_gid = 1}, 2), 0600);
    mirror_free(mirror);
    scratch_close(&s);
}

TEST(stamps_and_copies_leave_out_version_control_and_output_folders) {
    Scratch s = scratch_open();
    const char *original = scratch_path(&s, "original");
    scratch_write(&s, "original/kept", "1");
    uint64_t stamp = file_stamp(original, NULL);
    scratch_write(&s, "original/.git", "gitdir: elsewhere");
    scratch_write(&s, "original/out/" OWN_FOLDER_MARK, "");
    assert_int_equal(symlink("out", scratch_path(&s, "original/link")), 0);
    assert_true(file_stamp(original, NULL) == stamp);
    scratch_write(&s, "original/kept", "22");
    assert_true(file_stamp(original, NULL) != stamp);

    Error error;
    Strings names = {0};
    Mirror *mirror = mirror_new();
    const char *copy = scratch_path(&s, "copy");
    assert_ok(mirror_add(mirror, original, copy, &(Strings){0}, &error), &error);
    assert_ok(file_list(copy, &s.arena, &names, &error), &error);
    assert_int_equal(names.count, 1);
    assert_string_equal(names.items[0], "kept");
    array_free(&names);
    mirror_free(mirror);
    scratch_close(&s);
}

TEST(removing_a_folder_spares_what_its_links_lead_to) {
    Scratch scratch = scratch_open();
    scratch_write(&scratch, "kept/file", "");
    scratch_write(&scratch, "removed/file", "");
    assert_int_equal(symlink("../kept", scratch_path(&scratch, "removed/link")), 0);
    Error error;
    assert_ok(file_remove(scratch_path(&scratch, "removed"), &error), &error);
    assert_false(scratch_has(&scratch, "removed"));
    assert_true(scratch_has(&scratch, "kept/file"));
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_gives_its_status_and_output),
        cmocka_unit_test(a_child_that_floods_its_output_is_ended_at_its_deadline),
        cmocka_unit_test(a_missing_program_is_named),
        cmocka_unit_test(under_landlock_alone_a_child_writes_only_where_it_may),
        cmocka_unit_test(a_mirror_undoes_every_kind_of_change),
        cmocka_unit_test(no_copy_is_more_readable_than_its_original),
        cmocka_unit_test(stamps_and_copies_leave_out_version_control_and_output_folders),
        cmocka_unit_test(removing_a_folder_spares_what_its_links_lead_to),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
