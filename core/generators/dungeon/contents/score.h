/* The criteria of a dungeon's layout, and its score. One thread at a time. */
#pragma once

#include "core/generators/dungeon/layout/layout.h"
#include "core/rules/regions/regions.h"
#include "core/search/problem.h"

/* The fitness of a whole layout by its own criteria alone, as it would be once it was carved. */
double lw_layout_fitness(const lw_layout *layout, const lw_assigner *assigner);

/* Judges tilemaps that have one layout. */
typedef struct lw_dungeon_scorer {
    lw_ruleset ruleset;
    lw_judge judge;
    lw_mcdm mcdm;
    struct region_shape *shapes; /* in which the regions are measured */
    int region_count;
    double layout_criteria[LW_LAYOUT_CRITERIA];
} lw_dungeon_scorer;

/* For a scorer whose ruleset is made, and which must not move. `map` has its regions. False when
 * `arena` runs out. */
bool lw_dungeon_scorer_init(lw_dungeon_scorer *scorer, const lw_dungeon_settings *settings,
                            const lw_tilemap *map, lw_effort *effort, lw_arena *arena);

/* Both leave the judge bound to the tilemap. */
lw_score lw_dungeon_score(lw_dungeon_scorer *scorer, const lw_tilemap *map);
void lw_dungeon_verify(lw_dungeon_scorer *scorer, const lw_tilemap *map, lw_verdict *verdict);
