/* Observations, each value once with how often it was seen. A zeroed Sample is empty. */
#ifndef DEEPREPAIR_STUDY_SAMPLE_H
#define DEEPREPAIR_STUDY_SAMPLE_H

#include "base/array.h"

typedef struct {
    double value;
    uint64_t times;
} Observation;

typedef Array(Observation) Sample; /* ascending */

void sample_add(Sample *sample, double value, uint64_t times);
void sample_extend(Sample *sample, const Sample *more);
uint64_t sample_size(const Sample *sample);

/* These are NaN for an empty sample. A quantile lies linearly between two observations. */
double sample_quantile(const Sample *sample, double share);
double sample_mean(const Sample *sample);

/* Tukey's: a whisker is the farthest observation within 1.5 times the box's length of it. */
typedef struct {
    double low;
    double first;
    double median;
    double third;
    double high;
} Box;

Box sample_box(const Sample *sample);

#endif
