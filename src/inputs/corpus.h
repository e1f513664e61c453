/* The inputs that are worth varying, and which of them is next. */
#ifndef DEEPREPAIR_INPUTS_CORPUS_H
#define DEEPREPAIR_INPUTS_CORPUS_H

#include "base/random.h"
#include "inputs/input_run.h"

typedef struct {
    Input input;
    Values operands;
    float promise;
    uint32_t turns;
    bool is_near_failure; /* it stems from a failing test's call that a patch changes */
    bool is_of_test;      /* it is a seed, or only looks at what a seed has left */
} CorpusEntry;

/* A zeroed one is empty. */
typedef struct {
    Array(CorpusEntry) entries;
    Map turns_of_tests;
    uint8_t *features; /* which have been seen */
    Map paths;         /* the least cost of each */
    uint32_t turns;
    Arena arena;
} Corpus;

void corpus_free(Corpus *corpus);

/* Equal for runs whose comparisons in the edited methods come out alike. */
uint64_t corpus_path_of(const InputRun *run);

/* Takes note of a run. Gives how much it promises: 0 unless it went a new way, or an old one at a
 * far lower cost. */
float corpus_note(Corpus *corpus, const Input *input, const InputRun *run);

/* Copies it. Slow and long ones promise less. */
void corpus_add(Corpus *corpus, CorpusEntry entry);

/* The position of an entry, of any test if that is NONE. Promising ones come more often, but each
 * turn makes one rarer. Those near a failure get every other turn. There must be some. */
uint32_t corpus_draw(Corpus *corpus, uint32_t test, Random *random);

#endif
