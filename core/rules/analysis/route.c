#include "core/rules/analysis/route.h"

#include <string.h>

typedef struct tracer {
    lw_walks *walks;
    int at;
    int goal;
    lw_kinds held;
    lw_kinds needed; /* keys */
    lw_spot *spots;
    int length;
} tracer;

/* Ties go to the first in reading order. */
static int nearest_goal_by(const lw_walks *walks, const uint16_t *distances)
{
    int goal = LW_NO_CELL;
    int fewest = LW_FAR;
    lw_kinds goals = walks->ruleset->goals;
    for (int kind; lw_kinds_next(&goals, &kind);) {
        LW_CELLS_EACH (cell, walks, kind) {
            int steps = lw_distance_at(&walks->movement, distances, cell);
            if (steps < fewest || (steps == fewest && cell < goal)) {
                goal = cell;
                fewest = steps;
            }
        }
    }
    return goal;
}

static int nearest_goal(lw_walks *walks)
{
    if (walks->start_count == 1)
        return nearest_goal_by(walks, lw_walks_distances(walks, LW_STARTS_TARGET, LW_ANY_REACH));
    lw_walk_flood flood = lw_flood_from_cell(walks, walks->starts[0], LW_ANY_REACH);
    int goal = nearest_goal_by(walks, flood.distances);
    lw_walk_flood_release(walks, &flood);
    return goal;
}

/* Bars one lock after another, for as long as the goal can be reached without them. */
static lw_kinds needed_keys(lw_zones *zones, int goal)
{
    const lw_ruleset *ruleset = zones->walks->ruleset;
    lw_kinds barred = 0;
    lw_kinds needed = 0;
    lw_kinds locks = ruleset->locks;
    for (int lock; lw_kinds_next(&locks, &lock);) {
        lw_zones_explore(zones, zones->sources[0], 0, barred | lw_kind_bit(lock));
        if (lw_zones_reached(zones, goal))
            barred |= lw_kind_bit(lock);
        else
            needed |= lw_kind_bit(ruleset->kinds[lock].key);
    }
    return needed;
}

/* The goal if the flood reached it, or else the nearest key that is still needed, or LW_NO_CELL. */
static int next_stop(const tracer *trace, lw_walk_flood *flood)
{
    const lw_walks *walks = trace->walks;
    int steps = lw_distance_at(&walks->movement, flood->distances, trace->goal);
    if (steps < LW_FAR) {
        flood->distances[trace->goal] = (uint16_t)steps; /* it may block, and so have none yet */
        return trace->goal;
    }
    for (int i = 0; i < flood->count; i++) {
        if (lw_kinds_have(trace->needed & ~trace->held, walks->map.tiles[flood->cells[i]]))
            return flood->cells[i];
    }
    return LW_NO_CELL;
}

static void step_on(tracer *trace, int cell, int index)
{
    lw_walks *walks = trace->walks;
    walks->distances[LW_ROUTE_TARGET][cell] = 0;
    trace->held |= lw_kind_bit(walks->map.tiles[cell]);
    if (trace->spots)
        trace->spots[index] = lw_spot_at(&walks->map, cell);
}

/* Walks to the next stop, through the locks that the keys in hand open. False if there is none. */
static bool walk_on(tracer *trace)
{
    lw_walks *walks = trace->walks;
    lw_kinds shut = walks->ruleset->locks & ~lw_locks_opened_by(walks->ruleset, trace->held);
    lw_walks_set_shut(walks, shut, true);
    lw_walk_flood flood = lw_flood_from_cell(walks, trace->at, LW_ANY_REACH);
    lw_walks_set_shut(walks, shut, false);

    int stop = next_stop(trace, &flood);
    if (stop != LW_NO_CELL) {
        for (int cell = stop; cell != trace->at;
             cell = lw_step_back(&walks->movement, flood.distances, cell))
            step_on(trace, cell, trace->length - 1 + flood.distances[cell]);
        trace->length += flood.distances[stop];
        trace->at = stop;
    }
    lw_walk_flood_release(walks, &flood);
    return stop != LW_NO_CELL;
}

static int trace_route(lw_zones *zones, lw_spot *spots)
{
    lw_walks *walks = zones->walks;
    int goal = walks->start_count > 0 ? nearest_goal(walks) : LW_NO_CELL;
    if (goal == LW_NO_CELL)
        return 0;
    tracer trace = {.walks = walks,
                    .at = walks->starts[0],
                    .goal = goal,
                    .needed = needed_keys(zones, goal),
                    .spots = spots};
    step_on(&trace, trace.at, trace.length++);
    while (trace.at != goal) {
        if (lw_effort_is_over(walks->effort) || !walk_on(&trace))
            return 0;
    }
    return trace.length;
}

int lw_route_trace(lw_zones *zones, int reach, lw_spot *spots)
{
    lw_walks *walks = zones->walks;
    uint16_t *distances = walks->distances[LW_ROUTE_TARGET];
    size_t bytes = (size_t)walks->map.size * sizeof *distances;
    memset(distances, 0xff, bytes);
    int length = trace_route(zones, spots);
    if (length == 0)
        memset(distances, 0xff, bytes);

    int *cells = lw_walks_take(walks, sizeof *cells, "the route's cells");
    int count = 0;
    for (int cell = 0; reach > 0 && cell < walks->map.size; cell++) {
        cells[count] = cell;
        count += distances[cell] == 0;
    }
    lw_spread(&walks->movement, distances, cells, count, reach);
    lw_walks_release(walks, cells);
    walks->reaches[LW_ROUTE_TARGET] = reach;
    return length;
}
