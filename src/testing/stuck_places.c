#include "testing/stuck_places.h"

#include "testing/frames.h"

/* Appends those outside the JDK and the worker, the innermost first. */
static void list_places(const Test *test, Indices *places) {
    Text rest = text_of(test->frames);
    for (Frame frame; frames_next(&rest, &frame);) {
        Text name = frame.class_name;
        if (!text_starts_with(name, "java.") && !text_starts_with(name, "jdk.") &&
            !text_starts_with(name, "sun.") && !text_starts_with(name, "deeprepair.worker.")) {
            array_push(places, (uint32_t)text_hash(frame.method, text_hash(name, 0)));
        }
    }
}

/* Either test may have been caught in a method that the loop calls. */
bool stuck_places_hold(const StuckPlaces *known, const Test *test) {
    Indices places = {0};
    list_places(test, &places);
    bool is_alike = places.count > 0 && map_get(&known->all, *places.items) != NONE;
    array_each(place, &places) {
        is_alike |= map_get(&known->innermost, *place) != NONE;
    }
    array_free(&places);
    return is_alike;
}

void stuck_places_add(StuckPlaces *known, const Test *test) {
    Indices places = {0};
    list_places(test, &places);
    array_each(place, &places) {
        map_add(&known->all, *place);
        map_add(&known->innermost, *places.items);
    }
    array_free(&places);
}

void stuck_places_free(StuckPlaces *known) {
    map_free(&known->innermost);
    map_free(&known->all);
}
