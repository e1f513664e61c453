#include "support/subject.h"

#include "support/test.h"

Subject *subject_open(const char *archive) {
    Subject *subject = memory_zeroed(1, sizeof(Subject));
    subject->scratch = scratch_open();
    scratch_unpack(&subject->scratch, archive);
    SessionOptions options = session_options();
    options.project.root = scratch_path(&subject->scratch, "project");
    options.needs_tests = scratch_has(&subject->scratch, "project/src/test");
    Error error;
    assert_ok(session_open(&subject->session, &options, &error), &error);
    assert_int_equal(subject->session.program.omissions.files.count, 0);
    subject->model = &subject->session.program.model;
    return subject;
}

void subject_close(Subject *subject) {
    session_close(&subject->session);
    scratch_close(&subject->scratch);
    free(subject);
}

int subject_teardown(void **state) {
    subject_close(*state);
    return 0;
}

uint32_t subject_statement(const Subject *subject, const char *start) {
    uint32_t found = NONE;
    uint32_t count = 0;
    for (uint32_t i = 0; i < subject->model->statements.count; i++) {
        if (text_starts_with(model_statement_text(subject->model, i), start)) {
            found = i;
            count++;
        }
    }
    if (count != 1) {
        fail_msg("%u statements start with %s", count, start);
    }
    return found;
}

void subject_suspect(Subject *subject, const char *part) {
    Points *points = &subject->session.points;
    points->count = 0;
    for (uint32_t i = 0; i < subject->model->statements.count; i++) {
        if (text_contains(text_of(model_source_of(subject->model, i)->path), part)) {
            array_push(points, (Point){.statement = i, .score = 1, .failing = 1, .clues = 1});
        }
    }
}

Search *subject_search(const Subject *subject, SearchSettings settings) {
    SearchContext context = session_search_context(&subject->session, &settings);
    return search_new(&context);
}

bool subject_compiles(Subject *subject, uint32_t source, Text text) {
    const Program *program = &subject->session.program;
    uint32_t set = subject->model->sources.items[source].set;
    CompileSource file = {program_source_path(program, source, &subject->scratch.arena), text,
                          false};
    CompileJob job = {.options = &program->sets[set].options,
                      .class_path = &program->sets[set].patch_path,
                      .folder = program->work,
                      .sources = &file,
                      .source_count = 1,
                      .seconds = 120};
    Compilation result = {0};
    Error error;
    assert_ok(compiler_run(program->compiler, 0, &job, &result, &error), &error);
    bool compiles = compilation_succeeded(&result);
    compilation_free(&result);
    return compiles;
}
