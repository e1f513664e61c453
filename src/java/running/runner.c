#include "java/running/runner.h"

#include <string.h>

#include "base/clock.h"
#include "base/secrets.h"
#include "java/worker.h"

enum { REQUEST_LOAD, REQUEST_SELECT, REQUEST_RUN, REQUEST_TURN, REQUEST_DROP };

/* The worker's own watchdog allows four times a test's work; this waits longer still. */
enum { WALL_FACTOR = 5, GRACE_SECONDS = 8 };

/* The latest of each request, kept for a new JVM. */
typedef struct {
    Buffer load;
    Buffer select;
    bool load_sent;
    bool select_sent;
} SandboxSlot;

struct Runner {
    TestJvm jvm;
    Process *worker;
    uint32_t epoch; /* of the workspace, when the worker started */
    Array(SandboxSlot) slots;
    uint32_t slot;
    bool must_drop;
    Buffer message;
    Buffer key; /* of the test in flight */
    Buffer name;
    Arena attempts; /* of the event */
    TestEvent event;
    Arena masked; /* the event's texts */
};

Runner *runner_new(const TestJvm *jvm) {
    Runner *runner = memory_zeroed(1, sizeof(Runner));
    runner->jvm = *jvm;
    runner_turn_to(runner, 0);
    return runner;
}

void runner_stop(Runner *runner) {
    process_stop(runner->worker);
    runner->worker = NULL;
    array_each(slot, &runner->slots) {
        slot->load_sent = slot->select_sent = false;
    }
}

void runner_turn_to(Runner *runner, uint32_t slot) {
    while (runner->slots.count <= slot) {
        array_push(&runner->slots, (SandboxSlot){0});
    }
    runner->slot = slot;
}

static void keep_slots(Runner *runner, uint32_t count) {
    while (runner->slots.count > count) {
        SandboxSlot *last = &runner->slots.items[--runner->slots.count];
        buffer_free(&last->load);
        buffer_free(&last->select);
        runner->must_drop = true;
    }
    runner->slot = 0;
}

void runner_drop_slots(Runner *runner) {
    keep_slots(runner, 1);
}

void runner_set_access(Runner *runner, AccessLevel access) {
    const WorkspaceOptions *options = runner->jvm.workspace->options;
    bool is_same = access == runner->jvm.access ||
                   (access != ACCESS_UNEDITED && runner->jvm.access != ACCESS_UNEDITED &&
                    options->writable.count + options->services.count == 0);
    if (!is_same) {
        runner_stop(runner);
    }
    runner->jvm.access = access;
}

void runner_free(Runner *runner) {
    if (!runner) {
        return;
    }
    runner_stop(runner);
    keep_slots(runner, 0);
    array_free(&runner->slots);
    buffer_free(&runner->message);
    buffer_free(&runner->key);
    buffer_free(&runner->name);
    arena_free(&runner->attempts);
    array_free(&runner->event.covered);
    array_free(&runner->event.initialized);
    array_free(&runner->event.visits);
    arena_free(&runner->masked);
    free(runner);
}

void runner_load(Runner *runner, const SandboxSetup *setup) {
    Arena arena = {0};
    Strings *paths = arena_array(&arena);
    test_jvm_class_path(&runner->jvm, setup->loads_libraries ? PATH_ALL : PATH_CLASSES, &arena,
                        paths);
    SandboxSlot *slot = &runner->slots.items[runner->slot];
    Buffer *out = &slot->load;
    buffer_truncate(out, 0);
    size_t start = worker_begin_message(out);
    wire_put_u32(out, REQUEST_LOAD);
    const Program *program = runner->jvm.workspace->program;
    wire_put_u64(out, program->fingerprint);
    wire_put_string(out, program->worker_jar);
    wire_put_strings(out, paths);
    wire_put_u32(out, setup->loads_libraries);
    wire_put_u32(out, setup->covers ? program->model.statements.count + 1 : 0);
    uint32_t count = setup->classes ? setup->classes->count : 0;
    wire_put_u32(out, count);
    for (uint32_t i = 0; i < count; i++) {
        wire_put_text(out, setup->classes->items[i].name);
        wire_put_text(out, setup->classes->items[i].guarded);
    }
    worker_end_message(out, start);
    slot->load_sent = false;
    arena_free(&arena);
}

void runner_select(Runner *runner, const VariantSelection *selection) {
    SandboxSlot *slot = &runner->slots.items[runner->slot];
    Buffer *out = &slot->select;
    buffer_truncate(out, 0);
    size_t start = worker_begin_message(out);
    wire_put_u32(out, REQUEST_SELECT);
    wire_put_u32(out, selection->schema);
    wire_put_u32(out, selection->variant);
    wire_put_u32(out, selection->member);
    wire_put_u32(out, selection->renewal);
    wire_put_string(out, selection->test_class);
    worker_end_message(out, start);
    slot->select_sent = false;
}

static uint32_t milliseconds(double seconds) {
    return (uint32_t)MIN(seconds * 1000, (double)(INT32_MAX / WALL_FACTOR));
}

static void write_request(const Runner *runner, const RunRequest *request, Buffer *out) {
    const Suite *suite = &runner->jvm.workspace->program->project->suites.items[runner->jvm.suite];
    size_t start = worker_begin_message(out);
    wire_put_u32(out, REQUEST_RUN);
    wire_put_string(out, request->class_name);
    wire_put_u32(out, suite->frameworks);
    wire_put_strings(out, &suite->included_tags);
    wire_put_strings(out, &suite->excluded_tags);
    wire_put_strings(out, &request->only);
    wire_put_strings(out, &request->skip);
    wire_put_strings(out, &request->skip_methods);
    wire_put_u32(out, request->stops_at_failure);
    wire_put_u32(out, request->detailed);
    wire_put_u32(out, request->traced);
    wire_put_text(out, request->timed_method);
    wire_put_u64(out, request->steps);
    wire_put_u64(out, request->bytes > 0 ? request->bytes : INT64_MAX);
    wire_put_u64(out, request->time_limited_steps > 0 ? request->time_limited_steps : INT64_MAX);
    wire_put_u32(out, milliseconds(request->busy_seconds));
    wire_put_u32(out, milliseconds(request->idle_seconds));
    wire_put_u32(out, milliseconds(request->library_seconds));
    wire_put_u32(out, milliseconds(request->sleep_seconds));
    wire_put_text(out, request->tracer);
    worker_end_message(out, start);
}

static void write_slot_request(Buffer *out, uint32_t kind, uint32_t slot) {
    size_t start = worker_begin_message(out);
    wire_put_u32(out, kind);
    wire_put_u32(out, slot);
    worker_end_message(out, start);
}

static Wait send_request(Runner *runner, const RunRequest *request, double deadline) {
    Buffer *out = &runner->message;
    buffer_truncate(out, 0);
    if (runner->must_drop) {
        write_slot_request(out, REQUEST_DROP, 0);
    }
    if (runner->slots.count > 1) {
        write_slot_request(out, REQUEST_TURN, runner->slot);
    }
    SandboxSlot *slot = &runner->slots.items[runner->slot];
    if (!slot->load_sent) {
        buffer_add(out, buffer_text(&slot->load));
    }
    if (!slot->select_sent) {
        buffer_add(out, buffer_text(&slot->select));
    }
    slot->load_sent = slot->select_sent = true;
    runner->must_drop = false;
    write_request(runner, request, out);
    return process_write(runner->worker, 0, buffer_text(out), deadline);
}

static void clear_event(TestEvent *event, EventKind kind) {
    *event = (TestEvent){.kind = kind,
                         .covered = event->covered,
                         .initialized = event->initialized,
                         .visits = event->visits};
    event->key = event->name = event->exception = event->message = event->frames = text_of("");
    event->causes = event->trace = text_of("");
    event->covered.count = event->initialized.count = event->visits.count = 0;
}

bool test_event_parse(Text message, uint32_t statements, TestEvent *event) {
    WireReader in = {.rest = message};
    clear_event(event, wire_below(&in, EVENT_KINDS));
    if (event->kind == EVENT_DONE) {
        event->is_sound = wire_u32(&in) != 0;
        event->is_cut_short = wire_u32(&in) != 0;
        event->used_spring = wire_u32(&in) != 0;
        event->had_new_sandbox = wire_u32(&in) != 0;
        event->was_restored = wire_u32(&in) != 0;
        event->trace = wire_text(&in);
    } else {
        event->key = wire_text(&in);
        event->name = wire_text(&in);
    }
    if (event->kind == EVENT_ENDED) {
        event->outcome = wire_below(&in, OUTCOMES);
        event->label = wire_u32(&in);
        event->is_ordered = wire_u32(&in) != 0;
        event->is_endless = wire_u32(&in) != 0;
        event->steps = wire_u64(&in);
        event->seconds = (double)wire_u64(&in) * 1e-9;
        event->exception = wire_text(&in);
        event->message = wire_text(&in);
        event->causes = wire_text(&in);
        event->frames = wire_text(&in);
    }
    wire_indices(&in, statements, &event->covered);
    if (event->kind == EVENT_ENDED) {
        wire_indices(&in, statements, &event->initialized);
        visits_read(&in, statements, &event->visits);
    }
    return !in.failed;
}

/* The class and the method come from the sources. */
static Text mask_name(Text name, Arena *arena) {
    size_t own = 0;
    while (own < name.size && !strchr("[( ", name.data[own])) {
        own++;
    }
    if (own == name.size) {
        return name;
    }
    Text parameters = secrets_mask(text_slice(name, own, name.size), arena);
    return text_of(arena_format(arena, "%.*s%s", (int)own, name.data, parameters.data));
}

/* What a test says is masked as it comes in, so nothing that is stored or shown has a secret. The
 * key stays, since it selects the test. The arena keeps only the latest event's texts. */
static void mask_event(TestEvent *event, Arena *arena) {
    arena_free(arena);
    event->name = mask_name(event->name, arena);
    if (event->message.size > 0) {
        event->message = secrets_mask(event->message, arena);
    }
    if (event->causes.size > 0) {
        event->causes = secrets_mask(event->causes, arena);
    }
}

/* Until a test is announced, its class takes the blame. */
static void note_in_flight(Runner *runner, const RunRequest *request, const TestEvent *started) {
    buffer_truncate(&runner->key, 0);
    buffer_truncate(&runner->name, 0);
    if (started) {
        buffer_add(&runner->key, started->key);
        buffer_add(&runner->name, started->name);
    } else {
        buffer_add_char(&runner->key, CLASS_KEY_MARK);
        buffer_add_string(&runner->key, request->class_name);
        buffer_add_string(&runner->name, request->class_name);
    }
}

static void note_attempts(Runner *runner) {
    arena_free(&runner->attempts);
    process_take_attempts(runner->worker, &runner->event.attempts, &runner->attempts);
}

static void blame_in_flight(Runner *runner, Wait wait, TestListener listener, void *context) {
    Error cause;
    worker_explain(runner->worker,
                   wait == WAIT_TIMED_OUT ? "the JVM stopped answering" : "the JVM ended", "",
                   &cause);
    TestEvent *event = &runner->event;
    clear_event(event, EVENT_ENDED);
    event->key = buffer_text(&runner->key);
    event->name = buffer_text(&runner->name);
    event->outcome = wait == WAIT_TIMED_OUT ? OUTCOME_HUNG : OUTCOME_FAILED;
    event->message = text_of(cause.message);
    note_attempts(runner);
    listener(context, event);
}

bool runner_is_warm(const Runner *runner) {
    return runner->worker && runner->epoch == runner->jvm.workspace->epoch;
}

static bool ensure_worker(Runner *runner, Error *error) {
    if (!runner_is_warm(runner)) {
        runner_stop(runner);
    }
    runner->epoch = runner->jvm.workspace->epoch;
    if (!runner->worker) {
        runner->worker = test_jvm_start(&runner->jvm, error);
    }
    return runner->worker != NULL;
}

RunEnd runner_run(Runner *runner, const RunRequest *request, TestListener listener, void *context,
                  Error *error) {
    if (!ensure_worker(runner, error)) {
        return RUN_ERROR;
    }
    uint32_t statements = runner->jvm.workspace->program->model.statements.count;
    uint32_t tests_between_events = request->detailed ? 1 : MAX(request->only.count, 1);
    double longest_wait = tests_between_events * WALL_FACTOR * request->busy_seconds +
                          MAX(request->library_seconds, request->sleep_seconds) + GRACE_SECONDS;
    TestEvent *event = &runner->event;
    note_in_flight(runner, request, NULL);
    Wait wait = send_request(runner, request, clock_now() + longest_wait);
    while (wait == WAIT_DONE) {
        wait = worker_receive(runner->worker, 0, &runner->message, clock_now() + longest_wait);
        if (wait != WAIT_DONE ||
            !test_event_parse(buffer_text(&runner->message), statements, event)) {
            break;
        }
        mask_event(event, &runner->masked);
        note_in_flight(runner, request, event->kind == EVENT_STARTED ? event : NULL);
        note_attempts(runner);
        bool goes_on = listener(context, event);
        if (!goes_on || (event->kind == EVENT_DONE && !event->is_sound)) {
            runner_stop(runner);
        }
        if (!goes_on || event->kind == EVENT_DONE) {
            return goes_on && !event->is_cut_short ? RUN_COMPLETE : RUN_CUT_SHORT;
        }
    }
    if (wait == WAIT_STOPPED) {
        error_set(error, "", "interrupted");
    } else {
        blame_in_flight(runner, wait, listener, context);
    }
    runner_stop(runner);
    return wait == WAIT_STOPPED ? RUN_ERROR : RUN_DIED;
}
