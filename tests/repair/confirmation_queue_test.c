#include <math.h>

#include "repair/confirmation_queue.h"
#include "support/test.h"

typedef struct {
    Findings findings;
    ConfirmationQueue queue;
    uint64_t refuted; /* the identity of the patch that breaks the suite */
    uint32_t runs;
    uint32_t saves;
} Fixture;

static bool confirm(void *context, const Candidate *candidate, Verdict *verdict) {
    Fixture *f = context;
    f->runs++;
    *verdict = candidate->identity == f->refuted ? VERDICT_BREAKS : VERDICT_CONFIRMED;
    return true;
}

static bool save(void *context) {
    ((Fixture *)context)->saves++;
    return true;
}

static void open_fixture(Fixture *f, uint32_t most_patches) {
    *f = (Fixture){.queue = {.findings = &f->findings,
                             .ranks = true,
                             .most_patches = most_patches,
                             .most_confirmed = UINT32_MAX,
                             .deadline = INFINITY,
                             .confirm = confirm,
                             .on_patch = save,
                             .context = f}};
}

static void close_fixture(Fixture *f) {
    confirmation_queue_free(&f->queue);
    findings_free(&f->findings);
}

static void add(Fixture *f, uint64_t identity, float cost, float penalty) {
    f->findings.verdicts[VERDICT_PASSES]++;
    confirmation_queue_add(&f->queue,
                           (AdequatePatch){.candidate = {.identity = identity, .cost = cost},
                                           .score = {cost + penalty, .equivalence_key = identity}});
}

TEST(a_patch_waits_while_a_later_candidate_could_beat_it) {
    Fixture f;
    open_fixture(&f, 1);
    add(&f, 1, 5, 2);
    assert_true(confirmation_queue_cost_limit(&f.queue) == 7);
    assert_true(confirmation_queue_run(&f.queue, 6));
    assert_int_equal(f.runs, 0);
    add(&f, 2, 6, 0);
    assert_true(confirmation_queue_run(&f.queue, 7));
    assert_int_equal(f.runs, 1);
    assert_int_equal(f.findings.patches.items->candidate.identity, 2);
    assert_int_equal(confirmation_queue_wanted(&f.queue), 0);
    close_fixture(&f);
}

TEST(without_ranking_a_patch_is_confirmed_at_once) {
    Fixture f;
    open_fixture(&f, 1);
    f.queue.ranks = false;
    add(&f, 1, 5, 2);
    assert_true(isinf(confirmation_queue_cost_limit(&f.queue)));
    assert_true(confirmation_queue_run(&f.queue, 0));
    assert_int_equal(f.saves, 1);
    close_fixture(&f);
}

TEST(a_refuted_patch_gives_way_to_the_next) {
    Fixture f;
    open_fixture(&f, 1);
    f.refuted = 1;
    add(&f, 1, 5, 0);
    add(&f, 2, 6, 0);
    assert_true(confirmation_queue_run(&f.queue, INFINITY));
    assert_int_equal(f.findings.patches.items->candidate.identity, 2);
    assert_int_equal(f.saves, 1);
    assert_int_equal(f.findings.verdicts[VERDICT_PASSES], 0);
    assert_int_equal(f.findings.verdicts[VERDICT_BREAKS], 1);
    assert_int_equal(f.findings.verdicts[VERDICT_CONFIRMED], 1);
    close_fixture(&f);
}

TEST(after_the_deadline_only_a_first_patch_is_confirmed) {
    Fixture f;
    open_fixture(&f, 2);
    f.queue.deadline = 0;
    add(&f, 1, 5, 0);
    add(&f, 2, 6, 0);
    assert_true(confirmation_queue_run(&f.queue, INFINITY));
    assert_int_equal(f.findings.patches.count, 1);
    close_fixture(&f);
}

TEST(patches_past_the_limit_of_confirmations_are_marked) {
    Fixture f;
    open_fixture(&f, 2);
    f.queue.most_confirmed = 1;
    add(&f, 1, 5, 0);
    add(&f, 2, 6, 0);
    assert_true(confirmation_queue_run(&f.queue, INFINITY));
    assert_int_equal(f.runs, 1);
    assert_true(f.findings.patches.items[0].is_confirmed);
    assert_false(f.findings.patches.items[1].is_confirmed);
    close_fixture(&f);
}

TEST(a_full_queue_is_confirmed_without_waiting) {
    Fixture f;
    open_fixture(&f, 1);
    assert_int_equal(confirmation_queue_room(&f.queue), 1);
    for (uint32_t i = 1; i <= MOST_WAITING; i++) {
        assert_int_equal(f.runs, 0);
        add(&f, i, 5, 2);
        assert_int_equal(confirmation_queue_room(&f.queue), MAX(MOST_WAITING - i, 1));
        assert_true(confirmation_queue_run(&f.queue, 5));
    }
    assert_int_equal(f.runs, 1);
    close_fixture(&f);
}

TEST(a_combined_patch_is_confirmed_when_its_part_is_refuted) {
    const Edit edits[] = {{.point = 1, .text = {"a", 1}}, {.point = 2, .text = {"b", 1}}};
    Fixture f;
    open_fixture(&f, 1);
    f.refuted = 1;
    for (uint32_t count = 2; count > 0; count--) {
        Candidate candidate = {{edits, count}, count, .is_combined = true};
        confirmation_queue_add(
            &f.queue, (AdequatePatch){.candidate = candidate, .score.equivalence_key = count});
    }
    assert_true(confirmation_queue_run(&f.queue, INFINITY));
    assert_int_equal(f.runs, 2);
    assert_int_equal(f.findings.patches.count, 1);
    assert_int_equal(f.findings.patches.items->candidate.patch.count, 2);
    close_fixture(&f);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_patch_waits_while_a_later_candidate_could_beat_it),
        cmocka_unit_test(without_ranking_a_patch_is_confirmed_at_once),
        cmocka_unit_test(a_refuted_patch_gives_way_to_the_next),
        cmocka_unit_test(after_the_deadline_only_a_first_patch_is_confirmed),
        cmocka_unit_test(patches_past_the_limit_of_confirmations_are_marked),
        cmocka_unit_test(a_full_queue_is_confirmed_without_waiting),
        cmocka_unit_test(a_combined_patch_is_confirmed_when_its_part_is_refuted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
