/* Places groups, a member at a time. */
#pragma once

#include "core/rules/placement/placement.h"

void lw_place_groups(lw_placement *place);

/* A block of the scratch, with how many members each of the kind's groups has. */
int *lw_count_members(lw_walks *walks, int kind, const lw_units *groups);
