#include "java/rewriting/adapt.h"

#include <string.h>

#include "model/scope.h"

void adapt_type_name(const Model *model, uint32_t scope, Text name, Buffer *out) {
    size_t start = 0;
    for (size_t end = name.size; end > 0 && start == 0;) {
        const char *dot = memrchr(name.data, '.', end);
        size_t at = dot ? (size_t)(dot - name.data) : 0;
        if (dot &&
            scope_has_type(model, scope, text_slice(name, 0, at), text_slice(name, at + 1, end))) {
            start = at + 1;
        }
        end = at;
    }
    buffer_add(out, text_slice(name, start, name.size));
}

static bool needs_qualifier(const Model *model, uint32_t scope, const Use *use) {
    if (use->kind == USE_TYPE) {
        return !scope_has_type(model, scope, symbols_text(&model->symbols, use->owner),
                               symbols_text(&model->symbols, use->name));
    }
    return use->kind == USE_STATIC_METHOD && !scope_has_method(model, scope, use->name);
}

void adapt_fragment(const Model *model, Fragment fragment, Renamings renamings, uint32_t scope,
                    Buffer *out) {
    Text text = model->sources.items[fragment.source].text;
    uint32_t copied = fragment.span.start;
    range_each(i, fragment.uses) {
        const Use *use = &model->uses.items[i];
        if (!use_is_free(use, fragment.span)) {
            continue;
        }
        buffer_add(out, text_slice(text, copied, use->span.start));
        Text owner = symbols_text(&model->symbols, use->owner);
        if (owner.size > 0 && needs_qualifier(model, scope, use)) {
            adapt_type_name(model, scope, owner, out);
            buffer_add_char(out, '.');
        }
        buffer_add(out, symbols_text(&model->symbols, renamed(renamings, use)));
        copied = use->span.end;
    }
    buffer_add(out, text_slice(text, copied, fragment.span.end));
}
