#include "model/member_names.h"

#include "model/scope.h"

uint32_t member_names_count(MemberNames *names, const Model *model, uint32_t statement,
                            Symbol term) {
    const Member *member = &model->members.items[model->statements.items[statement].member];
    if (names->member != member) {
        const Source *source = model_source_of(model, statement);
        Range tokens = source_tokens(source, member->span);
        names->member = member;
        map_free(&names->counts);
        range_each(i, tokens) {
            map_increase(&names->counts, source->tokens.items[i].term, 1);
        }
    }
    return map_count(&names->counts, term);
}

bool member_names_leave_unused(MemberNames *names, const Model *model, uint32_t statement,
                               Symbol name, uint32_t lost) {
    if (member_names_count(names, model, statement, name) != lost + 1) {
        return false;
    }
    uint32_t binding = scope_find_variable(model, model->statements.items[statement].scope_before,
                                           USE_VARIABLE, name);
    return binding != NONE && model->bindings.items[binding].kind == BINDING_LOCAL;
}

void member_names_free(MemberNames *names) {
    map_free(&names->counts);
}
