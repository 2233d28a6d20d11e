/* The criteria of a level's contents: what a designer would see to, where no rule says otherwise.
 * Each is 1 in a level that has nothing for it to judge. */
#include "core/base/maths.h"
#include "core/grid/flags.h"
#include "core/rules/judging/assessment.h"

#include <string.h>

/* The walk to the goal has full marks at so many times the level's width plus its height. */
static const double FULL_JOURNEY = 1.4;

/* Starts have full marks when they are as far apart as if they stood evenly round the edge. */
static const double EDGE_PER_SPAN = 2;

/* A key's detour has full marks at a share of the level's width plus its height. */
enum {
    SPAN_PER_DETOUR = 4,
    LONGEST_DETOUR = 40, /* steps, which have full marks in any level */
};

enum {
    DEAD_END_WORTH = 2 /* against a room's 1, since the walk there and back is for nothing else */
};

/* Those of one cell each. */
static lw_kinds small_objects_of(const lw_ruleset *ruleset)
{
    return lw_ruleset_objects(ruleset) & ~ruleset->shapes;
}

static double share_of(double value, double full)
{
    return full > 0 ? lw_lesser(value / full, 1) : 1;
}

/* The root mean square of the walks to the nearest object, against that of an even lattice. Heaps
 * and empty wings both raise it. */
static double spread(lw_judge *judge)
{
    const double lattice_walk = 0.55; /* in sides of each object's share of the floor */
    const lw_walks *walks = &judge->walks;
    int objects = lw_walks_count_cells(walks, small_objects_of(judge->ruleset)) +
                  (walks->map.layers.notes ? walks->map.layers.notes->instance_count : 0);
    if (objects == 0)
        return 1;
    const uint16_t *distances = lw_judge_distances(judge, LW_OBJECTS_TARGET, LW_ANY_REACH);
    uint64_t squares = 0;
    for (int cell = 0; cell < walks->map.size; cell++) {
        uint32_t steps = distances[cell] & walks->movement.walkable[cell];
        squares += (uint64_t)(steps * steps);
    }
    return share_of(lattice_walk * walks->walkable_count, sqrt((double)squares * objects));
}

static double starts_apart(lw_judge *judge)
{
    lw_walks *walks = &judge->walks;
    int closest = LW_FAR;
    double full = EDGE_PER_SPAN * (walks->map.width + walks->map.height) / walks->team_count;
    for (int start = 1; start < walks->start_count; start++) {
        lw_walk_flood flood =
            lw_flood_from_cell(walks, walks->starts[start], lw_min(closest, (int)full));
        for (int other = 0; other < start; other++) {
            if (walks->teams[other] != walks->teams[start])
                closest = lw_min(closest, flood.distances[walks->starts[other]]);
        }
        lw_walk_flood_release(walks, &flood);
    }
    return share_of(closest, full);
}

/* Half for a goal at the level's far end, and half for a walk to it that is long. */
static double journey(lw_judge *judge)
{
    const lw_walks *walks = &judge->walks;
    if (walks->start_count == 0)
        return 1;
    if (!judge->ruleset->goals)
        return starts_apart(judge);
    const uint16_t *distances = lw_judge_distances(judge, LW_STARTS_TARGET, LW_ANY_REACH);
    int nearest = LW_FAR;
    lw_kinds goals = judge->ruleset->goals;
    for (int kind; lw_kinds_next(&goals, &kind);) {
        LW_CELLS_EACH (cell, walks, kind)
            nearest = lw_min(nearest, lw_distance_at(&walks->movement, distances, cell));
    }
    double full = FULL_JOURNEY * (walks->map.width + walks->map.height);
    return (share_of(nearest, walks->farthest) + share_of(nearest, full)) / 2;
}

static double safety(lw_judge *judge)
{
    const lw_walks *walks = &judge->walks;
    if (walks->start_count == 0)
        return 1;
    int safe = lw_judge_safe_steps(judge);
    int crowding = 0;
    lw_kinds kinds = small_objects_of(judge->ruleset) & ~judge->ruleset->starts;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        LW_CELLS_EACH (cell, walks, kind)
            crowding +=
                lw_max(0, safe - lw_judge_steps(judge, LW_STARTS_TARGET, LW_ANY_REACH, cell));
    }
    return (double)safe * walks->start_count / (safe * walks->start_count + crowding);
}

lw_detour lw_detour_of(lw_judge *judge, int lock)
{
    const uint16_t *from_start = lw_judge_distances(judge, LW_STARTS_TARGET, LW_ANY_REACH);
    lw_detour way = {lock, LW_FAR};
    LW_CELLS_EACH (door, &judge->walks, lock)
        way.direct = lw_min(way.direct, from_start[door]);
    return way;
}

int lw_detour_at(lw_judge *judge, lw_detour way, int cell, bool is_one_of_many)
{
    const lw_walks *walks = &judge->walks;
    int full = lw_min((walks->map.width + walks->map.height) / SPAN_PER_DETOUR, LONGEST_DETOUR);
    const uint16_t *from_start = lw_judge_distances(judge, LW_STARTS_TARGET, LW_ANY_REACH);
    if (way.direct == LW_FAR)
        return LW_FULL_DETOUR;
    int reach =
        way.direct + full - (is_one_of_many ? 0 : lw_min(from_start[cell], way.direct + full));
    int added = from_start[cell] + lw_judge_distances(judge, way.lock, reach)[cell] - way.direct;
    return LW_FULL_DETOUR * lw_min(added + 1, full) * (full + lw_min(from_start[cell], full)) /
           (2 * full * full);
}

static double detour(lw_judge *judge)
{
    const lw_walks *walks = &judge->walks;
    double total = 0;
    int count = 0;
    lw_kinds locks = walks->start_count > 0 ? judge->ruleset->locks : 0;
    for (int lock; lw_kinds_next(&locks, &lock) && !lw_effort_is_over(walks->effort); count++) {
        lw_detour way = lw_detour_of(judge, lock);
        int least = LW_FULL_DETOUR;
        int key = judge->ruleset->kinds[lock].key;
        LW_CELLS_EACH (cell, walks, key)
            least =
                lw_min(least, lw_detour_at(judge, way, cell, walks->next[key][cell] != LW_NO_CELL));
        total += share_of(least, LW_FULL_DETOUR);
    }
    return count > 0 ? total / count : 1;
}

static int worth_of(unsigned traits)
{
    if (traits & LW_DEAD_END_CELL)
        return DEAD_END_WORTH;
    return traits & LW_ROOM_CELL ? 1 : 0;
}

/* Writes each region's worth, and returns their sum. Every region but a lone one is beside a
 * doorway. */
static int find_worths(lw_walks *walks, int *worths)
{
    const lw_tilemap *map = &walks->map;
    const uint8_t *restrict traits = map->traits;
    uint8_t *restrict is_doorway = lw_walks_take(walks, 1, "doorways' cells");
    int *doorways = lw_walks_take(walks, sizeof *doorways, "doorways");
    for (int cell = 0, size = map->size; cell < size; cell++)
        is_doorway[cell] = (traits[cell] & LW_DOORWAY_CELL) != 0;
    int all = 0;
    memset(worths, 0, (size_t)map->notes->region_count * sizeof *worths);
    for (int at = 0, count = lw_list_flagged(is_doorway, map->size, doorways); at < count; at++) {
        for (int i = 0; i <= LW_DIRECTIONS; i++) {
            int beside = doorways[at] + (i < LW_DIRECTIONS ? walks->steps.to[i] : 0);
            int region = map->regions[beside];
            if (region != LW_NO_REGION && worths[region] == 0)
                all += worths[region] = worth_of(traits[beside]);
        }
    }
    lw_walks_release(walks, doorways);
    lw_walks_release(walks, is_doorway);
    return all;
}

/* With fewer tiles than places, it is enough that each tile has a place to itself. */
static double purpose(lw_judge *judge)
{
    const lw_tilemap *map = &judge->walks.map;
    int *worths = lw_scratch_take(&judge->walks.scratch, map->notes->region_count, sizeof *worths,
                                  "regions' worths");
    int all = find_worths(&judge->walks, worths);
    int used = 0;
    int tiles = 0;
    lw_kinds kinds = judge->ruleset->present & ~judge->ruleset->locks;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        LW_CELLS_EACH (cell, &judge->walks, kind) {
            if (map->regions[cell] == LW_NO_REGION)
                continue;
            used += worths[map->regions[cell]];
            worths[map->regions[cell]] = 0;
            tiles++;
        }
    }
    lw_walks_release(&judge->walks, worths);
    return share_of(used, lw_min(all, DEAD_END_WORTH * tiles));
}

static bool is_out_of_the_way(const lw_walks *walks, int cell)
{
    const lw_tilemap *map = &walks->map;
    bool by_wall = false;
    bool by_doorway = map->traits[cell] & LW_DOORWAY_CELL;
    if (walks->movement.walkable[cell])
        return !by_doorway;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        by_wall |= map->tiles[cell + walks->steps.to[i]] == LW_WALL_KIND;
        by_doorway |= (map->traits[cell + walks->steps.to[i]] & LW_DOORWAY_CELL) != 0;
    }
    return by_wall && !by_doorway;
}

static double tidiness(const lw_judge *judge)
{
    int tidy = 0;
    int count = 0;
    lw_kinds kinds = small_objects_of(judge->ruleset) & ~judge->ruleset->locks;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        count += judge->walks.cell_counts[kind];
        LW_CELLS_EACH (cell, &judge->walks, kind)
            tidy += is_out_of_the_way(&judge->walks, cell);
    }
    return share_of(tidy, count);
}

void lw_judge_measure(lw_judge *judge, double *criteria)
{
    const lw_ruleset *ruleset = judge->ruleset;
    criteria[LW_SPREAD_CRITERION] = spread(judge);
    criteria[LW_JOURNEY_CRITERION] = journey(judge);
    criteria[LW_SAFETY_CRITERION] = safety(judge);
    criteria[LW_DETOUR_CRITERION] = detour(judge);
    criteria[LW_PURPOSE_CRITERION] = purpose(judge);
    criteria[LW_TIDINESS_CRITERION] = tidiness(judge);
    LW_RULES_EACH (rule, ruleset) {
        if (!lw_rule_is_guarantee(rule))
            criteria[LW_CONTENT_CRITERIA + rule->criterion] = lw_rule_assess(judge, rule).merit;
    }
    for (int i = 0; i < LW_CONTENT_CRITERIA + ruleset->criterion_count; i++)
        judge->walks.map.notes->losses[i] = (uint8_t)(UINT8_MAX * (1 - criteria[i]));
}
