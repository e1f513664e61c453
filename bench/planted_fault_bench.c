/* Checks that fast validation does not reject right fixes. In a copy of a project whose tests pass,
 * it plants one fault at a time: a seeded mutation that an operator can undo and that a test
 * notices. Then it validates the undoing edit after other candidates, and confirms it, as a repair
 * would. */
#include <signal.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/mirror.h"
#include "base/random.h"
#include "cli/flag_values.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "java/rewriting/splice.h"
#include "java/syntax/lexer.h"
#include "project/sources/encoding.h"
#include "report/json.h"

static const char USAGE[] =
    "usage: planted_fault_bench FAULTS OTHERS DIR SCRATCH [FLAGS OF REPAIR]\n"
    "  Copies DIR, whose tests must pass, into the new folder SCRATCH, and plants FAULTS faults.\n"
    "  Each one's fix is validated after OTHERS other candidates. SCRATCH/tests.json lists the\n"
    "  tests without a fault. Exits with 1 if a fix is rejected, or too few faults are found.\n";

enum { TRIES_PER_FAULT = 8, MUTATIONS_OF_A_POINT = 40, CANDIDATES_OF_A_POINT = 3000 };

typedef struct {
    const char *path;
    const char *description;
    uint32_t statement;
    Text original; /* the file's bytes */
    Text faulty;
    uint64_t original_tokens;
} PlantedFault;

typedef struct {
    uint64_t wanted;
    uint64_t others;
    const char *scratch;
    Options options;
    Array(PlantedFault) faults; /* to be tried */
    uint32_t planted;
    uint32_t rejected;
    uint32_t judged_by_build;
    Arena arena;
    Error error;
} Bench;

/* The first candidates of auto at one statement. */
static Candidates candidates_at(Session *session, uint32_t statement, uint32_t without,
                                uint32_t most) {
    Point point = {.statement = statement, .score = 1, .failing = 1, .clues = 1};
    SearchSettings settings = loop_options().search;
    settings.without = without;
    SearchContext context = session_search_context(session, &settings);
    context.points = &(Points){&point, 1, 1};
    Search *search = search_new(&context);
    Candidates candidates = {0};
    for (Candidate next; search_next(search, most, &session->arena, &next);) {
        array_push(&candidates, next);
    }
    search_free(search);
    return candidates;
}

static Text patched_text(const Model *model, Patch patch, Arena *arena) {
    Buffer text = {0};
    splice_apply(model, patch, &text);
    Text copy = arena_text(arena, buffer_text(&text));
    buffer_free(&text);
    return copy;
}

static Text bytes_of(const Source *source, Text text, Arena *arena) {
    Buffer bytes = {0};
    encoding_encode(text, source->encoding, source->has_bom, &bytes);
    Text copy = arena_text(arena, buffer_text(&bytes));
    buffer_free(&bytes);
    return copy;
}

static bool compiles(const Program *program, uint32_t set, const char *path, Text text,
                     Error *error) {
    CompileJob job = {.options = &program->sets[set].options,
                      .class_path = &program->sets[set].patch_path,
                      .folder = program->work,
                      .sources = &(CompileSource){path, text, false},
                      .source_count = 1,
                      .seconds = 120};
    Compilation result = {0};
    bool ok =
        compiler_run(program->compiler, 0, &job, &result, error) && compilation_succeeded(&result);
    compilation_free(&result);
    return ok;
}

static void add_fault(Bench *bench, Session *session, uint32_t statement, Random *random) {
    const Model *model = &session->program.model;
    const Source *source = model_source_of(model, statement);
    uint32_t kept = 1U << FAMILY_MUTATIONS | 1U << FAMILY_SUBSTITUTIONS;
    uint32_t without = (((1U << FAMILIES) - 1) & ~kept) | 1U << FEATURE_MULTI_EDIT;
    Candidates mutations = candidates_at(session, statement, without, MUTATIONS_OF_A_POINT);
    if (mutations.count > 0) {
        Patch patch = mutations.items[random_below(random, mutations.count)].patch;
        Text text = patched_text(model, patch, &session->arena);
        PlantedFault fault = {
            .path = project_absolute_path(&session->project, source->path, &bench->arena),
            .description = arena_format(
                &bench->arena, "%s:%u `%.*s` became `%.*s`", path_name(source->path),
                model_statement_line(model, statement),
                TEXT_ARG(text_excerpt(source_text(source, edit_extent(model, patch.items)), 40)),
                TEXT_ARG(text_excerpt(patch.items->text, 40))),
            .statement = statement,
            .original = bytes_of(source, source->text, &bench->arena),
            .faulty = bytes_of(source, text, &bench->arena),
            .original_tokens = lexer_hash(source->text, 0)};
        if (patch.items->op == REWRITE &&
            compiles(&session->program, source->set, fault.path, text, &bench->error)) {
            array_push(&bench->faults, fault);
        }
    }
    array_free(&mutations);
}

static bool list_tests(Bench *bench, const Session *session) {
    Buffer text = {0};
    Arena arena = {0};
    RepairSummary summary = summary_of(session, &(RepairOptions){0}, &(Findings){0}, &arena);
    json_print(json_of_localization(&summary, 0, true), &text);
    arena_free(&arena);
    bool ok = file_write(path_join(&bench->arena, bench->scratch, "tests.json"), buffer_text(&text),
                         &bench->error);
    buffer_free(&text);
    return ok;
}

static bool choose_faults(Bench *bench, Session *session) {
    if (!session_localize(session, &bench->error) || !list_tests(bench, session) ||
        !session_learn(session, &bench->error)) {
        return false;
    }
    if (spectrum_count(&session->spectrum, ROLE_FAILING) > 0) {
        return error_fail(&bench->error, "Give a project whose tests pass, or use --exclude-tests.",
                          "a test fails before any fault is planted");
    }
    Indices covered = {0};
    indices_merge(&covered, &session->spectrum.initialized);
    array_each(test, &session->spectrum.tests) {
        indices_merge(&covered, &test->covered);
    }
    Random random = {bench->options.repair.loop.search.seed};
    uint64_t key = random_next(&random);
    for (uint32_t i = 0; i < covered.count && bench->faults.count < TRIES_PER_FAULT * bench->wanted;
         i++) {
        add_fault(bench, session, covered.items[random_permuted(key, i, covered.count)], &random);
    }
    array_free(&covered);
    return true;
}

/* Leaves the fix last, after the candidates to be validated before it; or none if there is none. */
static Candidates find_fix(const Bench *bench, Session *session, const PlantedFault *fault) {
    Candidates all =
        candidates_at(session, fault->statement, 1U << FEATURE_MULTI_EDIT, CANDIDATES_OF_A_POINT);
    Candidates window = {0};
    array_each(fix, &all) {
        if (window.count == 0 &&
            lexer_hash(patched_text(&session->program.model, fix->patch, &session->arena), 0) ==
                fault->original_tokens) {
            array_each(other, &all) {
                if (other != fix && window.count < bench->others) {
                    array_push(&window, *other);
                }
            }
            array_push(&window, *fix);
        }
    }
    array_free(&all);
    return window;
}

/* Gives the last candidate's verdict. As in a repair, running out of a budget earns a retry. */
static bool validate(Bench *bench, Session *session, Candidates window, Verdict *verdict) {
    session_start_build(session);
    if (!session_heed_build(session, &bench->error)) {
        return false;
    }
    Validator validator = session_validator(session, bench->options.repair.mode, NULL);
    validator_open(&validator);
    bool ok = true;
    *verdict = VERDICT_HANGS;
    for (Budget budget = BUDGET_USUAL; ok && *verdict == VERDICT_HANGS; budget++) {
        bool is_retry = budget != BUDGET_USUAL;
        ValidationQueue queue = {
            .candidates = is_retry ? array_last(&window) : window.items,
            .results = arena_alloc(&session->arena, window.count, sizeof(ValidationResult)),
            .count = is_retry ? 1 : window.count,
            .enough = UINT32_MAX,
            .options = {clock_now() + 1e6, budget, .wants_fixed_tests = true}};
        ok = validator_judge(&validator, &queue, &bench->error);
        *verdict = queue.results[queue.count - 1].verdict;
    }
    if (ok && *verdict == VERDICT_PASSES) {
        ValidationResult result;
        ok = validator_confirm(&validator, array_last(&window), &session->arena, &result,
                               &bench->error);
        *verdict = result.verdict;
        BuildFinding finding = build_check_finding(session->build, array_last(&window)->identity);
        if (result.reason || finding.still_failing) {
            print(stdout, PLAIN, "         build: %s\n",
                  result.reason ? result.reason : finding.still_failing);
        }
        bench->judged_by_build += finding.is_judged && !finding.still_failing;
    }
    validator_close(&validator);
    return ok;
}

static bool try_fault(Bench *bench, Session *session, const PlantedFault *fault) {
    static const char *const NAMES[VERDICTS] = {
        "not judged",    "does not compile", "unreached", "fails",     "hangs",
        "breaks a test", "partial",          "passes",    "confirmed", "javac crashed"};
    if (!session_learn(session, &bench->error)) {
        return false;
    }
    Candidates window = find_fix(bench, session, fault);
    bool stops = window.count > 0 && !session_localize(session, &bench->error);
    if (stops) {
        print(stdout, PLAIN, "STOPPED  %s; %s\n", fault->description, bench->error.message);
    }
    uint32_t failing = spectrum_count(&session->spectrum, ROLE_FAILING);
    Verdict verdict = VERDICT_NONE;
    bool ok = true;
    if (!stops && window.count > 0 && failing > 0 &&
        (ok = validate(bench, session, window, &verdict))) {
        bench->planted++;
        bench->rejected += verdict != VERDICT_CONFIRMED;
        print(stdout, PLAIN, "%s %s; %u failing; the fix: %s (%.0f s to localize)\n",
              verdict == VERDICT_CONFIRMED ? "ok      " : "REJECTED", fault->description, failing,
              NAMES[verdict], session->seconds[PHASE_LOCALIZE]);
        array_each(warning, &session->warnings) {
            print(stdout, PLAIN, "         warning: %s\n", *warning);
        }
        (void)fflush(stdout);
    }
    array_free(&window);
    return ok;
}

static bool run(Bench *bench) {
    Session session;
    Error *error = &bench->error;
    bool ok =
        session_open(&session, &bench->options.session, error) && choose_faults(bench, &session);
    array_each(fault, &bench->faults) {
        if (!ok || bench->planted == bench->wanted ||
            !(ok = file_replace(fault->path, fault->faulty, error))) {
            break;
        }
        ok = session_update(&session, &session.options, error) && try_fault(bench, &session, fault);
        ok = ok && file_replace(fault->path, fault->original, error);
    }
    session_close(&session);
    print(stdout, PLAIN, "%u faults planted, %u fixes rejected, %u judged by the build\n",
          bench->planted, bench->rejected, bench->judged_by_build);
    return ok;
}

static bool copy_project(Bench *bench, const char *folder, const char *scratch) {
    const char *original = path_resolve(&bench->arena, folder);
    if (!original || file_exists(scratch)) {
        return error_fail(&bench->error, "", "%s must exist, and %s must not", folder, scratch);
    }
    if (!file_make_folders(scratch, &bench->error)) {
        return false;
    }
    bench->scratch = path_resolve(&bench->arena, scratch);
    ProjectOptions *project = &bench->options.session.project;
    project->root =
        arena_format(&bench->arena, "%s/project/%s", bench->scratch, path_name(original));
    project->out = path_join(&bench->arena, bench->scratch, "out");
    Mirror *mirror = mirror_new();
    bool ok =
        mirror_add(mirror, original, project->root, &STRINGS_OF(&bench->scratch, 1), &bench->error);
    mirror_free(mirror);
    return ok;
}

int main(int count, char **words) {
    if (count < 5) {
        print(stderr, PLAIN, "%s", USAGE);
        return 2;
    }
    (void)signal(SIGPIPE, SIG_IGN);
    Bench bench = {0};
    Strings flags = STRINGS_OF(words + 5, (uint32_t)count - 5);
    bool ok =
        value_number("FAULTS", words[1], 0, 1000, &bench.wanted, &bench.error) &&
        value_number("OTHERS", words[2], 0, CANDIDATES_OF_A_POINT, &bench.others, &bench.error) &&
        options_parse(&bench.options, UINT32_MAX, &flags, &bench.error) &&
        copy_project(&bench, words[3], words[4]) && run(&bench);
    if (!ok) {
        print(stderr, PLAIN, "error: %s\n%s\n", bench.error.message, bench.error.hint);
    }
    int status = !ok ? 2 : bench.rejected > 0 || bench.planted < bench.wanted;
    array_free(&bench.faults);
    options_free(&bench.options);
    arena_free(&bench.arena);
    return status;
}
