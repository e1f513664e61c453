/* Repairs a project, and answers up to three questions as a given fix would. Before each answer and
 * at the end, it prints a line of JSON with the examined patches. Each is marked `like_fix` if no
 * input separates it from that fix. */
#include <string.h>

#include "base/clock.h"
#include "check/given_diffs.h"
#include "cli/terminal.h"
#include "evidence/effects.h"
#include "evidence/examine.h"
#include "inputs/input_text.h"
#include "report/json.h"
#include "support/bench_main.h"

static const char USAGE[] = "usage: answer_bench FIX DIR [FLAGS OF REPAIR]\n";
static const double LABEL_SECONDS = 4;

enum { MOST_ANSWERS = 3 };

typedef struct {
    Session *session;
    const RepairOptions *options;
    Patch fix;
    Map labels; /* by identity: 1 if it is like the fix, and else 0 */
    uint32_t answers;
    bool has_printed;
    double start;
    bool ok;
    Error *error;
} Bench;

/* The fix is version 1. */
static bool label(Bench *bench, Validator *validator, const AdequatePatches *rivals) {
    Patch patches[MOST_EXAMINED + 1] = {bench->fix};
    uint64_t identities[MOST_EXAMINED + 1];
    uint32_t count = 1;
    array_each(rival, rivals) {
        if (map_get(&bench->labels, rival->candidate.identity) == NONE) {
            identities[count] = rival->candidate.identity;
            patches[count++] = rival->candidate.patch;
        }
    }
    if (count == 1) {
        return true;
    }
    Api api = {0};
    Experiment experiment = {0};
    Probes *probes = arena_array(&experiment.arena);
    bool ok =
        experiment_open(&experiment, validator,
                        &(ExperimentPlan){patches, count, count, .api = &api}, bench->error) &&
        experiment_search(&experiment, LABEL_SECONDS) &&
        effects_choose_probes(&experiment, NONE, probes);
    for (uint32_t i = 1; ok && i < count; i++) {
        map_put(&bench->labels, identities[i],
                !array_find(probe, probes, probe_separates(probe, 1, i + 1)));
    }
    experiment_close(&experiment);
    api_free(&api);
    return ok;
}

static uint32_t answer_of_fix(Bench *bench, Validator *validator, const Question *question) {
    const Spectrum *spectrum = &bench->session->spectrum;
    uint32_t test =
        (uint32_t)(array_find(each, &spectrum->tests, strcmp(each->name, question->test) == 0) -
                   spectrum->tests.items);
    Api api = {0};
    Arena arena = {0};
    Replayer replayer = {validator->executors, &api, .error = bench->error};
    Input input = input_read(&(WireReader){.rest = question->input}, &api, &arena);
    input.test = test;
    bench->ok &= replayer_open(&replayer, NULL, 0, &(Indices){&test, 1, 0}) &&
                 replayer_add(&replayer, bench->fix);
    const InputRun *run = bench->ok
                              ? replayer_run(&replayer, 1, &(Inputs){&input, 1, 0},
                                             (ReplayOptions){true, .is_patient = true}, &arena)
                              : NULL;
    uint32_t answer = ANSWER_OPEN;
    if (run && run->ending < ENDING_INVALID) {
        const char *key = input_result_key(&input, run, &arena);
        const QuestionOption *option =
            array_find(each, &question->options, strcmp(each->key, key) == 0);
        answer = option ? (uint32_t)(option - question->options.items) + 1 : ANSWER_NONE;
    }
    replayer_close(&replayer);
    api_free(&api);
    arena_free(&arena);
    return answer;
}

/* Returns the answer to the first question. */
static uint32_t print_stage(Bench *bench, const Findings *findings) {
    double seconds = clock_now() - bench->start;
    Arena arena = {0};
    RepairSummary summary = summary_of(bench->session, bench->options, findings, &arena);
    json_t *report = json_of_repair(&summary);
    Validator validator = session_validator(bench->session, VALIDATE_FAST, NULL);
    validator_open(&validator);
    bench->ok &= label(bench, &validator, &findings->rivals);
    for (uint32_t i = 0; i < findings->rivals.count; i++) {
        uint64_t identity = findings->rivals.items[i].candidate.identity;
        json_t *rival = json_array_get(json_object_get(report, "rivals"), i);
        json_object_set_new(rival, "position",
                            json_integer(findings->rivals.items[i].evidence.position));
        json_object_set_new(rival, "like_fix",
                            json_boolean(map_get(&bench->labels, identity) == 1));
        json_object_set_new(rival, "is_first",
                            json_boolean(identity == findings->patches.items->candidate.identity));
    }
    uint32_t first = ANSWER_OPEN;
    for (uint32_t i = 0; i < findings->questions.count; i++) {
        uint32_t answer = answer_of_fix(bench, &validator, &findings->questions.items[i]);
        const Question *question = &findings->questions.items[i];
        json_t *entry = json_array_get(json_object_get(report, "questions"), i);
        json_object_update_new(entry, json_pack("{si sb}", "answer", (int32_t)answer,
                                                "is_near_failure", question->is_near_failure));
        for (uint32_t k = 0; k < question->options.count; k++) {
            const QuestionOption *option = &question->options.items[k];
            json_object_update_new(json_array_get(json_object_get(entry, "options"), k),
                                   json_pack("{si sb}", "patches", option->patches, "is_of_today",
                                             option->is_of_today));
        }
        first = i == 0 ? answer : first;
    }
    validator_close(&validator);
    json_object_set_new(report, "stage",
                        json_pack("{si sf}", "answers", bench->answers, "seconds", seconds));
    json_object_del(report, "suspicious");
    (void)json_dumpf(report, stdout, JSON_COMPACT);
    print(stdout, PLAIN, "\n");
    json_decref(report);
    arena_free(&arena);
    bench->start = clock_now();
    return first;
}

static uint32_t answer(void *context, const Findings *findings) {
    Bench *bench = context;
    uint32_t given = print_stage(bench, findings);
    bench->has_printed = !bench->ok || given == ANSWER_OPEN || bench->answers++ == MOST_ANSWERS;
    return bench->has_printed ? ANSWER_OPEN : given;
}

static bool measure(Session *session, const Options *given, char **words, Error *error) {
    GivenDiffs fix = {0};
    RepairOptions options = given->repair;
    Bench bench = {session, &options, .start = clock_now(), .error = error};
    repair_options_for_users(&options);
    options.loop.doubt_seconds = options.loop.seconds;
    options.loop.context = &bench;
    options.ask = answer;
    session->options.points.threshold = 0;
    Findings findings = {0};
    bench.ok = given_diffs_read(&fix, &STRINGS_OF(words, 1), error) &&
               given_diffs_apply(&fix, session, error);
    bench.fix = bench.ok ? fix.diffs.items->patch : (Patch){0};
    bool ok = bench.ok && repair_run(session, &options, &findings, error);
    if (ok && !bench.has_printed) {
        print_stage(&bench, &findings);
    }
    findings_free(&findings);
    given_diffs_free(&fix);
    map_free(&bench.labels);
    return ok && bench.ok;
}

int main(int count, char **words) {
    return bench_main(&(BenchProgram){USAGE, 1, true, measure}, count, words);
}
