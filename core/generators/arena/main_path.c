/* The main path, and where each cell lies with respect to it. */
#include "core/generators/arena/layout.h"

/* What a step onto a cell costs, over its length: the path shuns the rim and meanders a little. */
static const double RIM_COST = 1.5;
static const double MOST_WHIM = 0.8;

/* Ends are drawn from the cells that are nearly the furthest, so that candidates differ. */
static const double END_WHIM = 0.15;
static const double NOOK_WORTH = 0.75; /* a cell with few doors leaves no room for a fortress */

/* The cheapest way through doors from `source` to each cell, by Bellman and Ford with a queue. */
static void measure_from(const lw_ground *ground, lw_arena_bench *bench, int source,
                         const double *costs, double *totals)
{
    int count = ground->count;
    int *queued = bench->marks;
    for (int cell = 0; cell < count; cell++) {
        totals[cell] = INFINITY;
        queued[cell] = false;
    }
    totals[source] = 0;
    bench->queue[0] = source;
    for (int head = 0, tail = 1; head < tail; head++) {
        int cell = bench->queue[head % count];
        const lw_plot *plot = ground->cells[cell];
        queued[cell] = false;
        for (int edge = 0; edge < plot->shape.count; edge++) {
            if (!lw_plot_has_door(plot, edge))
                continue;
            int next = plot->shape.across[edge];
            double total = totals[cell] + lw_apart(plot->hub, ground->cells[next]->hub) *
                                              (costs ? costs[next] : 1);
            if (total >= totals[next])
                continue;
            totals[next] = total;
            if (!queued[next])
                bench->queue[tail++ % count] = next;
            queued[next] = true;
        }
    }
}

/* All the start's neighbours are its fortress, so each must be open to it. */
static bool opens_to_all(const lw_plot *plot)
{
    for (int edge = 0; edge < plot->shape.count; edge++) {
        if (plot->shape.across[edge] >= 0 && !lw_plot_has_door(plot, edge))
            return false;
    }
    return true;
}

static bool is_nook(const lw_plot *plot)
{
    return __builtin_popcount(plot->doors) < 3;
}

static int far_cell(const lw_ground *ground, lw_arena_bench *bench, const double *totals,
                    bool is_start)
{
    int best = 0;
    double furthest = 0;
    for (int cell = 0; cell < ground->count; cell++) {
        double far = totals[cell] * (1 + END_WHIM * lw_random_unit(bench->random));
        if (is_nook(ground->cells[cell]))
            far *= NOOK_WORTH;
        if (far > furthest && (!is_start || opens_to_all(ground->cells[cell]))) {
            best = cell;
            furthest = far;
        }
    }
    return best;
}

static void trace_path(lw_arena_layout *layout, lw_arena_bench *bench, int start, int end)
{
    const lw_ground *ground = layout->ground;
    double *costs = bench->costs;
    double *totals = bench->from_end;
    for (int cell = 0; cell < ground->count; cell++)
        costs[cell] =
            1 + RIM_COST * ground->cells[cell]->on_rim + MOST_WHIM * lw_random_unit(bench->random);
    measure_from(ground, bench, end, costs, totals);

    layout->path[0] = start;
    layout->path_length = 1;
    for (int cell = start; cell != end;) {
        const lw_plot *plot = ground->cells[cell];
        double toll = costs[cell];
        double least = INFINITY;
        for (int edge = 0; edge < plot->shape.count; edge++) {
            if (!lw_plot_has_door(plot, edge))
                continue;
            int next = plot->shape.across[edge];
            double total = totals[next] + lw_apart(plot->hub, ground->cells[next]->hub) * toll;
            if (total < least) {
                least = total;
                cell = next;
            }
        }
        layout->path[layout->path_length++] = cell;
    }
}

/* Spreads the scratch flood over every edge, door or not. Each cell takes the mark of the cell that
 * it was reached from, and so that of its nearest source. */
static void flood_ground(const lw_ground *ground, lw_arena_bench *bench)
{
    for (int cell; lw_flood_next(&bench->flood, &cell);) {
        const lw_voronoi_cell *shape = &ground->cells[cell]->shape;
        for (int edge = 0; edge < shape->count; edge++) {
            int next = shape->across[edge];
            if (next >= 0 && lw_flood_reach(&bench->flood, cell, next))
                bench->marks[next] = bench->marks[cell];
        }
    }
}

static void place_beside_path(lw_arena_layout *layout, lw_arena_bench *bench)
{
    const lw_ground *ground = layout->ground;
    const int *path = layout->path;
    int last = layout->path_length - 1;
    lw_flood_clear(&bench->flood);
    for (int station = 0; station <= last; station++) {
        lw_flood_add_source(&bench->flood, path[station]);
        bench->marks[path[station]] = station;
    }
    flood_ground(ground, bench);

    for (int cell = 0; cell < ground->count; cell++) {
        lw_lot *lot = &layout->lots[cell];
        int station = bench->marks[cell];
        lw_point hub = ground->cells[cell]->hub;
        lw_point nearest = ground->cells[path[station]]->hub;
        lot->course = lw_toward(ground->cells[path[lw_max(station - 1, 0)]]->hub,
                                ground->cells[path[lw_min(station + 1, last)]]->hub);
        lot->on_path = path[station] == cell;
        lot->on_left = lw_cross(lot->course, lw_minus(hub, nearest)) < 0;
        lot->outerness = lw_apart(hub, nearest);
    }
}

/* Turns each cell's distance from the path into its share of the way from the path to the rim. */
static void place_within_rim(lw_arena_layout *layout, lw_arena_bench *bench)
{
    const lw_ground *ground = layout->ground;
    lw_flood_clear(&bench->flood);
    for (int cell = 0; cell < ground->count; cell++) {
        if (ground->cells[cell]->on_rim)
            lw_flood_add_source(&bench->flood, cell);
    }
    flood_ground(ground, bench);
    for (int cell = 0; cell < ground->count; cell++) {
        lw_lot *lot = &layout->lots[cell];
        double to_rim = (bench->flood.distances[cell] + 0.5) * ground->settings->cell_size;
        lot->outerness /= lot->outerness + to_rim;
    }
}

void lw_arena_set_course(lw_arena_layout *layout, lw_arena_bench *bench)
{
    const lw_ground *ground = layout->ground;
    measure_from(ground, bench, lw_random_below(bench->random, ground->count), NULL,
                 bench->from_end);
    int start = far_cell(ground, bench, bench->from_end, true);
    measure_from(ground, bench, start, NULL, bench->from_start);
    int end = far_cell(ground, bench, bench->from_start, false);
    trace_path(layout, bench, start, end);

    measure_from(ground, bench, end, NULL, bench->from_end);
    for (int cell = 0; cell < ground->count; cell++)
        layout->lots[cell].progress =
            bench->from_start[cell] / (bench->from_start[cell] + bench->from_end[cell]);
    place_beside_path(layout, bench);
    place_within_rim(layout, bench);
    lw_flood_start(&bench->flood, start);
    flood_ground(ground, bench);
    for (int cell = 0; cell < ground->count; cell++)
        layout->lots[cell].steps = bench->flood.distances[cell];
}
