/* A group's leader is a shell that waits on a pipe from this process and kills its group
 * when the pipe closes. PR_SET_PDEATHSIG would not do, as it fires when the starting thread ends
 * and spares grandchildren. */
#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/confinement/landlock.h"
#include "base/confinement/supervisor.h"
#include "base/file.h"

enum { OUTPUT_KEPT = 1 << 20, POLL_MILLISECONDS = 50, FIRST_CHANNEL_DESCRIPTOR = 3 };

typedef Array(int) Descriptors;

struct Process {
    pid_t group_leader;
    pid_t child; /* 0 once it has been waited for */
    int parent_pipe;
    int output;
    Descriptors channels; /* for each, the end to write and the end to read */
    Buffer captured;
    pthread_mutex_t captured_lock;
    const Progress *progress;
    Supervisor *supervisor; /* NULL, as is the log, unless the child is confined */
    AttemptLog *attempts;
};

typedef struct {
    const Command *command;
    Process *process;
    Descriptors child_ends; /* output, then the channels */
    int listener;
    Error *error;
    bool ok;
} Launch;

void command_free(Command *command) {
    array_free(&command->arguments);
    array_free(&command->environment);
}

static int spawn(pid_t *pid, pid_t group, const posix_spawn_file_actions_t *actions,
                 const char *const *arguments, const char *const *environment) {
    posix_spawnattr_t attributes;
    sigset_t signals;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setpgroup(&attributes, group);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF |
                                              POSIX_SPAWN_SETSIGMASK);
    errno = posix_spawnp(pid, arguments[0], actions, &attributes, (char *const *)arguments,
                         (char *const *)environment);
    int code = errno;
    posix_spawnattr_destroy(&attributes);
    return code;
}

static bool start_group_leader(Process *process, Error *error) {
    static const char *const arguments[] = {"/bin/sh", "-c", "read _; kill -9 0", NULL};
    static const char *const environment[] = {NULL};
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return error_fail_system(error, "make", "a pipe");
    }
    process->parent_pipe = ends[1];
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    posix_spawn_file_actions_addclose(&actions, STDOUT_FILENO);
    posix_spawn_file_actions_addclose(&actions, STDERR_FILENO);
    bool ok = spawn(&process->group_leader, 0, &actions, arguments, environment) == 0 ||
              error_fail_system(error, "run", arguments[0]);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[0]);
    return ok;
}

/* The child's end is moved above every number that it will be given there, so that handing over
 * one end never overwrites another. */
static bool make_pipe(Launch *launch, bool child_writes, int *own_end) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return error_fail_system(launch->error, "make", "a pipe");
    }
    *own_end = ends[!child_writes];
    fcntl(*own_end, F_SETFL, O_NONBLOCK);
    int above = FIRST_CHANNEL_DESCRIPTOR + 2 * (int)launch->command->channels;
    int moved = fcntl(ends[child_writes], F_DUPFD_CLOEXEC, above);
    bool ok = moved >= 0 || error_fail_system(launch->error, "make", "a pipe");
    close(ends[child_writes]);
    array_push(&launch->child_ends, moved);
    return ok;
}

/* With one of these, git in a copy of the project would act on the user's own repository. They are
 * those of `git rev-parse --local-env-vars` that name a place. */
static bool leads_git_to_repository(Text name) {
    static const char *const NAMES[] = {"GIT_DIR",
                                        "GIT_WORK_TREE",
                                        "GIT_IMPLICIT_WORK_TREE",
                                        "GIT_COMMON_DIR",
                                        "GIT_INDEX_FILE",
                                        "GIT_OBJECT_DIRECTORY",
                                        "GIT_ALTERNATE_OBJECT_DIRECTORIES",
                                        "GIT_QUARANTINE_PATH",
                                        "GIT_CONFIG",
                                        "GIT_GRAFT_FILE",
                                        "GIT_SHALLOW_FILE",
                                        "GIT_PREFIX",
                                        "GIT_INTERNAL_SUPER_PREFIX",
                                        NULL};
    return text_any(text_is, name, NAMES);
}

static void build_environment(const Strings *additions, Strings *all) {
    for (char **entry = environ; *entry; entry++) {
        size_t name_size = strcspn(*entry, "=");
        bool replaced = leads_git_to_repository((Text){*entry, name_size});
        array_each(addition, additions) {
            replaced |=
                strcspn(*addition, "=") == name_size && strncmp(*addition, *entry, name_size) == 0;
        }
        if (!replaced) {
            array_push(all, *entry);
        }
    }
    array_each(addition, additions) {
        if (strchr(*addition, '=')) {
            array_push(all, *addition);
        }
    }
    array_push(all, NULL);
}

static bool confine_thread(Launch *launch) {
    const Command *command = launch->command;
    const Confinement *confinement = command->confinement;
    bool ok = true;
    if (command->writable && landlock_is_available()) {
        Strings writable = {0};
        strings_extend(&writable, command->writable);
        strings_extend(&writable, confinement ? &confinement->tool_writable : &(Strings){0});
        ok = landlock_enter(&writable, confinement != NULL, launch->error);
        array_free(&writable);
    }
    if (ok && confinement) {
        launch->listener = confinement_enter(launch->process->group_leader, launch->error);
        ok = launch->listener >= 0;
    }
    return ok;
}

static void *start_child(void *argument) {
    Launch *launch = argument;
    const Command *command = launch->command;
    if (!confine_thread(launch)) {
        return NULL;
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO,
                                     command->input ? command->input : "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, launch->child_ends.items[0], STDOUT_FILENO);
    for (uint32_t i = 0; i < launch->child_ends.count; i++) {
        posix_spawn_file_actions_adddup2(&actions, launch->child_ends.items[i],
                                         STDERR_FILENO + (int)i);
    }
    if (command->output) {
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, command->output,
                                         O_WRONLY | O_CREAT | O_TRUNC, 0600);
    }
    if (command->folder) {
        posix_spawn_file_actions_addchdir_np(&actions, command->folder);
    }
    Strings arguments = {0};
    Strings environment = {0};
    strings_extend(&arguments, &command->arguments);
    array_push(&arguments, NULL);
    build_environment(&command->environment, &environment);
    launch->ok = spawn(&launch->process->child, launch->process->group_leader, &actions,
                       arguments.items, environment.items) == 0 ||
                 error_fail_system(launch->error, "run", arguments.items[0]);
    array_free(&arguments);
    array_free(&environment);
    posix_spawn_file_actions_destroy(&actions);
    return NULL;
}

/* Confinement sticks to the thread that asks for it, so a short-lived one starts the child. */
static bool start_child_from_thread(Launch *launch) {
    pthread_t thread;
    errno = pthread_create(&thread, NULL, start_child, launch);
    if (errno != 0) {
        return error_fail_system(launch->error, "start", "a thread");
    }
    pthread_join(thread, NULL);
    return launch->ok;
}

static bool start_supervisor(Launch *launch) {
    Process *process = launch->process;
    process->attempts =
        attempt_log_new(process->channels.count > 0 ? process->channels.items[1] : -1);
    SupervisorSetup setup = {launch->listener,          process->child,
                             process->group_leader,     launch->command->confinement,
                             launch->command->writable, process->attempts};
    process->supervisor = supervisor_start(&setup, launch->error);
    return process->supervisor != NULL;
}

Process *process_start(const Command *command, Error *error) {
    Process *process = memory_zeroed(1, sizeof(Process));
    *process = (Process){.parent_pipe = -1, .output = -1, .progress = command->progress};
    pthread_mutex_init(&process->captured_lock, NULL);
    Launch launch = {.command = command, .process = process, .listener = -1, .error = error};
    bool ok = start_group_leader(process, error) && make_pipe(&launch, true, &process->output);
    for (uint32_t i = 0; ok && i < 2 * command->channels; i++) {
        array_push(&process->channels, -1);
        ok = make_pipe(&launch, i % 2 == 1, array_last(&process->channels));
    }
    ok = ok && start_child_from_thread(&launch);
    if (ok && launch.listener >= 0) {
        ok = start_supervisor(&launch);
    } else if (launch.listener >= 0) {
        close(launch.listener);
    }
    array_each(end, &launch.child_ends) {
        close(*end);
    }
    array_free(&launch.child_ends);
    if (!ok) {
        process_stop(process);
        return NULL;
    }
    return process;
}

static void reap(pid_t pid) {
    while (pid > 0 && waitpid(pid, NULL, 0) < 0 && errno == EINTR) {
    }
}

void process_stop(Process *process) {
    if (!process) {
        return;
    }
    if (process->group_leader > 0) {
        kill(-process->group_leader, SIGKILL);
    }
    if (process->child > 0) {
        kill(process->child, SIGKILL); /* in case it left the group */
    }
    reap(process->child);
    reap(process->group_leader);
    supervisor_stop(process->supervisor);
    /* A confined child's orphans have become ours. Their ports and files are free once they end. */
    while (process->attempts && TEMP_FAILURE_RETRY(waitpid(-process->group_leader, NULL, 0)) > 0) {
    }
    attempt_log_free(process->attempts);
    close(process->parent_pipe);
    close(process->output);
    array_each(end, &process->channels) {
        close(*end);
    }
    array_free(&process->channels);
    buffer_free(&process->captured);
    pthread_mutex_destroy(&process->captured_lock);
    free(process);
}

/* Returns what read() does. */
static ssize_t drain_output(Process *process) {
    char chunk[65536];
    pthread_mutex_lock(&process->captured_lock);
    ssize_t got = read(process->output, chunk, sizeof chunk);
    Buffer *captured = &process->captured;
    buffer_add(captured, (Text){chunk, (size_t)MAX(got, 0)});
    if (captured->size > 2 * (size_t)OUTPUT_KEPT) {
        memmove(captured->data, captured->data + captured->size - OUTPUT_KEPT, OUTPUT_KEPT);
        buffer_truncate(captured, OUTPUT_KEPT);
    }
    pthread_mutex_unlock(&process->captured_lock);
    return got;
}

void process_output(Process *process, Buffer *out) {
    drain_output(process);
    pthread_mutex_lock(&process->captured_lock);
    buffer_add(out, buffer_text(&process->captured));
    pthread_mutex_unlock(&process->captured_lock);
}

void process_take_attempts(Process *process, Attempts *attempts, Arena *arena) {
    if (process->attempts) {
        attempt_log_take(process->attempts, attempts, arena);
    }
}

static Wait check_limits(const Process *process, double deadline) {
    if (progress_stopped(process->progress)) {
        return WAIT_STOPPED;
    }
    return clock_now() > deadline ? WAIT_TIMED_OUT : WAIT_DONE;
}

/* Waits for `events`, and meanwhile keeps the child's output from blocking it. */
static Wait await(Process *process, int descriptor, short events, double deadline) {
    struct pollfd watched[] = {{descriptor, events, 0}, {process->output, POLLIN, 0}};
    for (;;) {
        Wait wait = check_limits(process, deadline);
        if (wait != WAIT_DONE) {
            return wait;
        }
        if (poll(watched, 2, POLL_MILLISECONDS) <= 0) {
            continue;
        }
        if (watched[1].revents != 0 && drain_output(process) == 0) {
            watched[1].fd = -1;
        }
        if (watched[0].revents != 0) {
            return WAIT_DONE;
        }
    }
}

Wait process_write(Process *process, uint32_t channel, Text bytes, double deadline) {
    int descriptor = process->channels.items[2 * (size_t)channel];
    Wait wait = WAIT_DONE;
    while (wait == WAIT_DONE && bytes.size > 0) {
        ssize_t written = write(descriptor, bytes.data, bytes.size);
        if (written >= 0) {
            bytes = text_slice(bytes, (size_t)written, bytes.size);
        } else {
            wait = errno == EAGAIN ? await(process, descriptor, POLLOUT, deadline) : WAIT_CLOSED;
        }
    }
    return wait;
}

Wait process_read(Process *process, uint32_t channel, char *bytes, size_t size, double deadline) {
    int descriptor = process->channels.items[2 * (size_t)channel + 1];
    Wait wait = WAIT_DONE;
    while (wait == WAIT_DONE && size > 0) {
        ssize_t got = channel == 0 && process->attempts
                          ? attempt_log_read_channel(process->attempts, bytes, size)
                          : read(descriptor, bytes, size);
        if (got > 0) {
            bytes += got;
            size -= (size_t)got;
        } else {
            wait = got < 0 && errno == EAGAIN ? await(process, descriptor, POLLIN, deadline)
                                              : WAIT_CLOSED;
        }
    }
    return wait;
}

/* Watches the child itself, not its output: a daemon that it started may keep that open. */
void process_await(Process *process, double seconds, Exit *exit) {
    *exit = (Exit){.wait = WAIT_DONE, .status = -1};
    double deadline = clock_now() + seconds;
    struct pollfd watched = {process->output, POLLIN, 0};
    int raw = 0;
    while (waitpid(process->child, &raw, WNOHANG) == 0 &&
           (exit->wait = check_limits(process, deadline)) == WAIT_DONE) {
        if (poll(&watched, 1, watched.fd < 0 ? 1 : POLL_MILLISECONDS) > 0 &&
            drain_output(process) == 0) {
            watched.fd = -1;
        }
    }
    if (exit->wait == WAIT_DONE) {
        process->child = 0;
        exit->status = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
    }
    process_output(process, &exit->output);
}

bool process_run(const Command *command, double seconds, Exit *exit, Error *error) {
    *exit = (Exit){.status = -1};
    Process *process = process_start(command, error);
    if (!process) {
        return false;
    }
    process_await(process, seconds, exit);
    process_stop(process);
    return true;
}

const char *process_find_program(Arena *arena, const char *name) {
    const char *search = getenv("PATH");
    Text rest = text_of(search ? search : "");
    for (Text folder; text_split(&rest, ':', &folder);) {
        const char *path = arena_format(arena, "%.*s/%s", TEXT_ARG(folder), name);
        if (folder.size > 0 && access(path, X_OK) == 0 && !file_is_folder(path)) {
            return path;
        }
    }
    return NULL;
}
