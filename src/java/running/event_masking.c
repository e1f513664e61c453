#include "java/running/event_masking.h"

#include <string.h>

#include "base/secrets.h"

/* The class and the method come from the sources. */
static Text mask_name(Text name, Arena *arena) {
    size_t own = 0;
    while (own < name.size && !strchr("[( ", name.data[own])) {
        own++;
    }
    if (own == name.size) {
        return name;
    }
    Text parameters = secrets_mask(text_slice(name, own, name.size), arena);
    return text_of(arena_format(arena, "%.*s%s", (int)own, name.data, parameters.data));
}

void test_event_mask(TestEvent *event, Arena *arena) {
    arena_free(arena);
    event->name = mask_name(event->name, arena);
    if (event->message.size > 0) {
        event->message = secrets_mask(event->message, arena);
    }
    if (event->causes.size > 0) {
        event->causes = secrets_mask(event->causes, arena);
    }
}
