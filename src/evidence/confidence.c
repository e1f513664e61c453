#include "evidence/confidence.h"

#include <math.h>

#include "base/map.h"

const char *const TRUST_NAMES[TRUSTS] = {"likely", "possible", "doubtful"};

/* scripts/fit-confidence reads these two. */
static const float LEAST_LIKELY = 0.7F;
static const float LEAST_POSSIBLE = 0.2F;

static const float MOST_UNEXAMINED = 0.5F;

float confidence_of(const ConfidenceModel *model, const Signals *signals,
                    const Evidence *evidence) {
    float sum = model->bias;
    for (Signal signal = 0; signal < SIGNALS; signal++) {
        sum += model->weights[signal] * signals->of[signal];
    }
    float confidence = 1 / (1 + expf(-sum));
    return evidence_inputs(evidence) > 0 ? confidence : MIN(confidence, MOST_UNEXAMINED);
}

float confidence_divisor(const RivalConfidence *rivals, uint32_t count) {
    Map behaviours = {0};
    float sum = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!map_add(&behaviours, rivals[i].behaviour)) {
            continue;
        }
        float best = 0;
        for (uint32_t k = i; k < count; k++) {
            best = MAX(best, rivals[k].behaviour == rivals[i].behaviour ? rivals[k].confidence : 0);
        }
        sum += best;
    }
    map_free(&behaviours);
    return MAX(sum, 1);
}

Trust trust_of(float confidence) {
    return confidence >= LEAST_LIKELY     ? TRUST_LIKELY
           : confidence >= LEAST_POSSIBLE ? TRUST_POSSIBLE
                                          : TRUST_DOUBTFUL;
}
