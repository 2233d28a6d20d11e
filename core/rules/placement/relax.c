/* Evens objects out by one step of Lloyd's algorithm: each moves toward the middle of the cells
 * that are nearer to it than to any other. */
#include "core/rules/placement/placement.h"

enum {
    LEAST_PERCENT = 40, /* of the objects move, so that each try is another */
    LEAST_PULL = 2,     /* of a cell. Far ones pull harder, as they count for more in `spread` */
};

/* An object's share of the level. */
typedef struct territory {
    int64_t x;
    int64_t y;
    int64_t weight;
    int64_t miss; /* of the best cell so far, from the middle */
} territory;

static bool is_as_good(lw_placer *placer, int from, int to)
{
    const lw_tilemap *map = &placer->walks->map;
    const lw_kind *tile = &placer->ruleset->kinds[map->tiles[from]];
    if (!lw_is_vacant(map, to) || map->traits[to] & LW_DOORWAY_CELL ||
        map->traits[from] & ~map->traits[to] & LW_ROOM_CELL)
        return false;
    LW_RULES_EACH (rule, tile) {
        if (!rule->is_collective && abs(lw_rule_miss_at(placer->judge, rule, to)) >
                                        abs(lw_rule_miss_at(placer->judge, rule, from)))
            return false;
    }
    return placer->walks->start_count == 0 ||
           lw_judge_distances(placer->judge, LW_STARTS_TARGET, LW_ANY_REACH)[to] >=
               lw_judge_safe_steps(placer->judge);
}

/* Gives each flooded cell the index of its nearest object among `objects`, or -1 for another. */
static void share_out(const lw_walks *walks, const lw_walk_flood *flood, const int *objects,
                      int count, int *owners, territory *shares)
{
    for (int i = 0; i < flood->count; i++)
        owners[flood->cells[i]] = -1;
    for (int i = 0; i < count; i++)
        owners[objects[i]] = i;
    for (int i = 0; i < flood->count; i++) {
        int cell = flood->cells[i];
        if (flood->distances[cell] > 0)
            owners[cell] = owners[lw_step_back(&walks->movement, flood->distances, cell)];
        if (owners[cell] < 0)
            continue;
        territory *share = &shares[owners[cell]];
        lw_spot spot = lw_spot_at(&walks->map, cell);
        int64_t weight = LEAST_PULL + flood->distances[cell];
        share->x += weight * spot.x;
        share->y += weight * spot.y;
        share->weight += weight;
    }
}

int lw_placer_relax(lw_placer *placer, lw_kinds kinds, lw_random *random, int *from, int *to)
{
    lw_walks *walks = placer->walks;
    territory shares[LW_MOST_RELAXED];
    int percent = lw_random_between(random, LEAST_PERCENT, 100);
    int count = 0;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        LW_CELLS_EACH (cell, walks, kind) {
            if (count < LW_MOST_RELAXED && lw_random_percent(random, percent)) {
                shares[count] = (territory){.miss = INT64_MAX};
                from[count++] = cell;
            }
        }
    }
    int *owners = lw_walks_take(walks, sizeof *owners, "each cell's nearest object");
    lw_walk_flood flood = lw_flood_from_target(walks, LW_OBJECTS_TARGET, LW_ANY_REACH);
    share_out(walks, &flood, from, count, owners, shares);
    for (int i = 0; i < flood.count; i++) {
        int cell = flood.cells[i];
        int owner = owners[cell];
        if (owner < 0)
            continue;
        territory *share = &shares[owner];
        lw_spot spot = lw_spot_at(&walks->map, cell);
        int64_t miss =
            llabs(spot.x * share->weight - share->x) + llabs(spot.y * share->weight - share->y);
        if (miss < share->miss && (cell == from[owner] || is_as_good(placer, from[owner], cell))) {
            share->miss = miss;
            to[owner] = cell;
        }
    }
    lw_walk_flood_release(walks, &flood);
    lw_walks_release(walks, owners);
    return count;
}
