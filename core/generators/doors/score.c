#include "core/generators/doors/score.h"

#include "core/base/maths.h"

enum {
    THESIS_TILES = 13
};

/* A route through this share of the rooms has full marks. */
static const double FULL_ROUTE = 0.6;

/* Walks from a room, and returns how many passages that reached. */
static int count_passages(lw_door_grid *grid, const uint8_t *map, int from)
{
    lw_door_grid_walk(grid, map, from);
    const uint8_t *passages = grid->passages;
    const int *distances = grid->walk.distances;
    int count = 0;
    for (int room = 0; room < grid->rooms; room++) {
        int own = (passages[room] & LW_NORTH) + (passages[room] >> 1 & 1); /* north and east */
        count += own & -(distances[room] != LW_UNREACHED);
    }
    return count;
}

static int rooms_apart(const lw_door_grid *grid, int a, int b)
{
    int width = grid->settings->width;
    return lw_manhattan((lw_spot){a % width, a / width}, (lw_spot){b % width, b / width});
}

/* Of the rooms that the last walk reached, the one nearest to `goal`. */
static int nearest_reached(const lw_door_grid *grid, int goal)
{
    if (lw_flood_has(&grid->walk, goal))
        return goal;
    int nearest = grid->walk.order[0];
    for (int i = 1; i < grid->walk.count; i++)
        nearest = rooms_apart(grid, grid->walk.order[i], goal) < rooms_apart(grid, nearest, goal)
                      ? grid->walk.order[i]
                      : nearest;
    return nearest;
}

/* The thesis's p, for a search that ended `short_by` rooms from the other end. */
static double reach_factor(const lw_door_grid *grid, int short_by)
{
    return short_by == 0                                               ? 1
           : 2 * short_by <= rooms_apart(grid, grid->start, grid->end) ? 0.5
                                                                       : 0.25;
}

/* The share of rooms that would have to change for the tiles to be used equally. */
static double unevenness(const int *counts, int rooms, bool thesis_tiles)
{
    double fair = (double)rooms / (thesis_tiles ? THESIS_TILES : LW_ALL_DOORS);
    double excess = 0;
    for (unsigned tile = 0; tile <= LW_ALL_DOORS; tile++) {
        bool used = thesis_tiles ? lw_is_thesis_tile(tile) : tile != 0;
        excess += lw_greater(0, counts[tile] - (used ? fair : 0));
    }
    return excess / rooms;
}

static double quality_of(double uneven)
{
    static const struct {
        double most_uneven;
        double quality;
    } GRADES[] = {{0.15, 1}, {0.25, 0.7}, {0.4, 0.5}, {.quality = 0.25}};
    int grade = 0;
    while (grade + 1 < LW_COUNT(GRADES) && uneven > GRADES[grade].most_uneven)
        grade++;
    return GRADES[grade].quality;
}

/* 1 at the wanted count, and a half at as far from it again, or a tenth of the rooms if that is
 * more. A constraint moves the wanted count to within its bounds. */
static double closeness(int count, double wanted_share, lw_bounds bounds, int rooms)
{
    double wanted = lw_bounds_clamp(bounds, (int)(wanted_share * rooms + 0.5));
    return 1 / (1 + fabs(count - wanted) / lw_greater(wanted, 0.1 * rooms));
}

/* A room that is cut off outweighs any miss in the counts. Until a map has those it earns no
 * fitness, which would only keep it from drifting to where they can be met. */
static lw_score score_dungeon(const lw_door_grid *grid, double fitness)
{
    const lw_doors_constraints *wanted = &grid->settings->constraints;
    int miss = lw_bounds_miss(wanted->loops, grid->counts.loops) +
               lw_bounds_miss(wanted->dead_ends, grid->counts.dead_ends);
    int unreached = grid->rooms - grid->walk.count;
    return (lw_score){unreached * 2 * LW_DOORS_MAX_ROOMS + miss, miss > 0 ? 0 : fitness};
}

lw_score lw_doors_score(lw_door_grid *grid, const uint8_t *map,
                        double criteria[LW_DOORS_CRITERIA_COUNT])
{
    const lw_doors_settings *settings = grid->settings;
    int counts[LW_ALL_DOORS + 1] = {0};
    for (int room = 0; room < grid->rooms; room++)
        counts[map[room]]++;

    int track = count_passages(grid, map, grid->start);
    int trace = track;
    int trace_short_by = 0;
    if (!lw_flood_has(&grid->walk, grid->end)) {
        trace = count_passages(grid, map, grid->end);
        trace_short_by = rooms_apart(grid, nearest_reached(grid, grid->start), grid->start);
        lw_door_grid_walk(grid, map, grid->start);
    }
    int nearest = nearest_reached(grid, grid->end);
    int short_by = rooms_apart(grid, nearest, grid->end);

    criteria[LW_DOORS_ROUTE] =
        short_by > 0 ? 0 : lw_lesser(1, grid->walk.distances[nearest] / (FULL_ROUTE * grid->rooms));
    grid->counts = (lw_door_counts){.loops = track - (grid->walk.count - 1),
                                    .dead_ends = counts[LW_NORTH] + counts[LW_EAST] +
                                                 counts[LW_SOUTH] + counts[LW_WEST]};
    criteria[LW_DOORS_LOOPS] =
        closeness(grid->counts.loops, settings->loops, settings->constraints.loops, grid->rooms);
    criteria[LW_DOORS_DEAD_ENDS] = closeness(grid->counts.dead_ends, settings->dead_ends,
                                             settings->constraints.dead_ends, grid->rooms);
    criteria[LW_TILE_VARIETY] = lw_greater(0, 1 - unevenness(counts, grid->rooms, false));
    criteria[LW_TRACK_PASSAGES] = track;
    criteria[LW_TRACE_PASSAGES] = trace;
    criteria[LW_THESIS_DIFFICULTY] = lw_max(1, grid->walk.distances[nearest]);
    criteria[LW_QUALITY] = quality_of(unevenness(counts, grid->rooms, true));

    if (settings->style == LW_DOORS_DUNGEON)
        return score_dungeon(grid, short_by > 0 ? 0 : lw_mcdm_fitness(&grid->mcdm, criteria));
    double searched =
        track * reach_factor(grid, short_by) + trace * reach_factor(grid, trace_short_by);
    return (lw_score){short_by, searched * criteria[LW_THESIS_DIFFICULTY] * criteria[LW_QUALITY]};
}
