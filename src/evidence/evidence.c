#include "evidence/evidence.h"

float share_value(Share share) {
    return share.of == 0 ? 0 : (float)share.count / (float)share.of;
}

uint32_t evidence_inputs(const Evidence *evidence) {
    return evidence->changed_passing.of + evidence->changed_near_passing.of +
           evidence->changed_near_failing.of;
}

static void copy_texts(const char **const *texts, size_t count, Arena *arena) {
    for (size_t i = 0; i < count; i++) {
        *texts[i] = *texts[i] ? arena_string(arena, text_of(*texts[i])) : NULL;
    }
}

Evidence evidence_copy(const Evidence *evidence, Arena *arena) {
    Evidence copy = *evidence;
    for (Difference *each = copy.differences; each < copy.differences + copy.difference_count;
         each++) {
        const char **texts[] = {&each->input, &each->call, &each->before, &each->after};
        copy_texts(texts, COUNT_OF(texts), arena);
    }
    Disagreement *other = &copy.disagreement;
    const char **texts[] = {&other->rival, &other->call, &other->own_result, &other->rival_result,
                            &other->test};
    copy_texts(texts, COUNT_OF(texts), arena);
    return copy;
}

void evidence_explain(const Evidence *evidence, Arena *arena, Strings *sentences) {
    Share paths = evidence->rerouted_passing;
    if (paths.of > 0 && paths.count == 0) {
        array_push(sentences,
                   "Passing tests take the same path through the edited method as before.");
    } else if (paths.of > 0) {
        array_push(sentences,
                   arena_format(
                       arena,
                       "In the edited method, it sends %u of %u passing test%s down another path.",
                       paths.count, paths.of, plural(paths.of)));
    }
    if (evidence->switched_off > 0) {
        array_push(sentences,
                   arena_format(arena,
                                "The tests no longer reach %u statement%s that they ran before.",
                                evidence->switched_off, plural(evidence->switched_off)));
    }
    if (evidence_inputs(evidence) == 0) {
        array_push(sentences, "It could not be tried on any input beyond the failing tests.");
    }
    const struct {
        Share share;
        const char *tests;
    } varied[] = {{evidence->changed_near_failing, "failing"},
                  {evidence->changed_near_passing, "passing"}};
    for (size_t i = 0; i < COUNT_OF(varied); i++) {
        if (varied[i].share.of > 0) {
            array_push(
                sentences,
                arena_format(
                    arena,
                    "With other values in the %s tests, it changes the result in %u of %u runs.",
                    varied[i].tests, varied[i].share.count, varied[i].share.of));
        }
    }
    const struct {
        uint32_t count;
        const char *what;
    } findings[] = {{evidence->new_crashes, "A call that used to work now crashes or hangs"},
                    {evidence->lost_checks, "An exception is no longer thrown"},
                    {evidence->side_effects, "A field or an argument ends up with another value"}};
    for (size_t i = 0; i < COUNT_OF(findings); i++) {
        if (findings[i].count > 0) {
            array_push(sentences, arena_format(arena, "%s on %u input%s.", findings[i].what,
                                               findings[i].count, plural(findings[i].count)));
        }
    }
}
