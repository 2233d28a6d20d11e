/* Makes a layout hang together. These do their best; the score decides whether it was enough. */
#pragma once

#include "core/generators/scene/operators/brush.h"

/* Digs through as few free walls as it takes to join every open cell to `from`, which may be
 * LW_NOWHERE, and walls up the free cells that pins shut in. */
void lw_join_regions(const lw_brush *brush, lw_spot from);

/* Where two walls touch only by their corners, digs one of them out. */
void lw_open_pinches(const lw_brush *brush);

/* Joins a genome that has its markers, as far as its constraints ask. Returns whether it dug. */
bool lw_mend(const lw_brush *brush);
