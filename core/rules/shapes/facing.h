/* Which way a shape must be turned to face a tile. */
#pragma once

#include "core/rules/analysis/walks.h"

/* The directions, as bits, in which one of the nearest cells of `target` lies from a box: at least
 * as far ahead as aside. With no cell of it outside the box, all four. */
unsigned lw_facings_toward(lw_walks *walks, lw_rect box, int target);
