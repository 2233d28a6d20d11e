#include "tests/oracle/doors_plain.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST = 64,
    FAR = 1 << 20,
};

static const struct {
    int x, y, door, facing;
} SIDES[] = {{0, -1, 1, 4}, {1, 0, 2, 8}, {0, 1, 4, 1}, {-1, 0, 8, 2}};

typedef struct spot {
    int x, y;
} spot;

typedef struct plain_map {
    int width, height;
    int doors[MOST][MOST];
    int steps[MOST][MOST]; /* from where `flood` began, or FAR */
} plain_map;

static int item(const json_t *list, int index)
{
    return (int)json_integer_value(json_array_get(list, (size_t)index));
}

static spot spot_of(const json_t *pair)
{
    return (spot){item(pair, 0), item(pair, 1)};
}

static int apart(spot a, spot b)
{
    return abs(a.x - b.x) + abs(a.y - b.y);
}

static void read_map(plain_map *map, const json_t *cells)
{
    map->height = (int)json_array_size(cells);
    map->width = (int)json_array_size(json_array_get(cells, 0));
    for (int y = 0; y < map->height; y++) {
        for (int x = 0; x < map->width; x++)
            map->doors[y][x] = item(json_array_get(cells, (size_t)y), x);
    }
}

static bool is_open(const plain_map *map, spot room, int side)
{
    spot next = {room.x + SIDES[side].x, room.y + SIDES[side].y};
    return next.x >= 0 && next.y >= 0 && next.x < map->width && next.y < map->height &&
           map->doors[room.y][room.x] & SIDES[side].door &&
           map->doors[next.y][next.x] & SIDES[side].facing;
}

/* Shortens distances until none can be. Returns the open passages that it reached. */
static int flood(plain_map *map, spot from)
{
    for (int i = 0; i < MOST * MOST; i++)
        map->steps[i / MOST][i % MOST] = FAR;
    map->steps[from.y][from.x] = 0;
    int ends = 0;
    for (bool changed = true; changed;) {
        changed = false;
        ends = 0;
        for (int i = 0; i < map->width * map->height; i++) {
            spot room = {i % map->width, i / map->width};
            int steps = map->steps[room.y][room.x];
            for (int side = 0; steps < FAR && side < 4; side++) {
                if (!is_open(map, room, side))
                    continue;
                int *next = &map->steps[room.y + SIDES[side].y][room.x + SIDES[side].x];
                ends++;
                changed |= steps + 1 < *next;
                *next = steps + 1 < *next ? steps + 1 : *next;
            }
        }
    }
    return ends / 2;
}

/* The passages that a search from `from` reaches, times its p. `steps` are those to the reached
 * room nearest `to`, and the fewest if there are several. */
static double search(plain_map *map, spot from, spot to, int *steps)
{
    int passages = flood(map, from);
    int gap = FAR;
    for (int i = 0; i < map->width * map->height; i++) {
        spot room = {i % map->width, i / map->width};
        int here = map->steps[room.y][room.x];
        if (here < FAR && (apart(room, to) < gap || (apart(room, to) == gap && here < *steps))) {
            gap = apart(room, to);
            *steps = here;
        }
    }
    return passages * (gap == 0 ? 1 : gap <= apart(from, to) / 2.0 ? 0.5 : 0.25);
}

static bool is_thesis_tile(int doors)
{
    return __builtin_popcount((unsigned)doors) >= 2 || doors == 2 || doors == 8;
}

/* By the total variation distance from an equal use of the 13 tiles. */
static double quality(const plain_map *map)
{
    int rooms = map->width * map->height;
    int distance = 0; /* in 26ths of a room */
    for (int tile = 0; tile < 16; tile++) {
        int count = 0;
        for (int i = 0; i < rooms; i++)
            count += map->doors[i / map->width][i % map->width] == tile;
        distance += abs(13 * count - (is_thesis_tile(tile) ? rooms : 0));
    }
    double uneven = distance / (26.0 * rooms);
    return uneven <= 0.15 ? 1 : uneven <= 0.25 ? 0.7 : uneven <= 0.4 ? 0.5 : 0.25;
}

double plain_doors_fitness(const json_t *cells, const json_t *start, const json_t *end)
{
    static plain_map map;
    read_map(&map, cells);
    int difficulty = 0;
    int back = 0;
    double track = search(&map, spot_of(start), spot_of(end), &difficulty);
    double trace = search(&map, spot_of(end), spot_of(start), &back);
    return (track + trace) * fmax(1, difficulty) * quality(&map);
}

static const char *route_fault(const plain_map *map, const json_t *level)
{
    spot end = spot_of(at(level, "end"));
    int length = size_at(level, "route");
    if (map->steps[end.y][end.x] == FAR)
        return "the end cannot be reached";
    if (length != map->steps[end.y][end.x] + 1)
        return "the route is not a shortest one";
    spot here = spot_of(at(level, "route.0"));
    if (apart(here, spot_of(at(level, "start"))) != 0)
        return "the route does not begin at the start";
    for (int i = 1; i < length; i++) {
        spot next = spot_of(json_array_get(at(level, "route"), (size_t)i));
        int side = 0;
        while (side < 4 && (here.x + SIDES[side].x != next.x || here.y + SIDES[side].y != next.y))
            side++;
        if (side == 4 || !is_open(map, here, side))
            return "the route goes through a wall";
        here = next;
    }
    return apart(here, end) == 0 ? NULL : "the route does not stop at the end";
}

/* The doors to the outside that the request gives a room. */
static int outside_doors(const plain_map *map, const json_t *document, spot room)
{
    static const char *const NAMES[] = {"north", "east", "south", "west"};
    const json_t *list = at(document, "request.outside_doors");
    int doors = 0;
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *door = json_array_get(list, i);
        const char *name = json_string_value(at(door, "side"));
        for (int side = 0; side < 4 && apart(spot_of(at(door, "at")), room) == 0; side++) {
            spot next = {room.x + SIDES[side].x, room.y + SIDES[side].y};
            bool out = next.x < 0 || next.y < 0 || next.x == map->width || next.y == map->height;
            doors |= out && (!name || strcmp(name, NAMES[side]) == 0) ? SIDES[side].door : 0;
        }
    }
    return doors;
}

static bool is_within(const json_t *bounds, int count)
{
    return (!json_is_integer(at(bounds, "min")) || count >= int_at(bounds, "min")) &&
           (!json_is_integer(at(bounds, "max")) || count <= int_at(bounds, "max"));
}

static const char *count_fault(const plain_map *map, const json_t *document, int passages)
{
    int rooms = map->width * map->height;
    int dead_ends = 0;
    for (int i = 0; i < rooms; i++)
        dead_ends += __builtin_popcount((unsigned)map->doors[i / map->width][i % map->width]) == 1;
    if (!is_within(at(document, "request.constraints.loops"), passages - (rooms - 1)))
        return "the loops are too many or too few";
    if (!is_within(at(document, "request.constraints.dead_ends"), dead_ends))
        return "the dead ends are too many or too few";
    return NULL;
}

static const char *room_fault(const plain_map *map, const json_t *document, spot room)
{
    int doors = map->doors[room.y][room.x];
    const json_t *row = json_array_get(at(document, "level.rows"), (size_t)room.y);
    if (json_string_value(row)[room.x] != "0123456789ABCDEF"[doors & 15])
        return "rows and cells disagree";
    bool pinned = false;
    const json_t *pins = at(document, "request.pins");
    for (size_t i = 0; i < json_array_size(pins); i++) {
        if (apart(spot_of(at(json_array_get(pins, i), "at")), room) != 0)
            continue;
        pinned = true;
        if (doors != int_at(json_array_get(pins, i), "doors"))
            return "a pinned room has other doors";
    }
    if (strcmp(text_at(document, "request.style"), "paper") == 0)
        return pinned || is_thesis_tile(doors) ? NULL : "a tile is not among the thesis's";
    if (map->steps[room.y][room.x] == FAR)
        return "a room cannot be reached";
    int outside = outside_doors(map, document, room);
    if (outside & ~doors)
        return "a door to the outside is missing";
    for (int side = 0; side < 4; side++) {
        if (doors & ~outside & SIDES[side].door && !is_open(map, room, side))
            return "a door opens on a wall or the outside";
    }
    return NULL;
}

const char *doors_fault(const json_t *document)
{
    static plain_map map;
    const json_t *level = at(document, "level");
    read_map(&map, at(level, "cells"));
    if (map.width != int_at(document, "request.width") || map.width != int_at(level, "width") ||
        map.height != int_at(document, "request.height") || map.height != int_at(level, "height"))
        return "the size is wrong";
    if (!json_equal(at(level, "start"), at(document, "request.start")) ||
        !json_equal(at(level, "end"), at(document, "request.end")))
        return "the start or the end has moved";

    int passages = flood(&map, spot_of(at(level, "start")));
    const char *fault = NULL;
    for (int i = 0; !fault && i < map.width * map.height; i++)
        fault = room_fault(&map, document, (spot){i % map.width, i / map.width});
    fault = fault ? fault : route_fault(&map, level);
    fault = fault ? fault : count_fault(&map, document, passages);
    if (!fault && strcmp(text_at(document, "request.style"), "paper") == 0 &&
        fabs(number_at(document, "fitness") -
             plain_doors_fitness(at(level, "cells"), at(level, "start"), at(level, "end"))) > 1e-6)
        return "the fitness is not the thesis's";
    return fault;
}
