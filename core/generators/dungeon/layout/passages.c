#include "core/generators/dungeon/layout/passages.h"

/* What a passage's looks cost. A designer puts a door in the middle of its wall, and each way of
 * missing that adds to those before it. */
enum {
    OFF_AXIS = 14,   /* of the room */
    OFF_MIDDLE = 22, /* of its run, too */
    IN_CORNER = 25,  /* and at an end of the run */
    PER_CELL_FROM_IDEAL = 9,
    BEND = 150, /* more than the two worst doorways, since a bend is a last resort */
};

enum {
    NO_DOORS_FACE = 8 /* what is added to the gap of rooms that no straight corridor could join */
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

/* The doorway's lane, from `nearest` to `farthest` cells in front of it; at 0, the doorway. */
static lw_rect lane_of(const lw_router *router, doorway door, int nearest, int farthest)
{
    int across = line_of(door) + (lw_faces_forward(door.facing) ? nearest : -farthest);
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
    const lw_vicinity *vicinity = &router->vicinity;
    router->effort += vicinity->boxes.count + router->proposed_count;
    lw_box_search search = lw_vicinity_search(vicinity, lw_rect_grown(passage->bounds, 1));
    for (int box; lw_box_search_next(&search, &box);) {
        int number = vicinity->numbers[box];
        if (lw_vicinity_is_room(vicinity, box)) {
            const lw_pose *room = &vicinity->layout->poses[number];
            if (room != from.pose && room != to.pose && lw_pose_blocks(*room, passage))
                return false;
        } else if (passages_touch(passage, &vicinity->layout->passages[number])) {
            return false;
        }
    }
    for (int i = 0; i < router->proposed_count; i++) {
        if (passages_touch(passage, router->proposed[i]))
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
    if (apart == 1)
        return; /* the walls stand back to back */
    for (int i = 0; i < count; i++) {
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
    return lw_faces_forward(door.facing) ? other.along - line_of(door) - 1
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
    int first = lw_faces_forward(other.facing) ? line_of(other) + 1
                                               : line_of(other) - router->width - spare;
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

/* Where the moving room is, in the coordinates of their joining places. */
static lw_rect place_from(lw_pose fixed, lw_pose moving)
{
    return lw_rect_from(fixed.at, (lw_rect){moving.at.x, moving.at.y, 1, 1});
}

void lw_passage_route(lw_router *router, const lw_pose *from, const lw_pose *to,
                      lw_passage *passage)
{
    lw_joins joins = lw_joins_of(&router->joins, from->shape, to->shape);
    router->effort += joins.places.count;
    lw_passage_shut(passage);
    lw_box_search search = lw_box_search_begin(&joins.places, place_from(*from, *to));
    for (int i; lw_box_search_next(&search, &i);) {
        lw_door_pair pair = joins.pairs[i];
        route_straight(router, (doorway){from, pair.facing, pair.fixed, 0},
                       (doorway){to, lw_opposite(pair.facing), pair.moving, 0}, passage);
    }
    if (router->may_bend && !lw_passage_is_open(passage) &&
        lw_rects_gap(lw_pose_bounds(*from), lw_pose_bounds(*to)) <= router->corridor.max + 1)
        route_all_bent(router, from, to, passage);
}

int lw_doors_gap(lw_router *router, lw_pose fixed, lw_pose moving)
{
    lw_boxes joins = lw_joins_of(&router->joins, fixed.shape, moving.shape).places;
    if (joins.count == 0)
        return NO_DOORS_FACE + lw_rects_gap(lw_pose_bounds(fixed), lw_pose_bounds(moving));
    return lw_boxes_least_gap(&joins, place_from(fixed, moving));
}
