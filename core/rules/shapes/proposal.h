/* A place to try for a shape: an orientation at random, put on a free cell or with its opening
 * toward one, and then pushed back to a wall if one is near. */
#pragma once

#include "core/rules/shapes/fitting.h"

/* `faces` is a kind that is there to be faced, or 0. False if the box would leave the level. */
bool lw_shape_propose(lw_placement *place, int faces, int drawing, int cell, lw_instance *instance);
