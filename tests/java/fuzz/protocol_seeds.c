/* Writes the worker's real facts about a small project into a folder, as a seed for the fuzzer. */
#include <signal.h>

#include "base/file.h"
#include "support/subject.h"

int main(int count, char **words) {
    (void)signal(SIGPIPE, SIG_IGN);
    Subject *subject = subject_open("tests/java/cases/places.txt");
    Error error;
    bool ok =
        count == 2 && file_write(path_join(&subject->scratch.arena, words[1], "facts"),
                                 buffer_text(&subject->session.program.sets[0].facts), &error);
    subject_close(subject);
    return !ok;
}
