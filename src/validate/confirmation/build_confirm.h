/* The build's verdict on one patch, by comparing its run with the one without a patch. */
#ifndef DEEPREPAIR_VALIDATE_CONFIRMATION_BUILD_CONFIRM_H
#define DEEPREPAIR_VALIDATE_CONFIRMATION_BUILD_CONFIRM_H

#include "project/build_tools/build_tests.h"
#include "validate/confirmation/confirm.h"

typedef struct {
    const Program *program;
    BuildTests *tests;
    BuildRun before;
    Strings left_out_before; /* the classes that that run lacks */
    Map trust;               /* in each group of cases that has spoken against a patch */
    bool is_unusable;
    bool runs_confined; /* it is known to come to its end as a patched copy is run */
    Arena *arena;       /* for the findings */
} BuildJudge;

typedef struct {
    bool is_judged;            /* else it was a JVM of ours that judged the patch */
    const char *still_failing; /* a case that fails in the build alone, as it did before; or NULL */
} BuildFinding;

/* As confirm_patch, which it uses for the classes in `left_out`, and for all where the build cannot
 * judge patches. Fills a zeroed finding. */
bool build_confirm_patch(BuildJudge *judge, const Confirmation *confirmation, Patch patch,
                         const Strings *left_out, ValidationResult *result, BuildFinding *finding,
                         Error *error);

void build_judge_free(BuildJudge *judge);

#endif
