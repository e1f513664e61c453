/* Since Java 16 the JDK refuses reflection on its internals, which libraries written for Java 8 or
 * 11 rely on. Where such a project must run on a newer Java, we open what its failures name. */
#ifndef DEEPREPAIR_TESTING_OPEN_PACKAGES_H
#define DEEPREPAIR_TESTING_OPEN_PACKAGES_H

#include "testing/spectrum.h"

/* Appends, as MODULE/PACKAGE, each package that the text says is closed to the class path. */
void open_packages_named_in(Text message, Arena *arena, Strings *packages);

/* Whether open_packages_find may have anything to do. */
bool open_packages_are_named(const Spectrum *spectrum);

/* Adds to the spectrum the packages that its failing tests need, and opens them in `project`,
 * which is that of the workspace. If it adds any, the tests' outcomes are out of date. */
bool open_packages_find(Spectrum *spectrum, Project *project, Workspace *workspace, double timeout,
                        Error *error);

/* Opens the packages of a spectrum that was loaded. */
void open_packages_apply(const Spectrum *spectrum, Project *project);

void open_packages_report(const Spectrum *spectrum, const Project *project,
                          const Progress *progress);

#endif
