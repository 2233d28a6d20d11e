/* Whether the player can go everywhere inside a template. Spots are the template's own. */
#pragma once

#include "core/rules/templates/template.h"

/* A cell of floor that walls cut off from the first cell of floor, or LW_NOWHERE. */
lw_spot lw_template_walled_off(const lw_template *template);

/* A walkable cell that a square body of this side cannot cover, when it begins on the first that it
 * can and crosses no wall and no blocking tile; or LW_NOWHERE. */
lw_spot lw_template_unreached(const lw_template *template, int side);

/* A blocking tile that is no patch and has no walkable neighbour, or LW_NOWHERE. */
lw_spot lw_template_shut_in(const lw_template *template, const lw_ruleset *ruleset);
