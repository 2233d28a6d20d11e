/* The fewest cells that part some cells from others: a minimum vertex cut, by augmenting paths
 * (Ford and Fulkerson 1956). */
#pragma once

#include "core/rules/analysis/units.h"

/* What a walkable cell is to the search. */
typedef enum lw_passage_role {
    LW_OPEN_CELL = 1,
    LW_SHUTTABLE_CELL,
    LW_SHUT_CELL,
    LW_FAR_END_CELL, /* what is to be parted from the near end */
} lw_passage_role;

/* Writes the fewest shuttable cells that part `near` from the far ends, and from every cell that is
 * `reach` steps away. Of such sets it takes the nearest. Returns how many they are, which is 0 if
 * none are needed or no set will do. */
int lw_find_separator(lw_walks *walks, lw_unit near, int reach,
                      lw_passage_role (*role_of)(void *context, int cell), void *context,
                      int *cells);
