#include "study/aggregate.h"

const char *const MILESTONE_NAMES[MILESTONES] = {"attempts to a patch",
                                                 "attempts to a fitting ingredient"};

bool selection_takes(Selection selection, const Trial *trial) {
    return selection.strategies >> trial->treatment.strategy &
           selection.scopes >> trial->treatment.scope & 1;
}

bool has_trials(const Records *records, Selection selection) {
    return array_find(project, &records->projects, count_trials(project, selection) > 0);
}

uint32_t count_trials(const ProjectResults *project, Selection selection) {
    uint32_t count = 0;
    array_each(trial, &project->trials) {
        count += selection_takes(selection, trial);
    }
    return count;
}

uint32_t gather_patches(const ProjectResults *project, Selection selection, Map *identities) {
    uint32_t count = 0;
    array_each(trial, &project->trials) {
        array_each(patch, &trial->patches) {
            count += selection_takes(selection, trial) && map_add(identities, patch->identity);
        }
    }
    return count;
}

uint32_t count_patches(const ProjectResults *project, Selection selection) {
    Map identities = {0};
    uint32_t count = gather_patches(project, selection, &identities);
    map_free(&identities);
    return count;
}

uint32_t count_patched(const Records *records, Selection selection) {
    uint32_t count = 0;
    array_each(project, &records->projects) {
        count += count_patches(project, selection) > 0;
    }
    return count;
}

/* With any strategy, one attempt may lead to several patches, because edits that are joined later
 * take no attempt of their own. Such patches count as one. */
static void add_patch_attempts(const Trial *trial, Sample *attempts) {
    uint64_t last = 0;
    array_each(patch, &trial->patches) {
        sample_add(attempts, (double)(patch->attempt - last), patch->attempt > last);
        last = patch->attempt;
    }
}

void gather_attempts(const ProjectResults *project, Selection selection, Milestone milestone,
                     Sample *attempts) {
    array_each(trial, &project->trials) {
        if (selection_takes(selection, trial) && milestone == MILESTONE_PATCH) {
            add_patch_attempts(trial, attempts);
        } else if (selection_takes(selection, trial)) {
            sample_extend(attempts, &trial->attempts_to_fitting);
        }
    }
}

Sample pool_attempts(const Records *records, Selection selection, Milestone milestone) {
    Sample attempts = {0};
    array_each(project, &records->projects) {
        gather_attempts(project, selection, milestone, &attempts);
    }
    return attempts;
}
