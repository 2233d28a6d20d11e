#include "core/generators/dungeon/layout/proposals.h"

/* Most places are drawn as a designer would choose them. The rest let a tight layout close. */
enum {
    TOWARD_AIM_PERCENT = 60, /* of sides that face away from the aim, those that are turned round */
    CENTRED_PERCENT = 65,    /* the two doors are in the middles of their runs */
    IDEAL_PERCENT = 65,      /* the corridor has its ideal length */
    BENT_PERCENT = 20,       /* it bends, where corridors may */
};

enum {
    EFFORT_PER_PLACE = 12 /* drawing one takes as long as looking at so many pairs of doors */
};

/* Draws below `bound` if `is_wanted`, and otherwise leaves the stream alone and returns `instead`.
 * It works out both, which is quicker than a branch that goes either way at random. */
static inline int draw_if(lw_random *random, bool is_wanted, int bound, int instead)
{
    lw_random ahead = *random;
    int drawn = lw_random_below(&ahead, bound);
    *random = lw_random_after(*random, is_wanted);
    return instead ^ ((instead ^ drawn) & -(int)is_wanted);
}

static lw_door_run draw_run(const lw_room_shape *shape, int facing, lw_random *random)
{
    return lw_door_run_at(&shape->doors, facing,
                          lw_random_below(random, shape->doors.counts[facing]));
}

static lw_spot nearest_in(lw_rect rect, lw_spot spot)
{
    return (lw_spot){lw_clamp(spot.x, rect.x, rect.x + rect.width - 1),
                     lw_clamp(spot.y, rect.y, rect.y + rect.height - 1)};
}

/* The part of `places` from which the shape could join `other` too, or that is nearest to it. */
static lw_rect narrow(lw_router *router, lw_rect places, const lw_room_shape *shape, lw_pose other,
                      lw_random *random)
{
    lw_boxes joins = lw_joins_of(&router->joins, other.shape, shape).places;
    router->effort += joins.count;
    if (joins.count == 0)
        return places;
    lw_rect nearest =
        lw_boxes_get(joins, lw_boxes_draw_nearest(joins, lw_rect_from(other.at, places), random));
    lw_spot first = {other.at.x + nearest.x, other.at.y + nearest.y};
    lw_spot last = {first.x + nearest.width - 1, first.y + nearest.height - 1};
    first = nearest_in(places, first);
    last = nearest_in(places, last);
    return (lw_rect){first.x, first.y, last.x + 1 - first.x, last.y + 1 - first.y};
}

/* A place from which a corridor with one bend leads to the anchor's door that faces this way. */
static bool propose_bent(const lw_router *router, lw_pose anchor, int facing,
                         const lw_room_shape *shape, lw_random *random, lw_spot *at)
{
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
    spot = lw_offset(spot, facing, before + (lw_faces_forward(facing) ? 1 : router->width));
    spot = lw_offset(spot, onward, spare - before + (lw_faces_forward(onward) ? router->width : 1));
    lw_spot door =
        lw_spot_facing(back, moving.line, lw_random_between(random, moving.first, moving.last));
    *at = (lw_spot){spot.x - door.x, spot.y - door.y};
    return true;
}

lw_anchor lw_anchor_of(const lw_layout *layout, const lw_graph_arc *arc, lw_spot aim)
{
    lw_pose pose = layout->poses[arc->to];
    lw_spot centre = lw_pose_centre(pose);
    lw_spot toward = {aim.x - centre.x, aim.y - centre.y};
    lw_anchor anchor = {.room = arc->to, .link = arc->edge, .pose = pose};
    for (int facing = 0; facing < LW_DIRECTIONS; facing++)
        anchor.faces_away[facing] = lw_facing_sign(facing) * lw_across(toward, facing) < 0;
    return anchor;
}

/* Mostly a side of the anchor that faces the aim. */
static int draw_facing(const lw_anchor *anchor, lw_random *random)
{
    int facing = lw_random_below(random, LW_DIRECTIONS);
    bool turns_round = draw_if(random, anchor->faces_away[facing], 100, 100) < TOWARD_AIM_PERCENT;
    return (facing + 2 * turns_round) & (LW_DIRECTIONS - 1);
}

/* One of the pair's joining places, from the fixed room. */
static lw_spot draw_place(const lw_router *router, lw_door_pair pair, lw_random *random)
{
    lw_bounds lengths = router->corridor;
    bool is_ideal = lw_random_percent(random, IDEAL_PERCENT);
    int length = lengths.min + draw_if(random, !is_ideal, lengths.max + 1 - lengths.min,
                                       router->ideal_length - lengths.min);
    int across = pair.fixed.line - pair.moving.line +
                 lw_facing_sign(pair.facing) * lw_doorways_apart(length);

    int first = pair.fixed.first - pair.moving.last;
    int count = pair.fixed.last - pair.moving.first + 1 - first;
    bool is_centred = lw_random_percent(random, CENTRED_PERCENT);
    return lw_spot_facing(pair.facing, across,
                          first + draw_if(random, !is_centred, count, count / 2));
}

/* The sides of `fixed` whose doors could face one of `moving`, as a bit for each direction. */
static unsigned sides_that_face(const lw_room_shape *fixed, const lw_room_shape *moving)
{
    return fixed->door_sides & (moving->door_sides << 2 | moving->door_sides >> 2);
}

/* The first of these sides, clockwise from `facing` on. */
static int next_side(unsigned sides, int facing)
{
    unsigned two_turns = sides << LW_DIRECTIONS | sides;
    return (facing + __builtin_ctz(two_turns >> facing)) & (LW_DIRECTIONS - 1);
}

static bool propose(lw_router *router, lw_anchors anchors, const lw_room_shape *shape,
                    lw_random *random, lw_spot *at)
{
    int first = lw_random_below(random, anchors.count);
    lw_pose anchor = anchors.items[first].pose;
    int facing = draw_facing(&anchors.items[first], random);
    if (router->may_bend && lw_random_percent(random, BENT_PERCENT))
        return propose_bent(router, anchor, facing, shape, random, at);
    unsigned sides = sides_that_face(anchor.shape, shape);
    if (sides == 0)
        return false;
    facing = next_side(sides, facing);

    lw_door_pair pair = {.facing = facing, .fixed = draw_run(anchor.shape, facing, random)};
    pair.moving = draw_run(shape, lw_opposite(facing), random);
    lw_spot place = draw_place(router, pair, random);
    *at = (lw_spot){anchor.at.x + place.x, anchor.at.y + place.y};
    if (anchors.count == 1)
        return true;

    lw_rect places = lw_joining_places(pair, router->corridor);
    places.x += anchor.at.x;
    places.y += anchor.at.y;
    for (int i = first + 1; i < first + anchors.count; i++) {
        int other = i < anchors.count ? i : i - anchors.count;
        places = narrow(router, places, shape, anchors.items[other].pose, random);
    }
    *at = nearest_in(places, *at);
    return true;
}

int lw_places_propose(lw_router *router, lw_anchors anchors, const lw_room_template *template,
                      lw_random *random, lw_pose places[LW_PLACES_PER_ROUND])
{
    assert(anchors.count > 0);
    router->effort += (int64_t)LW_PLACES_PER_ROUND * EFFORT_PER_PLACE;
    int count = 0;
    for (int i = 0; i < LW_PLACES_PER_ROUND; i++) {
        lw_pose *place = &places[count];
        place->shape = lw_shape_draw(template, random);
        count += propose(router, anchors, place->shape, random, &place->at);
    }
    return count;
}
