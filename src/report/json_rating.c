#include "report/json_rating.h"

#include <math.h>

#include "report/diff.h"
#include "report/json.h"

static json_t *string_or_null(const char *text) {
    return text ? json_of_text(text_of(text)) : json_null();
}

static json_t *rounded(float value) {
    return json_real(round(value * 1000.0) / 1000 + 0.0); /* the sum has no negative zero */
}

static json_t *differences_of(const Evidence *evidence) {
    json_t *list = json_array();
    for (uint32_t i = 0; i < evidence->difference_count; i++) {
        const Difference *each = &evidence->differences[i];
        json_array_append_new(list, json_pack("{so so so so}", "call", string_or_null(each->call),
                                              "before", string_or_null(each->before), "after",
                                              string_or_null(each->after), "input",
                                              string_or_null(each->input)));
    }
    return list;
}

static json_t *disagreement_of(const Disagreement *found) {
    return !found->rival
               ? json_null()
               : json_pack("{so so so so so}", "rival", string_or_null(found->rival), "call",
                           string_or_null(found->call), "result", string_or_null(found->own_result),
                           "rival_result", string_or_null(found->rival_result), "test",
                           string_or_null(found->test));
}

json_t *json_of_rating(const AdequatePatch *patch) {
    if (!patch->is_rated) {
        return json_object();
    }
    json_t *signals = json_object();
    for (Signal signal = 0; signal < SIGNALS; signal++) {
        json_object_set_new(signals, SIGNAL_NAMES[signal], rounded(patch->signals.of[signal]));
    }
    return json_pack("{so ss so so so}", "confidence", rounded(patch->confidence), "trust",
                     TRUST_NAMES[trust_of(patch->confidence)], "differences",
                     differences_of(&patch->evidence), "disagreement",
                     disagreement_of(&patch->evidence.disagreement), "signals", signals);
}

json_t *json_of_rivals(const RepairSummary *summary) {
    const AdequatePatches *rivals = &summary->findings->rivals;
    json_t *list = json_array();
    Map groups = {0};
    array_each(rival, rivals) {
        if (map_get(&groups, rival->evidence.behaviour) == NONE) {
            map_put(&groups, rival->evidence.behaviour, (uint32_t)groups.count + 1);
        }
        Buffer diff = {0};
        diff_of_patch(summary->model, rival->candidate.patch, DIFF_UTF8, &diff);
        json_t *entry = json_pack("{so si}", "diff", json_of_text(buffer_text(&diff)), "group",
                                  map_get(&groups, rival->evidence.behaviour));
        json_object_update_new(entry, json_of_rating(rival));
        json_array_append_new(list, entry);
        buffer_free(&diff);
    }
    map_free(&groups);
    return list;
}
