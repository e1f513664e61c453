#include "localize/outside_hosts.h"

void outside_hosts_report(const Spectrum *spectrum, bool are_refused, const Progress *progress) {
    const Test *first = NULL;
    uint32_t passing = 0;
    array_each(test, &spectrum->tests) {
        if (*test->outside_host && test->role == ROLE_FAILING) {
            progress_report(progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                            "%s is to be repaired, and contacts an outside host (%s); %s",
                            test->name, test->outside_host,
                            are_refused ? "--no-network refuses that, which may be why it fails"
                                        : "the search will repeat that for each candidate, unless "
                                          "you give --no-network or --exclude-tests");
        } else if (*test->outside_host && test->role == ROLE_PASSING) {
            first = first ? first : test;
            passing++;
        }
    }
    if (first) {
        progress_report(progress, MESSAGE_WARNING, PHASE_LOCALIZE,
                        "only confirmation runs the %u passing test%s that contact%s an outside "
                        "host, such as %s (%s)",
                        passing, plural(passing), passing == 1 ? "s" : "", first->name,
                        first->outside_host);
    }
}
