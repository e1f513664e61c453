#include "model/statement_set.h"

bool statements_contain(const Indices *statements, uint32_t statement) {
    return statements_meet(statements, (Range){statement, 1});
}

bool statements_meet(const Indices *statements, Range range) {
    uint32_t low = partition_point(i, 0, statements->count, statements->items[i] < range.first);
    return low < statements->count && statements->items[low] - range.first < range.count;
}
