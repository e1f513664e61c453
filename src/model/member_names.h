/* How a member uses each name. Whether an edit loses a name, or brings in a new one, is told from
 * this. */
#ifndef DEEPREPAIR_MODEL_MEMBER_NAMES_H
#define DEEPREPAIR_MODEL_MEMBER_NAMES_H

#include "model/model.h"

/* The counts of the member that was last asked about. A zeroed one is ready, and serves one thread.
 */
typedef struct {
    const Member *member;
    Map counts; /* by term */
} MemberNames;

/* How often the term stands in the member of this statement. */
uint32_t member_names_count(MemberNames *names, const Model *model, uint32_t statement,
                            Symbol term);

/* Whether the name is a parameter or a local variable at the statement, and only its declaration is
 * left once the member has lost so many uses of it. */
bool member_names_leave_unused(MemberNames *names, const Model *model, uint32_t statement,
                               Symbol name, uint32_t lost);

void member_names_free(MemberNames *names);

#endif
