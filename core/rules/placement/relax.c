/* Evens objects out by one step of Lloyd's algorithm: each moves toward the middle of the cells
 * that are nearer to it than to any other. */
#include "core/rules/placement/placement.h"

/* An object's share of the level. */
typedef struct territory {
    int64_t x;
    int64_t y;
    int64_t weight;
    int64_t miss; /* of the best cell so far, from the middle */
} territory;

static bool is_as_good(const lw_placer *placer, int from, int to)
{
    const lw_tilemap *map = &placer->walks->map;
    const lw_kind *tile = &placer->ruleset->kinds[map->tiles[from]];
    if (!lw_is_vacant(map, to) || map->traits[to] & LW_DOORWAY_CELL ||
        map->traits[from] & ~map->traits[to] & LW_ROOM_CELL)
        return false;
    for (const lw_rule *rule = tile->rules; rule < tile->rules + tile->rule_count; rule++) {
        if (!lw_rule_is_collective(rule) && abs(lw_rule_miss_at(placer->judge, rule, to)) >
                                                abs(lw_rule_miss_at(placer->judge, rule, from)))
            return false;
    }
    return placer->walks->start_count == 0 ||
           lw_judge_distances(placer->judge, LW_STARTS_TARGET, LW_ANY_REACH)[to] >=
               lw_judge_safe_steps(placer->judge);
}

/* Leaves the walkable cells in `pool`, and in `costs` each one's index among `objects`, or -1. */
static int share_out(const lw_placer *placer, const int *objects, territory *shares, int count)
{
    const lw_walks *walks = placer->walks;
    int *owners = placer->costs;
    placer->walks->reaches[LW_OBJECTS_TARGET] = -1;
    const uint16_t *field = lw_judge_distances(placer->judge, LW_OBJECTS_TARGET, LW_ANY_REACH);
    int reached = walks->flooded;
    for (int i = 0; i < reached; i++)
        owners[placer->pool[i] = walks->queue[i]] = -1;
    for (int i = 0; i < count; i++)
        owners[objects[i]] = i;
    for (int i = 0; i < reached; i++) {
        int cell = placer->pool[i];
        int owner = owners[cell] =
            field[cell] > 0 ? owners[lw_walks_back(walks, field, cell)] : owners[cell];
        if (owner < 0)
            continue;
        /* Far cells pull harder, as they count for more in `spread`. */
        lw_spot spot = lw_spot_at(&walks->map, cell);
        int64_t weight = 2 + field[cell];
        shares[owner].x += weight * spot.x;
        shares[owner].y += weight * spot.y;
        shares[owner].weight += weight;
    }
    return reached;
}

int lw_placer_relax(const lw_placer *placer, lw_kinds kinds, lw_random *random, int *from, int *to)
{
    const lw_walks *walks = placer->walks;
    territory shares[LW_MOST_RELAXED];
    int percent = lw_random_between(random, 40, 100);
    int count = 0;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        LW_CELLS_EACH (cell, walks, kind) {
            if (count < LW_MOST_RELAXED && lw_random_percent(random, percent)) {
                shares[count] = (territory){.miss = INT64_MAX};
                from[count++] = cell;
            }
        }
    }
    int reached = share_out(placer, from, shares, count);
    for (int i = 0; i < reached; i++) {
        int cell = placer->pool[i];
        int owner = placer->costs[cell];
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
    return count;
}
