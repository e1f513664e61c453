/* Edits that javac is certain to reject for what they do to the code around them. Asking it would
 * take a copy of the method for each. */
#ifndef DEEPREPAIR_JAVA_SCHEMATA_PRECHECK_H
#define DEEPREPAIR_JAVA_SCHEMATA_PRECHECK_H

#include "model/edit.h"

/* False if the edit may compile. */
bool precheck_rejects(const Model *model, const Edit *edit);

#endif
