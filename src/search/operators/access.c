#include "search/operators/access.h"

Access access_of(const Site *site, uint32_t value) {
    const Model *model = site->model;
    Access access = {
        value, &model->signatures.items[site_value(site, value)->signature], NONE, {0}, 0};
    for (uint32_t i = 0, child; (child = model_child(model, value, i)) != NONE; i++) {
        if (site_value(site, child)->slot == SLOT_RECEIVER) {
            access.receiver = child;
        } else if (access.argument_count < MOST_ARGUMENTS) {
            access.arguments[access.argument_count++] = child;
        }
    }
    return access;
}

bool access_suits(const Site *site, const Access *access, const Signature *other,
                  uint32_t skipped_argument, uint32_t skipped_parameter) {
    for (uint32_t a = 0, p = 0;; a++, p++) {
        a += a == skipped_argument;
        p += p == skipped_parameter;
        if (a >= access->argument_count || p >= other->parameters.count) {
            return a == access->argument_count && p == other->parameters.count;
        }
        if (!syntax_serves(site->model, site_type(site, access->arguments[a]),
                           site->model->parameters.items[other->parameters.first + p])) {
            return false;
        }
    }
}
