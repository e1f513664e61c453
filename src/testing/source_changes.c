#include "testing/source_changes.h"

#include <string.h>

#include "base/file.h"
#include "java/syntax/declarations.h"
#include "java/syntax/lexer.h"
#include "testing/test_name.h"

enum { MOST_STATEMENTS = 1 << 20 }; /* of a member */

/* A member of a main source, or a whole test file, which has no statements. */
typedef struct {
    uint64_t place; /* of its path, and its position in the file */
    uint64_t content;
    Range statements;
} Part;

typedef Array(Part) Parts;

/* Returns a hash of what lies outside the members' bodies. An edit there counts for all of them. */
static uint64_t add_members(const Model *model, const Source *source, Parts *parts) {
    uint32_t first = parts->count;
    uint64_t place = text_hash(text_of(source->path), 0);
    uint64_t outline = place;
    uint32_t from = 0;
    range_each(i, source->statements) {
        const Statement *statement = &model->statements.items[i];
        Span body = model->members.items[statement->member].body;
        if (i == source->statements.first || statement[-1].member != statement->member) {
            outline = lexer_hash(source_text(source, (Span){MIN(from, body.start), body.start}),
                                 outline + 1);
            from = body.end;
            array_push(parts, (Part){place + parts->count - first,
                                     lexer_hash(source_text(source, body), 0),
                                     {i, 0}});
        }
        array_last(parts)->statements.count++;
    }
    outline = lexer_hash(text_slice(source->text, from, source->text.size), outline);
    for (uint32_t i = first; i < parts->count; i++) {
        parts->items[i].content += outline;
    }
    return outline;
}

static Text type_of_file(const SourceFile *file) {
    Text name = text_of(path_name(file->path));
    return text_slice(name, 0, name.size - strlen(".java"));
}

static uint64_t list_parts(const Program *program, Parts *parts) {
    uint64_t outlines = 0;
    array_each(source, &program->model.sources) {
        outlines += add_members(&program->model, source, parts);
    }
    array_each(set, &program->project->sets) {
        array_each(file, &set->files) {
            if (set->is_test) {
                array_push(
                    parts,
                    (Part){text_hash(text_of(file->path), 0), text_hash(file->text, 0), {0, 0}});
            } else if (file->is_generated) {
                outlines += text_hash(file->text, 0);
            }
        }
    }
    return outlines;
}

void source_changes_put(Buffer *out, const Program *program) {
    Parts parts = {0};
    wire_put_u64(out, list_parts(program, &parts));
    wire_put_u32(out, parts.count);
    array_each(part, &parts) {
        wire_put_u64(out, part->place);
        wire_put_u64(out, part->content);
        wire_put_u32(out, part->statements.count);
    }
    array_free(&parts);
}

/* Adds the file, and all that name it, directly or through others. */
static void add_users(const Project *project, const SourceFile *file,
                      Map *edited) { // NOLINT(misc-no-recursion)
    if (!map_add(edited, text_hash(type_of_file(file), 0))) {
        return;
    }
    array_each(set, &project->sets) {
        for (uint32_t i = 0; set->is_test && i < set->files.count; i++) {
            if (text_mentions(set->files.items[i].text, type_of_file(file))) {
                add_users(project, &set->files.items[i], edited);
            }
        }
    }
}

/* A framework may find a helper by itself, so an edit of one can affect any test. */
static void find_edited_tests(const Program *program, const Map *unchanged,
                              SourceChanges *changes) {
    Arena arena = {0};
    array_each(set, &program->project->sets) {
        array_each(file, &set->files) {
            if (set->is_test && map_get(unchanged, text_hash(text_of(file->path), 0)) == NONE) {
                changes->is_local &= test_name_is_usual(arena_string(&arena, type_of_file(file)));
                add_users(program->project, file, &changes->edited_tests);
            }
        }
    }
    arena_free(&arena);
}

SourceChanges source_changes_read(WireReader *in, const Program *program) {
    Parts parts = {0};
    Map positions = {0};
    Map unchanged = {0};
    SourceChanges changes = {.is_local = list_parts(program, &parts) == wire_u64(in)};
    for (uint32_t i = 0; i < parts.count; i++) {
        map_put(&positions, parts.items[i].place, i);
    }
    for (uint32_t left = wire_count(in, 20); left > 0; left--) {
        uint32_t position = map_get(&positions, wire_u64(in));
        Part now = position < parts.count ? parts.items[position] : (Part){0};
        bool is_same = wire_u64(in) == now.content;
        for (uint32_t i = 0, count = wire_below(in, MOST_STATEMENTS); i < count; i++) {
            if (!is_same) {
                array_push(&changes.edited, changes.statements.count);
            }
            array_push(&changes.statements,
                       now.statements.count == 0
                           ? NONE
                           : now.statements.first + MIN(i, now.statements.count - 1));
        }
        if (is_same) {
            map_add(&unchanged, now.place);
        }
    }
    find_edited_tests(program, &unchanged, &changes);
    map_free(&unchanged);
    map_free(&positions);
    array_free(&parts);
    return changes;
}

/* Returns whether one of them was edited. */
static bool renumber(const SourceChanges *changes, Indices *statements) {
    bool is_edited = false;
    uint32_t kept = 0;
    array_each(statement, statements) {
        uint32_t now = changes->statements.items[*statement];
        is_edited |= statements_contain(&changes->edited, *statement);
        if (now != NONE && (kept == 0 || statements->items[kept - 1] < now)) {
            statements->items[kept++] = now;
        }
    }
    statements->count = kept;
    return is_edited;
}

static bool is_of_edited_file(const SourceChanges *changes, const char *class_name) {
    const char *name = strrchr(class_name, '.') ? strrchr(class_name, '.') + 1 : class_name;
    return map_get(&changes->edited_tests, text_hash((Text){name, strcspn(name, "$")}, 0)) != NONE;
}

static int compare_chances(const void *left, const void *right, void *chances) {
    double a = ((const double *)chances)[*(const uint32_t *)left];
    double b = ((const double *)chances)[*(const uint32_t *)right];
    return a != b ? (a < b ? 1 : -1) : indices_compare(left, right);
}

void source_changes_apply(SourceChanges *changes, const Program *program, Spectrum *spectrum,
                          Strings *suspects) {
    static const double CLASS_SECONDS = 0.05; /* what any class costs */
    static const double FAILED_BEFORE = 100;  /* counts as so many tests that run the edit */
    double *chances = memory_zeroed(spectrum->classes.count + 1, sizeof(double));
    bool edits_initializer = renumber(changes, &spectrum->initialized);
    changes->is_local &= !edits_initializer && spectrum->open_packages.count == 0;
    array_each(test, &spectrum->tests) {
        bool runs_edit = renumber(changes, &test->covered) || edits_initializer;
        chances[test->owner] += test->role == ROLE_FAILING ? FAILED_BEFORE : runs_edit;
        spectrum->classes.items[test->owner].is_edited |= runs_edit;
        spectrum->classes.items[test->owner].is_outdated |=
            test->role == ROLE_ASIDE || test->role == ROLE_FAILING;
        test->initialized.count = test->visits.count = 0;
    }
    array_each(suite, &program->project->suites) {
        array_each(name, &program->sets[suite->set].class_names) {
            if (is_of_edited_file(changes, *name)) {
                array_push(suspects, *name);
            }
        }
    }
    Indices order = {0};
    for (uint32_t i = 0; i < spectrum->classes.count; i++) {
        TestClass *owner = &spectrum->classes.items[i];
        owner->is_edited |= is_of_edited_file(changes, owner->name);
        owner->is_outdated |= owner->is_edited;
        chances[i] /= owner->seconds + CLASS_SECONDS;
        if (chances[i] > 0) {
            array_push(&order, i);
        }
    }
    if (order.count > 0) {
        qsort_r(order.items, order.count, sizeof(uint32_t), compare_chances, chances);
    }
    array_each(i, &order) {
        array_push(suspects, spectrum->classes.items[*i].name);
    }
    array_free(&order);
    free(chances);
}

void source_changes_free(SourceChanges *changes) {
    array_free(&changes->statements);
    array_free(&changes->edited);
    map_free(&changes->edited_tests);
}
