/* A level as its locks divide it: a small graph whose nodes are the locks and the zones of walkable
 * cells between them. Every question of keys and locks is answered on this graph, and not on the
 * cells. One thread at a time. */
#pragma once

#include "core/grid/graph.h"
#include "core/rules/analysis/walks.h"

enum {
    LW_MAX_LOCK_CELLS = 4096,
    LW_NO_ZONE = -1,
};

typedef struct lw_zone {
    int cell;       /* one of its own */
    int lock;       /* its kind, or 0 if it is no lock */
    lw_kinds holds; /* the keys in it */
    lw_kinds behind;
} lw_zone;

/* The connected parts of a level whose locks are shut. Most edits leave them as they were. */
typedef struct lw_parts {
    int *of_cell; /* a number below `count`, or for a lock's cell, `count` plus its node */
    int count;
    int64_t obstacle_changes; /* the walks', when they were found */
    int lock_cells;
} lw_parts;

typedef struct lw_zones {
    lw_walks *walks;
    lw_parts parts;
    int *of_part;
    lw_zone *nodes;
    int count;
    int sources[LW_MAX_STARTS]; /* the starts' zones; with no start, the first that is no lock */
    int source_count;
    lw_graph_edge *edges;
    lw_graph graph;
    lw_flood flood;
} lw_zones;

/* False when `arena` runs out. A game with no locks needs no memory, and must not ask further. */
bool lw_zones_init(lw_zones *zones, lw_walks *walks, lw_arena *arena);

/* Divides the tilemap that the walks are bound to. With more than LW_MAX_LOCK_CELLS of locks, which
 * the judge refuses, it takes them for floor. */
void lw_zones_find(lw_zones *zones);

/* A cell's node, or LW_NO_ZONE where no start and no lock leads. */
static inline int lw_zone_at(const lw_zones *zones, int cell)
{
    return zones->of_part[zones->parts.of_cell[cell]];
}

/* Notes a key that was put there since. */
void lw_zones_add_key(lw_zones *zones, int kind, int cell);

/* The locks with each of which shut no start reaches the cell. */
lw_kinds lw_zones_behind(const lw_zones *zones, int cell);

/* Floods from a zone as a player would who holds `keys` and picks up more, but never through
 * `barred` locks. The flood then has what was reached. Returns the keys that are then held. */
lw_kinds lw_zones_explore(lw_zones *zones, int source, lw_kinds keys, lw_kinds barred);

/* Whether the last flood reached the cell, or if that blocks, a neighbour of it. */
bool lw_zones_reached(const lw_zones *zones, int cell);

/* Whether, with the lock of this node shut, something beside it is out of reach. Locks that a
 * designer put there may work in pairs, so a kept one is shut with all others of its kind.
 * The locks must be asked after in their order, with no other flood between. */
bool lw_zones_lock_matters(lw_zones *zones, int node);

/* The locks that these keys open. */
lw_kinds lw_locks_opened_by(const lw_ruleset *ruleset, lw_kinds keys);
