/* What a game's contents will cost, in the units of lw_plan, known before any of it is spent. */
#pragma once

#include "core/rules/language/ruleset.h"

/* Of placing and judging the tiles once, as it usually goes. */
double lw_placing_work(const lw_ruleset *ruleset);

/* What one placement may cost beyond that, if tiles look in vain for a place to have another near.
 */
double lw_vain_placing_work(const lw_ruleset *ruleset);

/* Of judging a user's rows, which may hold any number of each tile. */
double lw_judging_work(const lw_list *tiles, int passage_width, const lw_grid *rows);
