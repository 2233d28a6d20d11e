/* Chooses the zone for starts in a level that has locks already, as a template or a locked link
 * leaves it. A start on the wrong side of one could never fetch its key, and two starts on either
 * side of one would leave it nothing to lock away. */
#include "core/rules/placement/placement.h"

#include <string.h>

enum {
    MOST_ZONES_TRIED = 64 /* since each try explores the whole level */
};

/* Whether a player from this zone would get everywhere, given the keys that are still to be placed,
 * and would find behind its lock each tile that belongs there. */
static bool suits_start(const lw_placer *placer, lw_zones *zones, int zone)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_zones_explore(zones, zone, ruleset->keys & placer->pending, 0);
    if (zones->flood.count < zones->count)
        return false;
    LW_RULES_EACH (rule, ruleset) {
        if (!lw_rule_puts_behind(rule) || !lw_rule_is_guarantee(rule) ||
            lw_kinds_have(placer->pending, rule->target))
            continue;
        lw_zones_explore(zones, zone, ruleset->keys, lw_kind_bit(rule->target));
        LW_CELLS_EACH (cell, placer->walks, rule->kind) {
            if (lw_zones_reached(zones, cell))
                return false;
        }
    }
    return true;
}

/* Of the cells that keep the start's rules in a zone that suits it: one that it was lifted from, or
 * else the farthest from the goal, or else any. */
static int first_start_cell(lw_placement *place, lw_zones *zones, const uint16_t *from_goal)
{
    enum {
        UNTRIED,
        SUITS,
        FAILS
    };
    const lw_placer *placer = place->placer;
    uint8_t *verdicts = lw_scratch_take(&place->walks->scratch, zones->count, 1, "zones' verdicts");
    memset(verdicts, UNTRIED, (size_t)zones->count);
    int best = LW_NO_CELL;
    for (int i = 0, most = -1, tried = 0; i < placer->vacant_count; i++) {
        int cell = placer->vacant[i];
        int zone = lw_zone_at(zones, cell);
        int merit = from_goal ? from_goal[cell] : 0;
        if (place->hints[cell] == place->kind)
            merit = INT_MAX;
        if (merit <= most || zone == LW_NO_ZONE || lw_placement_cell_miss(place, cell) > 0)
            continue;
        if (verdicts[zone] == UNTRIED && tried++ < MOST_ZONES_TRIED)
            verdicts[zone] = suits_start(placer, zones, zone) ? SUITS : FAILS;
        if (verdicts[zone] == SUITS) {
            best = cell;
            most = merit;
        }
    }
    lw_walks_release(place->walks, verdicts);
    return best;
}

/* A later start joins the first, unless its rules leave it no cell there. */
static int later_start_cell(lw_placement *place, const lw_zones *zones)
{
    const lw_placer *placer = place->placer;
    for (int i = 0; i < placer->vacant_count; i++) {
        int cell = placer->vacant[i];
        if (lw_zone_at(zones, cell) == zones->sources[0] &&
            lw_placement_cell_miss(place, cell) == 0)
            return cell;
    }
    return LW_NO_CELL;
}

int lw_start_zone_choose(lw_placement *place, const uint16_t *from_goal)
{
    lw_zones *zones = lw_judge_zones(place->judge);
    return zones->walks->start_count > 0 ? later_start_cell(place, zones)
                                         : first_start_cell(place, zones, from_goal);
}

bool lw_is_in_start_zone(lw_placement *place, int cell)
{
    if (place->start_zone_cell == LW_NO_CELL)
        return true;
    const lw_zones *zones = lw_judge_zones(place->judge);
    return lw_zone_at(zones, cell) == lw_zone_at(zones, place->start_zone_cell);
}
