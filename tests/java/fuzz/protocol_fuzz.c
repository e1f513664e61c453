/* The libFuzzer entry point of the readers of the worker's messages. An input is read as a test
 * event, as a compilation and as facts. Facts that are accepted must be safe to use. */
#include <string.h>

#include "java/compiling/facts.h"
#include "java/rewriting/probes.h"
#include "java/running/runner.h"
#include "java/syntax/lexer.h"
#include "model/scope.h"

enum { STATEMENTS = 100, SOURCE_BYTES = 4096 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_event(Text input) {
    TestEvent event = {0};
    if (test_event_parse(input, STATEMENTS, &event)) {
        array_each(statement, &event.covered) {
            if (*statement >= STATEMENTS) {
                abort();
            }
        }
        array_each(visit, &event.visits) {
            if (visit->statement >= STATEMENTS) {
                abort();
            }
        }
    }
    array_free(&event.visits);
    array_free(&event.covered);
    array_free(&event.initialized);
}

static void read_compilation(Text input, Text source) {
    Compilation compilation = {0};
    buffer_add(&compilation.reply, input);
    CompileJob job = {.sources = &(CompileSource){"A.java", source, false}, .source_count = 1};
    if (compilation_parse(&compilation, &job)) {
        array_each(error, &compilation.errors) {
            if (error->offset != NONE && (error->source != 0 || error->offset > source.size)) {
                abort();
            }
        }
    }
    compilation_free(&compilation);
}

static void read_facts(Text input, Text text) {
    Model model = {0};
    Source source = {.path = "A.java", .text = text};
    source_index_lines(&source);
    array_push(&model.sources, source);
    if (facts_read(&model, 0, input)) {
        Buffer probed = {0};
        Indices bindings = {0};
        probes_write(&model, 0, &(Map){0}, &probed);
        array_each(statement, &model.statements) {
            scope_variables(&model, statement->scope_after, USE_VARIABLE, &bindings);
        }
        array_free(&bindings);
        buffer_free(&probed);
    }
    model_free(&model);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char source[SOURCE_BYTES] = {0};
    Text input = {(const char *)data, size};
    read_event(input);
    read_compilation(input, (Text){source, sizeof source});
    read_facts(input, (Text){source, sizeof source});
    return 0;
}
