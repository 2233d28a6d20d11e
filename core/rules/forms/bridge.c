/* A bridge: cells that stand on terrain which blocks, straight across from one bank to another. */
#include "core/rules/judging/inspection.h"
#include "core/rules/language/form.h"
#include "core/rules/paths/bridges.h"

#include <math.h>

static bool check(const lw_tile_check *check, const lw_tile_def *tile)
{
    return (!tile->blocks && !tile->bridge) ||
           lw_tile_check_refuse(check, LW_CONTRADICTION, lw_tile_path(tile->name, "blocks"),
                                "cannot be true of a bridge, which is there to be walked on.");
}

static bool compile(lw_ruleset *ruleset, int kind, lw_arena *arena)
{
    (void)arena;
    ruleset->kinds[kind].unit = LW_CONNECTED_UNIT;
    ruleset->bridges |= ruleset->present & lw_kind_bit(kind);
    return true;
}

static bool runs_along(const lw_walks *walks, lw_unit bridge, int step)
{
    const uint8_t *tiles = walks->map.tiles;
    for (int i = 0; i < bridge.count; i++) {
        int first = bridge.cells[i];
        int end = first;
        if (tiles[first - step] == tiles[first])
            continue;
        while (tiles[end] == tiles[first])
            end += step;
        if (end - first > LW_LONGEST_BRIDGE * step || !walks->movement.walkable[first - step] ||
            !walks->movement.walkable[end])
            return false;
    }
    return true;
}

static const char *fault_of(const lw_walks *walks, int kind, lw_unit bridge)
{
    for (int i = 0; i < bridge.count; i++) {
        if (walks->ruleset->kinds[walks->map.layers.beneath[bridge.cells[i]]].bridge != kind)
            return "stands on nothing that it is the bridge of";
    }
    return runs_along(walks, bridge, 1) || runs_along(walks, bridge, walks->map.pitch)
               ? NULL
               : "is not straight and short, with ground to walk on at both ends";
}

static void verify(lw_inspection *check, int kind)
{
    lw_units bridges = lw_units_find(check->walks, kind);
    const char *name = check->ruleset->kinds[kind].name;
    for (int i = 0; i < bridges.count; i++) {
        lw_unit bridge = lw_unit_at(&bridges, i);
        const char *fault = fault_of(check->walks, kind, bridge);
        if (!fault || !lw_blame(check, kind, bridge.cells[0], LW_GRAVE_MISS))
            continue;
        lw_spot at = lw_spot_at(&check->walks->map, bridge.cells[0]);
        lw_verdict_violate(check->verdict, lw_tile_path(name, "count").text, NAN,
                           "The %s at [%d, %d] %s.", name, at.x, at.y, fault);
        break;
    }
    lw_units_release(check->walks, &bridges);
}

const lw_form LW_BRIDGE_FORM = {
    .claims = lw_tile_is_bridge,
    .check = check,
    .compile = compile,
    .verify = verify,
    .why_short = " Each needs a crossing of at most 8 cells, that touches no other.",
    .place = lw_place_bridges,
    .work_per_cell = lw_sampling_work,
};
