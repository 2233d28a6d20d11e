/* Where a designer would put a tile, among the cells that its rules allow. The figures are points
 * of appeal, and were settled by looking at levels. */
#include "core/rules/placement/placement.h"

#include <math.h>

enum {
    APART_FROM_LIKE = 110,
    APART_FROM_ANY = 110,
    CROWDING_START = -160,
    UNUSED_ROOM = 45,
    UNUSED_DEAD_END = 80,
    IN_DOORWAY = -200,
    BY_DOORWAY = -50,
    IN_CORRIDOR = -60,
    AGAINST_WALL = 110,
    IN_CORNER = 15,
    IN_THE_OPEN = 5, /* for each free neighbour */
    ON_AXIS = 20,    /* of its room; twice that for a tile of which there are few */
    FAR_AWAY = 400,  /* for a goal, and for a start */
    BEHIND_LOCK = 70,
    CLEAR_OF_EDGE = 280,
    CLEAR_OF_WALLS = 160,
    FAIR_REACH = -12, /* for each step beyond it */
    BY_RIM = -55,     /* for each step into a band along the edge of a map with layers */
    RIM_BAND = 4,
    WELL_ON_PATCH = 30, /* for each neighbour that is of the patch that it stands on */
    SHELTERED = 500,    /* for what is to be guarded */
    PER_WAY_IN = -120,
    ON_HINT = -100, /* which another tile wants back */
};

enum {
    FEW = 4 /* tiles of a kind, each of which is a feature of its room */
};

static int share_of(int points, int value, int full)
{
    return points * lw_min(value, full) / lw_max(full, 1);
}

static int steps_from(lw_placement *place, int target, int reach, int cell)
{
    return lw_judge_distances(place->judge, target, reach)[cell];
}

static int spacing_appeal(lw_placement *place, int cell, int images)
{
    int like = place->wanted > 1 ? steps_from(place, place->kind, place->spacing, cell) : 0;
    int any = steps_from(place, LW_OBJECTS_TARGET, place->any_spacing, cell);
    int appeal = share_of(APART_FROM_LIKE, lw_min(like, images), place->spacing) +
                 share_of(APART_FROM_ANY, lw_min(any, images), place->any_spacing);
    if (place->safe_steps > 0) {
        int steps = steps_from(place, LW_STARTS_TARGET, LW_ANY_REACH, cell);
        appeal += steps < place->safe_steps
                      ? CROWDING_START - share_of(CROWDING_START / 2, steps, place->safe_steps)
                      : 0;
        if (place->fair_reach > 0 && place->count == 0)
            appeal += FAIR_REACH * lw_clamp(steps - place->fair_reach, 0, FAR_AWAY);
    }
    return appeal;
}

/* A patch needs room to grow round. One that met an open edge of the level would be cut off
 * straight there, and a world of chunks would show its seams. */
static int edge_appeal(lw_placement *place, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    const int margin = 2;
    int edge = lw_steps_to_edge(map, lw_spot_at(map, cell));
    int radius = margin + lw_patch_radius(place->tile->patch.max);
    int wall = steps_from(place, LW_WALL_KIND, radius, cell);
    return share_of(CLEAR_OF_EDGE, edge, radius) + share_of(CLEAR_OF_WALLS, wall, radius);
}

static int doorway_appeal(unsigned traits, unsigned traits_beside)
{
    if (traits & LW_DOORWAY_CELL)
        return IN_DOORWAY;
    return traits_beside & LW_DOORWAY_CELL ? BY_DOORWAY : 0;
}

static int unused_region_appeal(unsigned traits)
{
    if (traits & LW_DEAD_END_CELL)
        return UNUSED_DEAD_END;
    return traits & LW_ROOM_CELL ? UNUSED_ROOM : 0;
}

static int setting_appeal(lw_placement *place, int cell)
{
    static const uint8_t SIDE_COUNTS[1 << LW_DIRECTIONS] = {0, 1, 1, 2, 1, 2, 2, 3,
                                                            1, 2, 2, 3, 2, 3, 3, 4};
    const lw_placer *placer = place->placer;
    const lw_tilemap *map = &placer->walks->map;
    unsigned traits = map->traits[cell];
    unsigned walled = 0;
    int free = 0;
    unsigned beside = 0;
    for (int i = 0; i < LW_COUNT(placer->walks->steps.to); i++) {
        int next = cell + placer->walks->steps.to[i];
        walled |= (unsigned)(map->tiles[next] == LW_WALL_KIND) << i;
        free += map->tiles[next] == LW_FLOOR_KIND;
        beside |= map->traits[next];
    }
    /* A side counts as a wall if a corner beside it is one too, which a pillar's is not. */
    unsigned corners = walled >> LW_DIRECTIONS;
    int walls = SIDE_COUNTS[walled & (corners | corners << 1 | corners >> 3) & 0xf];
    bool is_nook = walls == LW_DIRECTIONS - 1;
    int appeal = doorway_appeal(traits, beside);
    appeal += traits & LW_ROOM_CELL || is_nook ? 0 : IN_CORRIDOR;
    if (!placer->used_regions[map->regions[cell]])
        appeal += unused_region_appeal(traits);
    if (place->tile->patch.max > 0)
        return appeal + edge_appeal(place, cell);

    int axes = !!(traits & LW_MIDDLE_COLUMN_CELL) + !!(traits & LW_MIDDLE_ROW_CELL);
    appeal += axes * (place->wanted <= FEW ? 2 * ON_AXIS : ON_AXIS);
    if (lw_kinds_have(placer->ruleset->blocking, place->kind))
        return appeal + (walls > 0 ? AGAINST_WALL + IN_CORNER * walls : 0);
    return appeal + IN_THE_OPEN * (is_nook ? LW_COUNT(placer->walks->steps.to) : free);
}

/* Starts keep away from each other. The first keeps away from the goal if there is one already, or
 * else from wherever lw_plan_starts measured from. */
static int start_appeal(lw_placement *place, int cell, int images)
{
    const lw_walks *walks = place->walks;
    int span = walks->map.width + walks->map.height;
    int steps = walks->start_count > 0 ? steps_from(place, LW_STARTS_TARGET, LW_ANY_REACH, cell)
                                       : place->placer->start_plan.from_origin[cell];
    return share_of(2 * FAR_AWAY, lw_min(steps, images), 2 * span);
}

/* Goals and keys lie deep in the level, and a key well off the way to its lock. */
static int depth_appeal(lw_placement *place, int cell)
{
    lw_judge *judge = place->judge;
    const lw_ruleset *ruleset = judge->ruleset;
    int appeal = 0;
    if (judge->walks.start_count == 0)
        return 0;
    if (ruleset->locks && lw_kinds_have(ruleset->goals | ruleset->keys, place->kind))
        appeal += BEHIND_LOCK * __builtin_popcountll(lw_zones_behind(lw_judge_zones(judge), cell));
    if (lw_kinds_have(ruleset->goals, place->kind)) {
        int steps = steps_from(place, LW_STARTS_TARGET, LW_ANY_REACH, cell);
        appeal += share_of(2 * FAR_AWAY, steps, judge->walks.farthest);
    }
    if (place->detour.lock)
        appeal += lw_detour_at(judge, place->detour, cell, true);
    return appeal;
}

/* What is to be guarded wants a place with few ways to it. */
static int shelter_appeal(const lw_placement *place, int cell)
{
    const lw_walks *walks = place->walks;
    int ways = 0;
    for (int i = 0; i < LW_DIRECTIONS; i++)
        ways += walks->movement.walkable[cell + walks->steps.to[i]] != 0;
    return (walks->map.traits[cell] & LW_DEAD_END_CELL ? SHELTERED : 0) + PER_WAY_IN * ways;
}

/* Things that keep apart drift to the rim, which out of doors is only where the picture ends. */
static int rim_appeal(const lw_placement *place, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    if (!place->placer->site.is_loose || place->tile->layer == LW_TERRAIN_LAYER)
        return 0;
    return BY_RIM * lw_max(0, RIM_BAND - lw_steps_to_edge(map, lw_spot_at(map, cell)));
}

/* What stands on a patch looks as if it had strayed there, if it is at the very edge. */
static int ground_appeal(const lw_placement *place, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    int ground = map->tiles[cell];
    int appeal = 0;
    if (!lw_kinds_have(place->grounds & place->ruleset->patches, ground))
        return 0;
    for (int i = 0; i < LW_COUNT(place->walks->steps.to); i++)
        appeal += lw_cell_has(map, cell + place->walks->steps.to[i], ground) ? WELL_ON_PATCH : 0;
    return appeal;
}

int lw_placement_distance_appeal(lw_placement *place, int cell, int images)
{
    int appeal =
        spacing_appeal(place, cell, images) + rim_appeal(place, cell) + ground_appeal(place, cell);
    if (lw_kinds_have(place->ruleset->goals | place->ruleset->keys, place->kind))
        appeal += depth_appeal(place, cell);
    return appeal + (place->is_guarded ? shelter_appeal(place, cell) : 0);
}

int lw_placement_appeal(lw_placement *place, const lw_cell_orbit *orbit)
{
    const lw_placer *placer = place->placer;
    int cell = orbit->cells[0];
    int images = lw_steps_to_images(&place->walks->map, orbit);
    if (place->is_joining)
        return place->member_appeal(place, cell);
    int appeal = setting_appeal(place, cell);
    appeal += placer->hints.cells[LW_OBJECT_LAYER][cell] != LW_FLOOR_KIND ? ON_HINT : 0;
    if (place->group_marks)
        appeal += place->member_appeal(place, cell);
    if (lw_kinds_have(placer->ruleset->starts, place->kind))
        return appeal + start_appeal(place, cell, images);
    return appeal + lw_placement_distance_appeal(place, cell, images);
}
