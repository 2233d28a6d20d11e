/* Places a kind that takes one cell at a time. */
#include "core/rules/placement/placement.h"

static void put_orbit(lw_placement *place, int cell)
{
    lw_cell_orbit orbit = lw_placement_orbit(place, cell);
    for (int i = 0; i < orbit.count; i++)
        lw_placement_put(place, i, &orbit.cells[i], 1);
}

/* The place in the flood of the first cell that is far enough for the rule. */
static int first_within(const lw_walk_flood *flood, const lw_rule *rule)
{
    int first = 1;
    while (first < flood->count && flood->distances[flood->cells[first]] < rule->bounds.min)
        first++;
    return first;
}

/* Places one where `cell` would have it as near as the rule asks, if any such place is good.
 * Returns the best that it found. */
static lw_choice serve(lw_placement *place, const lw_rule *rule, int cell)
{
    const lw_placer *placer = place->placer;
    lw_walks *walks = placer->walks;
    int *pool = lw_walks_take(walks, sizeof *pool, "cells within the rule's bounds, shuffled");
    lw_walk_flood flood = lw_flood_from_cell(walks, cell, rule->bounds.max);
    int count = 0;
    for (int i = first_within(&flood, rule); i < flood.count; i++) {
        int other = lw_random_below(placer->random, count + 1);
        pool[count++] = pool[other];
        pool[other] = flood.cells[i];
    }
    lw_walk_flood_release(walks, &flood);
    lw_choice choice = lw_placement_choose(place, pool, count);
    lw_walks_release(walks, pool);
    if (choice.miss == 0)
        put_orbit(place, choice.cell);
    return choice;
}

static bool has_good_cell(lw_placement *place)
{
    for (int i = 0; i < place->cell_count; i++) {
        int cell = place->cells[i];
        if (lw_placement_is_free(place, cell) && lw_placement_allows(place, cell))
            return true;
    }
    return false;
}

/* A flood from one cell, which bounds the walk between any two by way of that cell. */
typedef struct hub {
    lw_walk_flood flood; /* with no distances until it is made */
    int radius;          /* LW_FAR if it does not reach every walkable cell */
} hub;

static hub central_hub(lw_placer *placer)
{
    lw_walks *walks = placer->walks;
    const lw_tilemap *map = &walks->map;
    lw_spot middle = {map->width / 2, map->height / 2};
    int centre = LW_NO_CELL;
    for (int cell = 0, least = INT_MAX; cell < map->size; cell++) {
        int off =
            walks->movement.walkable[cell] ? lw_manhattan(lw_spot_at(map, cell), middle) : INT_MAX;
        centre = off < least ? cell : centre;
        least = lw_min(least, off);
    }
    lw_walk_flood flood = lw_flood_from_cell(walks, centre, LW_ANY_REACH);
    int radius = flood.distances[flood.cells[flood.count - 1]];
    return (hub){flood, flood.count == walks->walkable_count ? radius : LW_FAR};
}

/* Stands in for `serve` where no cell is good and the tries are spent. All that it would then
 * change is the random stream, by a draw for each cell within the rule's bounds and one more. */
static void skip_serving(lw_placer *placer, const lw_rule *rule, int cell, hub centre)
{
    lw_walks *walks = placer->walks;
    int within = walks->walkable_count - (walks->movement.walkable[cell] != 0);
    if (rule->bounds.min > 1 ||
        lw_distance_at(&walks->movement, centre.flood.distances, cell) + centre.radius >
            rule->bounds.max) {
        lw_walk_flood flood = lw_flood_from_cell(walks, cell, rule->bounds.max);
        within = flood.count - first_within(&flood, rule);
        lw_walk_flood_release(walks, &flood);
    }
    *placer->random = lw_random_after(*placer->random, (uint64_t)within + 1);
}

static bool has_one_near(lw_placement *place, const lw_rule *rule, int cell)
{
    return lw_judge_steps(place->judge, place->kind, lw_rule_reach(rule), cell) <= rule->bounds.max;
}

/* Serves the placed tiles whose rules want one of this kind near. With layers, wants.c does. */
static void serve_others(lw_placement *place)
{
    lw_placer *placer = place->placer;
    hub centre = {0};    /* once no cell is good */
    int hopeful_at = -1; /* the count at which some cell was last found to be */
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (rule->kind == place->kind || !lw_asks_for_one_near(place, rule))
            continue;
        LW_CELLS_EACH (cell, placer->walks, rule->kind) {
            if (place->count >= place->tile->count.max || lw_effort_is_over(placer->walks->effort))
                break;
            if (has_one_near(place, rule, cell))
                continue;
            if (centre.flood.distances) {
                skip_serving(placer, rule, cell, centre);
                continue;
            }
            lw_choice best = serve(place, rule, cell);
            if (best.cell == LW_NO_CELL || best.miss == 0 || place->tries_left >= 0 ||
                hopeful_at == place->count)
                continue;
            if (has_good_cell(place))
                hopeful_at = place->count;
            else
                centre = central_hub(placer);
        }
    }
    if (centre.flood.distances)
        lw_walk_flood_release(place->walks, &centre.flood);
}

/* Gives a tile that wants its like near a companion, if it has none. */
static void put_with_company(lw_placement *place, int cell)
{
    const lw_rule *lonely = NULL;
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (rule->kind == place->kind && lw_asks_for_one_near(place, rule) &&
            !has_one_near(place, rule, cell))
            lonely = rule;
    }
    put_orbit(place, cell);
    if (lonely && place->count < place->tile->count.max)
        serve(place, lonely, cell);
}

static bool place_among(lw_placement *place, const int *cells, int count)
{
    lw_choice choice = lw_placement_choose(place, cells, count);
    if (choice.miss == 0)
        put_orbit(place, choice.cell);
    return choice.miss == 0;
}

/* A rule that knows its places has them first, since a lifted tile may no longer be in one. */
void lw_place_objects(lw_placement *place)
{
    if (place->is_hinted_by_rule)
        lw_placement_meet_wants(place, place_among);
    int hint = lw_placement_next_hint(place, LW_NO_CELL);
    for (; hint && lw_placement_wants_back(place); hint = lw_placement_next_hint(place, hint))
        place_among(place, &hint, 1);
    lw_placement_meet_wants(place, place_among);
    if (!place->ruleset->is_layered)
        serve_others(place);
    while (lw_placement_wants(place, 0)) {
        lw_choice choice = lw_placement_choose(place, NULL, 0);
        if (choice.cell == LW_NO_CELL || !lw_placement_wants(place, choice.miss))
            return;
        put_with_company(place, choice.cell);
    }
}
