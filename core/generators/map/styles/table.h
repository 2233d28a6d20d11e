/* Every style that a request may name. */
#pragma once

#include "core/generators/map/styles/style.h"

/* In the order of the `style` option, whose value is an index. Ends with NULL. */
extern const char *const LW_MAP_STYLE_NAMES[];

const lw_map_style *lw_map_style_at(int index);

/* What a style is given up for, where it cannot hold the walks that the rules ask for. */
const lw_map_style *lw_map_maze_style(void);
