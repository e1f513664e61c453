/* Gathering the pieces of similar code that fit a site. */
#ifndef DEEPREPAIR_SEARCH_PANTRY_H
#define DEEPREPAIR_SEARCH_PANTRY_H

#include "search/fit.h"
#include "search/site.h"

/* Fills the site's pieces from the first executables of `kin`: more, the larger its budget. */
void pantry_stock(Site *site, Fitter *fitter, Indices kin);

#endif
