/* What verifying and placing need to know of one tilemap: where each kind's cells are, and how far
 * every cell is from them.
 *
 * A walk steps to the four neighbours. It may begin or end on a cell that blocks, but crosses none,
 * and it takes locks as open. A field of distances is flooded when it is first asked for, and only
 * as far as it is asked for. One thread at a time. */
#pragma once

#include "core/rules/analysis/sight.h"

/* What a field may measure from, besides a kind and LW_ROUTE_TARGET. */
enum {
    LW_STARTS_TARGET = LW_ROUTE_TARGET + 1,
    LW_OBJECTS_TARGET,   /* every tile of the request's own but patches */
    LW_ONE_START_TARGET, /* plus its index */
    LW_TARGETS = LW_ONE_START_TARGET + LW_MAX_STARTS,
};

enum {
    LW_FAR = UINT16_MAX, /* the distance of a cell that a flood did not reach */
    LW_ANY_REACH = LW_FAR - 2,
};

typedef struct lw_walks {
    const lw_ruleset *ruleset;
    lw_effort *effort;
    lw_tilemap map;
    lw_steps steps;

    uint16_t *walkable; /* for each cell, all bits or none */
    int walkable_count;

    /* Each kind's cells, as a list that ends with LW_NO_CELL. */
    int first[LW_MAX_KINDS];
    int *next;
    int cell_counts[LW_MAX_KINDS];

    int starts[LW_MAX_STARTS]; /* in reading order when they were bound, less any beyond these */
    int start_count;

    uint16_t *fields[LW_TARGETS];
    int reaches[LW_TARGETS]; /* how far each is flooded, or -1 */
    int flooded;             /* how many cells the field that was flooded last left in the queue */
    int farthest;            /* the most steps from the starts to a walkable cell, once flooded */

    lw_sight sight; /* only in a game with a hidden_from rule */
    bool has_sight; /* it holds this tilemap */

    /* Scratch, with room for every cell. */
    uint16_t *spare_field;
    int *queue;
    int *marks;
} lw_walks;

/* NOLINTBEGIN(bugprone-macro-parentheses): `cell` is being declared */
#define LW_CELLS_EACH(cell, walks, kind)                                                           \
    for (int cell = (walks)->first[kind]; (cell) != LW_NO_CELL; (cell) = (walks)->next[cell])
/* NOLINTEND(bugprone-macro-parentheses) */

/* For tilemaps of the game's size. False when `arena` runs out. */
bool lw_walks_init(lw_walks *walks, const lw_ruleset *ruleset, lw_effort *effort, lw_arena *arena);

/* Turns to a tilemap, whose tiles must then change only through lw_walks_put. */
void lw_walks_bind(lw_walks *walks, const lw_tilemap *map);

/* Puts a tile on floor cells, and lowers the distances to it. Those that it lengthens by blocking
 * stay as they were, until lw_walks_forget. */
void lw_walks_put(lw_walks *walks, int kind, const int *cells, int count);
void lw_walks_forget(lw_walks *walks);

/* The distances from a target, right as far as `reach` steps and LW_FAR or right beyond. Those from
 * the route come from route.h. */
const uint16_t *lw_walks_distances(lw_walks *walks, int target, int reach);

/* Whether any other cell of `kind` is in sight of this one. */
bool lw_walks_see(lw_walks *walks, int cell, int kind);

/* Spreads `field` from the first `count` cells of the queue, whose distances are set and equal,
 * wherever that lowers it. Returns how many cells the queue then holds, nearest first. */
int lw_walks_spread(const lw_walks *walks, uint16_t *field, int count, int reach);

/* Floods the spare field from one cell. Returns as lw_walks_spread does. */
int lw_walks_flood_from(const lw_walks *walks, int cell, int reach);

/* Shuts locks for a flood of the caller's own, and opens them again. */
void lw_walks_set_shut(const lw_walks *walks, lw_kinds locks, bool shut);

/* A cell's distance in a field, which holds those of walkable cells only. */
static inline int lw_distance_at(const lw_walks *walks, const uint16_t *field, int cell)
{
    int steps = field[cell];
    for (int i = 0; !walks->walkable[cell] && i < LW_DIRECTIONS; i++)
        steps = lw_min(steps, field[cell + walks->steps.to[i]] + 1);
    return steps;
}

/* The neighbour from which a flood came to `cell`, which is no source. */
static inline int lw_walks_back(const lw_walks *walks, const uint16_t *field, int cell)
{
    int direction = 0;
    while (field[cell + walks->steps.to[direction]] + 1 != field[cell])
        direction++;
    return cell + walks->steps.to[direction];
}

/* Leaves in the spare field, at each cell of `kind`, the steps to the nearest other: right as far
 * as `reach`, and LW_FAR or right beyond. */
void lw_walks_to_nearest_other(lw_walks *walks, int kind, int reach);

/* Takes a kind's patches or locks one at a time, or if it is not grouped, its cells. */
typedef struct lw_groups {
    const lw_walks *walks;
    int kind;
    int cell;
    const int *cells; /* of the group that was taken last */
    int count;
} lw_groups;

/* Until the last group is taken, the queue and the marks are in use. */
lw_groups lw_groups_of(const lw_walks *walks, int kind);
bool lw_groups_next(lw_groups *groups);

/* How many of its count the tilemap has. */
int lw_walks_count(const lw_walks *walks, int kind);
