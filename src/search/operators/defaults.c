/* Makes `x.f()` into `x == null ? DEFAULT : x.f()`, which lets the rest of the statement go on. */
#include "search/operators/operators.h"

static void choose(Site *site, const Condition *crash, uint32_t value, const char *otherwise) {
    EditLabel label = {EDIT_DEFAULT_FOR_NULL, crash->basis, NULL};
    Code code = {site_format(site, "%s ? %s : %s", crash->holds.text, otherwise,
                             site_operand(site, value, BINDS_CHOICE)),
                 BINDS_CHOICE};
    site_substitute(site, label, value, code, site->weights->choose_default + crash->cost);
}

void offer_defaults(Site *site) {
    array_each(crash, &site->crash_conditions) {
        uint32_t value = crash->value;
        if (value == NONE) {
            continue;
        }
        bool is_unboxed = site_value(site, value)->slot != SLOT_RECEIVER &&
                          syntax_is_numeric(site->model, site_type(site, value));
        value = is_unboxed ? value : site_value(site, value)->parent;
        while (value != NONE && site_value(site, value)->slot == SLOT_RECEIVER) {
            value = site_value(site, value)->parent;
        }
        if (value == NONE || !site_is_read(site, value)) {
            continue;
        }
        uint32_t type = site_type(site, value);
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
