/* {"to": NAME, "min", "max"}: the walk to the nearest other cell of a tile, to a wall or to the
 * route is within bounds; or the straight way to the edge or to a side is. */
#include "core/rules/analysis/nearest.h"
#include "core/rules/analysis/units.h"
#include "core/rules/placement/placement.h"

#include <math.h>
#include <string.h>

static bool may_share_cell(const lw_tile_check *check, const lw_rule_def *def)
{
    const lw_tile_def *target = lw_tile_named(check->tiles, def->to);
    return target && target != check->tile &&
           (target->shapes.count > 0 || check->tile->shapes.count > 0);
}

static bool check(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def)
{
    if (strcmp(def->to, "floor") == 0)
        return lw_tile_check_refuse(check, LW_INVALID_VALUE, path, "must name a tile of your own.");
    if (def->max == 0 && (lw_tile_named(check->tiles, def->to) || strcmp(def->to, "wall") == 0) &&
        !may_share_cell(check, def))
        return lw_tile_check_refuse(check, LW_CONTRADICTION, path,
                                    "has a max of 0, but a cell holds one tile. Neighbours are 1 "
                                    "step apart.");
    return true;
}

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    (void)arena;
    int named = lw_kind_named(ruleset, rule->def->to);
    int side = lw_side_named(ruleset->def.tiles, rule->def->to);
    if (named >= 0)
        rule->target = named;
    else if (strcmp(rule->def->to, "route") == 0)
        rule->target = LW_ROUTE_TARGET;
    else
        rule->sides = side >= 0 ? 1U << side : LW_NORTH | LW_EAST | LW_SOUTH | LW_WEST;
    rule->bounds = (lw_bounds){rule->def->min, rule->def->max};
    rule->is_collective = rule->target == rule->kind;
    rule->is_from_nearest =
        rule->def->from == LW_FROM_NEAREST || lw_kind_is_measured_whole(ruleset, rule->kind);
    rule->is_lopsided = rule->target == LW_ROUTE_TARGET || rule->sides;
    rule->is_mutual = true;
    rule->needs_target = rule->needs_access = rule->bounds.max != LW_UNSET && !rule->sides;
    return true;
}

/* Whether it asks every cell of some terrain to be near, though those within have no walk. */
static bool asks_too_much_of_middle(const lw_ruleset *ruleset, const lw_rule *rule)
{
    return rule->needs_access && !rule->is_from_nearest &&
           lw_kinds_have(ruleset->patches & ruleset->blocking, rule->kind);
}

static const char *advice(const lw_ruleset *ruleset, const lw_rule *rule)
{
    return asks_too_much_of_middle(ruleset, rule) ? " No walk leads into a patch that blocks. Add "
                                                    "\"from\": \"nearest\" to the rule, or "
                                                    "give the tile a size in place of patch."
                                                  : "";
}

static const char *contradiction_with_sides(const lw_ruleset *ruleset, const lw_rule *rule)
{
    const lw_ruleset_def *def = &ruleset->def;
    int most = (lw_min(def->width, def->height) - 1) / 2;
    if (rule->sides == LW_NORTH || rule->sides == LW_SOUTH)
        most = def->height - 1;
    if (rule->sides == LW_EAST || rule->sides == LW_WEST)
        most = def->width - 1;
    if (rule->bounds.max == 0 && def->has_rim && !lw_kinds_have(ruleset->walled, rule->kind))
        return "has a max of 0, but nothing stands on the outermost ring. Next to it is 1.";
    return !def->is_cut_to_rooms && rule->bounds.min > most
               ? "asks for more cells than the level is across."
               : NULL;
}

static const char *contradiction_with_its_like(const lw_kind *kind, const lw_rule *rule,
                                               int open_cells)
{
    lw_bounds steps = rule->bounds;
    if (!rule->is_from_nearest && kind->patch.min > 1 && steps.min > 1)
        return "holds for every cell, and those of a patch are 1 step apart. Add \"from\": "
               "\"nearest\" "
               "to keep patches apart.";
    if (!rule->is_from_nearest && kind->patch.max > 0)
        return NULL;
    if (steps.max != LW_UNSET && kind->count.max == 1)
        return "asks for another one near, but the count is 1.";
    /* Each has the cells within half of that walk to itself. */
    if (kind->count.min > 1 && (int64_t)kind->count.min * lw_max(1, steps.min / 2) > open_cells)
        return "keeps more of them apart than the level has room for.";
    return NULL;
}

static const char *contradiction(const lw_ruleset *ruleset, const lw_rule *rule, int open_cells)
{
    const lw_kind *kind = &ruleset->kinds[rule->kind];
    if (rule->target == rule->kind)
        return contradiction_with_its_like(kind, rule, open_cells);
    if (rule->sides)
        return contradiction_with_sides(ruleset, rule);
    bool is_route = rule->target == LW_ROUTE_TARGET;
    bool is_there = is_route || ruleset->kinds[rule->target].count.min > 0;
    if (is_there && kind->patch.max == 0 && rule->bounds.min >= open_cells)
        return "asks for a longer walk than the level has cells.";
    if (is_route && rule->bounds.max == 0 &&
        lw_kinds_have(ruleset->blocking & ~ruleset->goals, rule->kind))
        return "puts a tile that blocks on the route. Beside it is a max of 1.";
    if (is_route && rule->bounds.max != LW_UNSET && !(ruleset->starts && ruleset->goals))
        return "needs a route, and so tiles with the roles start and goal.";
    return NULL;
}

static bool excludes(const lw_ruleset *ruleset, const lw_rule *a, const lw_rule *b)
{
    (void)ruleset;
    bool is_same_walk = a->kind == b->kind ? a->target == b->target && a->sides == b->sides
                                           : a->target == b->kind && b->target == a->kind;
    return is_same_walk && a->bounds.max != LW_UNSET && a->bounds.max < b->bounds.min;
}

static lw_rule_needs needs(const lw_ruleset *ruleset, const lw_rule *rule)
{
    if (rule->sides)
        return (lw_rule_needs){0};
    lw_rule_needs found = lw_needs_of_target(ruleset, rule);
    /* A path is laid by what it joins. Other tiles then make way for it, or come to it. */
    found.follows = lw_kinds_have(ruleset->paths, rule->kind) ? 0 : found.follows;
    /* A start comes to its base, since a shape has far fewer places than a single cell. */
    lw_kinds bases = ruleset->shapes & ~(ruleset->goals | ruleset->keys);
    if (lw_kinds_have(ruleset->starts, rule->kind) && rule->bounds.max != LW_UNSET)
        found.follows |= lw_kind_bit(rule->target) & bases;
    if (rule->target != LW_ROUTE_TARGET)
        return found;
    lw_kinds stops = ruleset->starts | ruleset->goals | ruleset->keys;
    bool goes_first = lw_kinds_have(ruleset->starts | ruleset->locks, rule->kind);
    return (lw_rule_needs){.follows = goes_first ? 0 : stops,
                           .measured_from = stops | ruleset->locks};
}

static int miss_of_walk(lw_bounds bounds, int steps)
{
    if (bounds.max != LW_UNSET && steps > bounds.max)
        return lw_min(steps - bounds.max, LW_DISTANCE_SLACK + 1);
    return steps < bounds.min ? steps - bounds.min : 0;
}

static int cells_to_sides(const lw_tilemap *map, unsigned sides, int cell)
{
    lw_spot at = lw_spot_at(map, cell);
    const int ways[LW_DIRECTIONS] = {at.y, map->width - 1 - at.x, map->height - 1 - at.y, at.x};
    int least = INT_MAX;
    for (int side = 0; side < LW_DIRECTIONS; side++)
        least = sides >> side & 1 ? lw_min(least, ways[side]) : least;
    return least;
}

static int steps_at(lw_judge *judge, const lw_rule *rule, int reach, int cell)
{
    if (rule->sides)
        return cells_to_sides(&judge->walks.map, rule->sides, cell);
    return lw_judge_steps(judge, rule->target, reach, cell);
}

static int miss_at(lw_judge *judge, const lw_rule *rule, int cell)
{
    if (!lw_bounds_are_set(rule->bounds))
        return 0;
    return miss_of_walk(rule->bounds, steps_at(judge, rule, lw_rule_reach(rule), cell));
}

static void assess(lw_judge *judge, lw_assessment *assessment)
{
    const lw_rule *rule = assessment->rule;
    lw_walks *walks = &judge->walks;
    if (!rule->is_collective) {
        lw_assess_each_cell(judge, assessment);
        return;
    }
    uint16_t *nearest =
        lw_nearest_others(walks, rule->kind, lw_rule_reach(rule), rule->is_from_nearest);
    lw_units units = rule->is_from_nearest ? lw_units_find(walks, rule->kind)
                                           : lw_members_find(walks, rule->kind);
    for (int index = 0; index < units.count; index++) {
        lw_unit unit = lw_unit_at(&units, index);
        if (unit.count > 0)
            lw_assessment_add(assessment, miss_of_walk(rule->bounds, nearest[unit.cells[0]]),
                              unit.cells[0]);
    }
    lw_units_release(walks, &units);
    lw_scratch_release(&walks->scratch, nearest);
}

static double merit(const lw_rule *rule, int miss)
{
    return miss < 0 ? 1 + (double)miss / rule->bounds.min
                    : 1 - (double)miss / (LW_DISTANCE_SLACK + 1);
}

static int exact_steps(lw_judge *judge, const lw_rule *rule, int cell)
{
    if (!rule->is_collective)
        return steps_at(judge, rule, LW_ANY_REACH, cell);
    uint16_t *nearest =
        lw_nearest_others(&judge->walks, rule->kind, LW_ANY_REACH, rule->is_from_nearest);
    int steps = nearest[cell];
    lw_scratch_release(&judge->walks.scratch, nearest);
    return steps;
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    const lw_rule_def *def = assessment->rule->def;
    int steps = exact_steps(judge, assessment->rule, assessment->worst_cell);
    if (steps >= LW_FAR) {
        lw_describe_cell(judge, assessment, text, "has no walk to a %s", def->to);
        return NAN;
    }
    bool is_near = steps < def->min;
    lw_describe_cell(judge, assessment, text, "is %d step%s from the %s%s, and must be at %s %d",
                     steps, steps == 1 ? "" : "s", assessment->rule->sides ? "" : "nearest ",
                     def->to, is_near ? "least" : "most", is_near ? def->min : def->max);
    return steps;
}

/* The route is traced now, so that tiles which block can keep off it. */
static void prepare(lw_placement *place, const lw_rule *rule)
{
    if (rule->target == LW_ROUTE_TARGET)
        lw_judge_distances(place->judge, LW_ROUTE_TARGET, lw_rule_reach(rule));
}

static int miss_from_its_like(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    int steps = lw_judge_steps(place->judge, place->kind, lw_rule_reach(rule), orbit->cells[0]);
    steps = lw_min(steps, lw_steps_to_images(&place->walks->map, orbit));
    /* One that has none near may still get a companion, unless it is the last. */
    bool is_last = place->count + 2 * orbit->count > place->wanted;
    lw_bounds bounds = {rule->bounds.min, is_last ? rule->bounds.max : LW_UNSET};
    return place->tile->patch.max > 0 && !rule->is_from_nearest ? 0 : miss_of_walk(bounds, steps);
}

/* The target is yet to come, at the tile's own images. */
static int miss_from_own_image(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    int steps = lw_min(steps_at(place->judge, rule, lw_rule_reach(rule), orbit->cells[0]),
                       lw_steps_to_images(&place->walks->map, orbit));
    return miss_of_walk(rule->bounds, steps);
}

static int miss_of_next(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    if (rule->is_collective)
        return miss_from_its_like(place, rule, orbit);
    if (!rule->is_lopsided)
        return miss_at(place->judge, rule, orbit->cells[0]);
    if (rule->target < LW_MAX_KINDS && place->ruleset->kinds[rule->target].original == rule->kind)
        return miss_from_own_image(place, rule, orbit);
    return lw_miss_at_any_image(place, rule, orbit);
}

const lw_rule_type LW_TO_RULE = {
    .details = LW_BOUNDS_DETAIL | LW_FROM_DETAIL,
    .check = check,
    .compile = compile,
    .contradiction = contradiction,
    .excludes = excludes,
    .needs = needs,
    .miss_at = miss_at,
    .assess = assess,
    .merit = merit,
    .describe = describe,
    .advice = advice,
    .prepare = prepare,
    .miss_of_next = miss_of_next,
};
