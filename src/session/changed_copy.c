#include "session/changed_copy.h"

#include <math.h>
#include <string.h>

#include "base/file.h"
#include "base/mirror.h"

static void relay_status(void *context, MessageKind kind, Phase phase, const char *text) {
    (void)kind;
    progress_report(context, MESSAGE_STATUS, phase, "%s", text);
}

static bool make_copy(ChangedCopy *copy, const Session *original, const FileChanges *changes,
                      Error *error) {
    const Project *project = &original->project;
    Strings *left_out = arena_array(&copy->arena);
    out_folder_list_own(&original->out, project->root, &copy->arena, left_out);
    strings_extend(left_out, &project->build_outputs);
    strings_extend(left_out, &project->unused_folders);
    bool ok = file_remove(copy->folder, error) &&
              mirror_copy_once(project->root, copy->root, left_out, NULL, error);
    array_each(change, changes) {
        const char *place = path_moved(&copy->arena, change->path, project->root, copy->root);
        ok = ok &&
             ((place && path_stays_below(place, copy->root)) ||
              error_fail(error, "Apply it, and check your uncommitted work.",
                         "%s lies outside the project, or behind a link", change->path)) &&
             file_put(place, change->after, error);
    }
    return ok;
}

/* The paths of a flag such as --src, as the original found them, and in the copy if it has them. */
static const char *move_paths(ChangedCopy *copy, const Project *project, const char *list) {
    Arena *arena = &copy->arena;
    Buffer *moved = arena_buffer(arena);
    Text rest = text_of(list ? list : "");
    for (Text name; text_split(&rest, ':', &name);) {
        bool has_star = text_is(name, "*") || text_ends_with(name, "/*");
        name.size -= has_star;
        const char *given = arena_string(arena, name);
        const char *path = name.size + has_star > 0 ? project_locate(project, given, arena) : NULL;
        const char *own = path ? path_moved(arena, path, project->root, copy->root) : NULL;
        buffer_format(moved, "%s%s:",
                      own && file_exists(own) ? own
                      : path                  ? path
                                              : given,
                      has_star ? "/*" : "");
    }
    return list && *list ? buffer_text(moved).data : list;
}

bool changed_copy_open(ChangedCopy *copy, const Session *original, const FileChanges *changes,
                       bool is_edited, Error *error) {
    const Project *project = &original->project;
    Arena *arena = &copy->arena;
    copy->folder = path_join(arena, original->out.work, "changed");
    copy->root = arena_format(arena, "%s/project/%s", copy->folder, path_name(project->root));
    copy->progress =
        (Progress){relay_status, (void *)&original->progress, .outer = &original->progress};
    if (!make_copy(copy, original, changes, error)) {
        return false;
    }
    SessionOptions options = original->options;
    options.reads_history = false;
    options.since = NULL;
    options.tests.failing = (Strings){0}; /* it would set the others aside */
    options.workspaces.is_edited = options.project.is_edited = is_edited;
    options.project.root = path_moved(arena, project->folder, project->root, copy->root);
    options.project.out = path_join(arena, copy->folder, "out");
    options.project.sources = move_paths(copy, project, options.project.sources);
    options.project.tests = move_paths(copy, project, options.project.tests);
    options.project.class_path = move_paths(copy, project, options.project.class_path);
    options.project.progress = &copy->progress;
    options.project.downloads = project->downloads;
    options.project.confinement =
        workspace_options_confine(&options.workspaces, ACCESS_INVENTED, NULL, &copy->confinement);
    copy->is_open = true;
    bool ok = session_open(&copy->session, &options, error);
    copy->session.project.failing.count = 0;
    return ok;
}

void changed_copy_close(ChangedCopy *copy) {
    Error left_for_the_end;
    if (copy->is_open) {
        session_close(&copy->session);
    }
    if (copy->folder) {
        (void)file_remove(copy->folder, &left_for_the_end);
    }
    arena_free(&copy->arena);
}

const char *changed_copy_mend_paths(const ChangedCopy *copy, const Session *original,
                                    const char *text, Arena *arena) {
    return arena_replace(arena, text_of(text), copy->root, original->project.root);
}

static bool run_classes(Session *session, const Spectrum *known, const Indices *tests,
                        Spectrum *spectrum, Error *error) {
    Workspace *workspace = session->pool.workspaces;
    bool ok = workspace_restore(workspace, error);
    array_each(test, tests) {
        const TestClass *owner = spectrum_owner(known, *test);
        if (ok && owner->suite < session->project.suites.count &&
            spectrum_find_class(spectrum, owner->suite, owner->name) == NONE) {
            Runner *runner = runner_new(
                &(TestJvm){workspace, owner->suite, .kind = JVM_PROBED, .is_brief = true});
            ok = baseline_try_class(spectrum, runner, &session->program,
                                    (TestClass){.suite = owner->suite, .name = owner->name},
                                    &session->options.tests, INFINITY, error);
            runner_free(runner);
        }
    }
    return ok;
}

bool changed_copy_try(void *session, const FileChanges *changes, const Indices *tests,
                      Indices *passed, Error *error) {
    const Session *original = session;
    const Spectrum *known = &original->spectrum;
    ChangedCopy copy = {0};
    Spectrum spectrum = {0};
    bool has_run = changed_copy_open(&copy, original, changes, false, error) &&
                   session_prepare_tests(&copy.session, error) &&
                   run_classes(&copy.session, known, tests, &spectrum, error);
    array_each(test, tests) {
        uint32_t there = spectrum_find(&spectrum, spectrum_owner(known, *test)->suite,
                                       text_of(known->tests.items[*test].key));
        if (has_run && there < spectrum.tests.count &&
            spectrum.tests.items[there].role == ROLE_PASSING) {
            array_push(passed, *test);
        }
    }
    array_sort(passed, indices_compare);
    spectrum_free(&spectrum);
    changed_copy_close(&copy);
    return !progress_stopped(&original->progress) || error_fail(error, "", "interrupted");
}
