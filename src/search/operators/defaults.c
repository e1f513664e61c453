/* Makes `x.f()` into `x == null ? DEFAULT : x.f()`, which lets the rest of the statement go on. */
#include <string.h>

#include "search/operators/operators.h"

static void choose(Site *site, const Condition *crash, uint32_t value, const char *otherwise) {
    EditLabel label = {EDIT_DEFAULT_FOR_NULL,
                       crash->was_thrown ? CONDITION_THROWN : CONDITION_GUESSED};
    Code code = {arena_format(&site->arena, "%s ? %s : %s", crash->holds.text, otherwise,
                              syntax_fit(&site->arena, site_code(site, value), BINDS_CHOICE)),
                 BINDS_CHOICE};
    site_substitute(site, label, value, code, NULL, site->weights->choose_default + crash->cost);
}

void offer_defaults(Site *site) {
    array_each(crash, &site->crash_conditions) {
        uint32_t value = crash->value;
        if (value == NONE) {
            continue;
        }
        bool is_unboxed = site_value(site, value)->slot != SLOT_RECEIVER &&
                          syntax_is_numeric(site->model, site_value(site, value)->type);
        value = is_unboxed ? value : site_value(site, value)->parent;
        while (value != NONE && site_value(site, value)->slot == SLOT_RECEIVER) {
            value = site_value(site, value)->parent;
        }
        if (value == NONE || !site_is_read(site, value)) {
            continue;
        }
        uint32_t type = site_value(site, value)->type;
        if (is_unboxed || syntax_is_number(site->model, type)) {
            choose(site, crash, value, "0");
        } else if (syntax_category(site->model, type) == CATEGORY_REFERENCE) {
            choose(site, crash, value, "null");
        }
        if (model_type_is(site->model, type, "java.lang.String")) {
            choose(site, crash, value, "\"\"");
        }
    }
}
