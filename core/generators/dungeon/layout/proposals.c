/* Draws places for the room that is being moved. */
#include "core/generators/dungeon/layout/moves.h"

enum {
    CENTRED_PERCENT = 65, /* of places, in which the two doors are in the middles of their runs */
    IDEAL_PERCENT = 65,   /* in which the corridor has its ideal length */
    BENT_PERCENT = 20,    /* where corridors may bend */
};

static lw_door_run draw_run(const lw_room_shape *shape, int facing, lw_random *random)
{
    return shape->doors.runs[facing][lw_random_below(random, shape->doors.counts[facing])];
}

static lw_spot nearest_in(lw_rect rect, lw_spot spot)
{
    return (lw_spot){lw_clamp(spot.x, rect.x, rect.x + rect.width - 1),
                     lw_clamp(spot.y, rect.y, rect.y + rect.height - 1)};
}

/* The part of `places` from which the shape could join `other` too, or that is nearest to it. */
static lw_rect narrow(lw_mover *mover, lw_rect places, const lw_room_shape *shape, lw_pose other)
{
    lw_rect nearest = places;
    int least = INT_MAX;
    int ties = 0;
#pragma GCC unroll 4
    for (int facing = 0; facing < LW_DIRECTIONS; facing++) {
        int back = lw_opposite(facing);
        mover->router.effort +=
            (int64_t)other.shape->doors.counts[facing] * shape->doors.counts[back];
        for (int a = 0; a < other.shape->doors.counts[facing]; a++) {
            for (int b = 0; b < shape->doors.counts[back]; b++) {
                lw_door_pair pair = {facing, other.shape->doors.runs[facing][a],
                                     shape->doors.runs[back][b]};
                lw_rect joining = lw_joining_places(other.at, pair, mover->router.corridor);
                int gap = lw_rects_gap(places, joining);
                ties = gap < least ? 1 : ties + (gap == least);
                if (gap < least || (gap == least && lw_random_below(mover->random, ties) == 0))
                    nearest = joining;
                least = lw_min(least, gap);
            }
        }
    }
    lw_spot first = nearest_in(places, (lw_spot){nearest.x, nearest.y});
    lw_spot last = nearest_in(
        places, (lw_spot){nearest.x + nearest.width - 1, nearest.y + nearest.height - 1});
    return (lw_rect){first.x, first.y, last.x + 1 - first.x, last.y + 1 - first.y};
}

static int draw_length(lw_mover *mover)
{
    const lw_router *router = &mover->router;
    if (lw_random_percent(mover->random, IDEAL_PERCENT))
        return router->ideal_length;
    return lw_random_between(mover->random, router->corridor.min, router->corridor.max);
}

/* A place from which a corridor with one bend leads to the anchor's door that faces this way. */
static bool propose_bent(lw_mover *mover, lw_pose anchor, int facing, const lw_room_shape *shape,
                         lw_spot *at)
{
    const lw_router *router = &mover->router;
    lw_random *random = mover->random;
    int onward =
        lw_random_percent(random, 50) ? lw_turn_right(facing) : lw_opposite(lw_turn_right(facing));
    int back = lw_opposite(onward);
    if (anchor.shape->doors.counts[facing] == 0 || shape->doors.counts[back] == 0)
        return false;
    lw_door_run fixed = draw_run(anchor.shape, facing, random);
    lw_door_run moving = draw_run(shape, back, random);
    int spare = lw_random_between(random, lw_max(router->corridor.min, router->width),
                                  router->corridor.max) -
                router->width;
    int before = lw_random_between(random, 0, spare);
    int along = lw_random_between(random, fixed.first, fixed.last);

    /* From one doorway's top left cell to the bend's, and on to the other doorway's. */
    lw_spot spot = lw_spot_facing(facing, lw_across(anchor.at, facing) + fixed.line,
                                  lw_along(anchor.at, facing) + along);
    bool is_forward = LW_STEP_X[facing] + LW_STEP_Y[facing] > 0;
    spot = lw_offset(spot, facing, before + (is_forward ? 1 : router->width));
    is_forward = LW_STEP_X[onward] + LW_STEP_Y[onward] > 0;
    spot = lw_offset(spot, onward, spare - before + (is_forward ? router->width : 1));
    lw_spot door =
        lw_spot_facing(back, moving.line, lw_random_between(random, moving.first, moving.last));
    *at = (lw_spot){spot.x - door.x, spot.y - door.y};
    return true;
}

/* Mostly a side of the anchor that faces the aim. */
static int draw_facing(lw_mover *mover, lw_pose anchor)
{
    lw_spot centre = lw_pose_centre(anchor);
    int facing = lw_random_below(mover->random, LW_DIRECTIONS);
    int toward = LW_STEP_X[facing] * (mover->move.aim.x - centre.x) +
                 LW_STEP_Y[facing] * (mover->move.aim.y - centre.y);
    return toward < 0 && lw_random_percent(mover->random, 60) ? lw_opposite(facing) : facing;
}

bool lw_mover_propose(lw_mover *mover, const lw_room_shape *shape, lw_spot *at)
{
    lw_random *random = mover->random;
    const lw_pose *poses = mover->layout.poses;
    int first = lw_random_below(random, mover->anchor_count);
    lw_pose anchor = poses[mover->anchors[first]];
    int facing = draw_facing(mover, anchor);
    if (mover->router.may_bend && lw_random_percent(random, BENT_PERCENT))
        return propose_bent(mover, anchor, facing, shape, at);
    for (int turns = 0;
         anchor.shape->doors.counts[facing] == 0 || shape->doors.counts[lw_opposite(facing)] == 0;
         turns++) {
        if (turns == LW_DIRECTIONS)
            return false;
        facing = lw_turn_right(facing);
    }

    lw_door_pair pair = {.facing = facing, .fixed = draw_run(anchor.shape, facing, random)};
    pair.moving = draw_run(shape, lw_opposite(facing), random);
    int length = draw_length(mover);
    lw_rect line = lw_joining_places(anchor.at, pair, (lw_bounds){length, length});
    int cells = line.width * line.height;
    int along =
        lw_random_percent(random, CENTRED_PERCENT) ? cells / 2 : lw_random_below(random, cells);
    lw_spot ideal = nearest_in(line, (lw_spot){line.x + along, line.y + along});

    lw_rect places = lw_joining_places(anchor.at, pair, mover->router.corridor);
    for (int i = 1; i < mover->anchor_count; i++)
        places =
            narrow(mover, places, shape, poses[mover->anchors[(first + i) % mover->anchor_count]]);
    *at = nearest_in(places, ideal);
    return true;
}
