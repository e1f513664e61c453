#include "cli/questions.h"

#include <poll.h>
#include <unistd.h>

#include "cli/terminal.h"

enum { POLL_MILLISECONDS = 100, LONGEST_ANSWER = 64 };

void question_print(FILE *stream, const Findings *findings, const Question *question) {
    print(stream, BOLD, "Question    What should this call do?\n");
    Text rest = text_of(question->call);
    for (Text line; summary_next_statement(&rest, &line);) {
        print(stream, CYAN, "%-14s%.*s\n", "", TEXT_ARG(line));
    }
    array_each(option, &question->options) {
        const char *remark = summary_option_remark(findings, option);
        print(stream, PLAIN, "%-12s%td. It %s.", "", option - question->options.items + 1,
              option->result);
        print(stream, DIM, "%s%s\n", *remark ? "  " : "", remark);
    }
}

/* Unbuffered, so that waiting for it can be interrupted. False at the end of the input. */
static bool read_line(Buffer *line, const Progress *progress) {
    buffer_truncate(line, 0);
    for (char c = 0; c != '\n';) {
        if (progress_stopped(progress)) {
            return false;
        }
        if (poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0) {
            continue;
        }
        if (read(STDIN_FILENO, &c, 1) != 1) {
            return line->size > 0;
        }
        buffer_add(line, (Text){&c, line->size < LONGEST_ANSWER});
    }
    return true;
}

uint32_t question_ask(const Findings *findings, const Question *question,
                      const Progress *progress) {
    print(stderr, PLAIN, "\n");
    question_print(stderr, findings, question);
    Buffer line = {0};
    uint32_t answer = ANSWER_OPEN;
    while (answer == ANSWER_OPEN) {
        print(stderr, PLAIN,
              "Type a number, \"none\" if all are wrong, or nothing to stop asking: ");
        Text word = read_line(&line, progress) ? text_trim(buffer_text(&line)) : text_of("");
        if (word.size == 0) {
            break;
        }
        buffer_truncate(&line, (size_t)(word.data - line.data) + word.size);
        answer = question_read_answer(question, word.data);
    }
    print(stderr, PLAIN, "\n");
    buffer_free(&line);
    return answer;
}
