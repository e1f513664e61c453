#include "evidence/evidence.h"

float share_value(Share share) {
    return share.of == 0 ? 0 : (float)share.count / (float)share.of;
}

uint32_t evidence_inputs(const Evidence *evidence) {
    return evidence->changed.of;
}

void evidence_add_harm(Evidence *evidence, Harm harm, const char *call, const char *result,
                       Arena *arena) {
    static const char *const WORDS[HARMS] = {
        "A call that used to work no longer does", "It leaves the same crash on another input",
        "It breaks the contract of equals, hashCode or compareTo",
        "It gives a result that neither today's code nor the last good revision gives",
        "It goes against your answer"};
    if ((evidence->harms & ((2U << harm) - 1)) == 0) {
        evidence->harm = arena_format(arena, "%s: %s %s.", WORDS[harm], call, result);
    }
    evidence->harms |= 1U << harm;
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
        const char **texts[] = {&each->input, &each->call, &each->before,     &each->after,
                                &each->id,    &each->test, &each->test_class, &each->path};
        copy_texts(texts, COUNT_OF(texts), arena);
    }
    Disagreement *other = &copy.disagreement;
    const char **texts[] = {&other->rival,        &other->call, &other->own_result,
                            &other->rival_result, &other->test, &copy.harm};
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
        array_push(sentences, "It could not be tried on any input beyond the tests.");
    } else if (evidence->difference_count == 0) {
        array_push(sentences,
                   arena_format(arena, "No %sdifference was found, on %u input%s.",
                                evidence->repairs_tests ? "other " : "", evidence_inputs(evidence),
                                plural(evidence_inputs(evidence))));
    } else {
        array_push(sentences, arena_format(arena, "It changes the result on %u of %u new input%s.",
                                           evidence->changed.count, evidence_inputs(evidence),
                                           plural(evidence_inputs(evidence))));
    }
    if (evidence->changes_passing) {
        array_push(sentences,
                   "It changes what a passing test does, though that test does not notice.");
    }
    if (evidence->loses_check) {
        array_push(sentences, "On some of them, an exception is no longer thrown.");
    }
    if (evidence->answers > 0) {
        array_push(sentences,
                   arena_format(arena, "It gives the result that you chose for %u question%s.",
                                evidence->answers, plural(evidence->answers)));
    }
}
