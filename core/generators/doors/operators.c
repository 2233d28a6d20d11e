#include "core/generators/doors/operators.h"

#include "core/generators/doors/repair.h"

enum {
    EAST = 1, /* directions */
    SOUTH = 2,
    EDIT_TRIES = 16,
};

/* Goes on from a walk, through free walls, until it has every room that it can. */
static void join_all(lw_door_grid *grid, uint8_t *map)
{
    lw_door_grid_walk(grid, map, grid->start);
    for (int head = 0; head < grid->walk.count && grid->walk.count < grid->rooms; head++) {
        int room = grid->walk.order[head];
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            if (lw_passage_is_free(grid, room, direction) &&
                !lw_flood_has(&grid->walk, room + grid->steps[direction])) {
                lw_passage_set(grid, map, room, direction, true);
                /* No flood has need of the new passage, since both its rooms are reached. */
                lw_flood_add_source(&grid->walk, room + grid->steps[direction]);
                lw_door_grid_spread(grid);
            }
        }
    }
}

static void random_dungeon(lw_door_grid *grid, uint8_t *map, lw_random *random)
{
    lw_maze_carve(&(lw_maze_def){grid->settings->width, grid->settings->height, 0}, random, map);
    for (int room = 0; room < grid->rooms; room++) {
        for (int direction = 0; grid->pins[room] && direction < LW_DIRECTIONS; direction++) {
            if (grid->inward[room] >> direction & 1)
                lw_passage_set(grid, map, room, direction, grid->pins[room] >> direction & 1);
        }
    }
    join_all(grid, map);
    for (int room = 0; room < grid->rooms; room++)
        map[room] |= grid->outside[room];
    if (lw_doors_has_counts(grid->settings))
        lw_doors_open_to_counts(grid, map, random);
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
static void random_tiles(lw_door_grid *grid, uint8_t *map, lw_random *random)
{
    for (int room = 0; room < grid->rooms; room++)
        map[room] = grid->pins[room] ? grid->pins[room] : random_thesis_tile(random);
    lw_door_grid_walk_open(grid, grid->end);
    for (int room = grid->start; room != grid->end;) {
        int direction = lw_random_below(random, LW_DIRECTIONS);
        if (grid->passages[room] >> direction & 1 &&
            grid->walk.distances[room + grid->steps[direction]] < grid->walk.distances[room]) {
            lw_passage_set(grid, map, room, direction, true);
            room += grid->steps[direction];
        }
    }
}

void lw_doors_random(lw_door_grid *grid, uint8_t *map, lw_random *random)
{
    (grid->settings->style == LW_DOORS_DUNGEON ? random_dungeon : random_tiles)(grid, map, random);
}

/* Opens or closes a passage of `room`, or of one a step or two on. Returns that room. */
static int change_passage(const lw_door_grid *grid, uint8_t *map, int room, bool open,
                          lw_random *random)
{
    for (int try = 0; try < EDIT_TRIES; try++) {
        int direction = lw_random_below(random, LW_DIRECTIONS);
        if (lw_passage_is_free(grid, room, direction) && (map[room] >> direction & 1) != open) {
            lw_passage_set(grid, map, room, direction, open);
            break;
        }
        room += grid->inward[room] >> direction & 1 ? grid->steps[direction] : 0;
    }
    return room;
}

void lw_doors_mutate(lw_door_grid *grid, uint8_t *map, lw_random *random)
{
    enum {
        OPEN_PERCENT = 15,
        CLOSE_PERCENT = 15,
        FAR_PERCENT = 25
    };
    int room = lw_random_below(random, grid->rooms);
    if (grid->settings->style != LW_DOORS_DUNGEON) {
        map[room] = grid->pins[room] ? grid->pins[room] : random_thesis_tile(random);
        return;
    }
    if (lw_doors_has_counts(grid->settings) && lw_doors_repair_counts(grid, map, random))
        return;
    /* Most edits move a passage, which keeps the number of loops. */
    int roll = lw_random_below(random, 100);
    if (roll >= OPEN_PERCENT)
        room = change_passage(grid, map, room, false, random);
    if (lw_random_percent(random, FAR_PERCENT))
        room = lw_random_below(random, grid->rooms);
    if (roll < 100 - CLOSE_PERCENT)
        change_passage(grid, map, room, true, random);
}

void lw_doors_take_gene(const lw_door_grid *grid, uint8_t *map, const uint8_t *donor, int room)
{
    if (grid->settings->style != LW_DOORS_DUNGEON) {
        map[room] = donor[room];
        return;
    }
    for (int direction = EAST; direction <= SOUTH; direction++) {
        if (grid->inward[room] >> direction & 1)
            lw_passage_set(grid, map, room, direction, donor[room] >> direction & 1);
    }
}
