/* Where a template's walls can open, and whether the player can go everywhere inside them. */
#pragma once

#include "core/generators/dungeon/templates.h"

/* Returns how many doorways that face one way fit in the template at once. `runs` gets the longest
 * runs of places for them, and `run_count` their number. */
int lw_doorways_find(const lw_template *template, const lw_ruleset *ruleset, int facing,
                     lw_door_run runs[LW_MAX_SIDE_RUNS], int *run_count);

/* A cell that a square body of this side cannot cover, when it begins on the first that it can and
 * crosses no wall and none of `blocking`; or LW_NOWHERE. */
lw_spot lw_template_unreached(const lw_template *template, lw_kinds blocking, int side);

/* A blocking tile that is no patch and has no walkable neighbour, or LW_NOWHERE. */
lw_spot lw_template_shut_in(const lw_template *template, const lw_ruleset *ruleset);
