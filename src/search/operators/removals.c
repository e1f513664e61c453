/* Removes a statement or a part of a value. */
#include "search/operators/operators.h"

static void remove_operands(Site *site, uint32_t value) {
    for (uint32_t i = 0, part; (part = model_child(site->model, value, i)) != NONE; i++) {
        if (site_value(site, part)->slot != SLOT_CONDITION &&
            site_category(site, part) == site_category(site, value) &&
            site_accepts(site, value, site_type(site, part))) {
            site_substitute(site, LABEL(EDIT_REMOVE_OPERAND), value,
                            site_code(site, syntax_bare(site->model, part)),
                            site->weights->remove_part_of_value);
        }
    }
}

/* Then a person removes the `if`, and leaves no empty branch. */
static bool is_all_of_an_if(const Site *site) {
    uint32_t parent = site->statement->parent;
    const Statement *outer = parent == NONE ? NULL : &site->model->statements.items[parent];
    if (!outer || outer->kind != STATEMENT_IF || parent + 1 != site->point) {
        return false;
    }
    Span rest = {site->statement->span.end, outer->span.end};
    return source_tokens(site->source, rest).count <= 1;
}

void offer_removals(Site *site) {
    if (site->statement->kind != STATEMENT_DECLARATION && !is_all_of_an_if(site)) {
        site_offer_text(site, LABEL(EDIT_REMOVE_STATEMENT), REMOVE, (Span){0}, "", 0,
                        site->weights->remove_statement);
    }
    array_each(index, &site->values) {
        if (site_is_read(site, *index) && !site_is(site, *index, EXPRESSION_ASSIGNMENT)) {
            remove_operands(site, *index);
        }
    }
}
