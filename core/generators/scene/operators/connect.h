/* Joins the parts of a scene that a style, a template or an edit has left apart. Repairing a
 * genome is far cheaper than waiting for a search to stumble on a connected one.
 *
 * These functions do their best; the score decides whether that was enough. */
#pragma once

#include "core/generators/scene/operators/brush.h"

/* Digs through as few free walls as it takes to join every open cell to `from`, which may be
 * LW_NOWHERE, and walls up the free cells that pins shut in. */
void lw_join_regions(const lw_brush *brush, lw_spot from);

/* Where two walls touch only by their corners, digs one of them out. */
void lw_open_pinches(const lw_brush *brush);

/* Joins a genome that has its markers, as far as its constraints ask. Returns whether it dug. */
bool lw_scene_reconnect(const lw_brush *brush);
