/* The estimated chance that a patch is correct, by logistic regression on its signals.
 * scripts/fit-confidence fits the weights. */
#ifndef DEEPREPAIR_EVIDENCE_CONFIDENCE_H
#define DEEPREPAIR_EVIDENCE_CONFIDENCE_H

#include "evidence/signals.h"

typedef enum { TRUST_LIKELY, TRUST_POSSIBLE, TRUST_DOUBTFUL, TRUSTS } Trust;

extern const char *const TRUST_NAMES[TRUSTS];

typedef struct {
    float bias;
    float weights[SIGNALS];
} ConfidenceModel;

/* For the patches of a search, and for given diffs, which have neither a cost nor rivals. */
extern const ConfidenceModel SEARCH_CONFIDENCE;
extern const ConfidenceModel CHECK_CONFIDENCE;

/* A patch that was compared on no input gets too little to be likely. */
float confidence_of(const ConfidenceModel *model, const Signals *signals, const Evidence *evidence);

typedef struct {
    uint64_t behaviour;
    float confidence;
} RivalConfidence;

/* What to divide the rivals' confidences by. Of patches that behave differently at most one is
 * correct, so the best of each behaviour must not add up to more than 1. */
float confidence_divisor(const RivalConfidence *rivals, uint32_t count);

Trust trust_of(float confidence);

#endif
