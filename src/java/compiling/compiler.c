#include "java/compiling/compiler.h"

#include <pthread.h>

#include "base/clock.h"
#include "base/file.h"
#include "java/compiling/jdk_access.h"
#include "java/worker.h"
#include "project/installation.h"

/* A JVM lives until the last job that uses it has let go. */
typedef struct {
    Process *process;
    uint32_t users;
} Jvm;

struct Compiler {
    const Project *project;
    const char *work;
    const char *classes;
    uint32_t channels;
    const Progress *progress;
    pthread_mutex_t lock;
    Jvm *current; /* counts as one of its users */
};

Compiler *compiler_new(const Project *project, const char *work, const char *classes,
                       uint32_t channels, const Progress *progress) {
    Compiler *compiler = memory_zeroed(1, sizeof(Compiler));
    *compiler = (Compiler){.project = project,
                           .work = work,
                           .classes = classes,
                           .channels = channels,
                           .progress = progress};
    pthread_mutex_init(&compiler->lock, NULL);
    return compiler;
}

static void let_go(Jvm *jvm) {
    if (jvm && --jvm->users == 0) {
        process_stop(jvm->process);
        free(jvm);
    }
}

void compiler_restart(Compiler *compiler) {
    let_go(compiler->current);
    compiler->current = NULL;
}

void compiler_free(Compiler *compiler) {
    if (compiler) {
        let_go(compiler->current);
        pthread_mutex_destroy(&compiler->lock);
        free(compiler);
    }
}

static Process *start(const Compiler *compiler, Error *error) {
    Arena arena = {0};
    const char *writable[] = {compiler->work, compiler->classes};
    Command command = {.folder = compiler->work,
                       .writable = &STRINGS_OF(writable, COUNT_OF(writable)),
                       .channels = compiler->channels,
                       .progress = compiler->progress};
    const char *worker = installation_file(&arena, "worker.jar", error);
    const char *assembler = worker ? installation_file(&arena, "asm.jar", error) : NULL;
    Process *process = NULL;
    if (assembler) {
        const char *arguments[] = {compiler->project->jdk.java,
                                   "-XX:TieredStopAtLevel=1",
                                   "-XX:+UnlockDiagnosticVMOptions",
                                   "-XX:-BytecodeVerificationRemote", /* of javac's own classes */
                                   "-XX:-UsePerfData",
                                   HUGE_PAGES,
                                   arena_format(&arena, "-Djava.io.tmpdir=%s", compiler->work),
                                   "-cp",
                                   arena_format(&arena, "%s:%s", worker, assembler)};
        strings_extend(&command.arguments, &STRINGS_OF(arguments, COUNT_OF(arguments)));
        if (!worker_has_argument(&command.arguments, "-XX:+Use", "GC")) {
            array_push(&command.arguments, "-XX:+UseSerialGC");
        }
        if (!worker_has_argument(&command.arguments, "-Xm", "")) {
            array_push(&command.arguments, "-Xms512m");
        }
        jdk_access_open_javac(compiler->project, "", &arena, &command.arguments);
        array_push(&command.environment, "LC_ALL=C.UTF-8"); /* for file names */
        process = worker_start(&command, "compile", error);
    }
    command_free(&command);
    arena_free(&arena);
    return process;
}

static Jvm *acquire(Compiler *compiler, Error *error) {
    pthread_mutex_lock(&compiler->lock);
    Process *process = compiler->current ? NULL : start(compiler, error);
    if (process) {
        compiler->current = memory_zeroed(1, sizeof(Jvm));
        *compiler->current = (Jvm){process, 1};
    }
    Jvm *jvm = compiler->current;
    if (jvm) {
        jvm->users++;
    }
    pthread_mutex_unlock(&compiler->lock);
    return jvm;
}

static void release(Compiler *compiler, Jvm *jvm, bool is_broken) {
    pthread_mutex_lock(&compiler->lock);
    if (is_broken && compiler->current == jvm) {
        compiler->current = NULL;
        jvm->users--;
    }
    let_go(jvm);
    pthread_mutex_unlock(&compiler->lock);
}

static void write_job(const CompileJob *job, Buffer *out) {
    size_t start = worker_begin_message(out);
    wire_put_u32(out, job->wants_plain);
    wire_put_u32(out, job->wants_guarded);
    wire_put_u32(out, job->wants_messages);
    wire_put_strings(out, job->options);
    wire_put_strings(out, job->class_path);
    wire_put_string(out, job->folder);
    wire_put_string(out, job->resources ? job->resources : "");
    wire_put_u32(out, job->wants_generated);
    wire_put_u32(out, job->source_count);
    for (uint32_t i = 0; i < job->source_count; i++) {
        wire_put_string(out, job->sources[i].path);
        wire_put_text(out, job->sources[i].text);
        wire_put_u32(out, job->sources[i].wants_facts);
    }
    wire_put_u32(out, job->compiled.count);
    array_each(file, &job->compiled) {
        wire_put_text(out, file->name);
        wire_put_text(out, file->plain);
    }
    wire_put_strings(out, &job->tracing.types);
    wire_put_strings(out, &job->tracing.methods);
    wire_put_strings(out, &job->tracing.main_folders);
    wire_put_strings(out, &job->tracing.tests);
    wire_put_strings(out, &job->tracing.test_folders);
    worker_end_message(out, start);
}

bool compilation_parse(Compilation *compilation, const CompileJob *job) {
    WireReader reader = {.rest = buffer_text(&compilation->reply)};
    compilation->errors.count = compilation->classes.count = 0;
    compilation->crash = wire_text(&reader);
    for (uint32_t left = wire_count(&reader, 16); left > 0; left--) {
        CompileError error = {.source = wire_u32(&reader)};
        error.offset = wire_u32(&reader);
        error.is_limit = wire_u32(&reader) != 0;
        error.message = wire_text(&reader);
        if (error.source >= job->source_count) {
            error.source = error.offset = NONE;
        } else if (error.offset > job->sources[error.source].text.size) {
            error.offset = NONE;
        }
        array_push(&compilation->errors, error);
    }
    for (uint32_t left = wire_count(&reader, 12); left > 0; left--) {
        ClassFile file = {.name = wire_text(&reader)};
        file.plain = wire_text(&reader);
        file.guarded = wire_text(&reader);
        array_push(&compilation->classes, file);
    }
    compilation->facts = wire_text(&reader);
    compilation->has_generated = wire_u32(&reader) != 0;
    return !reader.failed;
}

static void record_crash(Jvm *jvm, Wait wait, Compilation *result) {
    Error cause;
    worker_explain(jvm->process, wait == WAIT_TIMED_OUT ? "it took too long" : "its JVM ended", "",
                   &cause);
    result->errors.count = result->classes.count = 0;
    buffer_truncate(&result->reply, 0);
    buffer_add_string(&result->reply, cause.message);
    result->crash = buffer_text(&result->reply);
}

bool compiler_run(Compiler *compiler, uint32_t channel, const CompileJob *job, Compilation *result,
                  Error *error) {
    Jvm *jvm = acquire(compiler, error);
    if (!jvm) {
        return false;
    }
    Buffer request = {0};
    write_job(job, &request);
    double deadline = clock_now() + job->seconds;
    Wait wait = process_write(jvm->process, channel, buffer_text(&request), deadline);
    buffer_free(&request);
    if (wait == WAIT_DONE) {
        wait = worker_receive(jvm->process, channel, &result->reply, deadline);
    }
    bool is_broken = wait != WAIT_DONE || !compilation_parse(result, job);
    if (is_broken) {
        record_crash(jvm, wait, result);
    }
    release(compiler, jvm, is_broken);
    return wait != WAIT_STOPPED || error_fail(error, "", "interrupted");
}

bool compilation_succeeded(const Compilation *compilation) {
    return compilation->crash.size == 0 && compilation->errors.count == 0;
}

void compilation_free(Compilation *compilation) {
    array_free(&compilation->errors);
    array_free(&compilation->classes);
    buffer_free(&compilation->reply);
    arena_free(&compilation->arena);
    *compilation = (Compilation){0};
}

static Buffer class_file_path(const char *folder, Text name) {
    Buffer path = {0};
    buffer_format(&path, "%s/", folder);
    buffer_add_replacing(&path, name, '.', '/');
    buffer_add_string(&path, ".class");
    return path;
}

bool class_file_write(const char *folder, Text name, Text bytes, Error *error) {
    Buffer path = class_file_path(folder, name);
    bool ok = bytes.size == 0 || file_write(path.data, bytes, error);
    buffer_free(&path);
    return ok;
}

bool class_file_remove(const char *folder, Text name, Error *error) {
    Buffer path = class_file_path(folder, name);
    bool ok = file_remove(path.data, error);
    buffer_free(&path);
    return ok;
}
