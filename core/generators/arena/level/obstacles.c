#include "core/generators/arena/level/obstacles.h"

#include <string.h>

enum {
    BUCKETS_ACROSS = 96
};

/* A document's lengths are rounded to millimetres. */
static const double ROUNDING = 0.005;

/* The edge of its cell that a ramp lies square across and leads up over, or -1. */
static int ramp_edge(const lw_shooter_level *level, const lw_shooter_prop *ramp)
{
    const double least_cosine = 0.999;
    const lw_shooter_cell *top = (const lw_shooter_cell *)level->cells.items + ramp->cell;
    for (int edge = 0; edge < top->polygon.count; edge++) {
        lw_segment side = lw_cell_edge(top, edge);
        if (lw_dot(lw_turned(lw_toward(side.from, side.to)), ramp->axis) < least_cosine ||
            lw_squared_distance_to(side, ramp->position) > ROUNDING * ROUNDING)
            continue;
        const lw_shooter_cell *foot = lw_cell_beyond(level, top, side);
        bool joins = foot && foot->zone != LW_ZONE_BLOCKED && top->zone != LW_ZONE_BLOCKED &&
                     fabs(top->height - foot->height - ramp->size.height) < ROUNDING;
        return joins ? edge : -1;
    }
    return -1;
}

/* Opens the edge that a ramp crosses, from both sides. False if it is no use as a ramp. */
static bool open_ramp(lw_obstacles *obstacles, int index)
{
    const lw_shooter_level *level = obstacles->level;
    const lw_shooter_prop *ramp = &obstacles->props[index];
    int edge = ramp->kind == LW_PROP_RAMP ? ramp_edge(level, ramp) : -1;
    if (edge < 0 || obstacles->crossings[ramp->cell][edge].cell >= 0)
        return false;
    const lw_shooter_cell *top = (const lw_shooter_cell *)level->cells.items + ramp->cell;
    const lw_shooter_cell *foot = lw_cell_beyond(level, top, lw_cell_edge(top, edge));
    obstacles->crossings[top->id][edge] = (lw_crossing){foot->id, index};
    for (int back = 0; back < foot->polygon.count; back++) {
        if (lw_cell_beyond(level, foot, lw_cell_edge(foot, back)) == top)
            obstacles->crossings[foot->id][back] = (lw_crossing){top->id, index};
    }
    return true;
}

static void open_level_edges(lw_obstacles *obstacles, const lw_shooter_cell *cell)
{
    for (int edge = 0; edge < cell->polygon.count; edge++) {
        const lw_shooter_cell *other =
            lw_cell_beyond(obstacles->level, cell, lw_cell_edge(cell, edge));
        bool open = other && other->zone != LW_ZONE_BLOCKED && cell->zone != LW_ZONE_BLOCKED &&
                    fabs(other->height - cell->height) < ROUNDING;
        obstacles->crossings[cell->id][edge] = (lw_crossing){open ? other->id : -1, -1};
    }
}

static void add_line(lw_obstacles *obstacles, lw_segment line)
{
    obstacles->lines[obstacles->count++] = line;
}

/* A wall with a ramp through it is added by the cell at the ramp's top. */
static void add_walls(lw_obstacles *obstacles, const lw_shooter_cell *cell)
{
    for (int edge = 0; edge < cell->polygon.count && cell->zone != LW_ZONE_BLOCKED; edge++) {
        lw_crossing crossing = obstacles->crossings[cell->id][edge];
        lw_segment side = lw_cell_edge(cell, edge);
        const lw_shooter_prop *ramp = crossing.ramp >= 0 ? &obstacles->props[crossing.ramp] : NULL;
        if (crossing.cell < 0) {
            add_line(obstacles, side);
        } else if (ramp && ramp->cell == cell->id) {
            add_line(obstacles, (lw_segment){side.from, lw_prop_point(ramp, 0, 1)});
            add_line(obstacles, (lw_segment){lw_prop_point(ramp, 0, -1), side.to});
        }
    }
}

static int bucket_along(const lw_obstacles *obstacles, double offset)
{
    return (int)lw_greater(0, lw_lesser(offset / obstacles->bucket_side, BUCKETS_ACROSS - 1));
}

static lw_spot bucket_of(const lw_obstacles *obstacles, lw_point point)
{
    lw_point offset = lw_minus(point, obstacles->extent.low);
    return (lw_spot){bucket_along(obstacles, offset.x), bucket_along(obstacles, offset.y)};
}

static void sort_into_buckets(lw_obstacles *obstacles)
{
    const double least_side = 3; /* metres */
    lw_point size = lw_minus(obstacles->extent.high, obstacles->extent.low);
    obstacles->bucket_side = lw_greater(lw_greater(size.x, size.y) / BUCKETS_ACROSS, least_side);
    memset(obstacles->first, -1,
           (size_t)BUCKETS_ACROSS * BUCKETS_ACROSS * sizeof *obstacles->first);
    for (int i = 0; i < obstacles->count; i++) {
        lw_segment line = obstacles->lines[i];
        lw_spot spot = bucket_of(obstacles, lw_between(line.from, line.to, 0.5));
        int *first = &obstacles->first[spot.y * BUCKETS_ACROSS + spot.x];
        obstacles->next[i] = *first;
        *first = i;
        obstacles->reach = lw_greater(obstacles->reach, lw_apart(line.from, line.to) / 2);
    }
}

bool lw_obstacles_init(lw_obstacles *obstacles, const lw_shooter_level *level, lw_arena *arena)
{
    const lw_shooter_cell *cells = level->cells.items;
    *obstacles =
        (lw_obstacles){.level = level, .extent = LW_NO_EXTENT, .work_left = LW_MOST_OBSTACLE_TESTS};
    size_t most_lines = LW_PROP_SIDES * (size_t)level->props.count;
    for (int i = 0; i < level->cells.count; i++) {
        obstacles->extent =
            lw_extended(obstacles->extent, cells[i].polygon.items, cells[i].polygon.count);
        most_lines += (size_t)cells[i].polygon.count;
    }
    obstacles->props = lw_arena_take(arena, (size_t)level->props.count, sizeof *obstacles->props);
    obstacles->crossings =
        lw_arena_take(arena, (size_t)level->cells.count, sizeof *obstacles->crossings);
    obstacles->lines = lw_arena_take(arena, most_lines, sizeof *obstacles->lines);
    obstacles->next = lw_arena_take(arena, most_lines, sizeof *obstacles->next);
    obstacles->first =
        lw_arena_take(arena, (size_t)BUCKETS_ACROSS * BUCKETS_ACROSS, sizeof *obstacles->first);
    if (!obstacles->props || !obstacles->crossings || !obstacles->lines || !obstacles->next ||
        !obstacles->first)
        return false;

    for (int i = 0; i < level->cells.count; i++)
        open_level_edges(obstacles, &cells[i]);
    for (int i = 0; i < level->props.count; i++) {
        obstacles->props[i] = lw_prop_as_written((const lw_shooter_prop *)level->props.items + i);
        int stride = open_ramp(obstacles, i) ? 2 : 1; /* a ramp's ends are open */
        for (int side = 0; side < LW_PROP_SIDES; side += stride)
            add_line(obstacles, lw_prop_side(&obstacles->props[i], side));
    }
    for (int i = 0; i < level->cells.count; i++)
        add_walls(obstacles, &cells[i]);
    sort_into_buckets(obstacles);
    return true;
}

static bool lies_beyond(lw_segment line, lw_extent box)
{
    return lw_greater(line.from.x, line.to.x) < box.low.x ||
           lw_lesser(line.from.x, line.to.x) > box.high.x ||
           lw_greater(line.from.y, line.to.y) < box.low.y ||
           lw_lesser(line.from.y, line.to.y) > box.high.y;
}

bool lw_obstacles_allow(lw_obstacles *obstacles, lw_segment way, double radius)
{
    const lw_point diagonal = {1, 1};
    lw_extent box = lw_extended(LW_NO_EXTENT, (const lw_point[]){way.from, way.to}, 2);
    box = (lw_extent){lw_moved(box.low, diagonal, -radius), lw_moved(box.high, diagonal, radius)};
    lw_spot low = bucket_of(obstacles, lw_moved(box.low, diagonal, -obstacles->reach));
    lw_spot high = bucket_of(obstacles, lw_moved(box.high, diagonal, obstacles->reach));
    for (int y = low.y; y <= high.y; y++) {
        obstacles->work_left -= high.x - low.x;
        for (int x = low.x; x <= high.x && lw_obstacles_may_test(obstacles); x++) {
            for (int i = obstacles->first[y * BUCKETS_ACROSS + x]; i >= 0; i = obstacles->next[i]) {
                obstacles->work_left--;
                if (!lies_beyond(obstacles->lines[i], box) &&
                    !lw_keep_apart(obstacles->lines[i], way, radius))
                    return false;
            }
        }
    }
    return lw_obstacles_may_test(obstacles);
}
