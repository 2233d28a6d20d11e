#include "core/generators/dungeon/layout/passages.h"

/* What a passage's looks cost. A designer puts a door in the middle of its wall. */
enum {
    OFF_AXIS = 14,
    OFF_MIDDLE = 22,
    IN_CORNER = 25,
    PER_CELL_FROM_IDEAL = 9,
    BEND = 150,
    NO_DOORS_FACE = 8, /* the gap, in cells, of rooms that no straight corridor could join */
};

/* A doorway, and the run that it is in. */
typedef struct doorway {
    const lw_pose *pose;
    int facing;
    lw_door_run run;
    int along; /* where its first cell is, in the layout */
} doorway;

static int line_of(doorway door)
{
    return lw_across(door.pose->at, door.facing) + door.run.line;
}

static int first_of(doorway door)
{
    return lw_along(door.pose->at, door.facing) + door.run.first;
}

static int last_of(doorway door)
{
    return lw_along(door.pose->at, door.facing) + door.run.last;
}

static int sign_of(int facing)
{
    return LW_STEP_X[facing] + LW_STEP_Y[facing];
}

/* The doorway's lane, from `nearest` to `farthest` cells in front of it; at 0, the doorway. */
static lw_rect lane_of(const lw_router *router, doorway door, int nearest, int farthest)
{
    int across = line_of(door) + (sign_of(door.facing) > 0 ? nearest : -farthest);
    lw_spot corner = lw_spot_facing(door.facing, across, door.along);
    lw_spot size = lw_spot_facing(door.facing, farthest - nearest + 1, router->width);
    return (lw_rect){corner.x, corner.y, size.x, size.y};
}

static int flaws_of(const lw_router *router, doorway door)
{
    const lw_room_shape *shape = door.pose->shape;
    int side = lw_along((lw_spot){shape->footprint.width, shape->footprint.height}, door.facing);
    int place = door.along - lw_along(door.pose->at, door.facing);
    bool is_off_axis = abs(2 * place + router->width - side) > 1;
    bool is_off_middle = abs(2 * place - door.run.first - door.run.last) > 1;
    bool is_at_end = place == door.run.first || place == door.run.last;
    return is_off_axis * (OFF_AXIS + is_off_middle * (OFF_MIDDLE + is_at_end * IN_CORNER));
}

/* Whether they touch, even at a corner. */
static bool passages_touch(const lw_passage *a, const lw_passage *b)
{
    if (!lw_rects_overlap(lw_rect_grown(a->bounds, 1), b->bounds))
        return false;
    for (int i = 0; i <= lw_passage_bends(a); i++) {
        for (int j = 0; j <= lw_passage_bends(b); j++) {
            if (lw_rects_overlap(lw_rect_grown(a->legs[i], 1), b->legs[j]))
                return true;
        }
    }
    return false;
}

static bool is_clear(lw_router *router, const lw_passage *passage, doorway from, doorway to)
{
    router->effort += router->room_count + router->passage_count;
    for (int i = 0; i < router->room_count; i++) {
        const lw_pose *room = router->rooms[i];
        if (room != from.pose && room != to.pose && lw_pose_blocks(*room, passage))
            return false;
    }
    for (int i = 0; i < router->passage_count; i++) {
        if (passages_touch(passage, router->passages[i]))
            return false;
    }
    return true;
}

static bool improves(const lw_passage *best, int flaws)
{
    return !lw_passage_is_open(best) || flaws < best->flaws;
}

/* Tries the lanes from the middle outward, and takes the first that is clear. */
static void route_straight(lw_router *router, doorway from, doorway to, lw_passage *best)
{
    int apart = abs(line_of(to) - line_of(from));
    int length = lw_max(apart - 1, 0);
    int first = lw_max(first_of(from), first_of(to));
    int count = lw_min(last_of(from), last_of(to)) + 1 - first;
    for (int i = 0; apart != 1 && i < count; i++) {
        from.along = to.along = first + (count - 1) / 2 + (i % 2 ? (i + 1) / 2 : -i / 2);
        int flaws = flaws_of(router, from) + flaws_of(router, to) +
                    PER_CELL_FROM_IDEAL * abs(length - router->ideal_length);
        if (!improves(best, flaws))
            return;
        lw_rect lane = lane_of(router, from, 0, apart);
        lw_passage passage = {.bounds = lane, .legs = {lane}, .length = length, .flaws = flaws};
        if (lw_pose_enters(*from.pose, lane_of(router, from, 1, apart)) ||
            lw_pose_enters(*to.pose, lane_of(router, to, 1, apart)) ||
            !is_clear(router, &passage, from, to))
            continue;
        passage.doorways[0] = lane_of(router, from, 0, 0);
        passage.doorways[1] = lane_of(router, to, 0, 0);
        *best = passage;
        return;
    }
}

/* The cells between a doorway and the other's lane, which crosses its own. */
static int cells_to_lane(const lw_router *router, doorway door, doorway other)
{
    return sign_of(door.facing) > 0 ? other.along - line_of(door) - 1
                                    : line_of(door) - other.along - router->width;
}

static void try_bend(lw_router *router, doorway from, doorway to, lw_passage *best)
{
    int before = cells_to_lane(router, from, to);
    int after = cells_to_lane(router, to, from);
    int length = before + router->width + after;
    int flaws = BEND + flaws_of(router, from) + flaws_of(router, to) + PER_CELL_FROM_IDEAL * length;
    if (length < router->corridor.min || length > router->corridor.max || !improves(best, flaws))
        return;
    lw_passage passage = {
        .legs = {lane_of(router, from, 0, before + router->width), lane_of(router, to, 0, after)},
        .doorways = {lane_of(router, from, 0, 0), lane_of(router, to, 0, 0)},
        .length = length,
        .flaws = flaws};
    passage.bounds = lw_rects_joined(passage.legs[0], passage.legs[1]);
    if (!lw_pose_enters(*from.pose, lane_of(router, from, 1, before + router->width)) &&
        !lw_pose_enters(*from.pose, passage.legs[1]) &&
        !lw_pose_enters(*to.pose, lane_of(router, to, 1, after)) &&
        !lw_pose_enters(*to.pose, passage.legs[0]) && is_clear(router, &passage, from, to))
        *best = passage;
}

/* The places in a door's run that lie in front of the other door, and near enough to it. */
static lw_bounds lanes_before(const lw_router *router, doorway door, doorway other)
{
    int spare = router->corridor.max - router->width;
    int first =
        sign_of(other.facing) > 0 ? line_of(other) + 1 : line_of(other) - router->width - spare;
    return (lw_bounds){lw_max(first_of(door), first), lw_min(last_of(door), first + spare)};
}

static void route_bent(lw_router *router, doorway from, doorway to, lw_passage *best)
{
    lw_bounds from_lanes = lanes_before(router, from, to);
    lw_bounds to_lanes = lanes_before(router, to, from);
    for (from.along = from_lanes.min; from.along <= from_lanes.max; from.along++) {
        for (to.along = to_lanes.min; to.along <= to_lanes.max; to.along++, router->effort++)
            try_bend(router, from, to, best);
    }
}

static void route_all_bent(lw_router *router, const lw_pose *from, const lw_pose *to,
                           lw_passage *best)
{
    for (int i = 0; i < 2 * LW_DIRECTIONS; i++) {
        int facing = i / 2;
        int other = i % 2 ? lw_turn_right(facing) : lw_opposite(lw_turn_right(facing));
        for (int a = 0; a < from->shape->doors.counts[facing]; a++) {
            for (int b = 0; b < to->shape->doors.counts[other]; b++, router->effort++)
                route_bent(router, (doorway){from, facing, from->shape->doors.runs[facing][a], 0},
                           (doorway){to, other, to->shape->doors.runs[other][b], 0}, best);
        }
    }
}

int lw_passage_route(lw_router *router, const lw_pose *from, const lw_pose *to, lw_passage *passage)
{
    lw_rect place = {to->at.x, to->at.y, 1, 1};
    int least_gap = INT_MAX;
    passage->bounds.width = 0;
#pragma GCC unroll 4
    for (int facing = 0; facing < LW_DIRECTIONS; facing++) {
        int back = lw_opposite(facing);
        for (int a = 0; a < from->shape->doors.counts[facing]; a++) {
            for (int b = 0; b < to->shape->doors.counts[back]; b++, router->effort++) {
                lw_door_pair pair = {facing, from->shape->doors.runs[facing][a],
                                     to->shape->doors.runs[back][b]};
                int gap = lw_rects_gap(place, lw_joining_places(from->at, pair, router->corridor));
                least_gap = lw_min(least_gap, gap);
                if (gap == 0)
                    route_straight(router, (doorway){from, facing, pair.fixed, 0},
                                   (doorway){to, back, pair.moving, 0}, passage);
            }
        }
    }
    int apart = lw_rects_gap(lw_pose_bounds(*from), lw_pose_bounds(*to));
    if (!lw_passage_is_open(passage) && router->may_bend && apart <= router->corridor.max + 1)
        route_all_bent(router, from, to, passage);
    return least_gap == INT_MAX ? NO_DOORS_FACE + apart : least_gap;
}
