/* The outline of a building's room, and the pillars in it. */
#pragma once

#include "core/generators/map/styles/style.h"

/* Opens a room that covers `hubs`. If it is large enough, its corners are bevelled or notched with
 * a chance of `shaped_percent`. Returns its core: the part whose rows and columns reach its walls,
 * where doors may go. */
lw_rect lw_paint_room(const lw_painting *work, lw_rect room, lw_rect hubs, int shaped_percent,
                      lw_random *random);

/* Two rows of pillars, or one pillar in the middle, or none if the room has space for neither. */
void lw_paint_pillars(const lw_painting *work, lw_rect room, lw_rect core, lw_random *random);
