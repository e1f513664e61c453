#include "java/running/visits.h"

enum { VISIT_BYTES = 2 * 8 + 3 * 4 };

void visits_put(Buffer *out, const Visits *visits) {
    wire_put_u32(out, visits->count);
    array_each(visit, visits) {
        wire_put_u64(out, visit->first);
        wire_put_u64(out, visit->last);
        wire_put_u32(out, visit->statement);
        wire_put_u32(out, visit->depth);
        wire_put_u32(out, visit->test_line);
    }
}

void visits_read(WireReader *in, uint32_t statements, Visits *visits) {
    for (uint32_t left = wire_count(in, VISIT_BYTES); left > 0; left--) {
        Visit visit;
        visit.first = wire_u64(in);
        visit.last = wire_u64(in);
        visit.statement = wire_below(in, statements);
        visit.depth = wire_u32(in);
        visit.test_line = wire_u32(in);
        if (!in->failed) {
            array_push(visits, visit);
        }
    }
}
