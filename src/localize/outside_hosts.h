/* Tests that contact other machines. A search would repeat that for each candidate, so a passing
 * one is kept for confirmation: see test_checks_candidates. */
#ifndef DEEPREPAIR_LOCALIZE_OUTSIDE_HOSTS_H
#define DEEPREPAIR_LOCALIZE_OUTSIDE_HOSTS_H

#include "localize/spectrum.h"

/* Warns of each failing one, and of how many pass. */
void outside_hosts_report(const Spectrum *spectrum, bool are_refused, const Progress *progress);

#endif
