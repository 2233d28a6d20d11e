#include "core/generators/arena/level/walk.h"

#include "core/grid/terrain.h"

enum {
    POINTS_PER_RADIUS = 3,
    CORNERS = 4,        /* of a square of the lattice */
    WORK_PER_POINT = 2, /* of the lattice, to clear and flood it, in the units of lw_plan */
};

typedef struct walker {
    lw_obstacles *obstacles;
    const lw_shooter_cell *cells;
    double radius;
    lw_flood *reached;
} walker;

static bool can_go(const walker *walk, lw_point from, lw_point to)
{
    return lw_obstacles_allow(walk->obstacles, (lw_segment){from, to}, walk->radius);
}

static bool can_cross(const walker *walk, const lw_shooter_cell *cell, int edge)
{
    lw_crossing crossing = walk->obstacles->crossings[cell->id][edge];
    lw_point goal = walk->cells[crossing.cell].center;
    if (crossing.ramp < 0) {
        lw_segment side = lw_cell_edge(cell, edge);
        lw_point door = lw_between(side.from, side.to, 0.5);
        return can_go(walk, cell->center, door) && can_go(walk, door, goal);
    }
    const lw_shooter_prop *ramp = &walk->obstacles->props[crossing.ramp];
    double near_end = ramp->cell == cell->id ? 1 : -1;
    lw_point near = lw_prop_point(ramp, near_end, 0);
    lw_point far = lw_prop_point(ramp, -near_end, 0);
    return can_go(walk, cell->center, near) && can_go(walk, near, far) && can_go(walk, far, goal);
}

static void go_straight(const walker *walk)
{
    for (int id; lw_flood_next(walk->reached, &id);) {
        for (int edge = 0; edge < walk->cells[id].polygon.count; edge++) {
            int next = walk->obstacles->crossings[id][edge].cell;
            if (next >= 0 && !lw_flood_has(walk->reached, next) &&
                can_cross(walk, &walk->cells[id], edge))
                lw_flood_reach(walk->reached, id, next);
        }
    }
}

typedef struct lattice {
    lw_point origin;
    double pitch;
    int columns;
    int rows;
    uint8_t *shut; /* for each point */
    lw_flood flood;
} lattice;

static lw_point point_at(const lattice *net, lw_spot spot)
{
    return lw_moved(net->origin, (lw_point){spot.x, spot.y}, net->pitch);
}

/* The point at or before `point` on both axes, kept off the last row and column. */
static lw_spot spot_before(const lattice *net, lw_point point)
{
    lw_point offset = lw_minus(point, net->origin);
    return (lw_spot){(int)lw_greater(0, lw_lesser(offset.x / net->pitch, net->columns - 2)),
                     (int)lw_greater(0, lw_lesser(offset.y / net->pitch, net->rows - 2))};
}

/* Points are shut a little further out than the radius, so that the step between two open ones is
 * clear as well. */
static void shut_near_lines(lattice *net, lw_obstacles *obstacles, double radius)
{
    double squared = radius * radius + net->pitch * net->pitch / 4;
    const lw_point margin = {sqrt(squared), sqrt(squared)};
    for (int i = 0; i < obstacles->count && lw_obstacles_may_test(obstacles); i++) {
        lw_segment line = obstacles->lines[i];
        lw_extent box = lw_extended(LW_NO_EXTENT, (const lw_point[]){line.from, line.to}, 2);
        lw_spot low = spot_before(net, lw_minus(box.low, margin));
        lw_spot high = spot_before(net, lw_moved(box.high, margin, 1));
        obstacles->work_left -= (int64_t)(high.x - low.x + 2) * (high.y - low.y + 2);
        for (int y = low.y; y <= high.y + 1; y++) {
            for (int x = low.x; x <= high.x + 1; x++)
                net->shut[y * net->columns + x] |=
                    lw_squared_distance_to(line, point_at(net, (lw_spot){x, y})) <= squared;
        }
    }
}

static double pitch_for(lw_point size, double radius)
{
    return lw_greater(radius / POINTS_PER_RADIUS,
                      lw_greater(size.x, size.y) / (LW_TERRAIN_MAX_SIDE - 2));
}

static bool lay_lattice(lattice *net, const walker *walk, lw_arena *arena)
{
    lw_extent extent = walk->obstacles->extent;
    lw_point size = lw_minus(extent.high, extent.low);
    net->origin = extent.low;
    net->pitch = pitch_for(size, walk->radius);
    net->columns = (int)(size.x / net->pitch) + 2;
    net->rows = (int)(size.y / net->pitch) + 2;
    net->shut = lw_arena_take(arena, (size_t)net->columns, (size_t)net->rows);
    if (!net->shut || !lw_flood_init(&net->flood, net->columns * net->rows, arena))
        return false;
    shut_near_lines(net, walk->obstacles, walk->radius);
    return true;
}

/* Joins a cell's centre to the open points around it, so that each is reached if the other is. */
static void join_centre(lattice *net, const walker *walk, int id)
{
    lw_point centre = walk->cells[id].center;
    lw_spot before = spot_before(net, centre);
    for (int corner = 0; corner < CORNERS; corner++) {
        lw_spot spot = {before.x + corner % 2, before.y + corner / 2};
        int node = spot.y * net->columns + spot.x;
        if (net->shut[node] || lw_flood_has(&net->flood, node) == lw_flood_has(walk->reached, id) ||
            !can_go(walk, centre, point_at(net, spot)))
            continue;
        lw_flood_add_source(&net->flood, node);
        lw_flood_add_source(walk->reached, id);
    }
}

static bool go_round(const walker *walk, lw_arena *arena)
{
    static const uint8_t ACCESS[] = {[false] = LW_ACCESS_OPEN, [true] = LW_ACCESS_SHUT};
    lattice net;
    if (!lay_lattice(&net, walk, arena))
        return false;
    lw_terrain terrain = {net.columns, net.rows, net.columns, net.shut, ACCESS};
    for (int before = -1; before < net.flood.count + walk->reached->count;) {
        before = net.flood.count + walk->reached->count;
        for (int id = 0; id < walk->obstacles->level->cells.count; id++) {
            if (walk->cells[id].zone != LW_ZONE_BLOCKED)
                join_centre(&net, walk, id);
        }
        if (lw_stop_is_requested(walk->obstacles->stop))
            break;
        lw_terrain_flood(&terrain, &net.flood);
        go_straight(walk);
    }
    return true;
}

bool lw_shooter_walk(lw_obstacles *obstacles, int start, double radius, lw_flood *reached,
                     lw_arena *arena)
{
    const lw_list *cells = &obstacles->level->cells;
    walker walk = {obstacles, cells->items, radius, reached};
    if (!lw_flood_init(reached, cells->count, arena))
        return false;
    lw_flood_start(reached, start);
    go_straight(&walk);
    int open = 0;
    for (int id = 0; id < cells->count; id++)
        open += walk.cells[id].zone != LW_ZONE_BLOCKED;
    return reached->count >= open || go_round(&walk, arena);
}

/* As if it came to the lattice, where each line is tested against the points of its box. */
double lw_shooter_walk_work(const lw_shooter_level *level, double radius)
{
    const lw_shooter_cell *cells = level->cells.items;
    const lw_shooter_prop *props = level->props.items;
    lw_extent extent = LW_NO_EXTENT;
    for (int id = 0; id < level->cells.count; id++)
        extent = lw_extended(extent, cells[id].polygon.items, cells[id].polygon.count);
    lw_point size = lw_minus(extent.high, extent.low);
    if (size.x <= 0 || size.y <= 0)
        return 0;

    double pitch = pitch_for(size, radius);
    double points = (size.x / pitch + 2) * (size.y / pitch + 2);
    double tests = points; /* the walls' boxes cover the ground about once */
    for (int i = 0; i < level->props.count; i++) {
        double span = (props[i].size.length + props[i].size.width + 2 * radius) / pitch;
        tests += LW_PROP_SIDES * lw_lesser(span * span, points);
    }
    return WORK_PER_POINT * points + lw_lesser(tests, LW_MOST_OBSTACLE_TESTS);
}
