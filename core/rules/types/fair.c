/* {"fair": N}: the starts' walks to their nearest one of the tile differ by at most N steps, and
 * the numbers that are strictly nearest to each start by at most 1. A miss is above 0 for the
 * first, and below 0 for the second. The starts of a team count as one. */
#include "core/rules/analysis/units.h"
#include "core/rules/placement/placement.h"

#include <math.h>
#include <stdio.h>

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    (void)ruleset;
    (void)arena;
    rule->bounds = (lw_bounds){0, rule->def->fair};
    rule->is_collective = true;
    return true;
}

static const uint16_t *from_start(lw_judge *judge, int start)
{
    return lw_judge_distances(judge, LW_TEAM_TARGET + start, LW_ANY_REACH);
}

/* Adds one of the kind's count, which has these cells. */
static void share(lw_judge *judge, lw_shares *shares, const int *cells, int count)
{
    int owner = -1;
    int fewest = LW_FAR;
    for (int start = 0; start < shares->starts; start++) {
        const uint16_t *distances = from_start(judge, start);
        int steps = INT_MAX;
        for (int i = 0; i < count; i++)
            steps = lw_min(steps, lw_distance_at(&judge->walks.movement, distances, cells[i]));
        shares->nearest[start] = lw_min(shares->nearest[start], steps);
        if (steps <= fewest)
            owner = steps < fewest ? start : -1;
        fewest = lw_min(fewest, steps);
    }
    if (owner >= 0)
        shares->owned[owner]++;
}

/* Floods from each start, before a tile that blocks can come. */
static lw_shares no_shares(lw_judge *judge)
{
    lw_shares shares = {.starts = judge->walks.team_count};
    for (int start = 0; start < shares.starts; start++) {
        from_start(judge, start);
        shares.nearest[start] = LW_FAR;
    }
    return shares;
}

static lw_shares shares_of(lw_judge *judge, int kind)
{
    lw_shares shares = no_shares(judge);
    lw_units units = lw_units_find(&judge->walks, kind);
    for (int i = 0; i < units.count; i++) {
        lw_unit unit = lw_unit_at(&units, i);
        share(judge, &shares, unit.cells, unit.count);
    }
    lw_units_release(&judge->walks, &units);
    return shares;
}

/* On a start, the rule is about the nearest other start. */
static lw_shares shares_of_starts(lw_judge *judge)
{
    lw_shares shares = no_shares(judge);
    const lw_walks *walks = &judge->walks;
    for (int team = 0; team < shares.starts; team++) {
        for (int other = 0; other < walks->start_count; other++) {
            if (walks->teams[other] != team)
                shares.nearest[team] =
                    lw_min(shares.nearest[team], from_start(judge, team)[walks->starts[other]]);
        }
    }
    return shares;
}

static int range_of(const int *values, int count)
{
    int least = INT_MAX;
    int most = 0;
    for (int i = 0; i < count; i++) {
        least = lw_min(least, values[i]);
        most = lw_max(most, values[i]);
    }
    return count > 0 ? most - least : 0;
}

static int excess_owned(const lw_shares *shares)
{
    return lw_max(0, range_of(shares->owned, shares->starts) - 1);
}

static void assess(lw_judge *judge, lw_assessment *assessment)
{
    const lw_rule *rule = assessment->rule;
    lw_shares shares = lw_kinds_have(judge->ruleset->starts, rule->kind)
                           ? shares_of_starts(judge)
                           : shares_of(judge, rule->kind);
    int steps = lw_bounds_miss(rule->bounds, range_of(shares.nearest, shares.starts));
    lw_assessment_add(assessment, steps > 0 ? steps : -excess_owned(&shares), LW_NO_CELL);
    assessment->total += steps > 0 ? excess_owned(&shares) : 0;
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    const char *name = judge->ruleset->kinds[assessment->rule->kind].name;
    int allowed = assessment->rule->bounds.max;
    if (assessment->worst < 0) {
        snprintf(text, LW_DETAIL_SIZE,
                 "One start is nearest to %d more of %s than another, and may be to 1.",
                 1 - assessment->worst, name);
        return NAN;
    }
    snprintf(text, LW_DETAIL_SIZE,
             "The starts' walks to their nearest %s differ by %d steps, and may differ by %d.",
             name, allowed + assessment->worst, allowed);
    return allowed + assessment->worst;
}

static void share_tile(lw_placement *place, const int *cells, int count)
{
    share(place->judge, &place->shares, cells, count);
}

/* Within half the walk to the nearest other start, every start has cells of its own. */
static void prepare(lw_placement *place, const lw_rule *rule)
{
    (void)rule;
    if (!lw_placement_listen(place, share_tile))
        return;
    place->shares = shares_of(place->judge, place->kind);
    int starts = place->walks->team_count;
    lw_shares apart = shares_of_starts(place->judge);
    int closest = LW_FAR;
    for (int start = 0; start < starts; start++)
        closest = lw_min(closest, apart.nearest[start]);
    if (place->wanted >= starts && starts > 1)
        place->fair_reach = lw_max(1, closest / 2 - 1);
}

/* The starts that have none within `slack` of the best served one. */
typedef struct unserved {
    int starts;
    int excess; /* steps, of them all */
} unserved;

static unserved unserved_of(const lw_shares *shares, int slack)
{
    int least = LW_FAR;
    for (int i = 0; i < shares->starts; i++)
        least = lw_min(least, shares->nearest[i]);
    unserved found = {0};
    for (int i = 0; i < shares->starts; i++) {
        found.starts += shares->nearest[i] > least + slack || least == LW_FAR;
        found.excess += lw_max(0, shares->nearest[i] - least - slack);
    }
    return found;
}

/* Each tile serves one more start until all are served, and goes to one that has the fewest. */
static int miss_of_next(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    if (place->shares.starts < 2)
        return 0;
    lw_shares shares; /* most of which no game needs, so it is not copied whole */
    shares.starts = place->shares.starts;
    for (int i = 0; i < shares.starts; i++) {
        shares.nearest[i] = place->shares.nearest[i];
        shares.owned[i] = place->shares.owned[i];
    }
    for (int i = 0; i < lw_own_images(place, orbit); i++)
        share(place->judge, &shares, &orbit->cells[i], 1);
    unserved before = unserved_of(&place->shares, rule->bounds.max);
    unserved after = unserved_of(&shares, rule->bounds.max);
    int to_come = lw_max(0, place->wanted - place->count - lw_own_images(place, orbit));
    int lag = after.starts > to_come ? lw_min(after.excess, LW_MOST_UNFAIRNESS)
                                     : after.starts >= lw_max(before.starts, 1);
    return lag + excess_owned(&shares);
}

const lw_rule_type LW_FAIR_RULE = {
    .needs_start = true,
    .check = lw_checks_nothing,
    .compile = compile,
    .needs = lw_needs_of_starts,
    .assess = assess,
    .merit = lw_merit_of_steps,
    .describe = describe,
    .prepare = prepare,
    .miss_of_next = miss_of_next,
};
