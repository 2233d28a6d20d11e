/* The rotation of an object in a Tiled map. Any thread. */
#pragma once

#include "core/picture/picture.h"

/* The unit vector along the top of an object that is turned clockwise by `degrees`. It has the same
 * bits on every platform. */
lw_point lw_tiled_direction(double degrees);
