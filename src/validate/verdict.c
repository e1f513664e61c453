#include "validate/verdict.h"

Verdict verdict_of_targets(const Result *results, uint32_t count) {
    Verdict verdict = VERDICT_PASSES;
    for (uint32_t i = 0; i < count; i++) {
        if (results[i].outcome == OUTCOME_HUNG) {
            return VERDICT_HANGS;
        }
        verdict = result_passed(&results[i]) ? verdict : VERDICT_FAILS;
    }
    return verdict;
}
