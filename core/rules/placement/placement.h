/* What the placer's files share: the placing of one kind, and the choice of a cell for it. */
#pragma once

#include "core/rules/judging/measure.h"
#include "core/rules/placement/placer.h"

/* What is below a cell in a breadth-first tree of the walkable cells. See locks.c. */
typedef struct lw_subtree {
    uint32_t cycles;
    int cells;
    int room_cells;
    int wanted; /* cells that should be behind the lock under way */
    int barred; /* cells that must not be */
} lw_subtree;

enum {
    LW_MOST_DEMANDS = 3 * LW_MAX_TILE_RULES,
    LW_MOST_RELAXED = 256,
};

/* One kind while it is placed. */
typedef struct lw_placement {
    lw_placer *placer;
    int kind;
    const lw_kind *tile;
    int count; /* so far */
    int target;
    int try_cost;   /* 1, or more where one takes many rules or lines of sight */
    int tries_left; /* after which a tile settles for the best of a few cells */

    /* The rules that bear on its cells now: its own, and those of placed kinds that name it. */
    const lw_rule *demands[LW_MOST_DEMANDS];
    int demand_count;
    bool has_weights;

    int spacing;     /* how far it should be from its like */
    int any_spacing; /* and from any object */
    int safe_steps;  /* and from a start, or 0 */

    bool has_tallies; /* the placer's are of this kind */
    int shortfall;    /* how many the rooms lack under its per_room rule */
    int room_min;
    lw_shares shares; /* under its fair rule */
    int fair_reach;   /* how far from a start the first of them may be */

    bool must_be_reached; /* it is a key, and some start can reach none yet */
    lw_detour detour;     /* the lock that it should be far from, or 0 */

    /* For a start, or 0 and unset. */
    lw_bounds to_other_starts;
    lw_bounds to_hub;
    const uint16_t *hub_field;
    int start_zone_cell; /* a cell of the zone that it should be in */
} lw_placement;

/* Finds the order of the kinds, and what each needs. */
void lw_placer_order(lw_placer *placer);

/* Picks up to LW_MOST_RELAXED objects of these kinds, and writes where each is and where it would
 * spread them better. Returns how many it picked. */
int lw_placer_relax(const lw_placer *placer, lw_kinds kinds, lw_random *random, int *from, int *to);

/* How far a cell and its images are from keeping the guarantees. It may stop counting once that is
 * above `enough`. */
int lw_placement_miss(const lw_placement *place, int cell, int enough);

/* The same for the rules alone that each cell of a patch or a lock must keep by itself. */
int lw_placement_cell_miss(const lw_placement *place, int cell);

/* What the weighted rules take from a cell's appeal. */
int lw_placement_penalty(const lw_placement *place, int cell);

/* How much a designer would like the tile there. */
int lw_placement_appeal(const lw_placement *place, int cell);

/* Whether a blocking tile on a vacant cell would leave every other within reach. */
bool lw_placement_can_block(const lw_placement *place, int cell);

/* How many images the next tile must have, for the count to come out. */
int lw_placement_orbit_size(const lw_placement *place);

typedef struct lw_choice {
    int cell; /* or LW_NO_CELL */
    int miss;
    int appeal;
} lw_choice;

#define LW_NO_CHOICE ((lw_choice){.miss = INT_MAX})

/* The best of a few of `cells` that keep the guarantees, or else the one that comes nearest. With
 * NULL, of all that are vacant. */
lw_choice lw_placement_choose(lw_placement *place, const int *cells, int count);

/* Whether another should be placed, given the best that there is for it. */
static inline bool lw_placement_wants(const lw_placement *place, int miss)
{
    if (lw_effort_is_over(place->placer->walks->effort))
        return false;
    if (place->count < place->tile->count.min)
        return true;
    return miss == 0 && place->count < place->tile->count.max &&
           (place->count < place->target || place->shortfall > 0 || place->must_be_reached);
}

/* Puts one of the count on these cells. */
void lw_placement_put(lw_placement *place, const int *cells, int count);

/* The cell after `cell` that this kind was lifted from and that is vacant, or LW_NO_CELL. */
int lw_placement_next_hint(const lw_placement *place, int cell);

void lw_place_objects(lw_placement *place);
void lw_place_patches(lw_placement *place);
void lw_place_locks(lw_placement *place);

/* Readies the placing of a start, when none of any kind is placed yet or some are. */
void lw_plan_starts(lw_placement *place);

bool lw_has_placed_lock(const lw_walks *walks);

/* In a level that has a lock, a cell of the zone that the start belongs in, or LW_NO_CELL if none
 * suits it. `from_goal` is a field of distances, or NULL. */
int lw_start_zone_choose(const lw_placement *place, const uint16_t *from_goal);
bool lw_is_in_start_zone(const lw_placement *place, int cell);
