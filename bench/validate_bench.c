/* Measures a search with fast validation against plain validation, and compares their verdicts. The
 * search is a repair's own, from cold workers, but it goes on past its patches and confirms none.
 * Plain judges a uniform sample of its candidates, with as many jobs. */
#include <inttypes.h>
#include <signal.h>
#include <string.h>

#include "base/clock.h"
#include "base/random.h"
#include "cli/flag_values.h"
#include "cli/options.h"
#include "cli/terminal.h"

static const char USAGE[] =
    "usage: validate_bench CANDIDATES SAMPLE ADEQUATE DIR [FLAGS OF REPAIR]\n"
    "  Searches through CANDIDATES, or until --time-limit. Then it judges SAMPLE of them plainly,\n"
    "  and confirms up to ADEQUATE of those that passed.\n";

typedef struct {
    uint64_t candidates;
    uint64_t sample;
    uint64_t adequate;
    Options options;
    Session session;
    Candidates all;
    Array(ValidationResult) results; /* the fast ones */
    Map positions;                   /* by identity */
    uint32_t retries;
    uint32_t differences;
    Error error;
} Bench;

static void take_result(void *context, const Candidate *candidate, ValidationResult result) {
    Bench *bench = context;
    uint32_t position = map_get(&bench->positions, candidate->identity);
    if (position != NONE) {
        bench->results.items[position] = result;
        bench->retries++;
        return;
    }
    map_put(&bench->positions, candidate->identity, bench->all.count);
    array_push(&bench->all, candidate_copy(candidate, &bench->session.arena));
    array_push(&bench->results, result);
}

/* Sets `rate` to the candidates judged in a second. */
static bool judge(Bench *bench, Validator *validator, const Candidates *candidates,
                  ValidationResult *results, double *rate) {
    double start = clock_now();
    ValidationQueue queue = {.candidates = candidates->items,
                             .results = results,
                             .count = candidates->count,
                             .enough = UINT32_MAX,
                             .options = {.deadline = start + 1e6}};
    bool ok = validator_judge(validator, &queue, &bench->error);
    *rate = candidates->count / (clock_now() - start);
    return ok;
}

/* Plain validation cannot tell an unreached edit from one that fails, and takes for a failure what
 * the step budget takes for an endless loop. */
static const char *meaning(Verdict verdict) {
    static const char *const names[VERDICTS] = {
        [VERDICT_NONE] = "unjudged",          [VERDICT_BROKEN] = "does not compile",
        [VERDICT_UNREACHED] = "fails a test", [VERDICT_FAILS] = "fails a test",
        [VERDICT_HANGS] = "fails a test",     [VERDICT_BREAKS] = "fails a test",
        [VERDICT_PARTIAL] = "fails a test",   [VERDICT_PASSES] = "adequate",
        [VERDICT_CONFIRMED] = "adequate",     [VERDICT_JAVAC_CRASHED] = "unjudged"};
    return names[verdict];
}

static bool compare(Bench *bench, Validator *plain, uint32_t index, Verdict verdict) {
    const Candidate *candidate = &bench->all.items[index];
    ValidationResult result = {.verdict = verdict};
    if (verdict == VERDICT_PASSES &&
        !validator_confirm(plain, candidate, &bench->session.arena, &result, &bench->error)) {
        return false;
    }
    verdict = result.verdict;
    if (strcmp(meaning(verdict), meaning(bench->results.items[index].verdict)) != 0) {
        const Model *model = &bench->session.program.model;
        const Edit *edit = candidate->patch.items;
        bench->differences++;
        print(stdout, PLAIN, "  DIFFERS: fast says %s, plain says %s: %s:%u %s %.*s\n",
              meaning(bench->results.items[index].verdict), meaning(verdict),
              model_source_of(model, edit->point)->path, model_statement_line(model, edit->point),
              operator_name(edit->op), TEXT_ARG(edit->text));
    }
    return true;
}

static bool run_sample(Bench *bench, Validator *plain, double fast_rate) {
    Candidates sample = {0};
    for (uint32_t i = 0; i < MIN(bench->sample, bench->all.count); i++) {
        array_push(&sample, bench->all.items[random_permuted(1, i, bench->all.count)]);
    }
    ValidationResult *results =
        arena_alloc(&bench->session.arena, sample.count + 1, sizeof(ValidationResult));
    double rate = 0;
    bool ok = judge(bench, plain, &sample, results, &rate);
    if (ok && sample.count > 0) {
        print(stdout, PLAIN, "  plain  %9.2f candidates/s on %u\n  ratio  %9.0f\n", rate,
              sample.count, fast_rate / rate);
    }
    for (uint32_t i = 0; ok && i < sample.count; i++) {
        ok = compare(bench, plain, random_permuted(1, i, bench->all.count), results[i].verdict);
    }
    array_free(&sample);
    return ok;
}

static bool check_adequate(Bench *bench, Validator *plain) {
    uint32_t checked = 0;
    bool ok = true;
    for (uint32_t i = 0; ok && i < bench->all.count && checked < bench->adequate; i++) {
        uint32_t index = random_permuted(2, i, bench->all.count);
        if (bench->results.items[index].verdict == VERDICT_PASSES) {
            checked++;
            ok = compare(bench, plain, index, VERDICT_PASSES);
        }
    }
    print(stdout, PLAIN, "  %u verdicts differ, of the sample and %u adequate candidates\n",
          bench->differences, checked);
    return ok;
}

static void print_fast(const Bench *bench, const Findings *findings, Costs costs) {
    static const char *const NAMES[COST_KINDS] = {
        "compile checks",        "compilations",   "runs of failing tests",
        "runs of passing tests", "runs that hung", "of all runs, in new sandboxes"};
    const uint64_t *counts = findings->verdicts;
    print(stdout, PLAIN,
          "%s, %u jobs\n  fast   %9.2f candidates/s on %u in %.1f s (%s), with %u second tries\n"
          "         %" PRIu64 " broken, %" PRIu64 " unreached, %" PRIu64 " fail, %" PRIu64
          " hang, %" PRIu64 " break, %" PRIu64 " partial, %" PRIu64 " pass\n",
          bench->session.project.root, bench->session.options.jobs,
          bench->all.count / findings->search_seconds, bench->all.count, findings->search_seconds,
          STOP_NAMES[findings->stop], bench->retries, counts[VERDICT_BROKEN],
          counts[VERDICT_UNREACHED], counts[VERDICT_FAILS], counts[VERDICT_HANGS],
          counts[VERDICT_BREAKS], counts[VERDICT_PARTIAL],
          counts[VERDICT_PASSES] + counts[VERDICT_CONFIRMED]);
    for (CostKind kind = 0; kind < COST_KINDS; kind++) {
        print(stdout, PLAIN, "  %12.1f s for %" PRIu64 " %s\n", costs.of[kind].seconds,
              costs.of[kind].count, NAMES[kind]);
    }
}

/* Sets `rate` to the candidates judged in a second. A second try adds to the time alone. */
static bool search(Bench *bench, double *rate) {
    LoopOptions loop = bench->options.repair.loop;
    loop.most_candidates = bench->candidates;
    loop.most_patches = UINT32_MAX;
    loop.most_confirmed = 0;
    loop.on_result = take_result;
    loop.context = bench;
    Findings findings = {0};
    Validator fast = session_validator(&bench->session, VALIDATE_FAST, NULL);
    validator_open(&fast);
    bool ok = repair_loop_run(&bench->session, &fast, &loop, &findings, &bench->error);
    print_fast(bench, &findings, validator_costs(&fast));
    *rate = bench->all.count / findings.search_seconds;
    validator_close(&fast);
    findings_free(&findings);
    return ok;
}

static bool measure(Bench *bench) {
    Session *session = &bench->session;
    session_start_learning(session);
    if (!session_localize(session, &bench->error) || !session_learn(session, &bench->error)) {
        return false;
    }
    if (session->points.count == 0) {
        return error_fail(&bench->error, "Give a project with a failing test.", "no candidates");
    }
    double rate = 0;
    bool ok = search(bench, &rate);
    Validator plain = session_validator(session, VALIDATE_PLAIN, NULL);
    validator_open(&plain);
    ok = ok && run_sample(bench, &plain, rate) && check_adequate(bench, &plain);
    validator_close(&plain);
    return ok;
}

static bool read_arguments(Bench *bench, int count, char **words) {
    Strings flags = {0};

    for (int i = 4; i < count; i++) {
        array_push(&flags, words[i]);
    }
    Error *error = &bench->error;
    bool ok = value_number("CANDIDATES", words[1], 1, INT32_MAX, &bench->candidates, error) &&
              value_number("SAMPLE", words[2], 0, INT32_MAX, &bench->sample, error) &&
              value_number("ADEQUATE", words[3], 0, INT32_MAX, &bench->adequate, error) &&
              options_parse(&bench->options, UINT32_MAX, &flags, error);
    bench->options.session.project.root = words[4];
    array_free(&flags);
    return ok;
}

int main(int count, char **words) {
    if (count < 5) {
        print(stderr, PLAIN, "%s", USAGE);
        return 2;
    }
    (void)signal(SIGPIPE, SIG_IGN);
    Bench bench = {0};
    bool ok = read_arguments(&bench, count, words);
    if (ok) {
        ok = session_open(&bench.session, &bench.options.session, &bench.error) && measure(&bench);
        session_close(&bench.session);
    }
    if (!ok) {
        print(stderr, PLAIN, "error: %s\n%s\n", bench.error.message, bench.error.hint);
    }
    array_free(&bench.all);
    array_free(&bench.results);
    map_free(&bench.positions);
    options_free(&bench.options);
    return !ok ? 2 : bench.differences > 0;
}
