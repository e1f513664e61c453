#include "evidence/examine.h"

#include <ctype.h>
#include <string.h>

#include "base/secrets.h"
#include "evidence/effects.h"
#include "evidence/expecting_test.h"
#include "evidence/line_effects.h"
#include "history/undo.h"
#include "inputs/input_text.h"
#include "localize/test_source.h"

/* With fewer, finding no difference says too little. */
enum { LEAST_INPUTS = 100, LONGEST_CALL = 1000 };

typedef struct {
    const Examination *examination;
    Experiment experiment;
    uint32_t old; /* the version with the breaking change undone, or NONE */
    Probes probes;
} Analysis;

static const Goal *goal_of(const Analysis *analysis) {
    return analysis->experiment.replayer.executor->goal;
}

static const char *call_of(const Analysis *analysis, const Probe *probe) {
    const Replayer *replayer = &analysis->experiment.replayer;
    return input_in_one_line(replayer->api, &probe->input,
                             replayer_test_class(replayer, probe->input.test),
                             analysis->examination->arena);
}

static const char *result_of(const Analysis *analysis, const Probe *probe, uint32_t version,
                             bool is_past) {
    return input_result(
        analysis->experiment.replayer.api, &probe->input, &probe->runs[version],
        input_results_agree_for(probe->runs, analysis->experiment.replayer.versions.count), is_past,
        analysis->examination->arena);
}

static const char *key_of(const Probe *probe, uint32_t version, Arena *arena) {
    return input_result_key(&probe->input, &probe->runs[version], arena);
}

static Text bytes_of(const Analysis *analysis, const Probe *probe, Arena *arena) {
    Buffer *bytes = arena_buffer(arena);
    inputs_write(bytes, analysis->experiment.replayer.api, &probe->input, &probe->input.steps, 1);
    return buffer_text(bytes);
}

static const char *id_of(const char *call, Arena *arena) {
    return arena_format(arena, "%05x", (uint32_t)(text_hash(text_of(call), 0) & 0xFFFFF));
}

/* As in "Object@367b75db", which no other run gives. ValueHash.java passes over the same. */
static bool has_address(Text text) {
    for (const char *at = strchr(text.data, '@'); at; at = strchr(at + 1, '@')) {
        size_t digits = strspn(at + 1, "0123456789abcdef");
        if (at > text.data && digits >= 5 && digits <= 8 &&
            !isalnum((unsigned char)at[1 + digits])) {
            return true;
        }
    }
    return false;
}

/* Such a result can be neither asked about nor expected by a test. */
static bool shows_secret_or_address(const Analysis *analysis, const Probe *probe) {
    bool shows = false;
    for (uint32_t i = 0; i < analysis->experiment.replayer.versions.count; i++) {
        Value result = probe->runs[i].result;
        Text text = result.kind == VALUE_STRING ? value_text(result, analysis->examination->arena)
                                                : text_of("");
        shows |= secrets_occur_in(text) || has_address(text);
    }
    return shows;
}

static const char *test_of(const Analysis *analysis, const Probe *probe, uint32_t version) {
    Arena *arena = analysis->examination->arena;
    return shows_secret_or_address(analysis, probe)
               ? NULL
               : expecting_test_write(&analysis->experiment.replayer, &probe->input,
                                      &probe->runs[version], id_of(call_of(analysis, probe), arena),
                                      arena);
}

static void note_harm(const Analysis *analysis, const Probe *probe, uint32_t version, Harm harm,
                      Evidence *evidence) {
    Expectations *expectations = analysis->examination->expectations;
    Arena *arena = &expectations->arena;
    const char *call = call_of(analysis, probe);
    evidence_add_harm(evidence, harm, call, result_of(analysis, probe, version, false),
                      analysis->examination->arena);
    Expectation *added = expectations_add(expectations, harm, probe->input.test,
                                          bytes_of(analysis, probe, arena), call);
    if (added && harm == HARM_NEITHER_REVISION) {
        array_push(added->accepted, key_of(probe, 0, arena));
        array_push(added->accepted, key_of(probe, analysis->old, arena));
    } else if (added) {
        array_push(added->refused, key_of(probe, version, arena));
    }
}

/* Of its test's source, or "". */
static const char *path_of(const Analysis *analysis, const Probe *probe) {
    const Replayer *replayer = &analysis->experiment.replayer;
    const Project *project = replayer->executor->workspace->program->project;
    const SourceFile *file = test_source_file(
        project, spectrum_owner(goal_of(analysis)->spectrum, probe->input.test)->suite,
        replayer_test_class(replayer, probe->input.test));
    Arena *arena = analysis->examination->arena;
    return file ? arena_string(arena, text_of(project_relative_path(project, file->path, arena)))
                : "";
}

static void add_difference(const Analysis *analysis, const Probe *probe, uint32_t version,
                           Evidence *evidence) {
    const char *name = goal_of(analysis)->spectrum->tests.items[probe->input.test].name;
    for (const char *c = name; *c && *c != ':'; c++) {
        name = *c == '.' ? c + 1 : name;
    }
    Arena *arena = analysis->examination->arena;
    const char *call = call_of(analysis, probe);
    uint32_t most = analysis->examination->earlier ? MOST_DIFFERENCES : USUAL_DIFFERENCES;
    uint32_t last = probe->input.calls.count - 1;
    uint64_t likeness = text_hash(
        text_of(probe->runs[version].exception),
        text_hash(text_of(probe->runs->exception), probe->input.calls.items[last].member));
    uint32_t alike = 0;
    for (uint32_t i = 0; i < evidence->difference_count; i++) {
        alike += evidence->differences[i].likeness == likeness;
    }
    if (evidence->difference_count < most && alike < USUAL_DIFFERENCES &&
        strlen(call) <= LONGEST_CALL && probe_separates(probe, 0, version)) {
        evidence->differences[evidence->difference_count++] =
            (Difference){arena_format(arena, probe->is_of_test ? "%s" : "a variation of %s", name),
                         call,
                         result_of(analysis, probe, 0, true),
                         result_of(analysis, probe, version, false),
                         probe->is_seed && probe->is_near_failure,
                         id_of(call, arena),
                         test_of(analysis, probe, version),
                         arena_string(arena, replayer_test_class(&analysis->experiment.replayer,
                                                                 probe->input.test)),
                         path_of(analysis, probe),
                         likeness};
    }
}

/* What the patch does for a failing test comes first, and then what nobody asked for. One of each
 * effect comes before a second of any. */
static void choose_differences(const Analysis *analysis, uint32_t version, Evidence *evidence) {
    for (uint32_t turn = 0; turn < MOST_DIFFERENCES; turn++) {
        for (uint32_t rank = turn > 0; rank <= EFFECT_CHANGES_NEAR_FAILURE + 1; rank++) {
            uint32_t seen = 0;
            array_each(probe, &analysis->probes) {
                if (effect_of(&analysis->experiment, probe, version, analysis->old) ==
                        (rank == 0 ? EFFECT_REPAIRS : rank - 1) &&
                    seen++ == turn) {
                    add_difference(analysis, probe, version, evidence);
                }
            }
        }
    }
}

static bool are_alike(const Analysis *analysis, uint32_t a, uint32_t b) {
    return !array_find(probe, &analysis->probes,
                       input_runs_differ(&probe->input, &probe->runs[a], &probe->runs[b]) != NONE);
}

/* With the first rival that is unlike it, on the shortest call. */
static Disagreement find_disagreement(const Analysis *analysis, uint32_t own) {
    const Model *model = goal_of(analysis)->model;
    Disagreement best = {0};
    for (uint32_t rival = 1; rival <= analysis->examination->count && !best.rival; rival++) {
        const Edit *edit = analysis->examination->patches[rival - 1].items;
        array_each(probe, &analysis->probes) {
            const char *call =
                edit && probe_separates(probe, own, rival) ? call_of(analysis, probe) : NULL;
            if (call && strlen(call) < (best.call ? strlen(best.call) : LONGEST_CALL)) {
                best = (Disagreement){
                    arena_format(analysis->examination->arena, "%s:%u",
                                 model->sources.items[edit_source(model, edit)].path,
                                 edit_line(model, edit)),
                    call, result_of(analysis, probe, own, false),
                    result_of(analysis, probe, rival, false), test_of(analysis, probe, own)};
            }
        }
    }
    return best;
}

static void weigh_version(const Analysis *analysis, uint32_t version, Evidence *evidence) {
    const Fuzzer *fuzzer = &analysis->experiment.fuzzer;
    line_effects_measure(&analysis->experiment, version, analysis->examination->clues, evidence);
    evidence->changed = (Share){fuzzer->changed[version], fuzzer->changed[0]};
    array_each(probe, &analysis->probes) {
        Effect effect = effect_of(&analysis->experiment, probe, version, analysis->old);
        evidence->changes_passing |= effect == EFFECT_CHANGES_PASSING;
        evidence->loses_check |= effect == EFFECT_LOST_CHECK;
        if (effect < EFFECT_LOST_CHECK) {
            note_harm(analysis, probe, version, (Harm)effect, evidence);
        }
    }
    bool has_inputs = evidence_inputs(evidence) >= LEAST_INPUTS;
    evidence->behaves_as_old = has_inputs && analysis->old != NONE &&
                               are_alike(analysis, version, analysis->old) &&
                               !are_alike(analysis, version, 0);
    evidence->behaviour = has_inputs ? 1 : version;
    while (!are_alike(analysis, version, (uint32_t)evidence->behaviour)) {
        evidence->behaviour++;
    }
    choose_differences(analysis, version, evidence);
    evidence->disagreement = find_disagreement(analysis, version);
}

static int compare_options(const void *left, const void *right) {
    return strcmp(((const QuestionOption *)left)->result, ((const QuestionOption *)right)->result);
}

/* A result that is no option, such as a hang, is wrong whatever the answer. */
static void add_options(const Analysis *analysis, const Probe *probe, Question *question) {
    Arena *arena = analysis->examination->arena;
    uint32_t versions = analysis->experiment.replayer.versions.count;
    question->options.items = arena_alloc(arena, versions, sizeof(QuestionOption));
    for (uint32_t version = 0; version < versions; version++) {
        const InputRun *run = &probe->runs[version];
        if (run->ending > ENDING_THREW || run->calls.count + 1 < probe->input.calls.count) {
            continue;
        }
        const char *key = key_of(probe, version, arena);
        QuestionOption *option = array_find(each, &question->options, strcmp(each->key, key) == 0);
        if (!option) {
            const char *test = test_of(analysis, probe, version);
            option = &question->options.items[question->options.count++];
            *option = (QuestionOption){result_of(analysis, probe, version, false), key,
                                       .test = test ? test : ""};
        }
        option->is_of_today |= version == 0;
        option->patches |= version == 0 || version == analysis->old ? 0 : 1U << (version - 1);
    }
    array_sort(&question->options, compare_options);
}

static void add_question(const Analysis *analysis, const Probe *probe) {
    const Goal *goal = goal_of(analysis);
    const Replayer *replayer = &analysis->experiment.replayer;
    const Test *tests = goal->spectrum->tests.items;
    Arena *arena = analysis->examination->arena;
    const char *call = call_of(analysis, probe);
    Question question = {id_of(call, arena),
                         call,
                         tests[probe->input.test].name,
                         path_of(analysis, probe),
                         goal->failing_tests.count > 0 ? tests[*goal->failing_tests.items].name
                                                       : "",
                         bytes_of(analysis, probe, arena),
                         .is_near_failure = probe->is_near_failure,
                         .is_of_failure = probe->is_seed && probe->is_near_failure,
                         .size = input_size(&probe->input, replayer->api)};
    add_options(analysis, probe, &question);
    bool reads_alike =
        array_find(option, &question.options,
                   option > question.options.items && compare_options(option - 1, option) == 0);
    bool is_answered = array_find(known, &analysis->examination->expectations->list,
                                  known->harm == HARM_ANSWER &&
                                      strcmp(id_of(known->call, arena), question.id) == 0);
    if (question.options.count > 0 && !reads_alike && !is_answered &&
        strlen(call) <= LONGEST_CALL && !shows_secret_or_address(analysis, probe)) {
        array_push(analysis->examination->questions, question);
    }
}

bool examine(Validator *validator, const Examination *examination, Evidence *evidence,
             Error *error) {
    Arena arena = {0};
    uint32_t count = examination->count;
    const Regression *regression = examination->clues->regression;
    bool has_old = regression && regression->reverts->count > 0;
    Patch patches[MOST_EXAMINED + 1];
    memcpy(patches, examination->patches, count * sizeof(Patch));
    patches[count] =
        has_old ? undo_patch(&regression->since, regression->reverts, &arena) : (Patch){0};
    Api api = {0};
    Analysis analysis = {examination, .old = has_old ? count + 1 : NONE};
    Experiment *experiment = &analysis.experiment;
    ExperimentPlan plan = {patches,
                           count + has_old,
                           count,
                           examination->expectations->tests,
                           examination->seed,
                           &api,
                           examination->overlays,
                           examination->earlier};
    memset(evidence, 0, count * sizeof(Evidence));
    bool ok = experiment_open(experiment, validator, &plan, error) &&
              expectations_check(examination->expectations, &experiment->replayer, evidence, count,
                                 examination->arena) &&
              experiment_search(experiment, examination->seconds) &&
              effects_choose_probes(experiment, analysis.old, &analysis.probes);
    for (uint32_t i = 0; ok && i < count; i++) {
        evidence[i].position = i;
        evidence[i].repairs_tests = validator->goal.failing_tests.count > 0;
        if (experiment->tests.count > 0) {
            weigh_version(&analysis, i + 1, &evidence[i]);
        }
    }
    if (ok && examination->earlier) {
        line_effects_find_unreached(experiment, &validator->goal, *patches, examination->arena,
                                    evidence);
    }
    for (uint32_t i = 0; ok && i < analysis.probes.count; i++) {
        add_question(&analysis, &analysis.probes.items[i]);
    }
    array_free(&analysis.probes);
    experiment_close(experiment);
    api_free(&api);
    arena_free(&arena);
    return ok;
}
