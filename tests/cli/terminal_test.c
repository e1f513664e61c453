#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "cli/terminal.h"
#include "support/scratch.h"
#include "support/test.h"

/* What a terminal writes to a file after one status, until the text shows or `polls` have passed.
 */
static const char *log_until(Scratch *scratch, bool is_quiet, const char *text, int polls) {
    int saved = dup(STDERR_FILENO);
    int file = open(scratch_path(scratch, "log"), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    dup2(file, STDERR_FILENO);
    Terminal terminal;
    terminal_open(&terminal, is_quiet, NULL);
    progress_report(&terminal.progress, MESSAGE_STATUS, PHASE_LOCALIZE, "7 tests run");
    terminal_start_ticker(&terminal, 0.01);
    for (; polls > 0 && !strstr(scratch_read(scratch, "log"), text); polls--) {
        usleep(10000);
    }
    terminal_close(&terminal);
    dup2(saved, STDERR_FILENO);
    close(saved);
    close(file);
    return scratch_read(scratch, "log");
}

TEST(a_log_gets_the_status_again_and_again) {
    Scratch scratch = scratch_open();
    const char *second_line = " s]\nlocalize  7 tests run  [";
    assert_contains(log_until(&scratch, false, second_line, 3000), second_line);
    scratch_close(&scratch);
}

TEST(a_quiet_log_stays_empty) {
    Scratch scratch = scratch_open();
    assert_string_equal(log_until(&scratch, true, "tests", 10), "");
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_log_gets_the_status_again_and_again),
        cmocka_unit_test(a_quiet_log_stays_empty),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
