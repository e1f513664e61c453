/* The whole method, from corpora to knowledge. */
#ifndef DEEPREPAIR_LEARN_TRAIN_H
#define DEEPREPAIR_LEARN_TRAIN_H

#include "learn/knowledge.h"

Knowledge train_knowledge(const Corpora *corpora, const LearnSettings *settings, const Crew *crew);

#endif
