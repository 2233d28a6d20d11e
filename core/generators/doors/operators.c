#include "core/generators/doors/operators.h"

#include <string.h>

enum {
    EAST = 1, /* directions */
    SOUTH = 2,
    EDIT_TRIES = 16,
};

static void set_door(uint8_t *map, int room, int direction, bool open)
{
    map[room] = (uint8_t)((map[room] & ~(1 << direction)) | open << direction);
}

/* Whether the passage is there to be opened and closed. */
static bool is_free(const lw_floor *floor, int room, int direction)
{
    return floor->inward[room] >> direction & 1 && !floor->pins[room] &&
           !floor->pins[room + floor->steps[direction]];
}

static void set_passage(const lw_floor *floor, uint8_t *map, int room, int direction, bool open)
{
    set_door(map, room, direction, open);
    set_door(map, room + floor->steps[direction], lw_opposite(direction), open);
}

/* Goes on from a walk, through free walls, until it has every room that it can. */
static void join_all(lw_floor *floor, uint8_t *map)
{
    lw_floor_walk(floor, map, floor->start);
    for (int head = 0; head < floor->walk.count && floor->walk.count < floor->rooms; head++) {
        int room = floor->walk.order[head];
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            if (is_free(floor, room, direction) &&
                !lw_flood_has(&floor->walk, room + floor->steps[direction])) {
                set_passage(floor, map, room, direction, true);
                /* No flood has need of the new passage, since both its rooms are reached. */
                lw_flood_add_source(&floor->walk, room + floor->steps[direction]);
                lw_floor_spread(floor);
            }
        }
    }
}

static void random_dungeon(lw_floor *floor, uint8_t *map, lw_random *random)
{
    lw_maze_carve(&(lw_maze_def){floor->settings->width, floor->settings->height, 0}, random, map);
    for (int room = 0; room < floor->rooms; room++) {
        for (int direction = 0; floor->pins[room] && direction < LW_DIRECTIONS; direction++) {
            if (floor->inward[room] >> direction & 1)
                set_passage(floor, map, room, direction, floor->pins[room] >> direction & 1);
        }
    }
    join_all(floor, map);
}

static uint8_t random_thesis_tile(lw_random *random)
{
    for (;;) {
        unsigned tile = (unsigned)lw_random_between(random, 1, LW_ALL_DOORS);
        if (lw_is_thesis_tile(tile))
            return (uint8_t)tile;
    }
}

/* Random tiles, as in the thesis, and then the doors of one shortest route, so that even a search
 * with no budget has one. */
static void random_tiles(lw_floor *floor, uint8_t *map, lw_random *random)
{
    for (int room = 0; room < floor->rooms; room++)
        map[room] = floor->pins[room] ? floor->pins[room] : random_thesis_tile(random);
    lw_floor_walk_open(floor, floor->end);
    for (int room = floor->start; room != floor->end;) {
        int direction = lw_random_below(random, LW_DIRECTIONS);
        if (floor->passages[room] >> direction & 1 &&
            floor->walk.distances[room + floor->steps[direction]] < floor->walk.distances[room]) {
            set_passage(floor, map, room, direction, true);
            room += floor->steps[direction];
        }
    }
}

void lw_map_random(lw_floor *floor, uint8_t *map, lw_random *random)
{
    (floor->settings->style == LW_DUNGEON ? random_dungeon : random_tiles)(floor, map, random);
}

/* Opens or closes a passage of `room`, or of one a step or two on. Returns that room. */
static int change_passage(const lw_floor *floor, uint8_t *map, int room, bool open,
                          lw_random *random)
{
    for (int try = 0; try < EDIT_TRIES; try++) {
        int direction = lw_random_below(random, LW_DIRECTIONS);
        if (is_free(floor, room, direction) && (map[room] >> direction & 1) != open) {
            set_passage(floor, map, room, direction, open);
            break;
        }
        room += floor->inward[room] >> direction & 1 ? floor->steps[direction] : 0;
    }
    return room;
}

void lw_map_mutate(const lw_floor *floor, uint8_t *map, lw_random *random)
{
    enum {
        OPEN_PERCENT = 15,
        CLOSE_PERCENT = 15,
        FAR_PERCENT = 25
    };
    int room = lw_random_below(random, floor->rooms);
    if (floor->settings->style != LW_DUNGEON) {
        map[room] = floor->pins[room] ? floor->pins[room] : random_thesis_tile(random);
        return;
    }
    /* Most edits move a passage, which keeps the number of loops. */
    int roll = lw_random_below(random, 100);
    if (roll >= OPEN_PERCENT)
        room = change_passage(floor, map, room, false, random);
    if (lw_random_percent(random, FAR_PERCENT))
        room = lw_random_below(random, floor->rooms);
    if (roll < 100 - CLOSE_PERCENT)
        change_passage(floor, map, room, true, random);
}

void lw_map_take_gene(const lw_floor *floor, uint8_t *map, const uint8_t *donor, int room)
{
    if (floor->settings->style != LW_DUNGEON) {
        map[room] = donor[room];
        return;
    }
    for (int direction = EAST; direction <= SOUTH; direction++) {
        if (floor->inward[room] >> direction & 1)
            set_passage(floor, map, room, direction, donor[room] >> direction & 1);
    }
}
