/* What judging and placing need to know of one tilemap: where each kind's cells are, and how far
 * every cell is from them.
 *
 * Walks take locks as open. A target's distance map is flooded when it is first asked for, and only
 * as far as it is asked for. One thread at a time. */
#pragma once

#include "core/base/scratch.h"
#include "core/rules/analysis/movement.h"
#include "core/rules/analysis/sight.h"

/* What distances may be measured from, besides a kind and LW_ROUTE_TARGET. */
enum {
    LW_STARTS_TARGET = LW_ROUTE_TARGET + 1,
    LW_OBJECTS_TARGET, /* every tile of the request's own but terrain and bridges */
    LW_TEAM_TARGET,    /* plus its number */
    LW_TARGETS = LW_TEAM_TARGET + LW_MAX_STARTS,
    LW_UNFLOODED = -1,
};

/* What a distance map was last flooded for. Most edits move few tiles, so it often serves again. */
typedef struct lw_flood_record {
    int64_t obstacle_changes; /* the walks', as they then were */
    int sources;
    int reach;
    int64_t work;
} lw_flood_record;

typedef struct lw_walks {
    const lw_ruleset *ruleset;
    lw_effort *effort;
    lw_scratch scratch; /* for all who work on this tilemap */
    lw_tilemap map;
    lw_steps steps;
    lw_movement movement;
    int walkable_count;

    /* Each kind's cells, as a list that ends with LW_NO_CELL. */
    int first[LW_MAX_KINDS];
    int *next[LW_MAX_KINDS]; /* the kinds of one layer share theirs */
    int cell_counts[LW_MAX_KINDS];

    int starts[LW_MAX_STARTS]; /* in reading order when they were bound, less any beyond these */
    int start_count;
    int teams[LW_MAX_STARTS]; /* for each start, its team's number; one in no group is a team */
    int team_count;

    bool *unsorted; /* units.c's own, and false for each cell between its calls */

    uint16_t *distances[LW_TARGETS];
    int reaches[LW_TARGETS]; /* how far each is flooded, or LW_UNFLOODED */
    lw_flood_record records[LW_TARGETS];
    int64_t obstacle_changes; /* how often the cells that are walkable have changed, from 1 */
    int farthest;             /* the most steps from the starts to a walkable cell, once flooded */

    lw_sight sight;
    lw_kinds in_sight;
    bool has_shut_locks;
    bool has_sight; /* it holds this tilemap */
} lw_walks;

/* NOLINTBEGIN(bugprone-macro-parentheses): `cell` is being declared */
#define LW_CELLS_EACH(cell, walks, kind)                                                           \
    for (int cell = (walks)->first[kind]; (cell) != LW_NO_CELL; (cell) = (walks)->next[kind][cell])
/* NOLINTEND(bugprone-macro-parentheses) */

/* For tilemaps of the ruleset's size. False when `arena` runs out. */
bool lw_walks_init(lw_walks *walks, const lw_ruleset *ruleset, lw_effort *effort, lw_arena *arena);

/* A block of the scratch with an item of `size` bytes for each cell, and its release. */
static inline void *lw_walks_take(lw_walks *walks, size_t size, const char *name)
{
    return lw_scratch_take(&walks->scratch, walks->map.size, size, name);
}

static inline void lw_walks_release(lw_walks *walks, const void *block)
{
    lw_scratch_release(&walks->scratch, block);
}

/* Turns to a tilemap, whose tiles must then change only through lw_walks_put. */
void lw_walks_bind(lw_walks *walks, const lw_tilemap *map);

/* Puts a tile on cells of floor or an object on terrain, and lowers the distances to it. Those that
 * it lengthens by blocking stay as they were, until lw_walks_forget. */
void lw_walks_put(lw_walks *walks, int kind, const int *cells, int count);
void lw_walks_forget(lw_walks *walks);

/* The part of that which changes what a cell shows. A drawing's cells show only what it says. */
void lw_walks_show(lw_walks *walks, int kind, int cell);

/* Makes a cell wall or floor. Distances stay as they were, until the walks are bound again. */
void lw_walks_set_wall(lw_walks *walks, int cell, bool is_wall);

/* The distances from a target, right as far as `reach` steps and LW_FAR or right beyond. Those from
 * the route come from route.h. */
const uint16_t *lw_walks_distances(lw_walks *walks, int target, int reach);

/* A flood of the caller's own, which lies in the scratch until it is released. */
typedef struct lw_walk_flood {
    uint16_t *distances;
    int *cells; /* those that it reached, nearest first */
    int count;
} lw_walk_flood;

lw_walk_flood lw_flood_from_cell(lw_walks *walks, int cell, int reach);
lw_walk_flood lw_flood_from_cells(lw_walks *walks, const int *cells, int count, int reach);
lw_walk_flood lw_flood_from_target(lw_walks *walks, int target, int reach);
void lw_walk_flood_release(lw_walks *walks, const lw_walk_flood *flood);

/* Shuts locks or other kinds for such a flood, and opens them again. */
void lw_walks_set_shut(lw_walks *walks, lw_kinds locks, bool shut);

/* How many cells these kinds have in all. */
int lw_walks_count_cells(const lw_walks *walks, lw_kinds kinds);

/* Whether any other cell of `kind` is in sight of this one. */
bool lw_walks_see(lw_walks *walks, int cell, int kind);
