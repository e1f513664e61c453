#include "report/review_notes.h"

#include <string.h>

enum { MOST_NAMES = 20 };

static Text method_of(const NewTest *test) {
    return (Text){test->name, strcspn(test->name, "[(")};
}

/* Of the cases of one method, one that fails before stands for all. Returns how many there are. */
static uint32_t add_new_test(const NewTest *test, const NewTest *end, Arena *arena,
                             ReviewNotes *notes) {
    const NewTest *shown = test;
    uint32_t cases = 0;
    for (; test + cases < end && text_equal(method_of(test + cases), method_of(test)); cases++) {
        shown = strcmp(test[cases].before, "failed") == 0 && strcmp(shown->before, "failed") != 0
                    ? test + cases
                    : shown;
    }
    const char *outcome =
        strcmp(shown->after, "passed") != 0    ? "decides nothing: it is skipped or set aside"
        : strcmp(shown->before, "failed") == 0 ? "fails before, and passes after"
        : strcmp(shown->before, "passed") == 0 ? "passes, but does so without the change too"
                                               : "passes, and could not be run without the change";
    array_push(notes,
               (ReviewNote){"New test",
                            .text = arena_format(
                                arena, "%s%s %s.", shown->name,
                                cases > 1 ? arena_format(arena, ", one of %u cases,", cases) : "",
                                outcome)});
    return cases;
}

static const char *list_names(const Strings *names, Arena *arena) {
    Buffer *list = arena_buffer(arena);
    for (uint32_t i = 0; i < MIN(names->count, MOST_NAMES); i++) {
        buffer_format(list, "%s%s", i > 0 ? ", " : "", names->items[i]);
    }
    if (names->count > MOST_NAMES) {
        buffer_format(list, ", and %u more", names->count - MOST_NAMES);
    }
    return buffer_text(list).data;
}

static void add_unreached(const SourceLines *lines, Arena *arena, ReviewNotes *notes) {
    Strings *numbers = arena_array(arena);
    uint32_t files = 0;
    array_each(each, lines) {
        array_push(numbers, arena_format(arena, "%u", each->line));
        if (each != array_last(lines) && strcmp(each->path, each[1].path) == 0) {
            continue;
        }
        if (files++ < MOST_NAMES) {
            array_push(notes, (ReviewNote){"Not reached",
                                           .text = arena_format(arena, "%s:%s", each->path,
                                                                list_names(numbers, arena))});
        }
        numbers->count = 0;
    }
    if (files > MOST_NAMES) {
        array_push(notes,
                   (ReviewNote){"Not reached", .text = arena_format(arena, "lines of %u more files",
                                                                    files - MOST_NAMES)});
    }
}

const ReviewNotes *review_notes(const RepairSummary *summary, const AdequatePatch *patch) {
    Arena *arena = summary->arena;
    ReviewNotes *notes = arena_array(arena);
    const Review *review = patch->review;
    if (!review) {
        return notes;
    }
    uint32_t told = 0;
    while (told < review->new_tests.count && notes->count < MOST_NAMES) {
        told += add_new_test(&review->new_tests.items[told], array_last(&review->new_tests) + 1,
                             arena, notes);
    }
    if (told < review->new_tests.count) {
        array_push(notes,
                   (ReviewNote){"New test", .text = arena_format(arena, "report.json has %u more.",
                                                                 review->new_tests.count - told)});
    }
    add_unreached(&review->evidence.unreached, arena, notes);
    if (review->other_files.count > 0) {
        array_push(notes,
                   (ReviewNote){"Other files", .text = list_names(&review->other_files, arena)});
    }
    if (review->rewritten_tests.count > 0) {
        array_push(notes,
                   (ReviewNote){"Beware",
                                arena_format(arena, "Its edits of the tests are enough to pass %s.",
                                             list_names(&review->rewritten_tests, arena)),
                                true});
    }
    if (review->lost_tests.count > 0) {
        array_push(notes, (ReviewNote){"Beware",
                                       arena_format(arena, "It removes or disables the test%s %s.",
                                                    plural(review->lost_tests.count),
                                                    list_names(&review->lost_tests, arena)),
                                       true});
    }
    return notes;
}

uint32_t review_group(const RepairSummary *summary, const AdequatePatch *patch) {
    Map groups = {0};
    array_each(rival, &summary->findings->rivals) {
        if (map_get(&groups, rival->evidence.behaviour) == NONE) {
            map_put(&groups, rival->evidence.behaviour, (uint32_t)groups.count + 1);
        }
    }
    uint32_t group = map_get(&groups, patch->evidence.behaviour);
    map_free(&groups);
    return group == NONE ? 0 : group;
}

const char *review_test_file(const RepairSummary *summary, const AdequatePatch *patch,
                             const Difference *difference) {
    const AdequatePatch *shown =
        array_find(each, &summary->findings->patches, each->review == patch->review);
    return patch->review && shown && difference->test && !difference->is_pinned
               ? arena_format(summary->arena, "differences/%03td-%td.diff",
                              shown - summary->findings->patches.items + 1,
                              difference - patch->evidence.differences + 1)
               : NULL;
}
