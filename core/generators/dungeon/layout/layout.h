/* Where a dungeon's rooms are, and the passages between them. Coordinates may be negative. */
#pragma once

#include "core/generators/dungeon/rooms/assignment.h"

#include <assert.h>

typedef struct lw_pose {
    const lw_room_shape *shape; /* NULL while the room is not placed */
    lw_spot at;                 /* of its top left cell */
} lw_pose;

/* The cells that a link opens: two doorways and the corridor between, or one doorway in a wall that
 * the rooms share. In a thick wall the doorway is the outermost row, and the legs go on from it to
 * the room's floor. */
typedef struct lw_passage {
    lw_rect bounds;      /* with no width while the link has no passage */
    lw_rect legs[2];     /* all of its cells; the second has no width unless it bends */
    lw_rect doorways[2]; /* of the link's `from` and of its `to` */
    int length;          /* of the corridor */
    int flaws;           /* what its looks cost */
} lw_passage;

typedef struct lw_layout {
    lw_pose *poses;       /* for each room */
    lw_passage *passages; /* for each link */
    lw_assignment assignment;
} lw_layout;

/* An empty layout with room for the graph. False when `arena` runs out. */
bool lw_layout_init(lw_layout *layout, const lw_room_graph *graph, lw_arena *arena);

void lw_layout_copy(lw_layout *to, const lw_layout *from, const lw_room_graph *graph);

/* The bounds of all the rooms that are placed. A passage and its walls lie within those of its two
 * rooms together, even where it bends, since a doorway has wall on either hand and floor behind. */
lw_rect lw_layout_bounds(const lw_layout *layout, const lw_room_graph *graph);

/* The part of the plane that its level is: those bounds, but for a floor's fixed size. */
lw_rect lw_layout_level_bounds(const lw_layout *layout, const lw_assigner *assigner);

static inline bool lw_passage_is_open(const lw_passage *passage)
{
    return passage->bounds.width > 0;
}

static inline void lw_passage_shut(lw_passage *passage)
{
    passage->bounds.width = 0;
}

static inline bool lw_passage_bends(const lw_passage *passage)
{
    return passage->legs[1].width > 0;
}

static inline bool lw_passage_enters(const lw_passage *passage, lw_rect rect)
{
    return lw_rects_overlap(passage->legs[0], rect) ||
           (lw_passage_bends(passage) && lw_rects_overlap(passage->legs[1], rect));
}

static inline lw_rect lw_pose_bounds(lw_pose pose)
{
    return (lw_rect){pose.at.x, pose.at.y, pose.shape->footprint.width,
                     pose.shape->footprint.height};
}

/* Its bounds, with room for any yards. */
static inline lw_rect lw_pose_reach(lw_pose pose)
{
    return lw_rect_grown(lw_pose_bounds(pose), pose.shape->margin);
}

static inline lw_way_out lw_pose_way_out(lw_pose pose, int index)
{
    lw_way_out way = pose.shape->ways_out[index];
    way.cells.x += pose.at.x;
    way.cells.y += pose.at.y;
    return way;
}

/* Whether a room, or a passage, is in one of the yards of `owner`. */
bool lw_yards_have_room(lw_pose owner, lw_pose other);
bool lw_yards_have_passage(lw_pose owner, const lw_passage *passage);

static inline lw_spot lw_pose_centre(lw_pose pose)
{
    return (lw_spot){pose.at.x + pose.shape->footprint.width / 2,
                     pose.at.y + pose.shape->footprint.height / 2};
}

/* Of a spot within the room's bounds. */
static inline bool lw_pose_has_floor(lw_pose pose, lw_spot spot)
{
    assert(lw_rect_holds(lw_pose_bounds(pose), spot));
    return pose.shape->footprint.floor[spot.y - pose.at.y] >> (spot.x - pose.at.x) & 1;
}

/* Whether either room has floor in a cell of the other, in row y from column x on. */
static inline bool lw_poses_clash_in_row(lw_pose a, lw_pose b, int x, int y)
{
    uint64_t a_body = a.shape->footprint.body[y - a.at.y] >> (x - a.at.x);
    uint64_t a_floor = a.shape->footprint.floor[y - a.at.y] >> (x - a.at.x);
    uint64_t b_body = b.shape->footprint.body[y - b.at.y] >> (x - b.at.x);
    uint64_t b_floor = b.shape->footprint.floor[y - b.at.y] >> (x - b.at.x);
    return ((a_body & b_floor) | (b_body & a_floor)) != 0;
}

/* 0 if the rooms share at most wall, and neither is in a yard of the other. Otherwise about how far
 * one would have to move. */
static inline int lw_poses_overlap(lw_pose a, lw_pose b)
{
    lw_rect shared = lw_rects_met(lw_pose_bounds(a), lw_pose_bounds(b));
    int depth = lw_min(shared.width, shared.height) - 1; /* outermost floor is in a yard */
    if ((a.shape->margin | b.shape->margin) &&
        (lw_yards_have_room(a, b) || lw_yards_have_room(b, a)))
        return lw_max(depth, 0) + 1;
    if (depth <= 0)
        return 0;
    if (lw_poses_clash_in_row(a, b, shared.x, shared.y + shared.height / 2))
        return depth; /* where they overlap at all, they mostly do there */
    for (int y = shared.y; y < shared.y + shared.height; y++) {
        if (lw_poses_clash_in_row(a, b, shared.x, y))
            return depth;
    }
    return 0;
}

/* Whether the room has a cell, of wall or floor, in `rect`. */
static inline bool lw_pose_enters(lw_pose pose, lw_rect rect)
{
    lw_rect shared = lw_rects_met(lw_pose_bounds(pose), rect);
    if (shared.width <= 0)
        return false;
    uint64_t columns = ((UINT64_C(1) << shared.width) - 1) << (shared.x - pose.at.x);
    for (int y = shared.y; y < shared.y + shared.height; y++) {
        if (pose.shape->footprint.body[y - pose.at.y] & columns)
            return true;
    }
    return false;
}

/* Whether a yard of any room is in the passage's way. */
static inline bool lw_yards_block(lw_pose pose, const lw_passage *passage)
{
    return pose.shape->margin && lw_yards_have_passage(pose, passage);
}

/* Whether a room that is at neither end is in its way, or a yard of that room is. */
static inline bool lw_pose_blocks(lw_pose pose, const lw_passage *passage)
{
    if (lw_yards_block(pose, passage))
        return true;
    return lw_rects_overlap(lw_pose_bounds(pose), passage->bounds) &&
           (lw_pose_enters(pose, passage->legs[0]) || lw_pose_enters(pose, passage->legs[1]));
}
