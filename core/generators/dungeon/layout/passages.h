/* Finds a passage between two rooms, and the places from which one room could join another.
 *
 * Those places are the configuration space of Ma, Vining, Lefebvre and Sheffer (2014). Here it is a
 * union of rectangles, one for each two runs of doors that face each other, so it is never listed
 * cell by cell. */
#pragma once

#include "core/generators/dungeon/layout/layout.h"

/* What may be in a passage's way, and what it may be like. */
typedef struct lw_router {
    lw_bounds corridor;
    int width;
    bool may_bend;
    int ideal_length;

    const lw_pose **rooms;
    int room_count;
    const lw_passage **passages;
    int passage_count;

    int64_t effort; /* rectangles and rooms that it has looked at */
} lw_router;

/* Finds the best passage from the room `from` to `to` that nothing is in the way of. Either may be
 * among the router's rooms. If there is none, `passage` is not open, and the result is how many
 * cells the rooms are from where their doors would face each other. */
int lw_passage_route(lw_router *router, const lw_pose *from, const lw_pose *to,
                     lw_passage *passage);

/* Two doors, of a room that stays and of a shape that is to join it. */
typedef struct lw_door_pair {
    int facing; /* of the fixed room's */
    lw_door_run fixed;
    lw_door_run moving;
} lw_door_pair;

/* How far apart the doorways of a corridor of this length are. */
static inline int lw_doorways_apart(int length)
{
    return length > 0 ? length + 1 : 0;
}

/* Where the shape may be for a straight corridor within `lengths` to join the two doors. It holds
 * the line at which the walls would stand back to back, which no passage joins. */
static inline lw_rect lw_joining_places(lw_spot fixed_at, lw_door_pair pair, lw_bounds lengths)
{
    int facing = pair.facing;
    int nearest = lw_doorways_apart(lengths.min);
    int farthest = lw_doorways_apart(lengths.max);
    int shared_wall = lw_across(fixed_at, facing) + pair.fixed.line - pair.moving.line;
    bool is_forward = LW_STEP_X[facing] + LW_STEP_Y[facing] > 0;
    lw_spot corner =
        lw_spot_facing(facing, shared_wall + (is_forward ? nearest : -farthest),
                       lw_along(fixed_at, facing) + pair.fixed.first - pair.moving.last);
    lw_spot size = lw_spot_facing(facing, farthest - nearest + 1,
                                  pair.fixed.last - pair.fixed.first + pair.moving.last -
                                      pair.moving.first + 1);
    return (lw_rect){corner.x, corner.y, size.x, size.y};
}

/* The steps from one rectangle to the other; 0 if they overlap. */
static inline int lw_rects_gap(lw_rect a, lw_rect b)
{
    lw_rect shared = lw_rects_met(a, b);
    return lw_max(0, 1 - shared.width) + lw_max(0, 1 - shared.height);
}
