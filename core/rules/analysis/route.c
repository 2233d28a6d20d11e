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
static int nearest_goal(lw_walks *walks)
{
    const uint16_t *field = walks->spare_field;
    if (walks->start_count == 1)
        field = lw_walks_distances(walks, LW_STARTS_TARGET, LW_ANY_REACH);
    else
        lw_walks_flood_from(walks, walks->starts[0], LW_ANY_REACH);
    int goal = LW_NO_CELL;
    int fewest = LW_FAR;
    lw_kinds goals = walks->ruleset->goals;
    for (int kind; lw_kinds_next(&goals, &kind);) {
        LW_CELLS_EACH (cell, walks, kind) {
            int steps = lw_distance_at(walks, field, cell);
            if (steps < fewest || (steps == fewest && cell < goal)) {
                goal = cell;
                fewest = steps;
            }
        }
    }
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

/* Floods the spare field with the locks as they are. Returns the goal if it is reached, or else the
 * nearest key that is still needed, or else LW_NO_CELL. */
static int next_stop(const tracer *trace)
{
    const lw_walks *walks = trace->walks;
    lw_kinds shut = walks->ruleset->locks & ~lw_locks_opened_by(walks->ruleset, trace->held);
    lw_walks_set_shut(walks, shut, true);
    int count = lw_walks_flood_from(walks, trace->at, LW_ANY_REACH);
    lw_walks_set_shut(walks, shut, false);

    int steps = lw_distance_at(walks, walks->spare_field, trace->goal);
    if (steps < LW_FAR) {
        walks->spare_field[trace->goal] = (uint16_t)steps;
        return trace->goal;
    }
    for (int i = 0; i < count; i++) {
        if (lw_kinds_have(trace->needed & ~trace->held, walks->map.tiles[walks->queue[i]]))
            return walks->queue[i];
    }
    return LW_NO_CELL;
}

static void step_on(tracer *trace, int cell, int index)
{
    const lw_walks *walks = trace->walks;
    walks->fields[LW_ROUTE_TARGET][cell] = 0;
    trace->held |= lw_kind_bit(walks->map.tiles[cell]);
    if (trace->spots)
        trace->spots[index] = lw_spot_at(&walks->map, cell);
}

static void walk_to(tracer *trace, int stop)
{
    const uint16_t *field = trace->walks->spare_field;
    for (int cell = stop; cell != trace->at; cell = lw_walks_back(trace->walks, field, cell))
        step_on(trace, cell, trace->length - 1 + field[cell]);
    trace->length += field[stop];
    trace->at = stop;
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
        int stop = lw_effort_is_over(walks->effort) ? LW_NO_CELL : next_stop(&trace);
        if (stop == LW_NO_CELL)
            return 0;
        walk_to(&trace, stop);
    }
    return trace.length;
}

int lw_route_trace(lw_zones *zones, int reach, lw_spot *spots)
{
    lw_walks *walks = zones->walks;
    uint16_t *field = walks->fields[LW_ROUTE_TARGET];
    size_t bytes = (size_t)walks->map.size * sizeof *field;
    memset(field, 0xff, bytes);
    int length = trace_route(zones, spots);
    if (length == 0)
        memset(field, 0xff, bytes);

    int count = 0;
    for (int cell = 0; reach > 0 && cell < walks->map.size; cell++) {
        walks->queue[count] = cell;
        count += field[cell] == 0;
    }
    lw_walks_spread(walks, field, count, reach);
    walks->reaches[LW_ROUTE_TARGET] = reach;
    return length;
}
