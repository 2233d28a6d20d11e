/* How far each cell of a kind is from the nearest other. */
#pragma once

#include "core/rules/analysis/walks.h"

/* A block of the scratch, which the caller releases. At each cell of `kind` it has the steps to the
 * nearest other: right as far as `reach`, and LW_FAR or right beyond. With `by_units`, those are
 * from its unit to the nearest other unit. */
uint16_t *lw_nearest_others(lw_walks *walks, int kind, int reach, bool by_units);
