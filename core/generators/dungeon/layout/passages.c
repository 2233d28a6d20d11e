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

/* Added to the gap of two shapes that have no doors to face each other, so that a shape which has
 * some is preferred even from most of a room away. */
enum {
    NO_DOORS_FACE = 8
};

/* A doorway and the run that it is in, in the layout's coordinates. */
typedef struct doorway {
    const lw_pose *pose;
    int facing;
    lw_door_run run;
    int twice_axis; /* the sum of its room's first and last coordinates along the run */
    int along;      /* where its first cell is */
} doorway;

static inline doorway doorway_in(const lw_pose *pose, int facing, lw_door_run run)
{
    const lw_footprint *footprint = &pose->shape->footprint;
    int start = lw_along(pose->at, facing);
    int side = lw_along((lw_spot){footprint->width, footprint->height}, facing);
    return (doorway){
        .pose = pose,
        .facing = facing,
        .run = {lw_across(pose->at, facing) + run.line, start + run.first, start + run.last},
        .twice_axis = 2 * start + side - 1};
}

/* The doorway's lane, from `nearest` to `farthest` cells in front of it; at 0, the doorway. */
static inline lw_rect lane_of(const lw_router *router, doorway door, int nearest, int farthest)
{
    int across = door.run.line + (lw_faces_forward(door.facing) ? nearest : -farthest);
    lw_spot corner = lw_spot_facing(door.facing, across, door.along);
    lw_spot size = lw_spot_facing(door.facing, farthest - nearest + 1, router->width);
    return (lw_rect){corner.x, corner.y, size.x, size.y};
}

/* The cells of wall between a doorway and its room's floor, which its passage opens too. */
static inline int depth_behind(doorway door)
{
    if (!door.pose->shape->has_thick_doors)
        return 0;
    lw_spot spot = lw_spot_facing(door.facing, door.run.line, door.along);
    int depth = 0;
    while (!lw_pose_has_floor(*door.pose, lw_offset(spot, door.facing, -depth - 1)))
        depth++;
    return depth;
}

/* Whether the doorway's own room is in its lane, within so many cells. */
static inline bool is_overhung(const lw_router *router, doorway door, int cells)
{
    return !door.pose->shape->is_convex &&
           lw_pose_enters(*door.pose, lane_of(router, door, 1, cells));
}

static inline int flaws_of(const lw_router *router, doorway door)
{
    static const int FLAWS[] = {0, OFF_AXIS, OFF_AXIS + OFF_MIDDLE,
                                OFF_AXIS + OFF_MIDDLE + IN_CORNER};
    int is_off_axis = abs(2 * door.along + router->width - 1 - door.twice_axis) > 1;
    int is_off_middle = is_off_axis & (abs(2 * door.along - door.run.first - door.run.last) > 1);
    int is_at_end = (door.along == door.run.first) | (door.along == door.run.last);
    return FLAWS[is_off_axis + is_off_middle + (is_off_middle & is_at_end)];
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

static bool is_clear(lw_router *router, const lw_passage *passage, const lw_pose *from,
                     const lw_pose *to)
{
    const lw_vicinity *vicinity = &router->vicinity;
    router->effort += vicinity->boxes.count + router->proposed_count;
    if (lw_yards_block(*from, passage) || lw_yards_block(*to, passage))
        return false;
    lw_box_search search = lw_box_search_begin(vicinity->boxes, lw_rect_grown(passage->bounds, 1));
    for (int box; lw_box_search_next(&search, &box);) {
        int number = vicinity->numbers[box];
        if (lw_vicinity_is_room(vicinity, box)) {
            const lw_pose *room = &vicinity->layout->poses[number];
            if (room != from && room != to && lw_pose_blocks(*room, passage))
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
    int apart = abs(to.run.line - from.run.line);
    int length = lw_max(apart - 1, 0);
    int first = lw_max(from.run.first, to.run.first);
    int count = lw_min(from.run.last, to.run.last) + 1 - first;
    if (apart == 1)
        return; /* the walls stand back to back */
    for (int i = 0; i < count; i++) {
        from.along = to.along = first + (count - 1) / 2 + (i % 2 ? (i + 1) / 2 : -i / 2);
        int flaws = flaws_of(router, from) + flaws_of(router, to) +
                    PER_CELL_FROM_IDEAL * abs(length - router->ideal_length);
        if (!improves(best, flaws))
            return;
        int from_depth = depth_behind(from);
        int to_depth = depth_behind(to);
        lw_rect lane = lane_of(router, from, -from_depth, apart + to_depth);
        lw_passage passage = {.bounds = lane, .legs = {lane}, .length = length, .flaws = flaws};
        if (is_overhung(router, from, apart + to_depth) ||
            is_overhung(router, to, apart + from_depth) ||
            !is_clear(router, &passage, from.pose, to.pose))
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
    return lw_faces_forward(door.facing) ? other.along - door.run.line - 1
                                         : door.run.line - other.along - router->width;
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
        .legs = {lane_of(router, from, -depth_behind(from), before + router->width),
                 lane_of(router, to, -depth_behind(to), after)},
        .doorways = {lane_of(router, from, 0, 0), lane_of(router, to, 0, 0)},
        .length = length,
        .flaws = flaws};
    passage.bounds = lw_rects_joined(passage.legs[0], passage.legs[1]);
    if (!is_overhung(router, from, before + router->width) &&
        !lw_pose_enters(*from.pose, passage.legs[1]) && !is_overhung(router, to, after) &&
        !lw_pose_enters(*to.pose, passage.legs[0]) &&
        is_clear(router, &passage, from.pose, to.pose))
        *best = passage;
}

/* The places in a door's run that lie in front of the other door, and near enough to it. */
static lw_bounds lanes_before(const lw_router *router, doorway door, doorway other)
{
    int spare = router->corridor.max - router->width;
    int first = lw_faces_forward(other.facing) ? other.run.line + 1
                                               : other.run.line - router->width - spare;
    return (lw_bounds){lw_max(door.run.first, first), lw_min(door.run.last, first + spare)};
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
                route_bent(router,
                           doorway_in(from, facing, lw_door_run_at(&from->shape->doors, facing, a)),
                           doorway_in(to, other, lw_door_run_at(&to->shape->doors, other, b)),
                           best);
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
    lw_box_search search = lw_box_search_begin(joins.places, place_from(*from, *to));
    for (int i; lw_box_search_next(&search, &i);) {
        lw_door_pair pair = lw_joins_pair(joins, i, from->shape, to->shape);
        route_straight(router, doorway_in(from, pair.facing, pair.fixed),
                       doorway_in(to, lw_opposite(pair.facing), pair.moving), passage);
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
    return lw_boxes_least_gap(joins, place_from(fixed, moving));
}
