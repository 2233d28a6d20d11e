/* {"per_room": {"min", "max"}}: each region that the tile's `in` guarantees allow, or else each
 * room, holds so many. */
#include "core/rules/analysis/instances.h"
#include "core/rules/analysis/units.h"
#include "core/rules/placement/placement.h"

#include <stdio.h>
#include <string.h>

enum {
    UNBOUND = -1,   /* the tally of a region that the rule does not bind */
    WRONG_ROOM = 3, /* the miss of a cell in a room that is full, or while another lacks some */
};

static bool check(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def)
{
    return lw_tile_check_bounds(check, path,
                                (lw_real_bounds){def->per_room.min, def->per_room.max});
}

static bool raises_count(const lw_rule_def *def)
{
    return def->per_room.min > 0;
}

static bool compile(const lw_ruleset *ruleset, lw_rule *rule, lw_arena *arena)
{
    (void)ruleset;
    (void)arena;
    rule->bounds = rule->def->per_room;
    rule->is_collective = true;
    return true;
}

static const char *contradiction(const lw_ruleset *ruleset, const lw_rule *rule, int open_cells)
{
    (void)open_cells;
    return rule->bounds.min > ruleset->kinds[rule->kind].count.max
               ? "asks for more in each room than the count allows."
               : NULL;
}

static bool excludes(const lw_ruleset *ruleset, const lw_rule *a, const lw_rule *b)
{
    (void)ruleset;
    return a->kind == b->kind && a->bounds.max != LW_UNSET && a->bounds.max < b->bounds.min;
}

static bool is_allowed(lw_judge *judge, const lw_kind *kind, int cell)
{
    bool has_places = false;
    LW_RULES_EACH (rule, kind) {
        if (rule->type != &LW_IN_RULE || !lw_rule_is_guarantee(rule))
            continue;
        if (lw_rule_miss_at(judge, rule, cell) != 0)
            return false;
        has_places |= !rule->is_negated;
    }
    return has_places || judge->walks.map.traits[cell] & LW_ROOM_CELL;
}

static void tally_cells(lw_walks *walks, int kind, int *tallies)
{
    int regions = walks->map.notes->region_count;
    int *last_units =
        lw_scratch_take(&walks->scratch, regions, sizeof(int), "each region's last unit");
    memset(last_units, -1, (size_t)regions * sizeof *last_units);
    lw_units units = lw_units_find(walks, kind);
    for (int index = 0; index < units.count; index++) {
        lw_unit unit = lw_unit_at(&units, index);
        for (int i = 0; i < unit.count; i++) {
            int region = walks->map.regions[unit.cells[i]];
            tallies[region] += tallies[region] != UNBOUND && last_units[region] != index;
            last_units[region] = index;
        }
    }
    lw_units_release(walks, &units);
    lw_scratch_release(&walks->scratch, last_units);
}

static void tally_middles(const lw_walks *walks, int kind, int *tallies)
{
    const lw_tilemap *map = &walks->map;
    LW_INSTANCES_EACH (instance, map) {
        if (instance->kind != kind)
            continue;
        lw_figure figure = lw_figure_of(map, walks->ruleset, *instance);
        int region = map->regions[lw_figure_middle_cell(map, &figure)];
        if (region != LW_NO_REGION && tallies[region] != UNBOUND)
            tallies[region]++;
    }
}

/* Writes how many each region holds. A unit counts once in each that it lies in, but a drawing with
 * walls only at its middle. */
static void tally_regions(lw_judge *judge, int kind, int *tallies)
{
    lw_walks *walks = &judge->walks;
    const lw_tilemap *map = &walks->map;
    int regions = map->notes->region_count;
    memset(tallies, UNBOUND, (size_t)regions * sizeof *tallies);
    for (int cell = 0; cell < map->size; cell++) {
        int region = map->regions[cell];
        if (region != LW_NO_REGION && tallies[region] == UNBOUND &&
            is_allowed(judge, &judge->ruleset->kinds[kind], cell))
            tallies[region] = 0;
    }
    if (lw_kinds_have(judge->ruleset->walled, kind))
        tally_middles(walks, kind, tallies);
    else
        tally_cells(walks, kind, tallies);
}

/* A region's miss is put at its first cell. */
static void assess(lw_judge *judge, lw_assessment *assessment)
{
    lw_walks *walks = &judge->walks;
    const lw_tilemap *map = &walks->map;
    lw_bounds bounds = assessment->rule->bounds;
    int *tallies =
        lw_scratch_take(&walks->scratch, map->notes->region_count, sizeof(int), "tallies");
    tally_regions(judge, assessment->rule->kind, tallies);
    for (int cell = 0; cell < map->size; cell++) {
        int region = map->regions[cell];
        if (region == LW_NO_REGION || tallies[region] == UNBOUND)
            continue;
        int miss = lw_bounds_miss(bounds, tallies[region]);
        lw_assessment_add(assessment, tallies[region] < bounds.min ? -miss : miss, cell);
        tallies[region] = UNBOUND;
    }
    lw_scratch_release(&walks->scratch, tallies);
}

static double merit(const lw_rule *rule, int miss)
{
    (void)rule;
    return 1.0 / (1 + abs(miss));
}

static double describe(lw_judge *judge, const lw_assessment *assessment, char text[LW_DETAIL_SIZE])
{
    const lw_rule *rule = assessment->rule;
    lw_spot at = lw_spot_at(&judge->walks.map, assessment->worst_cell);
    bool is_short = assessment->worst < 0;
    int bound = is_short ? rule->bounds.min : rule->bounds.max;
    snprintf(text, LW_DETAIL_SIZE, "The region at [%d, %d] holds %d of %s, and must hold at %s %d.",
             at.x, at.y, bound + assessment->worst, judge->ruleset->kinds[rule->kind].name,
             is_short ? "least" : "most", bound);
    return bound + assessment->worst;
}

static void count_tile(lw_placement *place, const int *cells, int count)
{
    int region =
        place->walks->map
            .regions[cells[lw_kinds_have(place->ruleset->walled, place->kind) ? count / 2 : 0]];
    if (region != LW_NO_REGION && place->quota.tallies[region] != UNBOUND)
        place->shortfall -= place->quota.tallies[region]++ < place->quota.least;
}

static void prepare(lw_placement *place, const lw_rule *rule)
{
    lw_room_quota *quota = &place->quota;
    if (lw_placement_listen(place, count_tile))
        tally_regions(place->judge, place->kind, quota->tallies);
    quota->least = lw_max(quota->least, rule->bounds.min);
    place->shortfall = 0;
    for (int region = 0; region < place->walks->map.notes->region_count; region++) {
        if (quota->tallies[region] != UNBOUND)
            place->shortfall += lw_max(0, quota->least - quota->tallies[region]);
    }
}

static int miss_of_next(lw_placement *place, const lw_rule *rule, const lw_cell_orbit *orbit)
{
    const uint16_t *regions = place->walks->map.regions;
    int miss = 0;
    for (int i = 0; i < lw_own_images(place, orbit); i++) {
        int region = regions[orbit->cells[i]];
        int held = region == LW_NO_REGION ? UNBOUND : place->quota.tallies[region];
        for (int earlier = 0; held != UNBOUND && earlier < i; earlier++)
            held += regions[orbit->cells[earlier]] == regions[orbit->cells[i]];
        bool is_full = rule->bounds.max != LW_UNSET && held >= rule->bounds.max;
        bool others_lack = i == 0 && place->shortfall > 0 && rule->bounds.min > 0 &&
                           (held == UNBOUND || held >= place->quota.least);
        miss += is_full || others_lack ? WRONG_ROOM : 0;
    }
    return miss;
}

const lw_rule_type LW_PER_ROOM_RULE = {
    .check = check,
    .raises_count = raises_count,
    .compile = compile,
    .contradiction = contradiction,
    .excludes = excludes,
    .needs = lw_needs_nothing,
    .assess = assess,
    .merit = merit,
    .describe = describe,
    .prepare = prepare,
    .miss_of_next = miss_of_next,
};
