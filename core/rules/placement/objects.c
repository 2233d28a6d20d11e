/* Places a kind that takes one cell at a time. */
#include "core/rules/placement/placement.h"

static void put_orbit(lw_placement *place, int cell)
{
    const lw_placer *placer = place->placer;
    lw_cell_orbit orbit = lw_cell_orbit_of(&placer->walks->map, placer->game->def.symmetry, cell);
    for (int i = 0; i < orbit.count; i++)
        lw_placement_put(place, &orbit.cells[i], 1);
}

/* Places one where `cell` would have it as near as the rule asks, if any such place is good. */
static bool serve(lw_placement *place, const lw_rule *rule, int cell)
{
    const lw_placer *placer = place->placer;
    const lw_walks *walks = placer->walks;
    int reached = lw_walks_flood_from(walks, cell, rule->bounds.max);
    int count = 0;
    for (int i = 1; i < reached; i++) {
        int near = walks->queue[i];
        if (walks->spare_field[near] < rule->bounds.min)
            continue;
        int other = lw_random_below(placer->random, count + 1);
        placer->pool[count++] = placer->pool[other];
        placer->pool[other] = near;
    }
    lw_choice choice = lw_placement_choose(place, placer->pool, count);
    if (choice.miss > 0)
        return false;
    put_orbit(place, choice.cell);
    return true;
}

static bool asks_for_one_near(const lw_placement *place, const lw_rule *rule)
{
    return rule->type == LW_TO_RULE && rule->target == place->kind &&
           rule->bounds.max != LW_UNSET && (lw_rule_is_guarantee(rule) || rule->def->weight > 0);
}

static bool has_one_near(const lw_placement *place, const lw_rule *rule, int cell)
{
    const uint16_t *field = lw_judge_field(place->placer->judge, place->kind, lw_rule_reach(rule));
    return lw_distance_at(place->placer->walks, field, cell) <= rule->bounds.max;
}

/* Serves the placed tiles whose rules want one of this kind near. */
static void serve_others(lw_placement *place)
{
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (rule->kind == place->kind || !asks_for_one_near(place, rule))
            continue;
        LW_CELLS_EACH (cell, place->placer->walks, rule->kind) {
            if (place->count < place->tile->count.max && !has_one_near(place, rule, cell))
                serve(place, rule, cell);
        }
    }
}

/* Gives a tile that wants its like near a companion, if it has none. */
static void put_with_company(lw_placement *place, int cell)
{
    const lw_rule *lonely = NULL;
    for (int i = 0; i < place->demand_count; i++) {
        const lw_rule *rule = place->demands[i];
        if (rule->kind == place->kind && asks_for_one_near(place, rule) &&
            !has_one_near(place, rule, cell))
            lonely = rule;
    }
    put_orbit(place, cell);
    if (lonely && place->count < place->tile->count.max)
        serve(place, lonely, cell);
}

void lw_place_objects(lw_placement *place)
{
    int hint = lw_placement_next_hint(place, LW_NO_CELL);
    for (; hint && lw_placement_wants(place, 0); hint = lw_placement_next_hint(place, hint)) {
        if (lw_placement_choose(place, &hint, 1).miss == 0)
            put_orbit(place, hint);
    }
    serve_others(place);
    while (lw_placement_wants(place, 0)) {
        lw_choice choice = lw_placement_choose(place, NULL, 0);
        if (choice.cell == LW_NO_CELL || !lw_placement_wants(place, choice.miss))
            return;
        put_with_company(place, choice.cell);
    }
}
