/* {"progress": {"min", "max"}}: the tile's steps from the nearest start, as a share of the most to
 * any walkable cell, are within bounds. */
#include "core/rules/placement/placement.h"

static bool check(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def)
{
    return lw_tile_check_bounds(check, path, def->progress);
}

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    (void)arena;
    rule->is_from_nearest = lw_kind_is_measured_whole(ruleset, rule->kind);
    rule->needs_access = rule->def->progress.max != LW_UNSET;
    return true;
}

static const char *contradiction(const lw_ruleset *ruleset, const lw_rule *rule, int open_cells)
{
    (void)open_cells;
    if (lw_kinds_have(ruleset->starts, rule->kind))
        return rule->def->progress.min > 0 ? "keeps a start away from the starts." : NULL;
    return rule->def->progress.max == 0 ? "has a max of 0, where only a start can be." : NULL;
}

static bool excludes(const lw_ruleset *ruleset, const lw_rule *a, const lw_rule *b)
{
    (void)ruleset;
    return a->kind == b->kind && a->def->progress.max != LW_UNSET &&
           a->def->progress.max < b->def->progress.min;
}

/* The miss is in steps, like that of a walk. */
static int miss_at(lw_judge *judge, const lw_rule *rule, int cell)
{
    lw_real_bounds bounds = rule->def->progress;
    double steps = lw_judge_steps(judge, LW_STARTS_TARGET, LW_ANY_REACH, cell);
    double farthest = lw_max(judge->walks.farthest, 1);
    if (steps / farthest < bounds.min)
        return -1 - (int)(bounds.min * farthest - steps);
    if (bounds.max != LW_UNSET && steps / farthest > bounds.max)
        return lw_min(1 + (int)(steps - bounds.max * farthest), LW_MOST_MISS);
    return 0;
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    lw_real_bounds bounds = assessment->rule->def->progress;
    double steps = lw_judge_steps(judge, LW_STARTS_TARGET, LW_ANY_REACH, assessment->worst_cell);
    double share = steps / lw_max(judge->walks.farthest, 1);
    bool is_low = share < bounds.min;
    lw_describe_cell(judge, assessment, text, "has a progress of %.2f, and must have at %s %g",
                     share, is_low ? "least" : "most", is_low ? bounds.min : bounds.max);
    return share;
}

const lw_rule_type LW_PROGRESS_RULE = {
    .needs_start = true,
    .check = check,
    .compile = compile,
    .contradiction = contradiction,
    .excludes = excludes,
    .needs = lw_needs_of_starts,
    .miss_at = miss_at,
    .assess = lw_assess_each_cell,
    .merit = lw_merit_of_steps,
    .describe = describe,
    .miss_of_next = lw_miss_at_first_image,
};
