/* Finds the few cells of many that pass some test, with no branch for each cell.
 *
 * The caller writes the test's result, 0 or 1, to a byte for each cell, in a loop that the compiler
 * can make vectors of. */
#pragma once

#include "core/base/common.h"

/* Writes the indices of the flags that are 1 to `listed`, in order. Returns how many they are. */
int lw_list_flagged(const uint8_t *flags, int count, int *listed);
