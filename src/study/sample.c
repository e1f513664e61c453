#include "study/sample.h"

#include <math.h>
#include <string.h>

void sample_add(Sample *sample, double value, uint64_t times) {
    uint32_t at = partition_point(i, 0, sample->count, sample->items[i].value < value);
    if (at < sample->count && sample->items[at].value == value) {
        sample->items[at].times += times;
    } else if (times > 0) {
        array_reserve(sample, (size_t)sample->count + 1);
        memmove(sample->items + at + 1, sample->items + at,
                (sample->count++ - at) * sizeof(Observation));
        sample->items[at] = (Observation){value, times};
    }
}

void sample_extend(Sample *sample, const Sample *more) {
    array_each(each, more) {
        sample_add(sample, each->value, each->times);
    }
}

uint64_t sample_size(const Sample *sample) {
    uint64_t size = 0;
    array_each(each, sample) {
        size += each->times;
    }
    return size;
}

static double at_position(const Sample *sample, double position) {
    array_each(each, sample) {
        position -= (double)each->times;
        if (position < 0) {
            return each->value;
        }
    }
    return NAN;
}

double sample_quantile(const Sample *sample, double share) {
    double position = share * ((double)sample_size(sample) - 1);
    double below = at_position(sample, floor(position));
    return below + (position - floor(position)) * (at_position(sample, ceil(position)) - below);
}

double sample_mean(const Sample *sample) {
    double sum = 0;
    array_each(each, sample) {
        sum += each->value * (double)each->times;
    }
    return sample->count > 0 ? sum / (double)sample_size(sample) : NAN;
}

Box sample_box(const Sample *sample) {
    double first = sample_quantile(sample, 0.25);
    double third = sample_quantile(sample, 0.75);
    Box box = {first, first, sample_quantile(sample, 0.5), third, third};
    double reach = 1.5 * (third - first);
    array_each(each, sample) {
        if (first - reach <= each->value && each->value <= third + reach) {
            box.low = MIN(box.low, each->value);
            box.high = MAX(box.high, each->value);
        }
    }
    return box;
}
