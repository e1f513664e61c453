#include "testing/spectrum_file.h"

#include "base/file.h"
#include "base/store.h"
#include "testing/source_changes.h"

static const StoreFormat FORMAT = {"DRSPECTR", 6};

static void put_seconds(Buffer *out, double seconds) {
    wire_put_u64(out, (uint64_t)(seconds * 1e9));
}

static double read_seconds(WireReader *in) {
    return (double)wire_u64(in) * 1e-9;
}

static void put_test(Buffer *out, const Test *test) {
    wire_put_u32(out, test->owner);
    wire_put_string(out, test->key);
    wire_put_string(out, test->name);
    wire_put_u32(out, test->outcome);
    wire_put_u32(out, test->role);
    wire_put_u32(out, test->sees_probes);
    wire_put_u32(out, test->needs_earlier);
    wire_put_u32(out, test->needs_new_sandbox);
    wire_put_u32(out, test->needs_service);
    wire_put_u32(out, test->times_out);
    wire_put_u32(out, test->label);
    wire_put_u32(out, test->runs);
    for (AttemptKind kind = 0; kind < ATTEMPT_KINDS; kind++) {
        wire_put_string(out, test->attempts.of[kind] ? test->attempts.of[kind] : "");
    }
    wire_put_u64(out, test->steps);
    put_seconds(out, test->seconds);
    const char *texts[] = {test->reason, test->exception, test->message, test->frames};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        wire_put_string(out, texts[i]);
    }
    wire_put_indices(out, &test->covered);
    wire_put_indices(out, &test->initialized);
    visits_put(out, &test->visits);
}

static void read_test(Spectrum *spectrum, uint32_t statements, WireReader *in) {
    uint32_t owner = wire_below(in, spectrum->classes.count);
    Text key = wire_text(in);
    Text name = wire_text(in);
    if (in->failed) {
        return;
    }
    spectrum_add(spectrum, owner, key, name);
    Test *test = array_last(&spectrum->tests);
    test->outcome = wire_below(in, OUTCOMES);
    test->role = wire_below(in, ROLES);
    test->sees_probes = wire_u32(in) != 0;
    test->needs_earlier = wire_u32(in) != 0;
    test->needs_new_sandbox = wire_u32(in) != 0;
    test->needs_service = wire_u32(in) != 0;
    test->times_out = wire_u32(in) != 0;
    test->label = wire_u32(in);
    test->runs = wire_u32(in);
    for (AttemptKind kind = 0; kind < ATTEMPT_KINDS; kind++) {
        Text target = wire_text(in);
        test->attempts.of[kind] = target.size > 0 ? arena_string(&spectrum->arena, target) : NULL;
    }
    test->steps = wire_u64(in);
    test->seconds = read_seconds(in);
    const char **texts[] = {&test->reason, &test->exception, &test->message, &test->frames};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        *texts[i] = arena_string(&spectrum->arena, wire_text(in));
    }
    wire_indices(in, statements, &test->covered);
    wire_indices(in, statements, &test->initialized);
    visits_read(in, statements, &test->visits);
}

static void put_class(Buffer *out, const TestClass *owner) {
    wire_put_u32(out, owner->suite);
    wire_put_string(out, owner->name);
    wire_put_strings(out, &owner->skip_methods);
    wire_put_u64(out, owner->setup_steps);
    put_seconds(out, owner->setup_seconds);
    put_seconds(out, owner->seconds);
}

static void read_class(Spectrum *spectrum, WireReader *in) {
    TestClass owner = {.suite = wire_below(in, spectrum->isolations.count)};
    owner.name = arena_string(&spectrum->arena, wire_text(in));
    for (uint32_t left = wire_count(in, 4); left > 0; left--) {
        array_push(&owner.skip_methods, arena_string(&spectrum->arena, wire_text(in)));
    }
    owner.setup_steps = wire_u64(in);
    owner.setup_seconds = read_seconds(in);
    owner.seconds = read_seconds(in);
    array_push(&spectrum->classes, owner);
}

bool spectrum_save(const Spectrum *spectrum, const Program *program, const Strings *warnings,
                   const char *path, SpectrumKey key, bool is_final, Error *error) {
    Buffer out = {0};
    cache_begin(&out, &FORMAT, key.setup);
    wire_put_u64(&out, is_final ? key.all : 0);
    wire_put_u64(&out, program->fingerprint);
    source_changes_put(&out, program);
    wire_put_indices(&out, &spectrum->isolations);
    wire_put_indices(&out, &spectrum->initialized);
    wire_put_u32(&out, spectrum->classes.count);
    array_each(owner, &spectrum->classes) {
        put_class(&out, owner);
    }
    wire_put_u32(&out, spectrum->tests.count);
    array_each(test, &spectrum->tests) {
        put_test(&out, test);
    }
    wire_put_u32(&out, spectrum->open_packages.count);
    array_each(open, &spectrum->open_packages) {
        wire_put_u32(&out, open->suite);
        wire_put_string(&out, open->package);
    }
    wire_put_strings(&out, warnings);
    store_seal(&out);
    bool ok = file_write(path, buffer_text(&out), error);
    buffer_free(&out);
    return ok;
}

RecordState spectrum_load(Spectrum *spectrum, const Program *program, const char *path,
                          SpectrumKey key, Strings *suspects) {
    Buffer bytes = {0};
    WireReader in;
    if (!cache_open(path, &FORMAT, key.setup, &bytes, &in)) {
        buffer_free(&bytes);
        return RECORD_NONE;
    }
    bool is_current = wire_u64(&in) == key.all;
    spectrum->program = wire_u64(&in);
    SourceChanges changes = source_changes_read(&in, program);
    uint32_t statements = changes.statements.count;
    wire_indices(&in, ISOLATIONS, &spectrum->isolations);
    wire_indices(&in, statements, &spectrum->initialized);
    for (uint32_t left = wire_count(&in, 4); left > 0; left--) {
        read_class(spectrum, &in);
    }
    for (uint32_t left = wire_count(&in, 4); left > 0; left--) {
        read_test(spectrum, statements, &in);
    }
    for (uint32_t left = wire_count(&in, 8); left > 0; left--) {
        uint32_t suite = wire_below(&in, spectrum->isolations.count);
        array_push(&spectrum->open_packages,
                   (OpenPackage){suite, arena_string(&spectrum->arena, wire_text(&in))});
    }
    bool ok = !in.failed && spectrum->isolations.count == program->project->suites.count;
    for (uint32_t left = ok && is_current ? wire_count(&in, 4) : 0; left > 0; left--) {
        Text warning = wire_text(&in);
        progress_report(program->progress, MESSAGE_WARNING, PHASE_LOCALIZE, "%.*s",
                        TEXT_ARG(warning));
    }
    if (!ok) {
        spectrum_free(spectrum);
    } else if (!is_current) {
        source_changes_apply(&changes, program, spectrum, suspects);
    }
    source_changes_free(&changes);
    buffer_free(&bytes);
    return !ok                ? RECORD_NONE
           : is_current       ? RECORD_CURRENT
           : changes.is_local ? RECORD_PARTLY_CURRENT
                              : RECORD_OUTDATED;
}
