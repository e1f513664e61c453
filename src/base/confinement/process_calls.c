#include "base/confinement/process_calls.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/file.h"

/* The positions of the arguments. A call without a signal takes 0 for the caller itself. */
enum { NO_SIGNAL = -1 };
static const struct {
    int number;
    int process;
    int signal;
} CALLS[] = {
    {SYS_kill, 0, 1},
    {SYS_tkill, 0, 1},
    {SYS_tgkill, 0, 2},
    {SYS_rt_sigqueueinfo, 0, 1},
    {SYS_rt_tgsigqueueinfo, 0, 2},
    {SYS_ptrace, 1, NO_SIGNAL},
    {SYS_process_vm_writev, 0, NO_SIGNAL},
    {SYS_prlimit64, 0, NO_SIGNAL},
    {SYS_sched_setaffinity, 0, NO_SIGNAL},
    {SYS_sched_setscheduler, 0, NO_SIGNAL},
    {SYS_sched_setparam, 0, NO_SIGNAL},
    {SYS_sched_setattr, 0, NO_SIGNAL},
    {SYS_setpriority, 1, NO_SIGNAL},
};

void process_calls_add_to(Filter *filter) {
    for (size_t i = 0; i < COUNT_OF(CALLS); i++) {
        if (CALLS[i].signal == NO_SIGNAL && CALLS[i].number != SYS_setpriority) {
            filter_stop_if(filter, CALLS[i].number, CALLS[i].process, UINT32_MAX);
        } else {
            filter_stop(filter, CALLS[i].number);
        }
    }
}

static bool is_own(const Call *call, pid_t process) {
    pid_t group = getpgid(call->thread);
    return process > 0 && process != group && group > 0 && getpgid(process) == group;
}

static void judge(Call *call, pid_t process, int signal) {
    bool is_of_many = call->number == SYS_setpriority && call->arguments[0] != PRIO_PROCESS;
    bool only_asks = signal != NO_SIGNAL && call->arguments[signal] == 0;
    if (only_asks || (!is_of_many &&
                      is_own(call, process == 0 && signal == NO_SIGNAL ? call->thread : process))) {
        return;
    }
    if (call->number == SYS_kill && process < -1 && process > INT_MIN && is_own(call, -process)) {
        /* It takes that process for the leader of a new group. */
        call_answer(call, kill(-process, (int)call->arguments[signal]) == 0 ? 0 : errno);
    } else if (process > 0 && !is_of_many && getpgid(process) < 0) {
        call_answer(call, ESRCH);
    } else {
        call_answer(call, EPERM);
        call_note(call, ATTEMPT_SIGNAL,
                  process > 0 ? arena_format(&call->arena, "%d", process) : NULL);
    }
}

bool process_calls_judge(Call *call) {
    for (size_t i = 0; i < COUNT_OF(CALLS); i++) {
        if (CALLS[i].number == call->number) {
            judge(call, (pid_t)call->arguments[CALLS[i].process], CALLS[i].signal);
            return true;
        }
    }
    return false;
}

bool process_calls_is_attach_file(const Call *call, const char *path) {
    static const char PREFIX[] = "/tmp/.java_pid";
    char *end = NULL;
    return text_starts_with(text_of(path), PREFIX) &&
           is_own(call, (pid_t)strtol(path + strlen(PREFIX), &end, 10)) &&
           (*end == '\0' || strcmp(end, ".tmp") == 0);
}

static Text read_about(Call *call, const char *name) {
    return file_text(&call->arena, arena_format(&call->arena, "/proc/%d/%s", call->thread, name));
}

static bool has_status(Call *call, Text status, const char *field, pid_t value) {
    return text_contains(status, arena_format(&call->arena, "\n%s:\t%d\n", field, value));
}

bool process_calls_is_tool(Call *call, pid_t tool, const char *argument) {
    Text status = read_about(call, "status");
    if (has_status(call, status, "Tgid", tool)) {
        return true;
    }
    Text rest = *argument && has_status(call, status, "PPid", tool) ? read_about(call, "cmdline")
                                                                    : text_of("");
    for (Text word; text_split(&rest, '\0', &word);) {
        if (text_is(word, argument)) {
            return true;
        }
    }
    return false;
}
