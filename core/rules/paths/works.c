#include "core/rules/paths/works.h"

#include "core/rules/paths/bridges.h"

/* What a stance costs, beside the least. */
enum {
    PER_CELL_OFF_GUIDE = 7,
    MOST_OFF_GUIDE = 70,
    BY_OBSTACLE = 7, /* so that a path keeps clear of walls and houses */
    TURN = 12,       /* of a road. A river has no straight stretches */
    DIGGING = 55,
    BREACHING = 110, /* more for a wall that faces open ground, so that a road looks for a door */
    ERODING = 16,    /* in place of those for a river, which keeps to its course through rock */
    CROSSING = 30,   /* of another path, so that it does not run along that */
    IN_DRAWING = 120,
    BRIDGING = 350,      /* so that a road goes some way round to a bridge that is there */
    APPEAL_PER_COST = 6, /* of weighted rules */
    BARRED = -1,
};

/* A road's turns cost less as its winding goes from the first of these to the second, where they
 * are free and it curves as a river does. */
static const double STIFF_WINDING = 0.3;
static const double SUPPLE_WINDING = 0.6;

/* For a network. A path with two ends must be the cheapest, since that never touches itself. */
static const int HASTE = 7;

static bool is_walkable_path(const lw_placement *place)
{
    return !lw_kinds_have(place->ruleset->blocking, place->kind);
}

/* The player's body must get through what a path digs or bridges. */
static bool is_wide_enough(const lw_works *works)
{
    return works->side >= works->place->ruleset->def.passage_width;
}

static int cost_of_wall(const lw_works *works, int cell)
{
    const lw_placement *place = works->place;
    if (!lw_placement_may_dig(place, cell))
        return BARRED;
    if (!is_walkable_path(place))
        return ERODING;
    if (!works->may_dig)
        return BARRED;
    bool is_face = false;
    for (int i = 0; i < LW_DIRECTIONS; i++)
        is_face |= place->walks->movement.walkable[cell + place->walks->steps.to[i]] != 0;
    return DIGGING + (is_face ? BREACHING : 0);
}

static int cost_of_floor(const lw_placement *place, int cell)
{
    const lw_tilemap *map = &place->walks->map;
    if (map->traits[cell] & LW_KEPT_CELL)
        return map->traits[cell] & LW_THROUGH_CELL && is_walkable_path(place) ? 0 : BARRED;
    if (map->layers.drawings[cell])
        return is_walkable_path(place) ? IN_DRAWING : BARRED;
    return !is_walkable_path(place) && map->layers.marks[cell] & LW_ENTRY_MARK ? BARRED : 0;
}

/* A path runs beneath a lock, or crosses another that is there already. */
static int cost_of_lock(const lw_placement *place, int cell)
{
    int ground = lw_beneath(&place->walks->map, cell);
    if (lw_kinds_have(place->ruleset->paths & ~place->ruleset->blocking, ground))
        return CROSSING;
    return ground == LW_FLOOR_KIND ? 0 : BARRED;
}

static int cost_of_cell(const lw_works *works, int cell, bool *needs_bridge)
{
    const lw_placement *place = works->place;
    const lw_ruleset *ruleset = place->ruleset;
    const lw_tilemap *map = &place->walks->map;
    int tile = map->tiles[cell];
    if (tile == LW_FLOOR_KIND)
        return cost_of_floor(place, cell);
    if (tile == LW_WALL_KIND)
        return cost_of_wall(works, cell);
    if (tile == LW_OUTSIDE_KIND)
        return BARRED;
    if (lw_ground_at(map, ruleset, cell) == place->kind)
        return 0;
    if (!is_walkable_path(place))
        return BARRED;
    if (lw_kinds_have(ruleset->bridges, tile))
        return 0;
    if (lw_kinds_have(ruleset->paths & ~ruleset->blocking, tile))
        return CROSSING;
    if (lw_kinds_have(ruleset->locks, tile))
        return cost_of_lock(place, cell);
    int bridge = ruleset->kinds[tile].bridge;
    *needs_bridge = true;
    return bridge && is_wide_enough(works) && lw_can_be_bridged(place->walks, cell) &&
                   !(place->walks->first[bridge] &&
                     ruleset->kinds[bridge].count.max == ruleset->kinds[bridge].count.min)
               ? BRIDGING
               : BARRED;
}

static int cost_of_rules(lw_placement *place, int cell)
{
    if (lw_placement_cell_miss(place, cell) > 0)
        return BARRED;
    lw_cell_orbit orbit = lw_placement_orbit(place, cell);
    return place->has_weights ? lw_placement_penalty(place, &orbit) / APPEAL_PER_COST : 0;
}

static bool is_by_obstacle(const lw_works *works, int stance)
{
    const lw_walks *walks = works->place->walks;
    const uint16_t *walkable = walks->movement.walkable;
    int pitch = walks->map.pitch;
    int last = stance + (works->side - 1) * (pitch + 1);
    return !(walkable[stance - 1] & walkable[stance - pitch] & walkable[last + 1] &
             walkable[last + pitch]);
}

static bool meets_own_image(const lw_works *works, int stance, int image)
{
    const lw_tilemap *map = &works->place->walks->map;
    lw_spot own = lw_spot_at(map, stance);
    lw_spot other = lw_spot_at(
        map, lw_stance_image(map, works->place->ruleset->def.symmetry, stance, works->side, image));
    return abs(own.x - other.x) <= 1 && abs(own.y - other.y) <= 1;
}

static int cost_of_course(const lw_works *works, int stance)
{
    if (!works->is_guided)
        return 0;
    lw_spot spot = lw_spot_at(&works->place->walks->map, stance);
    double x = spot.x + (works->side - 1) / 2.0;
    double y = spot.y + (works->side - 1) / 2.0;
    if (works->least_aside > 0 && !(works->flags[stance] & LW_AT_LANE_END) &&
        lw_guide_aside(&works->guide, x, y) < works->least_aside)
        return BARRED;
    if (works->axis && !meets_own_image(works, stance, works->axis))
        return BARRED;
    return lw_min((int)(PER_CELL_OFF_GUIDE * lw_guide_miss(&works->guide, x, y)), MOST_OFF_GUIDE);
}

static int cost_of_stance(void *context, int stance)
{
    lw_works *works = context;
    lw_placement *place = works->place;
    if ((works->flags[stance] & (LW_BY_OTHER_LANE | LW_AT_LANE_END | LW_GOAL_STANCE)) ==
        LW_BY_OTHER_LANE)
        return LW_NO_ENTRY;
    bool needs_bridge = false;
    int dearest = 0;
    for (int y = 0, row = stance; y < works->side; y++, row += place->walks->map.pitch) {
        for (int cell = row; cell < row + works->side; cell++) {
            int ground = cost_of_cell(works, cell, &needs_bridge);
            int rules =
                ground != BARRED && place->demand_count > 0 ? cost_of_rules(place, cell) : 0;
            if (ground == BARRED || rules == BARRED)
                return LW_NO_ENTRY;
            dearest = lw_max(dearest, ground + rules);
        }
    }
    int course = cost_of_course(works, stance);
    if (course == BARRED)
        return LW_NO_ENTRY;
    int cost =
        LW_LEAST_STEP_COST + dearest + course + (is_by_obstacle(works, stance) ? BY_OBSTACLE : 0);
    return needs_bridge ? -cost : cost;
}

static bool is_goal(void *context, int stance)
{
    const lw_works *works = context;
    if (works->pivot)
        return meets_own_image(works, stance, works->pivot);
    bool is_found = works->flags[stance] & LW_GOAL_STANCE;
    for (int i = 0; i < works->side * works->side; i++)
        is_found |=
            works->flags[lw_stance_cell(&works->place->walks->map, stance, works->side, i)] &
            LW_GOAL_STEP;
    return is_found;
}

static int cost_of_turn(const lw_works *works)
{
    double stiffness =
        (SUPPLE_WINDING - works->place->tile->path.winding) / (SUPPLE_WINDING - STIFF_WINDING);
    if (!is_walkable_path(works->place) || stiffness <= 0)
        return 0;
    return stiffness < 1 ? (int)(TURN * works->side * stiffness) : TURN * works->side;
}

bool lw_works_needs_guide(const lw_works *works)
{
    const lw_placement *place = works->place;
    return place->tile->path.winding > 0 || !is_walkable_path(place) || place->wanted > 1 ||
           place->tile->joined_sides || place->ruleset->def.symmetry != LW_ASYMMETRIC;
}

bool lw_works_find_way(lw_works *works, lw_unit sources, lw_rect aim)
{
    lw_way_def def = {.side = works->side,
                      .cost = cost_of_stance,
                      .is_goal = is_goal,
                      .context = works,
                      .aim = aim,
                      .haste = works->terminals.count > 2 && works->is_guided ? HASTE : 0,
                      .barriers = works->barriers,
                      .has_same_costs = works->is_lengthening,
                      .turn_cost = cost_of_turn(works)};
    int end = lw_pathfinder_search(&works->finder, &def, sources);
    if (end != LW_NO_CELL)
        works->line_count = lw_pathfinder_trace(&works->finder, end, works->line);
    return end != LW_NO_CELL && works->line_count > 0;
}

lw_unit lw_works_stances_by(lw_works *works, const lw_terminal *terminal)
{
    lw_walks *walks = works->place->walks;
    int count = 0;
    for (int i = 0; i < terminal->steps.count; i++) {
        lw_spot step = lw_spot_at(&walks->map, terminal->steps.cells[i]);
        for (int back = 0; back < works->side * works->side; back++) {
            lw_spot spot = {step.x - back % works->side, step.y - back / works->side};
            int stance = lw_cell_at(&walks->map, spot);
            if (spot.x >= 0 && spot.y >= 0 && !walks->unsorted[stance])
                walks->unsorted[works->sources[count++] = stance] = true;
        }
    }
    for (int i = 0; i < count; i++)
        walks->unsorted[works->sources[i]] = false;
    return (lw_unit){works->sources, count};
}

void lw_works_aim_at(lw_works *works, const lw_terminal *terminal, bool is_goal)
{
    for (int i = 0; i < terminal->steps.count; i++) {
        uint8_t *flags = &works->flags[terminal->steps.cells[i]];
        *flags = (uint8_t)(is_goal ? *flags | LW_GOAL_STEP : *flags & ~LW_GOAL_STEP);
    }
}

static void paint(lw_placement *place, int cell)
{
    lw_tilemap *map = &place->walks->map;
    if (map->tiles[cell] == LW_WALL_KIND)
        lw_placement_set_wall(place, cell, false);
    int tile = map->tiles[cell];
    bool is_bare_lock =
        lw_kinds_have(place->ruleset->locks, tile) && lw_beneath(map, cell) == LW_FLOOR_KIND;
    if (map->traits[cell] & LW_KEPT_CELL && (tile == LW_FLOOR_KIND || is_bare_lock))
        map->layers.marks[cell] |= LW_PAVED_MARK | LW_SETTLED_MARK;
    if (tile == LW_FLOOR_KIND)
        lw_placement_put_tiles(place, place->kind, &cell, 1);
    else if (is_bare_lock)
        map->layers.beneath[cell] = (uint8_t)place->kind;
    else if (tile != place->kind && place->ruleset->kinds[tile].bridge)
        lw_put_bridge_cell(place, cell);
}

void lw_works_flag_line(lw_works *works, const lw_line *line)
{
    lw_walks *walks = works->place->walks;
    for (int i = 0; i < line->count; i++) {
        works->flags[line->stances[i]] |= LW_GOAL_STANCE;
        lw_flag_rect(walks, lw_stance_rect(&walks->map, line->stances[i], works->side),
                     works->flags, LW_COVERED);
    }
}

bool lw_works_lay(lw_works *works, int path, int image)
{
    lw_placement *place = works->place;
    lw_tilemap *map = &place->walks->map;
    lw_grid_symmetry symmetry = place->ruleset->def.symmetry;
    lw_line *line = lw_line_add(map, place->kind, path, works->line_count);
    if (!line)
        return false;
    for (int i = 0; i < line->count; i++) {
        line->stances[i] = lw_stance_image(map, symmetry, works->line[i], works->side, image);
        for (int part = 0; image == 0 && part < works->side * works->side; part++) {
            lw_cell_orbit orbit =
                lw_placement_orbit(place, lw_stance_cell(map, line->stances[i], works->side, part));
            for (int each = 0; each < orbit.count; each++)
                paint(place, orbit.cells[each]);
        }
    }
    lw_works_flag_line(works, line);
    return true;
}

static lw_guide_end middle_of(lw_rect box)
{
    return (lw_guide_end){.x = box.x + (box.width - 1) / 2.0, .y = box.y + (box.height - 1) / 2.0};
}

/* Terrain is met where it is nearest to the other end. */
lw_guide_end lw_works_end_at(lw_works *works, const lw_terminal *terminal, const lw_terminal *other)
{
    const lw_tilemap *map = &works->place->walks->map;
    lw_guide_end end = middle_of(terminal->box);
    lw_guide_end far = middle_of(other->box);
    end.is_free = !terminal->kind;
    if (!lw_kinds_have(works->place->ruleset->terrains, terminal->kind))
        return end;
    int least = INT_MAX;
    for (int i = 0; i < terminal->steps.count; i++) {
        lw_spot spot = lw_spot_at(map, terminal->steps.cells[i]);
        int steps = lw_manhattan(spot, (lw_spot){(int)far.x, (int)far.y});
        if (steps < least)
            end = (lw_guide_end){.x = spot.x, .y = spot.y};
        least = lw_min(least, steps);
    }
    return end;
}

lw_guide_def lw_works_guide_def(const lw_works *works, lw_guide_end from, lw_guide_end to)
{
    const lw_tilemap *map = &works->place->walks->map;
    return (lw_guide_def){.ends = {from, to},
                          .size = {map->width, map->height},
                          .width = works->side,
                          .winding = works->place->tile->path.winding};
}

/* Later lanes keep away from this one. */
static void finish_path(lw_works *works, int path)
{
    lw_placement *place = works->place;
    lw_walks *walks = place->walks;
    int reach = works->side + place->tile->path.apart - 1;
    for (int cell = 0; cell < walks->map.size; cell++)
        works->flags[cell] &= (uint8_t) ~(LW_GOAL_STANCE | LW_COVERED);
    LW_LINES_EACH (line, &walks->map, place->kind, path) {
        for (int i = 0; place->wanted > 1 && i < line->count; i++) {
            if (!(works->flags[line->stances[i]] & LW_AT_LANE_END))
                lw_flag_rect(walks,
                             lw_rect_grown(lw_stance_rect(&walks->map, line->stances[i], 1), reach),
                             works->flags, LW_BY_OTHER_LANE);
        }
    }
}

static void lay_all(lw_works *works)
{
    lw_placement *place = works->place;
    const lw_tilemap *map = &place->walks->map;
    bool are_lanes = place->count == 0 && lw_has_two_ends(works) &&
                     !(place->tile->joins & place->placer->pending);
    int count = lw_max(place->count, place->wanted);
    for (int path = 0; path < count && !lw_effort_is_over(place->walks->effort);) {
        if (are_lanes)
            lw_lay_lane(works, path, count);
        else
            lw_lay_network(works, path);
        int end = are_lanes ? lw_path_count(map, place->kind)
                            : lw_min(path + 1, lw_path_count(map, place->kind));
        if (end <= path)
            return;
        for (; path < end; path++)
            finish_path(works, path);
    }
}

void lw_place_paths(lw_placement *place)
{
    lw_walks *walks = place->walks;
    size_t size = (size_t)walks->map.size;
    uint32_t *seed = &walks->map.layers.notes->seeds[place->kind];
    *seed = *seed ? *seed : place->placer->hints.seeds[place->kind];
    *seed = *seed ? *seed : (uint32_t)lw_random_bits(place->placer->random) | 1;
    lw_works *works = lw_scratch_take(&walks->scratch, 1, sizeof *works, "the laying of a path");
    *works = (lw_works){.place = place, .side = place->tile->path.width, .random = {*seed}};
    /* A way that was dug later than a lock might lead round it. */
    works->may_dig =
        is_wide_enough(works) && lw_walks_count_cells(walks, place->ruleset->locks) == 0;
    works->terminals = lw_terminals_find(walks, place->kind, true);
    works->flags = memset(lw_walks_take(walks, 1, "a path's flags"), 0, size);
    works->barriers = memset(lw_walks_take(walks, 1, "barriers"), 0, size);
    works->sources = lw_walks_take(walks, sizeof(int), "a way's sources");
    works->line = lw_walks_take(walks, sizeof(int), "a way");
    works->finder = lw_pathfinder_take(walks);
    if (place->wanted > 1)
        lw_terminals_flag_ends(&works->terminals, walks, lw_lane_end_reach(&place->tile->path),
                               works->flags, LW_AT_LANE_END);
    if (works->terminals.count > 0)
        lay_all(works);
    lw_scratch_release_from(&walks->scratch, works);
    if (!is_walkable_path(place))
        lw_take_slivers(place);
}
