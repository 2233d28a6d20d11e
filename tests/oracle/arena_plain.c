#include "tests/oracle/arena_plain.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef double complex point;

enum {
    MOST_CORNERS = 32,
    MOST_FENCES = 400,
};

static const double SLACK = 0.003; /* metres; the document rounds to millimetres */

typedef struct line {
    point a, b;
} line;

typedef struct cell {
    const char *zone;
    double height;
    point site, centre;
    int count;
    point corners[MOST_CORNERS + 1]; /* the first again at the end */
    int across[MOST_CORNERS];
    bool reached;
} cell;

typedef struct prop {
    bool is_ramp;
    int cell;
    point position, axis;
    double length, width, height;
} prop;

typedef struct map {
    const json_t *level;
    cell *cells;
    int cell_count;
    prop *props;
    int prop_count;
    double radius; /* of the largest enemy */
} map;

/* What a walker may not touch, near one cell. */
typedef struct fences {
    int count;
    line lines[MOST_FENCES];
} fences;

static double item(const json_t *list, int index)
{
    return json_number_value(json_array_get(list, (size_t)index));
}

static point point_of(const json_t *pair)
{
    return item(pair, 0) + item(pair, 1) * I;
}

static double dot(point a, point b)
{
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

static double cross(point a, point b)
{
    return creal(a) * cimag(b) - cimag(a) * creal(b);
}

static double length(point a)
{
    return sqrt(dot(a, a));
}

static double gap_to(line side, point p)
{
    point span = side.b - side.a;
    double along = dot(p - side.a, span);
    if (along <= 0 || along >= dot(span, span))
        return length(p - (along <= 0 ? side.a : side.b));
    return fabs(cross(span, p - side.a)) / length(span);
}

static bool parts(line a, line b)
{
    return (cross(a.b - a.a, b.a - a.a) > 0) != (cross(a.b - a.a, b.b - a.a) > 0);
}

static bool is(const cell *each, const char *zone)
{
    return strcmp(each->zone, zone) == 0;
}

static bool holds(const cell *each, point p)
{
    for (int i = 0; i < each->count; i++) {
        point span = each->corners[i + 1] - each->corners[i];
        if (cross(span, p - each->corners[i]) <
            -SLACK * (length(span) + length(p - each->corners[i])))
            return false;
    }
    return true;
}

static point on_prop(const prop *each, double along, double across)
{
    return each->position + each->axis * (along * each->length + across * each->width * I) / 2;
}

static bool covers(const prop *each, point p)
{
    return fabs(dot(each->axis, p - each->position)) < each->length / 2 &&
           fabs(cross(each->axis, p - each->position)) < each->width / 2;
}

/* Finds, among the listed neighbours, the cell that has each edge the other way round. */
static void match_edges(const map *arena, cell *each, const json_t *neighbours)
{
    for (int i = 0; i < each->count; i++) {
        each->across[i] = -1;
        for (int n = 0; n < (int)json_array_size(neighbours); n++) {
            const cell *other = &arena->cells[(int)item(neighbours, n)];
            for (int j = 0; j < other->count; j++) {
                if (other->corners[j] == each->corners[i + 1] &&
                    other->corners[j + 1] == each->corners[i])
                    each->across[i] = (int)item(neighbours, n);
            }
        }
    }
}

static map map_of(const json_t *document)
{
    map arena = {.level = at(document, "level"),
                 .cell_count = size_at(document, "level.cells"),
                 .prop_count = size_at(document, "level.props")};
    arena.cells = calloc((size_t)arena.cell_count, sizeof(cell));
    arena.props = calloc((size_t)arena.prop_count + 1, sizeof(prop));
    REQUIRE(arena.cells && arena.props, "out of memory");
    const json_t *cells = at(arena.level, "cells");
    for (int i = 0; i < arena.cell_count; i++) {
        const json_t *given = json_array_get(cells, (size_t)i);
        const json_t *polygon = json_object_get(given, "polygon");
        cell *each = &arena.cells[i];
        *each = (cell){.zone = json_string_value(json_object_get(given, "zone")),
                       .height = json_number_value(json_object_get(given, "height")),
                       .site = point_of(json_object_get(given, "site")),
                       .centre = point_of(json_object_get(given, "center")),
                       .count = (int)json_array_size(polygon)};
        REQUIRE(each->count >= 3 && each->count <= MOST_CORNERS, "a cell has %d corners",
                each->count);
        for (int j = 0; j <= each->count; j++)
            each->corners[j] = point_of(json_array_get(polygon, (size_t)(j % each->count)));
    }
    for (int i = 0; i < arena.cell_count; i++)
        match_edges(&arena, &arena.cells[i],
                    json_object_get(json_array_get(cells, (size_t)i), "neighbors"));
    const json_t *props = at(arena.level, "props");
    for (int i = 0; i < arena.prop_count; i++) {
        const json_t *given = json_array_get(props, (size_t)i);
        const json_t *size = json_object_get(given, "size");
        arena.props[i] =
            (prop){strcmp(json_string_value(json_object_get(given, "kind")), "ramp") == 0,
                   (int)json_integer_value(json_object_get(given, "cell")),
                   point_of(json_object_get(given, "position")),
                   cexp(I * json_number_value(json_object_get(given, "rotation")) * acos(-1) / 180),
                   item(size, 0),
                   item(size, 1),
                   item(size, 2)};
    }
    for (int i = 0; i < size_at(arena.level, "spawns"); i++)
        arena.radius =
            fmax(arena.radius,
                 number_at(json_array_get(at(arena.level, "spawns"), (size_t)i), "radius"));
    return arena;
}

/* No corner is nearer to another site, so cells do not overlap. An edge that is as near to another
 * site is matched exactly by that site's cell, so there is no gap. */
static const char *tiling_fault(const map *arena, int id)
{
    const cell *each = &arena->cells[id];
    int matched = 0;
    for (int i = 0; i < each->count; i++) {
        point corner = each->corners[i];
        point middle = (corner + each->corners[i + 1]) / 2;
        bool is_rim = each->across[i] < 0 && length(middle - corner) > 10 * SLACK;
        double reach = length(corner - each->site) - SLACK;
        matched += each->across[i] >= 0;
        for (int j = 0; j < arena->cell_count; j++) {
            point site = arena->cells[j].site;
            if (dot(corner - site, corner - site) < reach * reach)
                return "cells overlap";
            if (is_rim && j != id && length(middle - site) < length(middle - each->site) + SLACK)
                return "there is a gap between cells";
        }
    }
    if (!holds(each, each->site) || !holds(each, each->centre))
        return "a cell does not hold its site and its centre";
    const json_t *given = json_array_get(at(arena->level, "cells"), (size_t)id);
    return matched == size_at(given, "neighbors") && int_at(given, "id") == id
               ? NULL
               : "a cell's id or neighbours are wrong";
}

static bool borders(const cell *each, int other)
{
    for (int i = 0; i < each->count; i++) {
        if (each->across[i] == other)
            return true;
    }
    return false;
}

int arena_zone_count(const json_t *document, const char *zone)
{
    const json_t *cells = at(document, "level.cells");
    int count = 0;
    for (size_t i = 0; i < json_array_size(cells); i++)
        count +=
            strcmp(json_string_value(json_object_get(json_array_get(cells, i), "zone")), zone) == 0;
    return count;
}

static const char *zone_fault(const map *arena, const json_t *document)
{
    const char *zone = NULL;
    const json_t *quota = NULL;
    json_int_t total = 0;
    json_object_foreach (at(arena->level, "quotas"), zone, quota) {
        total += json_integer_value(quota);
        if (arena_zone_count(document, zone) > json_integer_value(quota) ||
            2 * total > arena->cell_count)
            return "a quota is passed";
    }
    const json_t *path = at(arena->level, "main_path");
    int last = (int)json_array_size(path) - 1;
    int start = (int)item(path, 0);
    if (!is(&arena->cells[start], "start") || !is(&arena->cells[(int)item(path, last)], "end") ||
        arena_zone_count(document, "start") != 1 || arena_zone_count(document, "end") != 1)
        return "the main path does not run from the one start to the one end";
    for (int i = 1; i <= last; i++) {
        const cell *each = &arena->cells[(int)item(path, i)];
        if (!borders(each, (int)item(path, i - 1)) || each->height != 0)
            return "the main path is broken";
    }
    double wall = number_at(arena->level, "wall_height");
    for (int i = 0; i < arena->cell_count; i++) {
        const cell *each = &arena->cells[i];
        if (is(each, "fortress") != borders(each, start))
            return "the fortress is not the start's neighbours";
        double height =
            wall * (is(each, "blocked") + is(each, "sniper") / 2.0 + is(each, "gallery") / 4.0);
        if (fabs(each->height - height) > SLACK)
            return "a cell's height does not suit its zone";
    }
    return NULL;
}

static const prop *ramp_on(const map *arena, int id, int edge)
{
    const cell *each = &arena->cells[id];
    for (int i = 0; each->across[edge] >= 0 && i < arena->prop_count && arena->props[i].is_ramp;
         i++) {
        const prop *ramp = &arena->props[i];
        const cell *top = &arena->cells[ramp->cell];
        const cell *foot = top == each ? &arena->cells[each->across[edge]] : each;
        if ((ramp->cell == id || ramp->cell == each->across[edge]) &&
            fabs(top->height - foot->height - ramp->height) < SLACK &&
            holds(top, on_prop(ramp, 1, -1)) && holds(top, on_prop(ramp, 1, 1)) &&
            holds(foot, on_prop(ramp, -1, -1)) && holds(foot, on_prop(ramp, -1, 1)))
            return ramp;
    }
    return NULL;
}

static void add_fence(fences *near, point a, point b)
{
    REQUIRE(near->count < MOST_FENCES, "too many obstacles");
    near->lines[near->count++] = (line){a, b};
}

/* The walls and drops of one cell, with a gap for each ramp. */
static void fence_cell(const map *arena, int id, fences *near)
{
    const cell *each = &arena->cells[id];
    for (int i = 0; i < each->count; i++) {
        if (each->across[i] >= 0 && arena->cells[each->across[i]].height == each->height)
            continue;
        const prop *ramp = ramp_on(arena, id, i);
        double side = ramp && ramp->cell == id ? 1 : -1;
        add_fence(near, each->corners[i], ramp ? on_prop(ramp, 0, side) : each->corners[i + 1]);
        if (ramp)
            add_fence(near, on_prop(ramp, 0, -side), each->corners[i + 1]);
    }
}

/* All that a walker can touch while its middle is in the cell. */
static void fence_around(const map *arena, int id, fences *near)
{
    const cell *each = &arena->cells[id];
    double reach = 0;
    near->count = 0;
    fence_cell(arena, id, near);
    for (int i = 0; i < each->count; i++) {
        reach = fmax(reach, length(each->corners[i] - each->centre) + arena->radius);
        if (each->across[i] >= 0)
            fence_cell(arena, each->across[i], near);
    }
    for (int i = 0; i < arena->prop_count; i++) {
        const prop *thing = &arena->props[i];
        point offset = thing->position - each->centre;
        double limit = reach + (thing->length + thing->width) / 2;
        for (int side = -1; dot(offset, offset) < limit * limit && side <= 1; side += 2) {
            add_fence(near, on_prop(thing, -1, side), on_prop(thing, 1, side));
            if (!thing->is_ramp)
                add_fence(near, on_prop(thing, side, -1), on_prop(thing, side, 1));
        }
    }
}

static bool can_walk(const fences *near, double radius, point from, point to)
{
    line walk = {from, to};
    for (int i = 0; i < near->count; i++) {
        line fence = near->lines[i];
        if (gap_to(walk, fence.a) < radius || gap_to(walk, fence.b) < radius ||
            gap_to(fence, from) < radius || gap_to(fence, to) < radius ||
            (parts(walk, fence) && parts(fence, walk)))
            return false;
    }
    return true;
}

/* Between a cell's centre and the middle of an edge, by way of any ramp there. */
static bool can_reach_edge(const map *arena, const fences *near, int id, int edge)
{
    const cell *each = &arena->cells[id];
    point middle = (each->corners[edge] + each->corners[edge + 1]) / 2;
    if (arena->cells[each->across[edge]].height == each->height)
        return can_walk(near, arena->radius, each->centre, middle);
    const prop *ramp = ramp_on(arena, id, edge);
    point landing = ramp ? on_prop(ramp, ramp->cell == id ? 1 : -1, 0) : 0;
    return ramp && can_walk(near, arena->radius, each->centre, landing) &&
           can_walk(near, arena->radius, landing, middle);
}

static void walk_from(const map *arena, fences *around, int id)
{
    cell *each = &arena->cells[id];
    each->reached = true;
    for (int i = 0; i < each->count; i++) {
        int next = each->across[i];
        if (next < 0 || arena->cells[next].reached || !can_reach_edge(arena, &around[id], id, i))
            continue;
        for (int back = 0; back < arena->cells[next].count; back++) {
            if (arena->cells[next].across[back] == id &&
                can_reach_edge(arena, &around[next], next, back))
                walk_from(arena, around, next);
        }
    }
}

static const char *spawn_fault(const map *arena, const fences *around, const json_t *roster)
{
    const json_t *spawns = at(arena->level, "spawns");
    size_t next = 0;
    for (size_t i = 0; i < json_array_size(roster); i++) {
        const json_t *squad = json_array_get(roster, i);
        for (int left = int_at(squad, "count"); left > 0; left--, next++) {
            const json_t *spawn = json_array_get(spawns, next);
            if (!spawn || !json_equal(at(spawn, "type"), at(squad, "type")) ||
                (json_is_number(at(squad, "size")) &&
                 number_at(squad, "size") != number_at(spawn, "radius")))
                return "an enemy has no spawn";
            int id = int_at(spawn, "cell");
            const cell *home = &arena->cells[id];
            point position = point_of(at(spawn, "position"));
            double radius = number_at(spawn, "radius");
            if (is(home, "start") || is(home, "fortress") || is(home, "blocked"))
                return "a spawn is in a forbidden zone";
            if (!holds(home, position) || !can_walk(&around[id], radius, position, home->centre))
                return "an enemy cannot leave its spawn";
            for (size_t j = 0; j < next; j++) {
                const json_t *other = json_array_get(spawns, j);
                if (length(position - point_of(json_object_get(other, "position"))) <
                    radius + json_number_value(json_object_get(other, "radius")))
                    return "spawns overlap";
            }
        }
    }
    return next == json_array_size(spawns) ? NULL : "there are too many spawns";
}

static const char *walking_fault(const map *arena, const json_t *roster)
{
    fences *around = calloc((size_t)arena->cell_count, sizeof *around);
    REQUIRE(around, "out of memory");
    for (int id = 0; id < arena->cell_count; id++)
        fence_around(arena, id, &around[id]);
    walk_from(arena, around, int_at(arena->level, "main_path.0"));
    const char *fault = NULL;
    for (int id = 0; id < arena->cell_count; id++) {
        if (arena->cells[id].reached == is(&arena->cells[id], "blocked"))
            fault = "the open cells are not the ones that can be reached";
    }
    fault = fault ? fault : spawn_fault(arena, around, roster);
    free(around);
    return fault;
}

/* The cell that holds a point, or NULL. */
static const cell *cell_at(const map *arena, point p)
{
    const cell *nearest = arena->cells;
    for (int i = 1; i < arena->cell_count; i++) {
        if (dot(p - arena->cells[i].site, p - arena->cells[i].site) <
            dot(p - nearest->site, p - nearest->site))
            nearest = &arena->cells[i];
    }
    return holds(nearest, p) ? nearest : NULL;
}

static const char *prop_fault(const map *arena, const prop *each)
{
    const cell *home = &arena->cells[each->cell];
    for (int corner = 0; !each->is_ramp && corner < 4; corner++) {
        point p = on_prop(each, corner & 1 ? 1 : -1, corner & 2 ? 1 : -1);
        const cell *under = holds(home, p) ? home : cell_at(arena, p);
        if (!under || !is(under, home->zone))
            return "a prop sticks out of its cluster";
    }
    return holds(home, each->position) ? NULL : "a prop is not in its cell";
}

/* The level's path must be the request's, scaled and moved, and the main path must follow it. */
static const char *path_fault(const map *arena, const json_t *drawn)
{
    const json_t *path = at(arena->level, "path");
    const json_t *stations = at(arena->level, "main_path");
    size_t count = json_array_size(drawn);
    if (json_array_size(path) != count)
        return "the path is not the one that was drawn";
    if (count == 0)
        return NULL;
    point first = point_of(json_array_get(path, 0));
    point last = point_of(json_array_get(path, count - 1));
    point origin = point_of(json_array_get(drawn, 0));
    double scale =
        length(last - first) / length(point_of(json_array_get(drawn, count - 1)) - origin);
    double near = 1.5 * number_at(arena->level, "cell_size");
    size_t station = 0;
    for (size_t i = 0; i < count; i++) {
        point p = point_of(json_array_get(path, i));
        if (length(p - first - scale * (point_of(json_array_get(drawn, i)) - origin)) > 10 * SLACK)
            return "the path is not the one that was drawn";
        while (length(arena->cells[(int)item(stations, (int)station)].centre - p) > near) {
            if (++station == json_array_size(stations))
                return "the main path strays from the path";
        }
    }
    point end = arena->cells[(int)item(stations, (int)json_array_size(stations) - 1)].centre;
    return length(end - last) > near ? "the main path strays from the path" : NULL;
}

static bool overlap(const prop *a, const prop *b)
{
    const point axes[] = {a->axis, a->axis * I, b->axis, b->axis * I};
    for (int i = 0; i < LW_COUNT(axes); i++) {
        double reach =
            fabs(dot(axes[i], a->axis)) * a->length + fabs(cross(axes[i], a->axis)) * a->width +
            fabs(dot(axes[i], b->axis)) * b->length + fabs(cross(axes[i], b->axis)) * b->width;
        if (fabs(dot(axes[i], a->position - b->position)) >= reach / 2)
            return false;
    }
    return true;
}

static const char *own_prop_fault(const map *arena, const json_t *request, int index)
{
    const prop *each = &arena->props[index];
    const json_t *given = json_array_get(at(arena->level, "props"), (size_t)index);
    const char *name = json_string_value(json_object_get(given, "name"));
    if (!name)
        return each->is_ramp || json_is_true(at(request, "stock_props"))
                   ? NULL
                   : "a stock prop was not wanted";
    const json_t *own = json_object_get(at(request, "props"), name);
    if (!own || each->length != item(at(own, "size"), 0) ||
        each->width != item(at(own, "size"), 1) || each->height != item(at(own, "size"), 2))
        return "a prop is not the request's";
    const cell *home = &arena->cells[each->cell];
    const json_t *zones = at(own, "zones");
    bool allowed =
        json_array_size(zones) == 0 && strstr("battle choke alternative fortress", home->zone);
    for (size_t i = 0; i < json_array_size(zones); i++)
        allowed |= is(home, json_string_value(json_array_get(zones, i)));
    if (!allowed)
        return "a prop is not in one of its zones";
    for (int other = 0; other < arena->prop_count; other++) {
        if (other != index && overlap(each, &arena->props[other]))
            return "props overlap";
    }
    return NULL;
}

const char *arena_fault(const json_t *document)
{
    map arena = map_of(document);
    const char *fault =
        arena.cell_count == int_at(document, "request.cells") ? NULL : "cells are missing";
    for (int id = 0; !fault && id < arena.cell_count; id++)
        fault = tiling_fault(&arena, id);
    fault = fault ? fault : zone_fault(&arena, document);
    fault = fault ? fault : walking_fault(&arena, at(document, "request.enemies"));
    for (int i = 0; !fault && i < arena.prop_count; i++)
        fault = prop_fault(&arena, &arena.props[i]);
    for (int i = 0; !fault && i < arena.prop_count; i++)
        fault = own_prop_fault(&arena, at(document, "request"), i);
    fault = fault ? fault : path_fault(&arena, at(document, "request.path"));
    free(arena.cells);
    free(arena.props);
    return fault;
}

/* From an eye 1.6 m up to a chest 1.3 m up, in steps finer than the thinnest prop. */
static bool sees(const map *arena, point eye, double floor_height, point target)
{
    int steps = (int)(length(target - eye) / 0.25) + 1;
    const cell *under = NULL;
    for (int step = 0; step <= steps; step++) {
        double share = (double)step / steps;
        point p = eye + (target - eye) * share;
        double height = (floor_height + 1.6) * (1 - share) + 1.3 * share;
        under = under && holds(under, p) ? under : cell_at(arena, p);
        if (!under || under->height > height)
            return false;
        for (int i = 0; i < arena->prop_count; i++) {
            const prop *each = &arena->props[i];
            if (!each->is_ramp && under->height + each->height > height && covers(each, p))
                return false;
        }
    }
    return true;
}

arena_sight arena_snipers_sight(const json_t *document)
{
    map arena = map_of(document);
    const json_t *path = at(arena.level, "main_path");
    const json_t *spawns = at(arena.level, "spawns");
    int stations = (int)json_array_size(path);
    arena_sight sight = {0};
    for (int i = 0; i < stations; i++) {
        int snipers = 0;
        int seeing = 0;
        for (size_t j = 0; j < json_array_size(spawns); j++) {
            const json_t *spawn = json_array_get(spawns, j);
            if (strcmp(text_at(spawn, "type"), "sniper") != 0)
                continue;
            snipers++;
            seeing += sees(&arena, point_of(at(spawn, "position")),
                           arena.cells[int_at(spawn, "cell")].height,
                           arena.cells[(int)item(path, i)].centre);
        }
        sight.each += (double)seeing / lw_max(snipers, 1) / stations;
        sight.any += (double)(seeing > 0) / stations;
    }
    free(arena.cells);
    free(arena.props);
    return sight;
}
