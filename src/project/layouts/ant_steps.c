/* share/ant holds the build file that Ant is given, and the compiler that records javac's calls. */
#include "project/layouts/ant_steps.h"

#include <inttypes.h>

#include "base/environment_key.h"
#include "base/file.h"
#include "base/process.h"
#include "base/secrets.h"
#include "project/build_tools/build_copy.h"
#include "project/build_tools/build_products.h"
#include "project/installation.h"
#include "project/layouts/plain_project.h"
#include "project/suites/class_path.h"

enum { ANT_SECONDS = 1800 };

#define MISSING_OUTPUT "so the files that Defects4J's build makes are missing"

typedef struct {
    const Loader *loader;
    Layout *layout;
    const char *home; /* of Defects4J */
    const char *shipped;
    const char *folder; /* in the cache; it holds the rest */
    const char *copy;
    const char *record;
} Steps;

typedef struct {
    Text output;
    Text sources;
    Text class_path;
} CompilerCall;

static const char *in_copy(const Steps *steps, uint32_t set) {
    const char *folder = steps->layout->sets.items[set].folders.items[0];
    const char *below = path_below(folder, steps->loader->project->root);
    return below ? path_join(steps->loader->arena, steps->copy, below) : folder;
}

static bool remove_classes(const Loader *loader, const char *folder) {
    Strings *paths = arena_array(loader->arena);
    bool ok = file_find(folder, ".class", loader->arena, paths, loader->error);
    array_each(path, paths) {
        const char *parent = path_resolve(loader->arena, path_parent(loader->arena, *path));
        if (parent && path_below(parent, folder)) { /* a link may lead to the user's files */
            ok = ok && file_remove(*path, loader->error);
        }
    }
    return ok;
}

static bool run_ant(const Steps *steps, const char *ant, Exit *exit) {
    const Loader *loader = steps->loader;
    const Jdk *jdk = &loader->project->build_jdk;
    Arena *arena = loader->arena;
    const char *classes = path_join(arena, steps->folder, "classes");
    const char *arguments[] = {
        ant,
        "-lib",
        classes,
        "-lib", /* the shared JUnit, which some builds expect to be Ant's own */
        path_join(arena, steps->home, "framework/projects/lib"),
        "-f",
        path_join(arena, steps->shipped, "build.xml"),
        arena_format(arena, "-Dant.tmpdir=%s", steps->folder),
        arena_format(arena, "-Dd4j.home=%s", steps->home),
        arena_format(arena, "-Ddeeprepair.shipped=%s", steps->shipped),
        arena_format(arena, "-Ddeeprepair.classes=%s", classes),
        arena_format(arena, "-Ddeeprepair.copy=%s", steps->copy),
        arena_format(arena, "-Ddeeprepair.tests=%s", in_copy(steps, PLAIN_TESTS)),
        arena_format(arena, "-Ddeeprepair.record=%s", steps->record),
        arena_format(arena, "-Ddeeprepair.oldest=%u", jdk->oldest_release),
    };
    const char *environment[] = {arena_format(arena, "JAVA_HOME=%s", jdk->home), "LC_ALL=C.UTF-8",
                                 "ANT_OPTS=-XX:TieredStopAtLevel=1 -XX:-UsePerfData"};
    /* Some builds would install jars in Ant's own folder. */
    const Strings writable = STRINGS_OF(&steps->folder, 1);
    Command command = {.arguments = STRINGS_OF(arguments, COUNT_OF(arguments)),
                       .environment = STRINGS_OF(environment, COUNT_OF(environment)),
                       .folder = steps->copy,
                       .writable = &writable,
                       .progress = loader->options->progress};
    ToolQuery query = {.loader = loader, .folder = steps->folder, .copy = steps->copy};
    /* With classes of an earlier build in the copy, Ant would not call the compiler. */
    return file_remove(steps->folder, loader->error) && file_make_folders(classes, loader->error) &&
           build_copy_make(&query, &STRINGS_OF(&loader->out, 1)) &&
           remove_classes(loader, steps->copy) &&
           process_run(&command, ANT_SECONDS, exit, loader->error) &&
           (exit->wait != WAIT_STOPPED || error_fail(loader->error, "", "stopped while Ant ran"));
}

/* Writes the file `done` if the build succeeds. */
static bool build(const Steps *steps, const char *done) {
    const Loader *loader = steps->loader;
    const Progress *progress = loader->options->progress;
    const char *ant = process_find_program(loader->arena, "ant");
    ant = ant ? ant : path_join(loader->arena, steps->home, "major/bin/ant");
    if (!file_remove(done, loader->error)) {
        return false;
    }
    if (!file_exists(ant)) {
        progress_report(progress, MESSAGE_WARNING, PHASE_LOAD,
                        "ant is not on PATH, " MISSING_OUTPUT "; install Ant, and run again");
        return true;
    }
    progress_report(progress, MESSAGE_STATUS, PHASE_LOAD, "running Defects4J's build steps");
    const char *log = path_join(loader->arena, steps->folder, "output.log");
    Exit exit = {0};
    bool ok =
        run_ant(steps, ant, &exit) &&
        file_write(log, secrets_mask(buffer_text(&exit.output), loader->arena), loader->error);
    buffer_free(&exit.output);
    if (ok && exit.wait == WAIT_DONE && exit.status == 0) {
        return remove_classes(loader, steps->copy) && file_write(done, text_of(""), loader->error);
    }
    if (ok) {
        progress_report(progress, MESSAGE_WARNING, PHASE_LOAD,
                        "Ant failed, " MISSING_OUTPUT "; its output is in %s", log);
    }
    return ok;
}

static bool next_call(Text *record, CompilerCall *call) {
    Text line;
    *call = (CompilerCall){0};
    if (!text_split(record, '\n', &line)) {
        return false;
    }
    text_split(&line, '\t', &call->output);
    text_split(&line, '\t', &call->sources);
    call->class_path = line;
    return true;
}

/* Where the main sources are compiled to; empty if they are not. */
static Text main_output(const Steps *steps, Text record) {
    const char *sources = in_copy(steps, PLAIN_MAIN);
    for (CompilerCall call; next_call(&record, &call);) {
        for (Text folder; text_split(&call.sources, ':', &folder);) {
            if (text_is(folder, sources)) {
                return call.output;
            }
        }
    }
    return text_of("");
}

static void add_call(const Steps *steps, CompilerCall call) {
    Arena *arena = steps->loader->arena;
    Strings *generated = &steps->layout->sets.items[PLAIN_MAIN].generated;
    for (Text entry; text_split(&call.sources, ':', &entry);) {
        const char *folder = arena_string(arena, entry);
        if (!path_below(folder, in_copy(steps, PLAIN_MAIN))) {
            strings_add_new(generated, folder);
        }
    }
    for (Text entry; text_split(&call.class_path, ':', &entry);) {
        const char *jar = arena_string(arena, entry);
        const char *own = path_moved(arena, jar, steps->copy, steps->loader->project->root);
        if (own && text_ends_with(entry, ".jar")) {
            plain_project_add_jar(steps->layout, file_exists(own) ? own : jar);
        }
    }
}

static bool read_record(const Steps *steps) {
    Buffer *bytes = arena_buffer(steps->loader->arena);
    bool ok = !file_exists(steps->record) || file_read(steps->record, bytes, steps->loader->error);
    Text record = buffer_text(bytes);
    Text output = main_output(steps, record);
    for (CompilerCall call; output.size > 0 && next_call(&record, &call);) {
        if (text_equal(call.output, output)) {
            add_call(steps, call);
        }
    }
    if (output.size > 0) { /* first, since a step may have changed a file that it copied */
        SetLayout *main = &steps->layout->sets.items[PLAIN_MAIN];
        Strings resources = {0};
        array_push(&resources, arena_string(steps->loader->arena, output));
        strings_extend(&resources, &main->resources);
        array_free(&main->resources);
        main->resources = resources;
        /* The class path is a part of the key of stored results, and the resources are not. */
        class_path_add(&main->class_path, resources.items[0]);
    }
    return ok;
}

bool ant_steps_add(const Loader *loader, const char *projects, Layout *layout) {
    Arena *arena = loader->arena;
    Steps steps = {.loader = loader,
                   .layout = layout,
                   .home = path_parent(arena, path_parent(arena, projects)),
                   .shipped = installation_file(arena, "ant", loader->error),
                   .folder = path_join(arena, loader->out, "cache/ant")};
    if (!steps.shipped) {
        return false;
    }
    steps.copy = path_join(arena, steps.folder, "copy");
    steps.record = path_join(arena, steps.folder, "compilations");
    const char *inputs[] = {steps.home, steps.folder, loader->project->build_jdk.home};
    uint64_t stamp = strings_hash(&STRINGS_OF(inputs, COUNT_OF(inputs)),
                                  file_stamp(loader->project->root, &STRINGS_OF(&loader->out, 1)));
    EnvironmentKey environment = environment_key_begin();
    stamp += environment_key_end(&environment);
    const char *done = arena_format(arena, "%s/done-%016" PRIx64, steps.folder, stamp);
    ToolQuery query = {.loader = loader, .folder = steps.folder, .copy = steps.copy};
    if (file_exists(done) && build_products_restore(&query)) {
        return read_record(&steps);
    }
    bool ok = build(&steps, done);
    if (ok && file_exists(done)) {
        return read_record(&steps) && build_products_keep(&query, layout);
    }
    Error left_for_next_run;
    (void)file_remove(steps.copy, &left_for_next_run);
    return ok;
}
