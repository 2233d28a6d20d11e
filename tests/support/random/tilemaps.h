/* Random tilemaps, for tests of what analyses them. */
#pragma once

#include "core/base/random.h"
#include "core/rules/analysis/tilemap.h"

/* All walls. It lives in `arena`. */
lw_tilemap lw_new_tilemap(lw_spot size, lw_arena *arena);

/* From noise to halls, with corridors of every width, and pillars. The traits are random too. */
void lw_draw_random_walls(lw_tilemap *map, lw_random *random);

/* Small, but for every 500th round, which has the largest size that a level may. */
lw_spot lw_random_level_size(int round, lw_random *random);
