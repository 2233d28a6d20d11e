#include "core/rules/judging/measure.h"

#include <string.h>

enum {
    /* What a rule that either holds or does not counts as, in steps. */
    PLAIN_MISS = 5,
    MOST_MISS = 200,
    MANY_WATCHERS = 24, /* beyond which one look around is quicker than a line to each */
    WORK_PER_LINE_OF_SIGHT = 40,
};

static bool is_in_place(const lw_judge *judge, const lw_rule *rule, int cell)
{
    const lw_tilemap *map = &judge->walks.map;
    unsigned traits = map->traits[cell];
    unsigned places = (traits & LW_ROOM_CELL ? LW_IN_ROOM : LW_IN_CORRIDOR) |
                      (traits & LW_DEAD_END_CELL ? LW_IN_DEAD_END : 0) |
                      (traits & LW_DOORWAY_CELL ? LW_IN_DOORWAY : 0);
    return (places & rule->places) ||
           (rule->rooms && map->regions[cell] < judge->ruleset->def.label_count &&
            rule->rooms[map->regions[cell]]);
}

static int progress_miss(lw_judge *judge, lw_real_bounds bounds, int cell)
{
    const uint16_t *field = lw_judge_distances(judge, LW_STARTS_TARGET, LW_ANY_REACH);
    double farthest = lw_max(judge->walks.farthest, 1);
    double steps = lw_distance_at(&judge->walks, field, cell);
    if (steps / farthest < bounds.min)
        return -1 - (int)(bounds.min * farthest - steps);
    if (bounds.max != LW_UNSET && steps / farthest > bounds.max)
        return lw_min(1 + (int)(steps - bounds.max * farthest), MOST_MISS);
    return 0;
}

/* Where there are many, one that sees it is most likely near. */
static bool is_seen_from_near(const lw_tilemap *map, int kind, int cell)
{
    enum {
        REACH = 4
    };
    lw_spot spot = lw_spot_at(map, cell);
    for (int y = lw_max(0, spot.y - REACH); y <= lw_min(map->height - 1, spot.y + REACH); y++) {
        for (int x = lw_max(0, spot.x - REACH); x <= lw_min(map->width - 1, spot.x + REACH); x++) {
            int other = lw_cell_at(map, (lw_spot){x, y});
            if (map->tiles[other] == kind && other != cell && !lw_is_hidden(map, cell, other))
                return true;
        }
    }
    return false;
}

static bool is_seen(lw_walks *walks, int kind, int cell)
{
    if (lw_effort_is_over(walks->effort))
        return true;
    if (walks->cell_counts[kind] > MANY_WATCHERS)
        return is_seen_from_near(&walks->map, kind, cell) || lw_walks_see(walks, cell, kind);
    LW_CELLS_EACH (other, walks, kind) {
        walks->effort->spent += WORK_PER_LINE_OF_SIGHT;
        if (other != cell && !lw_is_hidden(&walks->map, cell, other))
            return true;
    }
    return false;
}

int lw_rule_miss_at(lw_judge *judge, const lw_rule *rule, int cell)
{
    switch (rule->type) {
    case LW_TO_RULE: {
        const uint16_t *field = lw_judge_distances(judge, rule->target, lw_rule_reach(rule));
        return lw_distance_miss(rule->bounds, lw_distance_at(&judge->walks, field, cell));
    }
    case LW_BEHIND_RULE:
        return lw_kinds_have(lw_zones_behind(lw_judge_zones(judge), cell), rule->target)
                   ? 0
                   : PLAIN_MISS;
    case LW_PROGRESS_RULE:
        return progress_miss(judge, rule->def->progress, cell);
    case LW_IN_RULE:
        return is_in_place(judge, rule, cell) ? 0 : PLAIN_MISS;
    default:
        return is_seen(&judge->walks, rule->target, cell) ? PLAIN_MISS : 0;
    }
}

double lw_rule_merit(const lw_rule *rule, int miss)
{
    const double half_merit_miss = 4;
    if (miss == 0)
        return 1;
    switch (rule->type) {
    case LW_TO_RULE:
        return miss < 0 ? 1 + (double)miss / rule->bounds.min
                        : 1 - (double)miss / (LW_DISTANCE_SLACK + 1);
    case LW_PROGRESS_RULE:
    case LW_FAIR_RULE:
        return half_merit_miss / (half_merit_miss + abs(miss));
    case LW_PER_ROOM_RULE:
        return 1.0 / (1 + abs(miss));
    default:
        return 0;
    }
}

static bool is_allowed(const lw_judge *judge, const lw_kind *kind, int cell)
{
    bool has_places = false;
    for (const lw_rule *rule = kind->rules; rule < kind->rules + kind->rule_count; rule++) {
        if (rule->type != LW_IN_RULE || !lw_rule_is_guarantee(rule))
            continue;
        if (!is_in_place(judge, rule, cell))
            return false;
        has_places = true;
    }
    return has_places || judge->walks.map.traits[cell] & LW_ROOM_CELL;
}

void lw_tally_regions(lw_judge *judge, int kind, int *tallies)
{
    const lw_tilemap *map = &judge->walks.map;
    memset(tallies, -1, (size_t)map->notes->region_count * sizeof *tallies);
    for (int cell = 0; cell < map->size; cell++) {
        int region = map->regions[cell];
        if (region != LW_NO_REGION && tallies[region] < 0 &&
            is_allowed(judge, &judge->ruleset->kinds[kind], cell))
            tallies[region] = 0;
    }
    /* A patch or a wide lock counts once in each region that it lies in. */
    uint16_t *last_group = judge->walks.spare_field;
    memset(last_group, 0, (size_t)map->notes->region_count * sizeof *last_group);
    lw_groups groups = lw_groups_of(&judge->walks, kind);
    for (uint16_t group = 1; lw_groups_next(&groups); group = group % LW_ANY_REACH + 1) {
        for (int i = 0; i < groups.count; i++) {
            int region = map->regions[groups.cells[i]];
            tallies[region] += tallies[region] >= 0 && last_group[region] != group;
            last_group[region] = group;
        }
    }
}

void lw_shares_add(lw_shares *shares, const lw_walks *walks, const int *cells, int count)
{
    int owner = -1;
    int fewest = LW_FAR;
    for (int start = 0; start < shares->starts; start++) {
        const uint16_t *field = walks->fields[LW_ONE_START_TARGET + start];
        int steps = lw_distance_at(walks, field, cells[0]);
        for (int i = 1; i < count; i++)
            steps = lw_min(steps, lw_distance_at(walks, field, cells[i]));
        shares->nearest[start] = lw_min(shares->nearest[start], steps);
        owner = steps < fewest ? start : steps == fewest ? -1 : owner;
        fewest = lw_min(fewest, steps);
    }
    if (owner >= 0)
        shares->owned[owner]++;
}

static lw_shares no_shares(lw_judge *judge)
{
    lw_shares shares = {.starts = judge->walks.start_count};
    for (int start = 0; start < shares.starts; start++) {
        lw_judge_distances(judge, LW_ONE_START_TARGET + start, LW_ANY_REACH);
        shares.nearest[start] = LW_FAR;
    }
    return shares;
}

lw_shares lw_shares_of(lw_judge *judge, int kind)
{
    lw_shares shares = no_shares(judge);
    for (lw_groups groups = lw_groups_of(&judge->walks, kind); lw_groups_next(&groups);)
        lw_shares_add(&shares, &judge->walks, groups.cells, groups.count);
    return shares;
}

static lw_shares shares_of_starts(lw_judge *judge)
{
    const lw_walks *walks = &judge->walks;
    lw_shares shares = no_shares(judge);
    for (int start = 0; start < shares.starts; start++) {
        const uint16_t *field = walks->fields[LW_ONE_START_TARGET + start];
        for (int other = 0; other < shares.starts; other++) {
            if (other != start)
                shares.nearest[start] = lw_min(shares.nearest[start], field[walks->starts[other]]);
        }
    }
    return shares;
}

static int spread_of(const int *values, int count)
{
    int least = INT_MAX;
    int most = 0;
    for (int i = 0; i < count; i++) {
        least = lw_min(least, values[i]);
        most = lw_max(most, values[i]);
    }
    return count > 0 ? most - least : 0;
}

/* A finding in the making. */
typedef struct tally {
    const lw_rule *rule;
    uint8_t *traits;
    lw_finding finding;
    int count;
} tally;

static void add_miss(tally *sum, int miss, int cell)
{
    sum->finding.merit += lw_rule_merit(sum->rule, miss);
    sum->finding.total = lw_min(sum->finding.total + lw_min(abs(miss), MOST_MISS), INT_MAX / 4096);
    sum->count++;
    if (abs(miss) > abs(sum->finding.worst)) {
        sum->finding.worst = miss;
        sum->finding.cell = cell;
    }
    if (miss != 0 && lw_rule_is_guarantee(sum->rule))
        sum->traits[cell] |= LW_FAULTY_CELL;
}

static void assess_per_room(lw_judge *judge, tally *sum)
{
    const lw_tilemap *map = &judge->walks.map;
    lw_bounds bounds = sum->rule->bounds;
    int *tallies = judge->region_tallies;
    lw_tally_regions(judge, sum->rule->kind, tallies);
    for (int cell = 0; cell < map->size; cell++) {
        int region = map->regions[cell];
        if (region == LW_NO_REGION || tallies[region] < 0)
            continue;
        int miss = lw_bounds_miss(bounds, tallies[region]);
        add_miss(sum, tallies[region] < bounds.min ? -miss : miss, cell);
        tallies[region] = -1;
    }
}

static void assess_fairness(lw_judge *judge, tally *sum)
{
    int kind = sum->rule->kind;
    lw_shares shares = lw_kinds_have(judge->ruleset->starts, kind) ? shares_of_starts(judge)
                                                                   : lw_shares_of(judge, kind);
    int steps = lw_bounds_miss(sum->rule->bounds, spread_of(shares.nearest, shares.starts));
    int numbers = lw_max(0, spread_of(shares.owned, shares.starts) - 1);
    /* Told apart by sign, for the verdict to put in words. */
    add_miss(sum, steps > 0 ? steps : -numbers, LW_NO_CELL);
    sum->finding.total += steps > 0 ? numbers : 0;
}

lw_finding lw_rule_assess(lw_judge *judge, const lw_rule *rule)
{
    lw_walks *walks = &judge->walks;
    tally sum = {.rule = rule, .traits = walks->map.traits};
    if (lw_effort_is_over(walks->effort))
        return sum.finding;
    if (rule->type == LW_PER_ROOM_RULE) {
        assess_per_room(judge, &sum);
    } else if (rule->type == LW_FAIR_RULE) {
        assess_fairness(judge, &sum);
    } else if (lw_rule_is_collective(rule)) {
        lw_walks_to_nearest_other(walks, rule->kind, lw_rule_reach(rule));
        LW_CELLS_EACH (cell, walks, rule->kind)
            add_miss(&sum, lw_distance_miss(rule->bounds, walks->spare_field[cell]), cell);
    } else {
        LW_CELLS_EACH (cell, walks, rule->kind)
            add_miss(&sum, lw_rule_miss_at(judge, rule, cell), cell);
    }
    sum.finding.merit = sum.count > 0 ? sum.finding.merit / sum.count : 1;
    return sum.finding;
}
