/* A shape as it is drawn, with its symbols turned into kinds. A rectangle is one that is all of
 * its own tile. Read-only once made. */
#pragma once

#include "core/rules/language/ruleset.h"

/* What a cell may be, besides a kind and LW_OUTSIDE_KIND, which is no part of it. */
enum {
    LW_STAYS_EMPTY = LW_OUTSIDE_KIND - 1
};

typedef struct lw_blueprint {
    int width; /* without margins of spaces */
    int height;
    const uint8_t *cells;
    int cell_count; /* that are part of it */
    lw_kinds holds; /* with wall and floor */
} lw_blueprint;

/* Gives a kind whose tile is a shape its blueprints, in `arena`. False when that runs out. */
bool lw_blueprints_make(lw_ruleset *ruleset, int kind, lw_arena *arena);

/* Refuses a tile's drawings that no level could hold. */
struct lw_tile_check;
bool lw_drawings_check(const struct lw_tile_check *check, const lw_tile_def *tile);

/* The part of some rows that is not all spaces. */
lw_rect lw_drawn_part(const lw_grid *rows);

/* Writes the rows that it was drawn with, less their margins. */
void lw_blueprint_write(const lw_ruleset *ruleset, const lw_blueprint *blueprint, char *symbols);

static inline bool lw_blueprint_has_walls(const lw_blueprint *blueprint)
{
    return lw_kinds_have(blueprint->holds, LW_WALL_KIND);
}

/* The tile that a cell of a blueprint shows, where it lies on floor. */
static inline int lw_drawn_tile(int drawn)
{
    return drawn == LW_STAYS_EMPTY ? LW_FLOOR_KIND : drawn;
}
