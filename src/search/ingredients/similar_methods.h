/* The executables most like a statement's own, for auto. */
#ifndef DEEPREPAIR_SEARCH_INGREDIENTS_SIMILAR_METHODS_H
#define DEEPREPAIR_SEARCH_INGREDIENTS_SIMILAR_METHODS_H

#include "search/context.h"

typedef struct SimilarMethods SimilarMethods;

SimilarMethods *similar_methods_new(const SearchContext *context);
void similar_methods_free(SimilarMethods *similar_methods);

/* The executables within the scope of the search, the statement's own first and then the most
 * similar. They live as long as `similar_methods`. */
Indices similar_methods_of(SimilarMethods *similar_methods, uint32_t statement);

#endif
