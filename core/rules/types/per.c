/* {"per": NAME, "min", "max", "within"}: each unit of that tile, its owner, has so many of this one
 * within so many steps. One that is equally near two owners counts for neither. */
#include "core/rules/analysis/units.h"
#include "core/rules/placement/placement.h"

#include <stdio.h>
#include <string.h>

enum {
    NO_OWNER = -1,
    WRONG_OWNER = 3,   /* the miss of a cell whose owner has enough */
    MISS_PER_TILE = 4, /* that an owner has too few or too many */
    USUAL_SEARCH = 8, /* steps from an owner, with no `within`, that its tiles are first tried in */
    NUMBERS_IN_A_DRAW = 8, /* a range that is wider is not taken as a wish for its far end */
};

static bool check(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def)
{
    return (!lw_is_ground_name(def->per) && strcmp(def->per, check->tile->name) != 0) ||
           lw_tile_check_refuse(check, LW_INVALID_VALUE, path,
                                "must name another tile of your own.");
}

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    (void)arena;
    rule->target = lw_kind_named(ruleset, rule->def->per);
    rule->bounds = (lw_bounds){rule->def->min, rule->def->max};
    rule->is_collective = true;
    return true;
}

static const char *contradiction(const lw_ruleset *ruleset, const lw_rule *rule, int open_cells)
{
    int64_t least = (int64_t)lw_max(rule->bounds.min, 0) * ruleset->kinds[rule->target].count.min;
    if (least > ruleset->kinds[rule->kind].count.max)
        return "asks for more in all than the count allows. Raise that, or leave it out.";
    return least > open_cells ? "asks for more in all than the level has cells." : NULL;
}

/* The owners' shares of the level. */
typedef struct territories {
    int owner_count;
    int *tallies; /* for each owner, how many it has */
    int *homes;   /* and one of its cells */
    int *owners;  /* for each cell that the flood reached, its nearest, or NO_OWNER */
    lw_walk_flood flood;

    /* For placing. */
    int quota;
    int turn; /* counts the owners, round after round */
} territories;

static int reach_of(const lw_rule *rule)
{
    return rule->def->within == LW_UNSET ? LW_ANY_REACH : rule->def->within;
}

typedef struct claim {
    int steps;
    int owner;
} claim;

static claim nearer(claim a, claim b)
{
    if (a.steps == b.steps && a.owner != b.owner)
        return (claim){a.steps, NO_OWNER};
    return b.steps < a.steps ? b : a;
}

/* By the cell's neighbours, so it serves for one that blocks. */
static claim claim_on(const lw_walks *walks, const territories *shares, int cell)
{
    const uint16_t *distances = shares->flood.distances;
    claim best = {LW_FAR, NO_OWNER};
    if (distances[cell] == 0)
        return (claim){0, shares->owners[cell]};
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int next = cell + walks->steps.to[i];
        if (distances[next] != LW_FAR && distances[next] < distances[cell])
            best = nearer(best, (claim){distances[next] + 1, shares->owners[next]});
    }
    return best;
}

static int owner_of(const lw_walks *walks, const territories *shares, const lw_rule *rule,
                    lw_unit unit)
{
    claim best = {LW_FAR, NO_OWNER};
    for (int i = 0; i < unit.count; i++)
        best = nearer(best, claim_on(walks, shares, unit.cells[i]));
    return best.steps <= reach_of(rule) ? best.owner : NO_OWNER;
}

static void tally(const lw_walks *walks, territories *shares, const lw_rule *rule, lw_unit unit)
{
    int owner = owner_of(walks, shares, rule, unit);
    if (owner != NO_OWNER)
        shares->tallies[owner]++;
}

/* It lies in the scratch, and is the first of its blocks. */
static territories *divide(lw_walks *walks, const lw_rule *rule)
{
    lw_scratch *scratch = &walks->scratch;
    territories *shares = lw_scratch_take(scratch, 1, sizeof *shares, "territories");
    *shares = (territories){.owner_count = lw_units_count(walks, rule->target)};
    shares->tallies = lw_scratch_take(scratch, 2 * shares->owner_count, sizeof(int), "owners");
    shares->homes = shares->tallies + shares->owner_count;
    shares->owners = lw_walks_take(walks, sizeof(int), "cells' owners");
    lw_walk_flood flood = shares->flood = lw_flood_from_target(walks, rule->target, reach_of(rule));
    LW_CELLS_EACH (cell, walks, rule->target)
        shares->owners[cell] = NO_OWNER;

    lw_units owners = lw_units_find(walks, rule->target);
    lw_units_label(&owners, shares->owners);
    for (int owner = 0; owner < owners.count; owner++) {
        lw_unit unit = lw_unit_at(&owners, owner);
        shares->tallies[owner] = 0;
        shares->homes[owner] = unit.count > 0 ? unit.cells[0] : LW_NO_CELL;
    }
    lw_units_release(walks, &owners);
    for (int i = walks->cell_counts[rule->target]; i < flood.count; i++)
        shares->owners[flood.cells[i]] = claim_on(walks, shares, flood.cells[i]).owner;

    lw_units owned = lw_units_find(walks, rule->kind);
    for (int index = 0; index < owned.count; index++)
        tally(walks, shares, rule, lw_unit_at(&owned, index));
    lw_units_release(walks, &owned);
    return shares;
}

/* An owner's miss is put at its cell, so the whole kind is placed again. */
static void assess(lw_judge *judge, lw_assessment *assessment)
{
    lw_bounds bounds = assessment->rule->bounds;
    territories *shares = divide(&judge->walks, assessment->rule);
    for (int owner = 0; owner < shares->owner_count; owner++) {
        int has = shares->tallies[owner];
        int miss = MISS_PER_TILE * (has - lw_bounds_clamp(bounds, has));
        lw_assessment_add(assessment, miss, shares->homes[owner]);
    }
    lw_scratch_release_from(&judge->walks.scratch, shares);
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    const lw_rule *rule = assessment->rule;
    lw_spot at = lw_spot_at(&judge->walks.map, assessment->worst_cell);
    bool is_short = assessment->worst < 0;
    int bound = is_short ? rule->bounds.min : rule->bounds.max;
    int has = bound + assessment->worst / MISS_PER_TILE;
    snprintf(text, LW_DETAIL_SIZE, "The %s at [%d, %d] has %d of %s, and must have at %s %d.",
             rule->def->per, at.x, at.y, has, judge->ruleset->kinds[rule->kind].name,
             is_short ? "least" : "most", bound);
    return has;
}

static void tally_new(lw_placement *place, const int *cells, int count)
{
    LW_RULES_EACH (rule, place->tile) {
        territories *shares = rule->type == &LW_PER_RULE ? place->states[rule->index] : NULL;
        if (shares)
            tally(place->walks, shares, rule, (lw_unit){cells, count});
    }
}

/* Every owner gets the same number, which the seed draws. */
static void prepare(lw_placement *place, const lw_rule *rule)
{
    territories *shares = place->states[rule->index] = divide(place->walks, rule);
    int least = lw_max(rule->bounds.min, 0);
    int affordable = place->tile->count.max / lw_max(shares->owner_count, 1);
    int most = rule->bounds.max == LW_UNSET ? least : lw_min(rule->bounds.max, affordable);
    lw_random random = lw_random_after(place->placer->shared, (uint64_t)place->kind);
    shares->quota =
        lw_random_between(&random, least, lw_clamp(most, least, least + NUMBERS_IN_A_DRAW));
    lw_placement_listen(place, tally_new);
}

/* The owner's cells, found by a flood that keeps to them. */
static int list_territory(lw_placement *place, const territories *shares, const lw_rule *rule,
                          int owner, int *cells)
{
    lw_walks *walks = place->walks;
    const uint16_t *distances = shares->flood.distances;
    int reach = rule->def->within == LW_UNSET ? USUAL_SEARCH + shares->quota : rule->def->within;
    int count = 0;
    cells[count++] = shares->homes[owner];
    walks->unsorted[cells[0]] = true;
    for (int head = 0; head < count; head++) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            int next = cells[head] + walks->steps.to[i];
            if (distances[next] <= reach && shares->owners[next] == owner && !walks->unsorted[next])
                walks->unsorted[cells[count++] = next] = true;
        }
    }
    for (int i = 0; i < count; i++)
        walks->unsorted[cells[i]] = false;
    walks->effort->spent += (int64_t)LW_WORK_PER_LISTED_CELL * count;
    return count;
}

static int next_want(lw_placement *place, const lw_rule *rule, int *cells)
{
    territories *shares = place->states[rule->index];
    while (shares->turn < (int64_t)shares->owner_count * shares->quota) {
        int round = shares->turn / shares->owner_count;
        int owner = shares->turn++ % shares->owner_count;
        if (shares->tallies[owner] == round && shares->homes[owner] != LW_NO_CELL)
            return list_territory(place, shares, rule, owner, cells);
    }
    return -1;
}

/* Whether one here would serve none of the rules that its count follows from. It is then left over
 * from an owner that has moved. */
static bool is_stray(const lw_placement *place, int cell)
{
    if (place->wanting || place->tile->count.min > 1 || place->tile->def->count.max != LW_UNSET)
        return false;
    LW_RULES_EACH (rule, place->tile) {
        const territories *shares = rule->type == &LW_PER_RULE ? place->states[rule->index] : NULL;
        if (shares ? owner_of(place->walks, shares, rule, (lw_unit){&cell, 1}) != NO_OWNER
                   : rule->type->raises_count != NULL)
            return false;
    }
    return place->hints[cell] == place->kind;
}

static int miss_of_next(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    const territories *shares = place->states[rule->index];
    int owners[LW_MAX_IMAGES];
    for (int i = 0; i < lw_own_images(place, orbit); i++) {
        owners[i] = owner_of(place->walks, shares, rule, (lw_unit){&orbit->cells[i], 1});
        if (owners[i] == NO_OWNER) {
            if (i == 0 && (place->wanting == rule || is_stray(place, orbit->cells[0])))
                return WRONG_OWNER;
            continue;
        }
        int has = shares->tallies[owners[i]];
        for (int earlier = 0; earlier < i; earlier++)
            has += owners[earlier] == owners[i];
        if (rule->bounds.max != LW_UNSET && has >= rule->bounds.max)
            return WRONG_OWNER;
    }
    return 0;
}

const lw_rule_type LW_PER_RULE = {
    .details = LW_BOUNDS_DETAIL | LW_WITHIN_DETAIL,
    .needs_layers = true,
    .check = check,
    .raises_count = lw_always_raises_count,
    .compile = compile,
    .contradiction = contradiction,
    .needs = lw_needs_target_first,
    .assess = assess,
    .merit = lw_merit_of_steps,
    .describe = describe,
    .prepare = prepare,
    .next_want = next_want,
    .miss_of_next = miss_of_next,
};
