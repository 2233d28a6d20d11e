/* The plain form of core/rules/regions/. It shares only the tilemap with it. */
#pragma once

#include "core/rules/analysis/tilemap.h"

/* Sets every cell's region, the count of regions, and the traits that follow from them. */
void plain_regions_find(lw_tilemap *map, int passage_width);
