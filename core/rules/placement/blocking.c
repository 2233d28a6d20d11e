/* Where a tile that blocks may go. */
#include "core/rules/analysis/body.h"
#include "core/rules/placement/placement.h"

bool lw_kind_needs_access(const lw_ruleset *ruleset, int kind)
{
    /* A shape has an entry that is marked. */
    if (!lw_kinds_have(ruleset->terrains, kind))
        return lw_kinds_have(ruleset->present & ~(ruleset->shapes | ruleset->afloat), kind);
    const lw_kind *tile = &ruleset->kinds[kind];
    LW_RULES_EACH (rule, tile) {
        if (rule->needs_access && !rule->is_from_nearest && lw_rule_is_guarantee(rule))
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

static bool can_block(const lw_placement *place, int cell)
{
    const lw_walks *walks = place->walks;
    const lw_ruleset *ruleset = walks->ruleset;
    if (lw_marks_at(&walks->map, cell) & LW_ENTRY_MARK)
        return false;
    for (int i = 0; i < LW_COUNT(walks->steps.to); i++) {
        int next = cell + walks->steps.to[i];
        int kind = walks->map.tiles[next];
        if (lw_kinds_have(ruleset->locks, kind))
            return false;
        if (i < LW_DIRECTIONS && lw_kinds_have(ruleset->blocking & ruleset->present, kind) &&
            !has_other_access(walks, next, cell) && lw_kind_needs_access(ruleset, kind))
            return false;
    }
    /* Rules that were measured from the route must find it where it was. */
    bool on_route = walks->reaches[LW_ROUTE_TARGET] != LW_UNFLOODED &&
                    walks->distances[LW_ROUTE_TARGET][cell] == 0;
    /* What it cuts off will get a bridge. */
    return !on_route &&
           (place->tile->bridge ||
            lw_body_can_spare(&walks->map, ruleset->blocking, ruleset->def.passage_width, cell));
}

bool lw_placement_can_block(lw_placement *place, int cell)
{
    bool is_afloat = lw_kinds_have(place->ruleset->blocking, place->walks->map.tiles[cell]);
    bool can = is_afloat || can_block(place, cell);
    place->refusals[LW_REACH_HINDRANCE] += !can;
    return can;
}
