#include "model/statement_set.h"

bool statements_contain(const Indices *statements, uint32_t statement) {
    return statements_meet(statements, (Range){statement, 1});
}

bool statements_meet(const Indices *statements, Range range) {
    uint32_t low = 0;
    for (uint32_t high = statements->count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        bool is_before = statements->items[middle] < range.first;
        *(is_before ? &low : &high) = middle + is_before;
    }
    return low < statements->count && statements->items[low] - range.first < range.count;
}
