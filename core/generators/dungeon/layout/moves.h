/* The layout search's one move: lift a room, and put it in the best of some places where its doors
 * face those of its neighbours.
 *
 * A place may be in conflict: the room overlaps another, or a link has no passage. Each conflict
 * has a weight, which grows for as long as moves fail to end it, until a room would rather make
 * another. That is the breakout method (Morris 1993). Passages that are open never conflict. */
#pragma once

#include "core/generators/dungeon/layout/proposals.h"

typedef enum lw_move_purpose {
    LW_TO_PLACE,  /* a room that has no place yet */
    LW_TO_REPAIR, /* a room in conflict */
    LW_TO_POLISH, /* a room in no conflict, which may get into none */
} lw_move_purpose;

typedef struct lw_move {
    int room;
    lw_move_purpose purpose;
    lw_spot aim; /* where its centre should be */
    int pull;    /* what each cell from there costs */
} lw_move;

/* A place for the room that is being moved. */
typedef struct lw_trial {
    lw_pose pose;
    lw_reassignment change;
    lw_passage *passages; /* for each anchor */
    int cost;
    bool has_conflict;
} lw_trial;

typedef struct lw_mover {
    const lw_assigner *assigner;
    const lw_room_graph *graph;
    lw_random *random;
    lw_spot frame; /* the most columns and rows */
    lw_layout layout;
    lw_router router;

    bool is_placed[LW_MAX_DUNGEON_ROOMS];
    int overlaps[LW_MAX_DUNGEON_ROOMS];         /* for each room, how many others it is in */
    uint8_t *overlap_weights;                   /* for each two rooms, their weight less 1 */
    uint8_t link_weights[LW_MAX_DUNGEON_LINKS]; /* for each link, likewise */

    /* Kept up, so that a move need not look at the whole layout. */
    lw_rect bounds; /* lw_layout_bounds, unless `may_have_shrunk` */
    bool may_have_shrunk;
    uint64_t suspects[LW_MAX_DUNGEON_ROOMS / 64]; /* a bit for each room that may be in conflict */

    /* Of the move under way. */
    lw_move move;
    double extent; /* of `bounds`, which lack the room */
    lw_anchors anchors;
    lw_trial best;
    lw_trial trial;
} lw_mover;

/* The assigner and `random` must outlive the mover, which must not move. False when `arena` runs
 * out. */
bool lw_mover_init(lw_mover *mover, const lw_assigner *assigner, lw_random *random,
                   lw_arena *arena);

/* Takes a layout that has no conflicts. */
void lw_mover_load(lw_mover *mover, const lw_layout *layout);

/* Takes a room off the layout, with its passages. */
void lw_mover_lift(lw_mover *mover, int room);

/* Puts the first room at the origin, or over its stairs. False if the shape that it draws does not
 * fit the frame. */
bool lw_mover_begin(lw_mover *mover, int room);

/* Moves a room that has a placed neighbour. False if it had no place, and none fits the frame. */
bool lw_mover_move(lw_mover *mover, lw_move move);

/* What lw_layout_bounds would give for its layout. */
lw_rect lw_mover_bounds(lw_mover *mover);

/* Sets all weights back to 1. */
void lw_mover_forget(lw_mover *mover);

/* Writes the rooms that are in conflict, and returns how many there are. */
int lw_mover_conflicts(lw_mover *mover, int rooms[LW_MAX_DUNGEON_ROOMS]);
