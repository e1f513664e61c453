/* Tells for each of some diffs whether an input separates it from a fix, within ten seconds of one
 * job, or --time-limit. The diffs must pass the tests. */
#include <inttypes.h>

#include "base/clock.h"
#include "check/given_diffs.h"
#include "cli/flag_values.h"
#include "cli/terminal.h"
#include "evidence/experiment.h"
#include "inputs/input_text.h"
#include "inputs/shrinking.h"
#include "support/bench_main.h"

static const char USAGE[] = "usage: separation_bench FIX,DIFF,... DIR [FLAGS OF REPAIR]\n";
static const double SECONDS = 10;

enum { DIFF = 1, FIX = 2 };

/* Shrinks and settles what was found since the last call. */
static bool take_separating(Experiment *experiment, uint32_t *next, Probes *probes) {
    bool ok = true;
    while (ok && probes->count == 0 && *next < experiment->fuzzer.found.count) {
        Probe probe = experiment->fuzzer.found.items[(*next)++];
        if (input_runs_differ(&probe.input, &probe.runs[DIFF], &probe.runs[FIX]) ==
            probe.input.calls.count - 1) {
            ok = probe_shrink(&probe, &experiment->replayer, DIFF, FIX, &experiment->arena);
            array_push(probes, probe);
            ok = ok && probes_settle(probes, &experiment->replayer, &experiment->arena);
            const InputRun *runs = probes->items->runs;
            probes->count *= ok && input_runs_differ(&probe.input, &runs[DIFF], &runs[FIX]) != NONE;
        }
    }
    return ok;
}

static void print_probe(Experiment *experiment, const Probe *probe) {
    static const char *const VERSIONS[] = {"original", "diff", "fix"};
    Api *api = experiment->replayer.api;
    Text test_class = replayer_test_class(&experiment->replayer, probe->input.test);
    print(stdout, PLAIN, "    %.600s\n",
          input_in_one_line(api, &probe->input, test_class, &experiment->arena));
    for (size_t i = 0; i < COUNT_OF(VERSIONS); i++) {
        print(stdout, PLAIN, "    %s: %s\n", VERSIONS[i],
              input_result(api, &probe->input, &probe->runs[i],
                           input_results_agree_for(probe->runs, COUNT_OF(VERSIONS)), false,
                           &experiment->arena));
    }
}

static bool separate(Validator *validator, const GivenDiff *fix, const GivenDiff *diff,
                     const Options *options, Error *error) {
    double seconds = options_have(options, "time-limit") ? options->repair.loop.seconds : SECONDS;
    uint64_t seed = options->repair.loop.search.seed;
    Api api = {0};
    Experiment experiment = {0};
    Patch patches[] = {diff->patch, fix->patch};
    double start = clock_now();
    bool ok = experiment_open(&experiment, validator,
                              &(ExperimentPlan){patches, 2, 2, .seed = seed, .api = &api}, error);
    const ReplayedVersion *broken =
        array_find(each, &experiment.replayer.versions, each->own.problem);
    Probes *probes = arena_array(&experiment.arena);
    double opened = clock_now();
    for (uint32_t next = 0; ok && !broken && probes->count == 0 &&
                            experiment_can_search(&experiment) && clock_now() < start + seconds;) {
        ok = fuzzer_step(&experiment.fuzzer) && take_separating(&experiment, &next, probes);
    }
    print(stdout, PLAIN,
          "%s: %s in %.1f s, %.1f of them to begin; %u seeds, %" PRIu64
          " inputs, %u kept, reckoned at %.1f s\n",
          diff->name,
          broken              ? broken->own.problem
          : probes->count > 0 ? "separated"
                              : "alike",
          clock_now() - start, opened - start, experiment.fuzzer.material.carvings.seeds.count,
          experiment.fuzzer.inputs, experiment.fuzzer.corpus.entries.count,
          (double)experiment.replayer.cost * 1e-6);
    array_each(probe, probes) {
        print_probe(&experiment, probe);
    }
    experiment_close(&experiment);
    api_free(&api);
    return ok;
}

static bool measure(Session *session, const Options *options, char **words, Error *error) {
    Strings *paths = arena_array(&session->arena);
    value_list(words[0], &session->arena, paths);
    GivenDiffs given = {0};
    bool ok = given_diffs_read(&given, paths, error) && given_diffs_apply(&given, session, error) &&
              session_localize(session, error);
    if (ok) {
        given_diffs_add_sources(&given, &session->program.model);
        Validator validator = session_validator(session, VALIDATE_FAST, NULL);
        validator_open(&validator);
        const GivenDiff *fix = given.diffs.items;
        for (const GivenDiff *diff = fix + 1; ok && diff < fix + given.diffs.count; diff++) {
            if (fix->problem || diff->problem || diff->patch.count == 0) {
                print(stdout, PLAIN, "%s: cannot be used\n", diff->name);
            } else {
                ok = separate(&validator, fix, diff, options, error);
            }
        }
        validator_close(&validator);
    }
    given_diffs_free(&given);
    return ok;
}

int main(int count, char **words) {
    return bench_main(&(BenchProgram){USAGE, 1, true, measure}, count, words);
}
