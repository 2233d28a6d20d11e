#include "core/generators/doors/map.h"

lw_floor *lw_floor_new(const lw_doors_settings *settings, lw_arena *arena)
{
    int width = settings->width;
    lw_floor *floor = lw_arena_take(arena, 1, sizeof *floor);
    if (!floor || !lw_flood_init(&floor->walk, width * settings->height, arena))
        return NULL;
    floor->settings = settings;
    floor->mcdm = lw_mcdm_make((lw_method)settings->method, settings->weights, LW_DOORS_WEIGHTS);
    floor->rooms = width * settings->height;
    floor->start = settings->start.y * width + settings->start.x;
    floor->end = settings->end.y * width + settings->end.x;
    for (int direction = 0; direction < LW_DIRECTIONS; direction++)
        floor->steps[direction] = lw_index_step(direction, width);
    for (int room = 0; room < floor->rooms; room++) {
        floor->inward[room] =
            (uint8_t)((room >= width) * LW_NORTH | (room % width < width - 1) * LW_EAST |
                      (room < floor->rooms - width) * LW_SOUTH | (room % width > 0) * LW_WEST);
    }
    const lw_room_pin *pins = settings->pins.items;
    for (int i = 0; i < settings->pins.count; i++)
        floor->pins[pins[i].at.y * width + pins[i].at.x] = (uint8_t)pins[i].doors;
    return floor;
}

/* A side's bit is two places from the opposite side's. Each loop is simple enough to vectorise. */
static void find_passages(const lw_floor *floor, const uint8_t *restrict map,
                          uint8_t *restrict passages)
{
    int rooms = floor->rooms;
    int width = floor->settings->width;
    passages[0] = 0;
    for (int room = 1; room < rooms; room++)
        passages[room] = map[room - 1] << 2 & LW_WEST;
    for (int room = 0; room < rooms - 1; room++)
        passages[room] |= map[room + 1] >> 2 & LW_EAST;
    for (int room = width; room < rooms; room++)
        passages[room] |= map[room - width] >> 2 & LW_NORTH;
    for (int room = 0; room < rooms - width; room++)
        passages[room] |= map[room + width] << 2 & LW_SOUTH;
    for (int room = 0; room < rooms; room++)
        passages[room] &= map[room] & floor->inward[room];
}

void lw_floor_walk(lw_floor *floor, const uint8_t *map, int from)
{
    find_passages(floor, map, floor->passages);
    lw_flood_start(&floor->walk, from);
    lw_floor_spread(floor);
}

void lw_floor_walk_open(lw_floor *floor, int from)
{
    uint8_t open[LW_MAX_ROOMS] = {0};
    for (int room = 0; room < floor->rooms; room++)
        open[room] = floor->pins[room] ? floor->pins[room] : (uint8_t)LW_ALL_DOORS;
    lw_floor_walk(floor, open, from);
}
