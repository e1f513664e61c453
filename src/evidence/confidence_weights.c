#include "evidence/confidence.h"

const ConfidenceModel SEARCH_CONFIDENCE = {6, {[SIGNAL_SCORE] = -1}};
const ConfidenceModel CHECK_CONFIDENCE = {0, {[SIGNAL_NEW_CRASH] = -1}};
