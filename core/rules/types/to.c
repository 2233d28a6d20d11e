/* {"to": NAME, "min", "max"}: the walk to the nearest other cell of a tile, to a wall or to the
 * route is within bounds. */
#include "core/rules/analysis/nearest.h"
#include "core/rules/placement/placement.h"

#include <math.h>
#include <string.h>

static bool check(const lw_tile_check *check, lw_path path, const lw_rule_def *def)
{
    if (strcmp(def->to, "floor") == 0)
        return lw_tile_check_refuse(check, LW_INVALID_VALUE, path, "must name a tile of your own.");
    if (def->max == 0 && strcmp(def->to, "route") != 0)
        return lw_tile_check_refuse(check, LW_CONTRADICTION, path,
                                    "has a max of 0, but a cell holds one tile. Neighbours are 1 "
                                    "step apart.");
    return true;
}

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    (void)arena;
    int named = lw_kind_named(ruleset, rule->def->to);
    rule->target = named < 0 ? LW_ROUTE_TARGET : named;
    rule->bounds = (lw_bounds){rule->def->min, rule->def->max};
    rule->is_collective = rule->target == rule->kind;
    rule->is_mutual = true;
    rule->needs_target = rule->needs_access = rule->bounds.max != LW_UNSET;
    return true;
}

static const char *contradiction_with_its_like(const lw_kind *kind, lw_bounds steps, int open_cells)
{
    if (kind->patch.min > 1 && steps.min > 1)
        return "holds for every cell, and those of a patch are 1 step apart. Patches are spread "
               "out with no rule.";
    if (kind->patch.max > 0)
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
        return contradiction_with_its_like(kind, rule->bounds, open_cells);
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
    bool is_same_walk =
        a->kind == b->kind ? a->target == b->target : a->target == b->kind && b->target == a->kind;
    return is_same_walk && a->bounds.max != LW_UNSET && a->bounds.max < b->bounds.min;
}

static lw_rule_needs needs(const lw_ruleset *ruleset, const lw_rule *rule)
{
    lw_rule_needs found = lw_needs_of_target(ruleset, rule);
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

static int miss_at(lw_judge *judge, const lw_rule *rule, int cell)
{
    if (!lw_bounds_are_set(rule->bounds))
        return 0;
    return miss_of_walk(rule->bounds,
                        lw_judge_steps(judge, rule->target, lw_rule_reach(rule), cell));
}

static void assess(lw_judge *judge, lw_assessment *assessment)
{
    const lw_rule *rule = assessment->rule;
    lw_walks *walks = &judge->walks;
    if (!rule->is_collective) {
        lw_assess_each_cell(judge, assessment);
        return;
    }
    uint16_t *nearest = lw_nearest_others(walks, rule->kind, lw_rule_reach(rule));
    LW_CELLS_EACH (cell, walks, rule->kind)
        lw_assessment_add(assessment, miss_of_walk(rule->bounds, nearest[cell]), cell);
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
        return lw_judge_steps(judge, rule->target, LW_ANY_REACH, cell);
    uint16_t *nearest = lw_nearest_others(&judge->walks, rule->kind, LW_ANY_REACH);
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
    lw_describe_cell(
        judge, assessment, text, "is %d step%s from the nearest %s, and must be at %s %d", steps,
        steps == 1 ? "" : "s", def->to, is_near ? "least" : "most", is_near ? def->min : def->max);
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
    return place->tile->patch.max > 0 ? 0 : miss_of_walk(bounds, steps);
}

/* The route may differ between the images of a cell. Other walks do not. */
static int miss_of_next(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    if (rule->is_collective)
        return miss_from_its_like(place, rule, orbit);
    return rule->target == LW_ROUTE_TARGET ? lw_miss_at_any_image(place, rule, orbit)
                                           : miss_at(place->judge, rule, orbit->cells[0]);
}

const lw_rule_type LW_TO_RULE = {
    .takes_steps = true,
    .check = check,
    .compile = compile,
    .contradiction = contradiction,
    .excludes = excludes,
    .needs = needs,
    .miss_at = miss_at,
    .assess = assess,
    .merit = merit,
    .describe = describe,
    .prepare = prepare,
    .miss_of_next = miss_of_next,
};
