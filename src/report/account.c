#include "report/account.h"

#include <math.h>

const FaultPlaces *account_places(const RepairSummary *summary) {
    if (!*summary->places) {
        *summary->places =
            session_places(summary->session, &summary->findings->leads, summary->arena);
    }
    return *summary->places;
}

const char *account_place_location(const RepairSummary *summary, const FaultPlace *place) {
    return arena_format(summary->arena, "%s:%u", summary->model->sources.items[place->source].path,
                        place->line);
}

Text account_place_code(const RepairSummary *summary, const FaultPlace *place) {
    return text_trim(source_line_text(&summary->model->sources.items[place->source], place->line));
}

const char *account_place_remark(const RepairSummary *summary, const FaultPlace *place) {
    bool is_changed = !place->is_initial_value && place->point->relation == RELATION_CHANGED;
    return arena_format(summary->arena, "%s%s%s", is_changed ? "changed" : "",
                        is_changed && place->is_lead ? "; " : "",
                        place->is_lead ? "an edit here makes failing tests pass" : "");
}

const char *account_place_chance(const RepairSummary *summary, const FaultPlace *place) {
    int percent = MIN((int)roundf(100 * place->chance), 99);
    return percent == 0 ? "<1%" : arena_format(summary->arena, "%d%%", percent);
}

Text account_near_miss(const RepairSummary *summary, const NearMiss *miss) {
    Buffer *diff = arena_buffer(summary->arena);
    diff_of_patch(summary->model, miss->candidate.patch, DIFF_UTF8, diff);
    return buffer_text(diff);
}

const char *account_updated_tests(const RepairSummary *summary) {
    uint32_t count = summary->findings->updated.tests.count;
    return count == 0
               ? NULL
               : arena_format(summary->arena,
                              "If the change was meant, %s out of date. With these expected "
                              "values, and no patch, %s.",
                              count == 1 ? "a test is"
                                         : arena_format(summary->arena, "%u tests are", count),
                              count == 1 ? "it passes" : "they pass");
}

Text account_updated_diff(const RepairSummary *summary, DiffEncoding encoding) {
    Buffer *diff = arena_buffer(summary->arena);
    diff_of_files(summary->findings->updated.files, encoding, diff);
    return buffer_text(diff);
}
