#include "project/opened.h"

#include <sys/stat.h>

#include "base/file.h"

static void keep_warning(void *context, MessageKind kind, Phase phase, const char *text) {
    (void)phase;
    if (kind == MESSAGE_WARNING) {
        buffer_format(context, "%s\n", text);
    }
}

void opened_write_program(Opened *opened, const char *name, const char *content) {
    scratch_write(&opened->scratch, name, content);
    assert_int_equal(chmod(scratch_path(&opened->scratch, name), 0700), 0);
}

void opened_set_jdk(Opened *opened, const char *version) {
    opened_write_program(opened, "jdk/bin/java", "#!/bin/sh\n");
    opened_write_program(opened, "jdk/bin/javac", "#!/bin/sh\n");
    scratch_write(&opened->scratch, "jdk/release",
                  arena_format(&opened->scratch.arena, "JAVA_VERSION=\"%s\"\n", version));
}

void opened_begin(Opened *opened) {
    *opened = (Opened){.scratch = scratch_open()};
    opened->progress = (Progress){.report = keep_warning, .context = &opened->warnings};
    opened->options = (ProjectOptions){.root = scratch_path(&opened->scratch, "project"),
                                       .out = scratch_path(&opened->scratch, "project/.deeprepair"),
                                       .jdk = scratch_path(&opened->scratch, "jdk"),
                                       .progress = &opened->progress};
    assert_ok(file_make_folders(opened->options.out, &opened->error), &opened->error);
    opened_set_jdk(opened, "17.0.2");
}

void opened_end(Opened *opened) {
    project_close(&opened->project);
    buffer_free(&opened->warnings);
    scratch_close(&opened->scratch);
}

void opened_write(Opened *opened, const char *name, const char *content) {
    scratch_write(&opened->scratch, path_join(&opened->scratch.arena, "project", name), content);
}

static bool reopen(Opened *opened) {
    project_close(&opened->project);
    buffer_free(&opened->warnings);
    return project_open(&opened->project, &opened->options, &opened->error);
}

void assert_opens(Opened *opened) {
    assert_ok(reopen(opened), &opened->error);
}

void assert_refused(Opened *opened, const char *message, const char *hint) {
    assert_false(reopen(opened));
    assert_contains(opened->error.message, message);
    assert_contains(opened->error.hint, hint);
}

static const char *append(Opened *opened, const char *list, const char *item) {
    const char *below = path_below(item, opened->options.root);
    item = !below ? item : below[0] ? below : ".";
    return arena_format(&opened->scratch.arena, "%s%s%s", list, list[0] ? " " : "", item);
}

const char *shown(Opened *opened, const Strings *strings) {
    const char *list = "";
    array_each(item, strings) {
        list = append(opened, list, *item);
    }
    return list;
}

const char *shown_files(Opened *opened, uint32_t set) {
    assert_true(set < opened->project.sets.count);
    const char *list = "";
    array_each(file, &opened->project.sets.items[set].files) {
        list = append(opened, list, file->path);
    }
    return list;
}

const char *shown_class_path(Opened *opened, const ClassPath *class_path) {
    const char *list = "";
    array_each(entry, class_path) {
        list =
            append(opened, list,
                   entry->set == NONE ? entry->path
                                      : arena_format(&opened->scratch.arena, "<%s>",
                                                     opened->project.sets.items[entry->set].name));
    }
    return list;
}
