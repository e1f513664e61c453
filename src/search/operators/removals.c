/* Removes a statement or a part of a value. A removal often passes weak tests without being
 * correct, so it has a high cost. */
#include "search/operators/operators.h"

static void remove_operands(Site *site, uint32_t value) {
    const Expression *whole = site_value(site, value);
    for (uint32_t i = 0, part; (part = model_child(site->model, value, i)) != NONE; i++) {
        if (site_value(site, part)->slot != SLOT_CONDITION &&
            syntax_category(site->model, site_value(site, part)->type) ==
                syntax_category(site->model, whole->type) &&
            site_accepts(site, value, site_value(site, part)->type)) {
            site_substitute(site,
                            (EditLabel){FAMILY_REMOVALS, .purpose = "remove a part of a value"},
                            value, site_code(site, syntax_bare(site->model, part)), NULL,
                            site->weights->remove_part_of_value);
        }
    }
}

void offer_removals(Site *site) {
    if (site->statement->kind != STATEMENT_DECLARATION) {
        Edit edit = site_edit(site, (EditLabel){FAMILY_REMOVALS, .purpose = "remove a statement"},
                              REMOVE, NULL, "");
        site_offer(site, &edit, site->weights->remove_statement);
    }
    array_each(index, &site->values) {
        const Expression *value = site_value(site, *index);
        if (value->slot < SLOT_TARGET && value->kind != EXPRESSION_GROUP &&
            value->kind != EXPRESSION_ASSIGNMENT) {
            remove_operands(site, *index);
        }
    }
}
