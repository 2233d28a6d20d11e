#include "core/rules/shapes/proposal.h"

enum {
    FARTHEST_PUSH = 3,
    PUSH_PERCENT = 75,
    ANY_FACING_PERCENT = 15, /* since a walk may lead round a wall */
};

static int random_bit(unsigned bits, lw_random *random)
{
    int skip = lw_random_below(random, __builtin_popcount(bits));
    for (; skip > 0; skip--)
        bits &= bits - 1;
    return __builtin_ctz(bits);
}

/* What it is to face mostly lies where the walk to that leads. */
static int draw_facing(lw_placement *place, int faces, int anchor)
{
    unsigned nearer = 0;
    if (!lw_kind_may_turn(place->ruleset, place->kind))
        return LW_DRAWN_FRONT;
    const uint16_t *distances =
        faces ? lw_judge_distances(place->judge, faces, LW_ANY_REACH) : NULL;
    for (int i = 0; distances && i < LW_DIRECTIONS; i++)
        nearer |= (unsigned)(distances[anchor + place->walks->steps.to[i]] < distances[anchor])
                  << i;
    if (nearer == 0 || lw_random_percent(place->placer->random, ANY_FACING_PERCENT))
        return lw_random_below(place->placer->random, LW_DIRECTIONS);
    return random_bit(nearer, place->placer->random);
}

/* Where the box must begin for an opening to lead to the anchor: the first that there is, from the
 * front on. It sets `has_one` if there is one. */
static lw_spot corner_by_opening(lw_placement *place, const lw_figure *figure, lw_spot anchor,
                                 bool *has_one)
{
    const lw_tilemap *map = &place->walks->map;
    for (int turn = 0; turn < LW_DIRECTIONS; turn++) {
        int out = (figure->facing + turn) % LW_DIRECTIONS;
        for (int i = 0; i < lw_figure_side_length(figure, out); i++) {
            lw_spot step = lw_figure_beside(figure, out, i);
            if (!lw_figure_opens(figure, place->ruleset->blocking, lw_step(step, lw_opposite(out)),
                                 out))
                continue;
            bool is_rock =
                map->tiles[lw_cell_at(map, lw_step(anchor, lw_opposite(out)))] == LW_WALL_KIND;
            int depth = is_rock ? lw_random_below(place->placer->random, LW_LONGEST_TUNNEL) : 0;
            *has_one = true;
            return lw_offset((lw_spot){anchor.x - step.x, anchor.y - step.y}, lw_opposite(out),
                             depth);
        }
    }
    return anchor;
}

/* The steps that the box can go in a direction before a wall is beside it, if those are few. */
static int steps_to_wall(const lw_tilemap *map, const lw_figure *figure, int direction)
{
    lw_spot spot =
        lw_figure_beside(figure, direction, lw_figure_side_length(figure, direction) / 2);
    for (int steps = 0; steps <= FARTHEST_PUSH && lw_is_within(spot, map->width, map->height);
         steps++) {
        if (map->tiles[lw_cell_at(map, spot)] == LW_WALL_KIND)
            return steps;
        spot = lw_step(spot, direction);
    }
    return 0;
}

static void push(const lw_tilemap *map, lw_figure *figure, int direction)
{
    int steps = steps_to_wall(map, figure, direction);
    figure->box.x += steps * LW_STEP_X[direction];
    figure->box.y += steps * LW_STEP_Y[direction];
}

/* The cells from a box to the outermost ring, on one side. */
static int steps_to_side(const lw_tilemap *map, lw_rect box, int side)
{
    if (LW_STEP_X[side] != 0)
        return LW_STEP_X[side] < 0 ? box.x : map->width - box.x - box.width;
    return LW_STEP_Y[side] < 0 ? box.y : map->height - box.y - box.height;
}

/* Few places at random are near enough to a side, and hardly any to two. So a box that a guarantee
 * wants nearer is slid there. */
static void slide_to_sides(lw_placement *place, lw_rect *box)
{
    const lw_tilemap *map = &place->walks->map;
    LW_RULES_EACH (rule, place->tile) {
        if (!rule->sides || rule->bounds.max == LW_UNSET || !lw_rule_is_guarantee(rule))
            continue;
        int side = __builtin_ctz(rule->sides);
        for (int other = side + 1; other < LW_DIRECTIONS; other++) {
            if (rule->sides >> other & 1 &&
                steps_to_side(map, *box, other) < steps_to_side(map, *box, side))
                side = other;
        }
        int steps = steps_to_side(map, *box, side);
        if (steps <= rule->bounds.max)
            continue;
        int least = lw_min(lw_max(rule->bounds.min, place->ruleset->def.has_rim), rule->bounds.max);
        steps -= lw_random_between(place->placer->random, least, rule->bounds.max);
        box->x += steps * LW_STEP_X[side];
        box->y += steps * LW_STEP_Y[side];
    }
}

/* One that is to be its own image lies on an axis, or at the centre. */
static void centre_if_odd(lw_placement *place, lw_rect *box)
{
    const lw_ruleset_def *def = &place->ruleset->def;
    int size = lw_placement_orbit_size(place);
    if (size == lw_symmetry_order(def->symmetry) || place->group_marks)
        return;
    bool on_column = size == 1 || lw_random_percent(place->placer->random, 50);
    bool on_row = def->symmetry != LW_MIRRORED && (size == 1 || !on_column);
    box->x = on_column ? (def->width - box->width) / 2 : box->x;
    box->y = on_row ? (def->height - box->height) / 2 : box->y;
}

bool lw_shape_propose(lw_placement *place, int faces, int drawing, int cell, lw_instance *instance)
{
    const lw_tilemap *map = &place->walks->map;
    lw_random *random = place->placer->random;
    const lw_tile_def *def = place->tile->def;
    lw_spot anchor = lw_spot_at(map, cell);
    int facing = draw_facing(place, faces, cell);
    bool is_mirrored =
        def->shapes.count > 0 && def->mirror != false && lw_random_percent(random, 50);
    lw_figure figure = lw_figure_turned(&place->tile->blueprints[drawing], facing, is_mirrored);
    bool has_opening = false;
    lw_spot corner = anchor;
    if (lw_blueprint_has_walls(figure.blueprint) && !place->is_joining)
        corner = corner_by_opening(place, &figure, anchor, &has_opening);
    if (!has_opening) {
        corner.x -= lw_random_below(random, figure.box.width);
        corner.y -= lw_random_below(random, figure.box.height);
    }
    figure.box.x = corner.x;
    figure.box.y = corner.y;
    if (!has_opening && !place->tile->faces && !place->wanting && !place->is_joining &&
        lw_random_percent(random, PUSH_PERCENT)) {
        push(map, &figure, lw_opposite(facing));
        if (lw_random_percent(random, 50))
            push(map, &figure,
                 lw_turn_right(lw_random_percent(random, 50) ? facing : lw_opposite(facing)));
    }
    if (!place->wanting && !place->is_joining)
        slide_to_sides(place, &figure.box);
    centre_if_odd(place, &figure.box);
    lw_rect box = figure.box;
    *instance = (lw_instance){lw_cell_at(map, (lw_spot){box.x, box.y}), (uint8_t)place->kind,
                              (uint8_t)drawing, (uint8_t)facing, is_mirrored};
    return box.x >= 0 && box.y >= 0 && box.x + box.width <= map->width &&
           box.y + box.height <= map->height;
}
