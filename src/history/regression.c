#include "history/regression.h"

#include "java/compiling/facts.h"
#include "java/syntax/declarations.h"
#include "java/syntax/lexer.h"
#include "model/statement_set.h"

void regression_free(Regression *regression) {
    revision_free(&regression->since);
    array_free(&regression->tests);
    for (size_t i = 0; i < MOST_REVERTS; i++) {
        array_free(&regression->reverts[i]);
    }
    array_free(&regression->breaking);
    other_files_free(&regression->others);
    array_free(&regression->other_breaking);
    array_free(&regression->passed_once);
    model_free(&regression->old);
    array_free(&regression->old_files);
    buffer_free(&regression->old_facts);
    *regression = (Regression){0};
}

bool regression_is_outside_java(const Regression *regression) {
    return regression->other_breaking.count > 0 && regression->breaking.count == 0;
}

static bool has_only_imports(Text code) {
    Lexer lexer = {code, 0};
    bool starts = true;
    for (Token token; lexer_next(&lexer, &token);) {
        Text word = text_slice(code, token.span.start, token.span.end);
        if (starts && !text_is(word, "import")) {
            return false;
        }
        starts = text_is(word, ";");
    }
    return true;
}

static bool has_token(const Model *model, const SourceHunk *hunk, Text word) {
    const Source *source = &model->sources.items[hunk->source];
    return tokens_have(source->tokens.items, source_tokens(source, hunk->now),
                       symbols_find(&model->symbols, word));
}

/* Whether a breaking hunk names a field, method or type that this one adds. Of an added file only
 * the type counts, since its methods' names may be anyone's. */
static bool is_used(const Regression *regression, const Model *model, const SourceHunk *hunk) {
    const OldFile *file = &regression->since.files.items[hunk->file];
    Declarations declarations = {0};
    declarations_list(model->sources.items[hunk->source].text, &declarations);
    bool is = false;
    array_each(declaration, &declarations) {
        bool is_new =
            span_holds(hunk->now, declaration->span) &&
            (!file->is_added || declaration->owner.size == 0) &&
            !text_mentions(revision_old_text(&regression->since, hunk), declaration->name);
        for (uint32_t i = 0; is_new && i < regression->breaking.count; i++) {
            is |= has_token(model, &regression->since.hunks.items[regression->breaking.items[i]],
                            declaration->name);
        }
    }
    array_free(&declarations);
    return is;
}

/* Added code does no harm where nothing uses it, so no revert has it. Yet the change would not
 * break the tests without it. */
static bool add_used_code(Regression *regression, const Model *model, const Indices *covered) {
    uint32_t before = regression->breaking.count;
    for (uint32_t i = 0; i < regression->since.hunks.count; i++) {
        const SourceHunk *hunk = &regression->since.hunks.items[i];
        Range statements = model_statements_in(model, hunk->source, hunk->now);
        if (hunk->member == NONE && indices_find(&regression->breaking, i) == NONE &&
            (statements.count == 0 || statements_meet(covered, statements)) &&
            is_used(regression, model, hunk)) {
            array_push(&regression->breaking, i);
        }
    }
    return regression->breaking.count > before;
}

/* The others are undone only so that the rest compiles. */
static bool is_run(const Revision *since, const Model *model, const SourceHunk *hunk,
                   const Indices *covered) {
    if (hunk->member != NONE) {
        return hunk_may_matter(model, hunk, covered);
    }
    return !has_only_imports(revision_old_text(since, hunk)) ||
           !has_only_imports(revision_new_text(model, hunk));
}

static void add_breaking(Regression *regression, const Model *model, const Indices *revert,
                         const Indices *covered) {
    const Revision *since = &regression->since;
    bool is_any_run =
        array_find(index, revert, is_run(since, model, &since->hunks.items[*index], covered));
    array_each(index, revert) {
        if (!is_any_run || is_run(since, model, &since->hunks.items[*index], covered)) {
            array_push(&regression->breaking, *index);
        }
    }
}

void regression_find_breaking(Regression *regression, const Model *model, const Indices *covered) {
    for (size_t i = 0; i < MOST_REVERTS; i++) {
        add_breaking(regression, model, &regression->reverts[i], covered);
    }
    while (add_used_code(regression, model, covered)) {
    }
    array_sort(&regression->breaking, indices_compare);
}

void regression_read_old_model(Regression *regression) {
    Model *old = &regression->old;
    array_each(index, &regression->old_files) {
        const OldFile *file = &regression->since.files.items[*index];
        Source source = {
            .path = file->path, .text = file->text, .encoding = "UTF-8", .set = file->set};
        source_index_lines(&source);
        lexer_tokenize(source.text, &old->symbols, &source.tokens);
        array_push(&old->sources, source);
    }
    if (old->sources.count > 0 && !facts_read(old, 0, buffer_text(&regression->old_facts))) {
        model_free(old);
        regression->old_files.count = 0;
        buffer_truncate(&regression->old_facts, 0);
    }
}
