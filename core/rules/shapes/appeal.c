/* Where a designer would put a shape, and how it would be turned. The figures are points of appeal,
 * as in placement/appeal.c, and were settled by looking at levels. */
#include "core/rules/shapes/appeal.h"

enum {
    BACK_TO_WALL = 160,
    IN_CORNER = 40,
    FACED_IN_CORNER = -150,  /* since what faces it needs room */
    SIDEWAYS_TO_WALL = -900, /* it stands against a wall, and not with its back */
    LOOKING_AT = 70,         /* for each row of its front that leads straight to what it faces */
    LOOKING_INWARD = 200,    /* for what a path is to come to */
    FRONT_HEMMED = -60,      /* for each cell before it that blocks */
    ON_DOORWAY = -400,
    BY_DOORWAY = -120,
    IN_CORRIDOR = -100,
    ON_AXIS = 50, /* of its room */
    UNUSED_ROOM = 60,

    IN_ROCK = 260,
    HALF_IN_ROCK = -300,
    PER_TUNNEL_CELL = -12,
    WALL_TO_WALL = 160,  /* of penalty, for each cell of another drawing that it touches */
    CROWDED = -22,       /* for each cell round a building that is not bare floor */
    NEARLY_CROWDED = -5, /* and for each one further out */
    IN_LINE = 45,        /* with one of its kind nearby */
    NEAR_EDGE = -45,     /* for each step within so many of the edge, on a map */
    EDGE_BAND = 4,
    ON_HINT = -10, /* for each cell that another tile wants back */
};

enum {
    LONGEST_LOOK = 6,
    LINED_UP_WITH = 8,  /* of the last shapes */
    LINED_UP_WITHIN = 8 /* cells between their boxes */
};

/* The rim of a map out of doors is no wall to stand against. */
static bool is_by_rim(const lw_placement *place, const lw_figure *figure, int direction)
{
    const lw_tilemap *map = &place->walks->map;
    return place->placer->site.is_loose &&
           lw_steps_to_edge(map, lw_figure_beside(figure, direction, 0)) <= 0;
}

static bool is_faced(const lw_ruleset *ruleset, int kind)
{
    for (int other = LW_FIRST_OWN_KIND; other < ruleset->kind_count; other++) {
        if (ruleset->kinds[other].faces == kind)
            return true;
    }
    return false;
}

static int wall_appeal(const lw_placement *place, const lw_figure *figure)
{
    const lw_tilemap *map = &place->walks->map;
    int back = lw_opposite(figure->facing);
    bool is_against[LW_DIRECTIONS];
    int sides = 0;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        is_against[i] = lw_figure_walls_beside(map, figure, i) == lw_figure_side_length(figure, i);
        sides += is_against[i];
    }
    if (place->tile->faces || sides == 0)
        return 0;
    if (!is_against[back])
        return lw_kind_may_turn(place->ruleset, place->kind) ? SIDEWAYS_TO_WALL : 0;
    if (!(figure->blueprint->holds & place->ruleset->blocking) || is_by_rim(place, figure, back))
        return 0;
    int corner = is_faced(place->ruleset, place->kind) ? FACED_IN_CORNER : IN_CORNER;
    return BACK_TO_WALL + (sides > 1 ? corner : 0);
}

static int front_appeal(const lw_placement *place, const lw_figure *figure)
{
    const lw_tilemap *map = &place->walks->map;
    int appeal = 0;
    for (int i = 0; i < lw_figure_side_length(figure, figure->facing); i++) {
        int tile = map->tiles[lw_cell_at(map, lw_figure_beside(figure, figure->facing, i))];
        appeal += lw_kinds_have(place->ruleset->blocking, tile) && tile != place->tile->faces
                      ? FRONT_HEMMED
                      : 0;
    }
    return lw_kinds_have(place->ruleset->afloat, place->kind) ? 0 : appeal;
}

static bool looks_at(const lw_tilemap *map, lw_spot spot, int direction, int kind)
{
    for (int steps = 0; steps < LONGEST_LOOK && lw_is_within(spot, map->width, map->height);
         steps++) {
        if (lw_cell_has(map, lw_cell_at(map, spot), kind))
            return true;
        spot = lw_step(spot, direction);
    }
    return false;
}

/* One that a path will come to is turned toward the middle, so the path need not go round it. */
static int outlook_appeal(const lw_placement *place, const lw_figure *figure)
{
    const lw_tilemap *map = &place->walks->map;
    int faces = place->tile->faces;
    int appeal = 0;
    for (int i = 0;
         faces && i < lw_min(lw_figure_side_length(figure, figure->facing), LONGEST_LOOK); i++)
        appeal += looks_at(map, lw_figure_beside(figure, figure->facing, i), figure->facing, faces)
                      ? LOOKING_AT
                      : 0;
    if (lw_kinds_have(place->ruleset->paths, faces) && place->walks->first[faces])
        return appeal / lw_figure_side_length(figure, figure->facing);
    if (!lw_kind_is_joined(place->ruleset, place->kind))
        return appeal;
    lw_rect box = figure->box;
    lw_spot inward = {map->width - 2 * box.x - box.width, map->height - 2 * box.y - box.height};
    int ahead = inward.x * LW_STEP_X[figure->facing] + inward.y * LW_STEP_Y[figure->facing];
    return LOOKING_INWARD * ahead / lw_max(1, abs(inward.x) + abs(inward.y));
}

static int room_appeal(const lw_placement *place, const lw_fitting *fitting, int near)
{
    const lw_tilemap *map = &place->walks->map;
    lw_rect box = fitting->figure.box;
    unsigned own = 0;
    unsigned around = 0;
    for (int i = 0; i < fitting->cell_count; i++)
        own |= map->traits[fitting->cells[i]];
    LW_SPOTS_EACH (spot, lw_rect_grown(box, 1))
        around |= map->traits[lw_cell_at(map, spot)];
    unsigned middle =
        map->traits[lw_cell_at(map, (lw_spot){box.x + box.width / 2, box.y + box.height / 2})] &
        map->traits[lw_cell_at(
            map, (lw_spot){box.x + (box.width - 1) / 2, box.y + (box.height - 1) / 2})];
    int appeal = own & LW_ROOM_CELL ? 0 : IN_CORRIDOR;
    appeal += own & LW_DOORWAY_CELL ? ON_DOORWAY : 0;
    appeal += around & LW_DOORWAY_CELL ? BY_DOORWAY : 0;
    appeal += ON_AXIS * (!!(middle & LW_MIDDLE_COLUMN_CELL) + !!(middle & LW_MIDDLE_ROW_CELL));
    int region = map->regions[near];
    return appeal +
           (region != LW_NO_REGION && !place->placer->used_regions[region] ? UNUSED_ROOM : 0);
}

/* A building is either a vault, or has open ground all round it. */
static int site_appeal(const lw_placement *place, const lw_fitting *fitting)
{
    const lw_tilemap *map = &place->walks->map;
    lw_rect box = fitting->figure.box;
    if (fitting->rock_cells == fitting->cell_count)
        return IN_ROCK + PER_TUNNEL_CELL * fitting->tunnel_cells;
    if (fitting->rock_cells > 0)
        return HALF_IN_ROCK * (fitting->cell_count - fitting->rock_cells) / fitting->cell_count +
               HALF_IN_ROCK / 2;
    int appeal = 0;
    lw_rect close = lw_rect_grown(box, 1);
    LW_SPOTS_EACH (spot,
                   lw_rects_met(lw_rect_grown(box, 2), (lw_rect){0, 0, map->width, map->height})) {
        int cell = lw_cell_at(map, spot);
        if (map->tiles[cell] != LW_FLOOR_KIND && map->tiles[cell] != place->tile->faces)
            appeal += lw_rect_holds(close, spot) ? CROWDED : NEARLY_CROWDED;
    }
    return appeal;
}

static bool is_in_line(const lw_placement *place, const lw_figure *figure)
{
    const lw_tilemap *map = &place->walks->map;
    int count = map->layers.notes->instance_count;
    lw_rect a = figure->box;
    for (int i = lw_max(0, count - LINED_UP_WITH); i < count; i++) {
        lw_instance other = map->layers.instances[i];
        if (other.kind != place->kind || other.facing % 2 != figure->facing % 2)
            continue;
        lw_rect b = lw_figure_of(map, place->ruleset, other).box;
        if ((a.x == b.x || a.y == b.y) && lw_rects_gap(a, b) <= LINED_UP_WITHIN)
            return true;
    }
    return false;
}

static int edge_appeal(const lw_placement *place, lw_rect box)
{
    const lw_tilemap *map = &place->walks->map;
    lw_spot last = {box.x + box.width - 1, box.y + box.height - 1};
    int steps = lw_min(lw_steps_to_edge(map, (lw_spot){box.x, box.y}), lw_steps_to_edge(map, last));
    return place->placer->site.is_loose ? NEAR_EDGE * lw_max(0, EDGE_BAND - steps) : 0;
}

int lw_fitting_appeal(lw_placement *place, const lw_fitting *fitting, int near)
{
    const lw_figure *figure = &fitting->figure;
    const lw_tilemap *map = &place->walks->map;
    lw_cell_orbit orbit = lw_placement_orbit(place, near);
    int appeal = outlook_appeal(place, figure) + (is_in_line(place, figure) ? IN_LINE : 0);
    if (place->is_joining)
        appeal += place->member_appeal(place, near);
    else
        appeal += lw_placement_distance_appeal(place, near, lw_steps_to_images(map, &orbit));
    for (int i = 0; i < fitting->cell_count; i++)
        appeal += place->placer->hints.cells[LW_OBJECT_LAYER][fitting->cells[i]] ? ON_HINT : 0;
    appeal += fitting->rock_cells < fitting->cell_count ? edge_appeal(place, figure->box) : 0;
    appeal += fitting->rock_cells == 0 ? room_appeal(place, fitting, near) : 0;
    if (lw_blueprint_has_walls(figure->blueprint))
        return appeal + site_appeal(place, fitting);
    return appeal + wall_appeal(place, figure) + front_appeal(place, figure);
}

int lw_fitting_penalty(const lw_placement *place, const lw_fitting *fitting)
{
    const lw_tilemap *map = &place->walks->map;
    int penalty = 0;
    if (!lw_blueprint_has_walls(fitting->figure.blueprint) ||
        fitting->rock_cells == fitting->cell_count)
        return 0;
    LW_SPOTS_EACH (spot, lw_rect_grown(fitting->figure.box, 1))
        penalty += map->layers.drawings[lw_cell_at(map, spot)] ? WALL_TO_WALL : 0;
    return penalty;
}
