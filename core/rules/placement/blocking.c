/* Where a tile that blocks may go. */
#include "core/rules/analysis/body.h"
#include "core/rules/placement/placement.h"

/* Whether a walk must be able to come up to each cell of a blocking kind. */
static bool needs_access(const lw_ruleset *ruleset, int kind)
{
    if (!lw_kinds_have(ruleset->patches, kind))
        return lw_kinds_have(ruleset->present, kind);
    const lw_kind *tile = &ruleset->kinds[kind];
    LW_RULES_EACH (rule, tile) {
        if (rule->needs_access && lw_rule_is_guarantee(rule))
            return true;
    }
    return false;
}

static bool has_other_access(const lw_walks *walks, int blocker, int lost)
{
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = blocker + walks->steps.to[i];
        if (next != lost && !lw_kinds_have(walks->ruleset->blocking, walks->map.tiles[next]))
            return true;
    }
    return false;
}

bool lw_placement_can_block(lw_placement *place, int cell)
{
    const lw_walks *walks = place->walks;
    const lw_ruleset *ruleset = walks->ruleset;
    for (int i = 0; i < LW_COUNT(walks->steps.to); i++) {
        int next = cell + walks->steps.to[i];
        int kind = walks->map.tiles[next];
        if (lw_kinds_have(ruleset->locks, kind))
            return false;
        if (i < LW_DIRECTIONS && lw_kinds_have(ruleset->blocking & ruleset->present, kind) &&
            !has_other_access(walks, next, cell) && needs_access(ruleset, kind))
            return false;
    }
    /* Rules that were measured from the route must find it where it was. */
    bool on_route = walks->reaches[LW_ROUTE_TARGET] != LW_UNFLOODED &&
                    walks->distances[LW_ROUTE_TARGET][cell] == 0;
    return !on_route &&
           lw_body_can_spare(&walks->map, ruleset->blocking, ruleset->def.passage_width, cell);
}
