#include "core/generators/doors/map.h"

#include "core/base/maths.h"

#include <stdlib.h>
#include <string.h>

enum {
    THESIS_TILES = 13
};

/* A route through this share of the rooms has full marks. */
static const double FULL_ROUTE = 0.6;

void lw_floor_init(lw_floor *floor, const lw_doors_settings *settings)
{
    int width = settings->width;
    floor->settings = settings;
    floor->mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_DOORS_WEIGHTS);
    floor->rooms = width * settings->height;
    floor->start = settings->start.y * width + settings->start.x;
    floor->end = settings->end.y * width + settings->end.x;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++)
        floor->steps[direction] = LW_STEP_Y[direction] * width + LW_STEP_X[direction];
    for (int room = 0; room < floor->rooms; room++) {
        floor->pins[room] = 0;
        floor->inward[room] =
            (uint8_t)((room >= width) * LW_NORTH | (room % width < width - 1) * LW_EAST |
                      (room < floor->rooms - width) * LW_SOUTH | (room % width > 0) * LW_WEST);
    }
    const lw_room_pin *pins = settings->pins.items;
    for (int i = 0; i < settings->pins.count; i++)
        floor->pins[pins[i].at.y * width + pins[i].at.x] = (uint8_t)pins[i].doors;
}

int lw_floor_walk(lw_floor *floor, const uint8_t *map, int from)
{
    memset(floor->distances, -1, (size_t)floor->rooms * sizeof *floor->distances);
    floor->reached = 0;
    return lw_floor_walk_on(floor, map, from);
}

int lw_floor_walk_on(lw_floor *floor, const uint8_t *map, int from)
{
    int16_t *distances = floor->distances;
    int reached = floor->reached;
    distances[from] = 0;
    floor->queue[reached++] = (int16_t)from;
    int passage_ends = 0;
    for (int head = floor->reached; head < reached; head++) {
        int room = floor->queue[head];
        for (unsigned doors = map[room] & floor->inward[room]; doors != 0; doors &= doors - 1) {
            int direction = __builtin_ctz(doors);
            int next = room + floor->steps[direction];
            int open = map[next] >> lw_opposite(direction) & 1;
            passage_ends += open;
            if (open && distances[next] < 0) {
                distances[next] = (int16_t)(distances[room] + 1);
                floor->queue[reached++] = (int16_t)next;
            }
        }
    }
    floor->reached = reached;
    return passage_ends / 2;
}

static int rooms_apart(const lw_floor *floor, int a, int b)
{
    int width = floor->settings->width;
    return abs(a % width - b % width) + abs(a / width - b / width);
}

/* Of the rooms that the last walk reached, the one nearest to `goal`. */
static int nearest_reached(const lw_floor *floor, int goal)
{
    if (floor->distances[goal] >= 0)
        return goal;
    int nearest = floor->queue[0];
    for (int i = 1; i < floor->reached; i++)
        nearest = rooms_apart(floor, floor->queue[i], goal) < rooms_apart(floor, nearest, goal)
                      ? floor->queue[i]
                      : nearest;
    return nearest;
}

/* The thesis's p, for a search that ended `short_by` rooms from the other end. */
static double reach_factor(const lw_floor *floor, int short_by)
{
    return short_by == 0                                                  ? 1
           : 2 * short_by <= rooms_apart(floor, floor->start, floor->end) ? 0.5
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
    return uneven <= 0.15 ? 1 : uneven <= 0.25 ? 0.7 : uneven <= 0.4 ? 0.5 : 0.25;
}

/* 1 at `wanted`, and a half at as far from it again, or a tenth of the rooms if that is more. */
static double closeness(int count, double wanted_share, int rooms)
{
    double wanted = floor(wanted_share * rooms + 0.5);
    return 1 / (1 + fabs(count - wanted) / lw_greater(wanted, 0.1 * rooms));
}

lw_score lw_map_measure(lw_floor *floor, const uint8_t *map,
                        double criteria[LW_DOORS_CRITERIA_COUNT])
{
    const lw_doors_settings *settings = floor->settings;
    int counts[LW_ALL_DOORS + 1] = {0};
    for (int room = 0; room < floor->rooms; room++)
        counts[map[room]]++;

    int track = lw_floor_walk(floor, map, floor->start);
    int trace = track;
    int trace_short_by = 0;
    if (floor->distances[floor->end] < 0) {
        trace = lw_floor_walk(floor, map, floor->end);
        trace_short_by = rooms_apart(floor, nearest_reached(floor, floor->start), floor->start);
        lw_floor_walk(floor, map, floor->start);
    }
    int nearest = nearest_reached(floor, floor->end);
    int short_by = rooms_apart(floor, nearest, floor->end);

    criteria[LW_DOORS_ROUTE] =
        short_by > 0 ? 0 : lw_lesser(1, floor->distances[nearest] / (FULL_ROUTE * floor->rooms));
    criteria[LW_LOOPS] = closeness(track - (floor->reached - 1), settings->loops, floor->rooms);
    criteria[LW_DEAD_ENDS] =
        closeness(counts[LW_NORTH] + counts[LW_EAST] + counts[LW_SOUTH] + counts[LW_WEST],
                  settings->dead_ends, floor->rooms);
    criteria[LW_TILE_VARIETY] = lw_greater(0, 1 - unevenness(counts, floor->rooms, false));
    criteria[LW_TRACK_PASSAGES] = track;
    criteria[LW_TRACE_PASSAGES] = trace;
    criteria[LW_THESIS_DIFFICULTY] = lw_max(1, floor->distances[nearest]);
    criteria[LW_QUALITY] = quality_of(unevenness(counts, floor->rooms, true));

    if (settings->style == LW_DUNGEON) {
        int unreached = floor->rooms - floor->reached;
        return (lw_score){unreached, short_by > 0 ? 0 : lw_mcdm_fitness(&floor->mcdm, criteria)};
    }
    double searched =
        track * reach_factor(floor, short_by) + trace * reach_factor(floor, trace_short_by);
    return (lw_score){short_by, searched * criteria[LW_THESIS_DIFFICULTY] * criteria[LW_QUALITY]};
}

void lw_map_judge(lw_floor *floor, const uint8_t *map, lw_verdict *verdict)
{
    lw_score score = lw_map_measure(floor, map, verdict->criteria);
    verdict->playable = floor->distances[floor->end] >= 0;
    lw_verdict_score(verdict, &floor->mcdm);
    verdict->fitness = score.fitness;

    int blind = 0;
    int moved = 0;
    for (int room = 0; room < floor->rooms; room++) {
        blind += map[room] != lw_passages(floor, map, room);
        moved += floor->pins[room] != 0 && floor->pins[room] != map[room];
    }
    int unreached = floor->rooms - floor->reached;
    bool dungeon = floor->settings->style == LW_DUNGEON;
    if (!verdict->playable)
        lw_verdict_violate(verdict, "route", NAN, "No route leads from the start to the end.");
    if (dungeon && unreached > 0)
        lw_verdict_violate(verdict, "cells", unreached, "%d rooms cannot be reached.", unreached);
    if (dungeon && blind > 0)
        lw_verdict_violate(verdict, "cells", blind,
                           "%d rooms have a door that opens on a wall or the outside.", blind);
    if (moved > 0)
        lw_verdict_violate(verdict, "pins", moved, "%d rooms have other doors than their pins.",
                           moved);
}
