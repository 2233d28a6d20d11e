#include "core/rules/judging/judge.h"

#include "core/rules/analysis/route.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

bool lw_judge_init(lw_judge *judge, const lw_ruleset *ruleset, lw_effort *effort, lw_arena *arena)
{
    *judge = (lw_judge){.ruleset = ruleset};
    judge->failures = lw_arena_take(arena, (size_t)ruleset->rule_count, sizeof *judge->failures);
    return judge->failures && lw_walks_init(&judge->walks, ruleset, effort, arena) &&
           lw_zones_init(&judge->zones, &judge->walks, arena);
}

void lw_judge_bind(lw_judge *judge, const lw_tilemap *map)
{
    lw_walks_bind(&judge->walks, map);
    judge->has_zones = false;
}

lw_zones *lw_judge_zones(lw_judge *judge)
{
    if (!judge->has_zones && judge->ruleset->locks)
        lw_zones_find(&judge->zones);
    judge->has_zones = true;
    return &judge->zones;
}

const uint16_t *lw_judge_flood(lw_judge *judge, int target, int reach)
{
    if (target == LW_ROUTE_TARGET)
        judge->route_length = lw_route_trace(lw_judge_zones(judge), reach, NULL);
    return lw_walks_distances(&judge->walks, target, reach);
}

int lw_judge_safe_steps(lw_judge *judge)
{
    enum {
        SHARE_OF_LONGEST_WALK = 6,
        LEAST = 2, /* so that nothing touches a start */
        MOST = 8,  /* about half a screen */
    };
    lw_judge_distances(judge, LW_STARTS_TARGET, LW_ANY_REACH);
    return lw_clamp(judge->walks.farthest / SHARE_OF_LONGEST_WALK, LEAST, MOST);
}

lw_mcdm lw_ruleset_mcdm(const lw_ruleset *ruleset, lw_method method, const double *weights,
                        int count)
{
    double all[LW_MAX_CRITERIA];
    double total = 0;
    assert(count + ruleset->criterion_count <= LW_MAX_CRITERIA);
    memcpy(all, weights, (size_t)count * sizeof *all);
    LW_RULES_EACH (rule, ruleset) {
        if (!lw_rule_is_guarantee(rule))
            all[count + rule->criterion] = rule->def->weight;
    }
    count += ruleset->criterion_count;
    for (int i = 0; i < count; i++)
        total += all[i];
    /* Weights that are all 0 are refused, but a small level may lose the one rule that has one. */
    all[0] += total == 0;
    return lw_mcdm_make(method, all, count);
}

void lw_ruleset_name_criteria(const lw_ruleset *ruleset, lw_verdict *verdict)
{
    verdict->named_count = ruleset->criterion_count;
    LW_RULES_EACH (rule, ruleset) {
        if (lw_rule_is_guarantee(rule))
            continue;
        lw_field_path path = lw_rule_path(ruleset->kinds[rule->kind].name, rule->index);
        snprintf(verdict->names[rule->criterion], sizeof verdict->names[0], "%s",
                 rule->def->name ? rule->def->name : path.text);
    }
}
