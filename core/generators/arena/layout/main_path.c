/* The main path, which is the way from the start to the end that the level is designed around,
 * and where each cell lies with respect to it. Zones are placed by those positions. */
#include "core/generators/arena/layout/layout.h"

/* What a step onto a cell costs, over its length: the path shuns the rim and meanders a little. */
static const double RIM_COST = 1.5;
static const double MOST_JITTER = 0.8;
static const double STRAYING_COST =
    4; /* one cell from the designer's path; it grows as the square */

/* Ends are drawn from the cells that are nearly the furthest, so that candidates differ. */
static const double END_JITTER = 0.15;
static const double NOOK_WORTH = 0.75; /* a cell with few doors leaves no room for a fortress */

/* The cheapest way through doors from `source` to each cell, by Bellman and Ford with a queue. */
static void measure_from(const lw_ground *ground, lw_shooter_scratch *scratch, int source,
                         const double *costs, double *totals)
{
    int count = ground->count;
    int *queued = scratch->marks;
    for (int cell = 0; cell < count; cell++) {
        totals[cell] = INFINITY;
        queued[cell] = false;
    }
    totals[source] = 0;
    scratch->queue[0] = source;
    for (int head = 0, tail = 1; head < tail; head++) {
        int cell = scratch->queue[head % count];
        const lw_region *region = ground->cells[cell];
        queued[cell] = false;
        for (int edge = 0; edge < region->shape.count; edge++) {
            if (!lw_region_has_door(region, edge))
                continue;
            int next = region->shape.across[edge];
            double total = totals[cell] + lw_apart(region->centre, ground->cells[next]->centre) *
                                              (costs ? costs[next] : 1);
            if (total >= totals[next])
                continue;
            totals[next] = total;
            if (!queued[next])
                scratch->queue[tail++ % count] = next;
            queued[next] = true;
        }
    }
}

/* All the start's neighbours are its fortress, so each must be open to it. */
static bool opens_to_all(const lw_region *region)
{
    for (int edge = 0; edge < region->shape.count; edge++) {
        if (region->shape.across[edge] >= 0 && !lw_region_has_door(region, edge))
            return false;
    }
    return true;
}

static bool is_nook(const lw_region *region)
{
    return __builtin_popcount(region->doors) < 3;
}

static int far_cell(const lw_ground *ground, lw_shooter_scratch *scratch, const double *totals,
                    bool is_start)
{
    int best = 0;
    double furthest = 0;
    for (int cell = 0; cell < ground->count; cell++) {
        double far = totals[cell] * (1 + END_JITTER * lw_random_unit(scratch->random));
        if (is_nook(ground->cells[cell]))
            far *= NOOK_WORTH;
        if (far > furthest && (!is_start || opens_to_all(ground->cells[cell]))) {
            best = cell;
            furthest = far;
        }
    }
    return best;
}

/* Takes the main path on to `end`, by the cheapest way at the scratch's costs. Where that comes
 * back to a cell of the path, the loop is cut out. */
static void extend_path(lw_shooter_layout *layout, lw_shooter_scratch *scratch, int end)
{
    const lw_ground *ground = layout->ground;
    const double *costs = scratch->costs;
    double *totals = scratch->from_end;
    measure_from(ground, scratch, end, costs, totals);
    for (int cell = layout->path[layout->path_length - 1]; cell != end;) {
        const lw_region *region = ground->cells[cell];
        double toll = costs[cell];
        double least = INFINITY;
        for (int edge = 0; edge < region->shape.count; edge++) {
            if (!lw_region_has_door(region, edge))
                continue;
            int next = region->shape.across[edge];
            double total =
                totals[next] + lw_apart(region->centre, ground->cells[next]->centre) * toll;
            if (total < least) {
                least = total;
                cell = next;
            }
        }
        int station = 0;
        while (station < layout->path_length && layout->path[station] != cell)
            station++;
        layout->path[station] = cell;
        layout->path_length = station + 1;
    }
}

static void choose_path(lw_shooter_layout *layout, lw_shooter_scratch *scratch)
{
    const lw_ground *ground = layout->ground;
    measure_from(ground, scratch, lw_random_below(scratch->random, ground->count), NULL,
                 scratch->from_end);
    int start = far_cell(ground, scratch, scratch->from_end, true);
    measure_from(ground, scratch, start, NULL, scratch->from_start);
    int end = far_cell(ground, scratch, scratch->from_start, false);
    for (int cell = 0; cell < ground->count; cell++)
        scratch->costs[cell] = 1 + RIM_COST * ground->cells[cell]->on_rim +
                               MOST_JITTER * lw_random_unit(scratch->random);
    layout->path[0] = start;
    layout->path_length = 1;
    extend_path(layout, scratch, end);
}

/* A start that is open to all its neighbours is worth moving half a cell for. */
static int nearest_cell(const lw_ground *ground, lw_point point, bool is_start)
{
    int nearest = 0;
    double least = INFINITY;
    for (int cell = 0; cell < ground->count; cell++) {
        double distance = lw_apart(ground->cells[cell]->centre, point);
        if (is_start && !opens_to_all(ground->cells[cell]))
            distance += ground->settings->cell_size / 2;
        if (distance < least) {
            nearest = cell;
            least = distance;
        }
    }
    return nearest;
}

void lw_shooter_follow_path(lw_shooter_layout *layout, lw_shooter_scratch *scratch, int leg)
{
    const lw_ground *ground = layout->ground;
    lw_segment line = {ground->outline.path[leg], ground->outline.path[leg + 1]};
    if (leg == 0) {
        layout->path[0] = nearest_cell(ground, line.from, true);
        layout->path_length = 1;
    }
    double squared_size = ground->settings->cell_size * ground->settings->cell_size;
    for (int cell = 0; cell < ground->count; cell++)
        scratch->costs[cell] = 1 + STRAYING_COST *
                                       lw_squared_distance_to(line, ground->cells[cell]->centre) /
                                       squared_size;
    extend_path(layout, scratch, nearest_cell(ground, line.to, false));
}

/* Spreads the scratch flood over every edge, door or not. Each cell takes the mark of the cell that
 * it was reached from, and so that of its nearest source. */
static void flood_ground(const lw_ground *ground, lw_shooter_scratch *scratch)
{
    for (int cell; lw_flood_next(&scratch->flood, &cell);) {
        const lw_voronoi_cell *shape = &ground->cells[cell]->shape;
        for (int edge = 0; edge < shape->count; edge++) {
            int next = shape->across[edge];
            if (next >= 0 && lw_flood_reach(&scratch->flood, cell, next))
                scratch->marks[next] = scratch->marks[cell];
        }
    }
}

static void place_beside_path(lw_shooter_layout *layout, lw_shooter_scratch *scratch)
{
    const lw_ground *ground = layout->ground;
    const int *path = layout->path;
    int last = layout->path_length - 1;
    lw_flood_clear(&scratch->flood);
    for (int station = 0; station <= last; station++) {
        lw_flood_add_source(&scratch->flood, path[station]);
        scratch->marks[path[station]] = station;
    }
    flood_ground(ground, scratch);

    for (int cell = 0; cell < ground->count; cell++) {
        lw_cell_role *role = &layout->roles[cell];
        int station = scratch->marks[cell];
        lw_point centre = ground->cells[cell]->centre;
        lw_point nearest = ground->cells[path[station]]->centre;
        role->path_heading = lw_toward(ground->cells[path[lw_max(station - 1, 0)]]->centre,
                                       ground->cells[path[lw_min(station + 1, last)]]->centre);
        /* A drawn path need not be the shortest way, so progress is measured along the path itself.
         */
        if (ground->outline.path_count > 0)
            role->progress = (double)station / lw_max(last, 1);
        role->on_path = path[station] == cell;
        role->on_left = lw_cross(role->path_heading, lw_minus(centre, nearest)) < 0;
        role->outerness = lw_apart(centre, nearest);
    }
}

/* Turns each cell's distance from the path into its share of the way from the path to the rim. */
static void place_within_rim(lw_shooter_layout *layout, lw_shooter_scratch *scratch)
{
    const lw_ground *ground = layout->ground;
    lw_flood_clear(&scratch->flood);
    for (int cell = 0; cell < ground->count; cell++) {
        if (ground->cells[cell]->on_rim)
            lw_flood_add_source(&scratch->flood, cell);
    }
    flood_ground(ground, scratch);
    for (int cell = 0; cell < ground->count; cell++) {
        lw_cell_role *role = &layout->roles[cell];
        double to_rim = (scratch->flood.distances[cell] + 0.5) * ground->settings->cell_size;
        role->outerness /= role->outerness + to_rim;
    }
}

void lw_shooter_lay_main_path(lw_shooter_layout *layout, lw_shooter_scratch *scratch)
{
    const lw_ground *ground = layout->ground;
    if (ground->outline.path_count == 0) {
        choose_path(layout, scratch);
        measure_from(ground, scratch, layout->path[layout->path_length - 1], NULL,
                     scratch->from_end);
        for (int cell = 0; cell < ground->count; cell++)
            layout->roles[cell].progress =
                scratch->from_start[cell] / (scratch->from_start[cell] + scratch->from_end[cell]);
    }
    place_beside_path(layout, scratch);
    place_within_rim(layout, scratch);
    lw_flood_start(&scratch->flood, layout->path[0]);
    flood_ground(ground, scratch);
    for (int cell = 0; cell < ground->count; cell++)
        layout->roles[cell].steps = scratch->flood.distances[cell];
}
