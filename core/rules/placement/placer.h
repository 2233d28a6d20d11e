/* Puts a game's tiles in a level whose walls and regions are given.
 *
 * Placement is constructive: kinds go in one after another, each after those that its rules name,
 * and every tile takes the best of a few cells that keep its rules. So most levels are sound at the
 * first try, and the search is left to repair the rest and to improve on all. Only the judge says
 * whether a level is sound. One thread at a time. */
#pragma once

#include "core/base/random.h"
#include "core/rules/judging/judge.h"

/* Where the starts of one placement go. See starts.c. */
typedef struct lw_start_plan {
    bool is_made;
    uint16_t *from_origin; /* steps from the hub, or from what the first should be far from */
    lw_bounds to_hub;
    int spacing;
} lw_start_plan;

/* What lets drawings and paths change a level's walls. */
typedef struct lw_site {
    const bool
        *is_loose; /* for each cell, whether it may be dug or built on. NULL: built on only */

    /* Sets the regions and their traits again, once the walls have changed. */
    void (*divide)(void *context, lw_tilemap *map);
    void *context;
} lw_site;

/* What an edit leaves for the next placement: where things were that were lifted. */
typedef struct lw_hints {
    uint8_t *cells[LW_CELL_LAYERS]; /* each a kind, or floor. Without layers they are all one */
    lw_instance *instances;         /* those count whose first cells are hinted */
    int instance_count;
    uint32_t seeds[LW_MAX_KINDS];
} lw_hints;

typedef struct lw_placer {
    lw_judge *judge;
    const lw_ruleset *ruleset;
    lw_walks *walks;

    int order[LW_MAX_TILES]; /* the kinds that are present, as they are placed */
    int order_count;
    lw_kinds needs[LW_MAX_KINDS]; /* those before it that a kind's place depends on directly */
    int wanted[LW_MAX_KINDS];     /* how many of each, within its count */

    lw_random shared; /* for what else all of its levels have in common */
    lw_site site;     /* its owner's to set, in a game with layers */

    /* Whether a tile leaves room for those that must be near it. It is true in a game with layers.
     * In any other it would change released levels, so it is for a search that has failed. */
    bool looks_ahead;

    lw_hints hints;
    int samples; /* how many good cells to compare for each tile */

    /* With layers, an edit only marks what it erases, with a bit for each layer. */
    uint8_t *erased_cells;
    lw_kinds erased;

    /* Of the placement under way. */
    lw_random *random;
    lw_kinds pending;
    bool has_changed_walls; /* since the regions were found */
    int *vacant;            /* the cells that were vacant when it began, shuffled */
    int vacant_count;
    int cursor;         /* the one of those that was tried last */
    bool *used_regions; /* those that hold an object */
    lw_start_plan start_plan;
} lw_placer;

/* `random` settles what every level of this placer shares: how many there are of each tile whose
 * count is a range. The judge must outlive the placer. False when `arena` runs out. */
bool lw_placer_init(lw_placer *placer, lw_judge *judge, lw_random random, lw_arena *arena);

/* Whether to look ahead would change anything in this game. */
bool lw_looking_ahead_helps(const lw_ruleset *ruleset);

/* Adds what the tilemap lacks of each count. Tiles on LW_KEPT_CELL count, and never move. Each of
 * these calls leaves the judge with stale distances, so bind it again before asking for a score. */
void lw_placer_fill(lw_placer *placer, lw_tilemap *map, lw_random *random);

/* Changes a tilemap that has been verified. If that found faults it repairs them, and otherwise it
 * moves a few tiles. False if there is nothing that could move. */
bool lw_placer_edit(lw_placer *placer, lw_tilemap *map, lw_random *random);

/* Takes every tile that is not kept off the tilemap. The next fill puts each back where it was, if
 * it keeps its rules there. Between the two, the walls may change. */
void lw_placer_lift(lw_placer *placer, lw_tilemap *map);

/* The same for rows `top` to `bottom` of another tilemap, which stays as it is. */
void lw_placer_borrow(lw_placer *placer, const lw_tilemap *map, int top, int bottom);
