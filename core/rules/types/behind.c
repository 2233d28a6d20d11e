/* {"behind": LOCK}: with that lock shut and the others open, no start reaches the tile. */
#include "core/rules/placement/placement.h"

#include <math.h>

static bool check(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def)
{
    if (lw_tile_named(check->tiles, def->behind)->opened_by)
        return true;
    return lw_fail(check->error, LW_CONTRADICTION, path.text,
                   "%s puts it behind %s, which is no lock. Give that tile an opened_by.",
                   path.text, def->behind);
}

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    (void)arena;
    rule->target = lw_kind_named(ruleset, rule->def->behind);
    rule->needs_target = !rule->is_negated;
    return true;
}

static const char *contradiction(const lw_ruleset *ruleset, const lw_rule *rule, int open_cells)
{
    (void)open_cells;
    return !rule->is_negated && lw_kinds_have(ruleset->starts, rule->kind)
               ? "keeps a start away from the starts."
               : NULL;
}

/* A key comes after the key of the lock that it is behind, or it could not be reached. */
static lw_rule_needs needs(const lw_ruleset *ruleset, const lw_rule *rule)
{
    lw_kinds lock = lw_kind_bit(rule->target);
    lw_kinds its_key = lw_kind_bit(ruleset->kinds[rule->target].key);
    return (lw_rule_needs){.follows = lw_kinds_have(ruleset->keys, rule->kind) && !rule->is_negated
                                          ? lock | its_key
                                          : lock,
                           .measured_from = lock | ruleset->starts};
}

static int miss_at(lw_judge *judge, const lw_rule *rule, int cell)
{
    lw_kinds locks = lw_zones_behind(lw_judge_zones(judge), cell);
    return lw_plain_miss(rule, lw_kinds_have(locks, rule->target));
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    lw_describe_cell(judge, assessment, text, "can%s be reached while %s is shut",
                     assessment->rule->is_negated ? "not" : "", assessment->rule->def->behind);
    return NAN;
}

const lw_rule_type LW_BEHIND_RULE = {
    .details = LW_NOT_DETAIL,
    .needs_start = true,
    .check = check,
    .compile = compile,
    .contradiction = contradiction,
    .needs = needs,
    .miss_at = miss_at,
    .assess = lw_assess_each_cell,
    .merit = lw_no_merit,
    .describe = describe,
    .miss_of_next = lw_miss_at_first_image,
};
