#include "study/pooling.h"

const char *const GOAL_NAMES[GOALS] = {"attempts to a patch", "attempts to a fitting ingredient"};

bool selection_takes(Selection selection, const Trial *trial) {
    return selection.strategies >> trial->treatment.strategy &
           selection.scopes >> trial->treatment.scope & 1;
}

bool has_trials(const Records *records, Selection selection) {
    array_each(dossier, &records->dossiers) {
        if (count_trials(dossier, selection) > 0) {
            return true;
        }
    }
    return false;
}

uint32_t count_trials(const Dossier *dossier, Selection selection) {
    uint32_t count = 0;
    array_each(trial, &dossier->trials) {
        count += selection_takes(selection, trial);
    }
    return count;
}

uint32_t gather_patches(const Dossier *dossier, Selection selection, Map *identities) {
    uint32_t count = 0;
    array_each(trial, &dossier->trials) {
        array_each(find, &trial->finds) {
            count += selection_takes(selection, trial) && map_add(identities, find->identity);
        }
    }
    return count;
}

uint32_t count_patches(const Dossier *dossier, Selection selection) {
    Map identities = {0};
    uint32_t count = gather_patches(dossier, selection, &identities);
    map_free(&identities);
    return count;
}

uint32_t count_patched(const Records *records, Selection selection) {
    uint32_t count = 0;
    array_each(dossier, &records->dossiers) {
        count += count_patches(dossier, selection) > 0;
    }
    return count;
}

/* One attempt of auto may lead to several patches, which then count as one. */
static void add_patch_attempts(const Trial *trial, Sample *attempts) {
    uint64_t last = 0;
    array_each(find, &trial->finds) {
        sample_add(attempts, (double)(find->attempt - last), find->attempt > last);
        last = find->attempt;
    }
}

void gather_attempts(const Dossier *dossier, Selection selection, Goal goal, Sample *attempts) {
    array_each(trial, &dossier->trials) {
        if (selection_takes(selection, trial) && goal == GOAL_PATCH) {
            add_patch_attempts(trial, attempts);
        } else if (selection_takes(selection, trial)) {
            sample_extend(attempts, &trial->efforts);
        }
    }
}

Sample pool_attempts(const Records *records, Selection selection, Goal goal) {
    Sample attempts = {0};
    array_each(dossier, &records->dossiers) {
        gather_attempts(dossier, selection, goal, &attempts);
    }
    return attempts;
}
