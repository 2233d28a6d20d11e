/* Bridges over terrain that blocks, and the slivers of ground that are not worth one. */
#pragma once

#include "core/rules/placement/placement.h"

/* Whether a bridge may be put on this cell, which shows terrain: it would touch no other bridge. */
bool lw_can_be_bridged(const lw_walks *walks, int cell);

/* Puts the bridge of the terrain that the cell shows on it, and keeps its ends open. */
void lw_put_bridge_cell(lw_placement *place, int cell);

/* The form's `place`: the bridges that the player needs, and then those that the count asks for. */
void lw_place_bridges(lw_placement *place);

/* Gives the kind that is being placed the bare floor beside it that it has cut off, or left too
 * narrow for the player. */
void lw_take_slivers(lw_placement *place);
