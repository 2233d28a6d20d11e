/* Puts the game's tiles in a carved layout, and then climbs from there by the placer's edits. */
#pragma once

#include "core/generators/dungeon/contents/carving.h"
#include "core/rules/placement/placer.h"

typedef struct lw_furnishing {
    lw_carving *carving; /* whose tilemap is the best so far */
    lw_score score;      /* of that */
    lw_placer placer;
    lw_tilemap trial;
    lw_tilemap bare; /* as it was carved, in a game whose drawings have walls */
    lw_random random;
} lw_furnishing;

/* Fills the carving's tilemap. The furnishing must not move. `looks_ahead` is as for the placer.
 * False when `arena` runs out. */
bool lw_furnishing_begin(lw_furnishing *furnishing, lw_carving *carving, lw_random random,
                         bool looks_ahead, lw_arena *arena);

/* Tries one edit, and keeps it unless it is worse. False if there is nothing that could move. */
bool lw_furnishing_edit(lw_furnishing *furnishing);
