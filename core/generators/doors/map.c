#include "core/generators/doors/map.h"

lw_door_grid *lw_door_grid_new(const lw_doors_settings *settings, lw_arena *arena)
{
    int width = settings->width;
    lw_door_grid *grid = lw_arena_take(arena, 1, sizeof *grid);
    if (!grid || !lw_flood_init(&grid->walk, width * settings->height, arena))
        return NULL;
    grid->settings = settings;
    grid->mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_DOORS_WEIGHTS);
    grid->rooms = width * settings->height;
    grid->start = settings->start.y * width + settings->start.x;
    grid->end = settings->end.y * width + settings->end.x;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++)
        grid->steps[direction] = lw_index_step(direction, width);
    for (int room = 0; room < grid->rooms; room++) {
        int outer = lw_doors_outer_sides(settings, (lw_spot){room % width, room / width});
        grid->inward[room] = (uint8_t)(LW_ALL_DOORS & ~outer);
    }
    const lw_outside_door *doors = settings->outside_doors.items;
    for (int i = 0; i < settings->outside_doors.count; i++) {
        int side = doors[i].side == LW_UNSET ? lw_doors_outer_sides(settings, doors[i].at)
                                             : 1 << doors[i].side;
        grid->outside[doors[i].at.y * width + doors[i].at.x] |= (uint8_t)side;
    }
    const lw_room_pin *pins = settings->pins.items;
    for (int i = 0; i < settings->pins.count; i++)
        grid->pins[pins[i].at.y * width + pins[i].at.x] = (uint8_t)pins[i].doors;
    return grid;
}

/* A side's bit is two places from the opposite side's. Each loop is simple enough to vectorise. */
static void find_passages(const lw_door_grid *grid, const uint8_t *restrict map,
                          uint8_t *restrict passages)
{
    int rooms = grid->rooms;
    int width = grid->settings->width;
    passages[0] = 0;
    for (int room = 1; room < rooms; room++)
        passages[room] = (uint8_t)(map[room - 1] << 2 & LW_WEST);
    for (int room = 0; room < rooms - 1; room++)
        passages[room] |= (uint8_t)(map[room + 1] >> 2 & LW_EAST);
    for (int room = width; room < rooms; room++)
        passages[room] |= (uint8_t)(map[room - width] >> 2 & LW_NORTH);
    for (int room = 0; room < rooms - width; room++)
        passages[room] |= (uint8_t)(map[room + width] << 2 & LW_SOUTH);
    for (int room = 0; room < rooms; room++)
        passages[room] &= map[room] & grid->inward[room];
}

void lw_door_grid_walk(lw_door_grid *grid, const uint8_t *map, int from)
{
    find_passages(grid, map, grid->passages);
    lw_flood_start(&grid->walk, from);
    lw_door_grid_spread(grid);
}

void lw_door_grid_walk_open(lw_door_grid *grid, int from)
{
    uint8_t open[LW_DOORS_MAX_ROOMS] = {0};
    for (int room = 0; room < grid->rooms; room++)
        open[room] = grid->pins[room] ? grid->pins[room] : (uint8_t)LW_ALL_DOORS;
    lw_door_grid_walk(grid, open, from);
}

static void set_door(uint8_t *map, int room, int direction, bool open)
{
    map[room] = (uint8_t)((map[room] & ~(1 << direction)) | open << direction);
}

void lw_passage_set(const lw_door_grid *grid, uint8_t *map, int room, int direction, bool open)
{
    set_door(map, room, direction, open);
    set_door(map, room + grid->steps[direction], lw_opposite(direction), open);
}

lw_door_counts lw_doors_count(const lw_door_grid *grid, const uint8_t *map)
{
    lw_door_counts counts = {.loops = 1 - grid->rooms};
    for (int room = 0; room < grid->rooms; room++) {
        int inner = map[room] & grid->inward[room];
        counts.loops += (inner & LW_NORTH) + (inner >> 1 & 1); /* north and east */
        counts.dead_ends += lw_is_dead_end(map[room]);
    }
    return counts;
}
