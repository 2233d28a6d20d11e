#include "core/generators/doors/level.h"

#define SIDES .type = LW_INTEGER, .min = 2, .max = LW_MAX_DOORS_SIDE

static const lw_field COORDINATE = {
    .type = LW_INTEGER, .max = LW_MAX_DOORS_SIDE - 1, .initial = LW_UNSET};
static const lw_field ROOM = {.type = LW_INTEGER, .max = LW_ALL_DOORS};
static const lw_field ROW = {
    .type = LW_LIST, .min = 2, .max = LW_MAX_DOORS_SIDE, .item = &ROOM, .item_size = sizeof(int)};
static const lw_field ROUTE_SPOT = {LW_SPOT(COORDINATE)};

#define PART(member) LW_MEMBER(lw_doors_level, member)

const lw_field LW_DOORS_LEVEL_FIELDS[] = {
    {PART(width), .help = "Rooms across.", SIDES, .derived = true},
    {PART(height), .help = "Rooms down.", SIDES, .derived = true},
    {PART(cells),
     .help = "Rows of rooms, each the sum of its doors: north 1, east 2, south 4, west 8.",
     .type = LW_LIST, .min = 2, .max = LW_MAX_DOORS_SIDE, .item = &ROW,
     .item_size = sizeof(lw_list)},
    {PART(rows), .help = "The same, as a hexadecimal digit for each room.", .type = LW_GRID,
     .min = 2, .max = LW_MAX_DOORS_SIDE, .alphabet = LW_DOORS_ALPHABET, .derived = true},
    {PART(start), .help = "The first room, as [x, y] from the top left.", LW_SPOT(COORDINATE),
     .derived = true},
    {PART(end), .help = "The last room.", LW_SPOT(COORDINATE), .derived = true},
    {PART(route), .help = "A shortest walk from the start to the end, both included.",
     .type = LW_LIST, .max = LW_DOORS_MAX_ROOMS, .item = &ROUTE_SPOT, .item_size = sizeof(lw_spot),
     .derived = true},
    {0},
};

/* Follows the last walk back from the end. */
static void trace_route(const lw_door_grid *grid, lw_spot *route)
{
    int room = grid->end;
    for (int distance = grid->walk.distances[room]; distance >= 0; distance--) {
        route[distance] = (lw_spot){room % grid->settings->width, room / grid->settings->width};
        int direction = 0;
        while (direction < LW_DIRECTIONS &&
               !(grid->passages[room] >> direction & 1 &&
                 grid->walk.distances[room + grid->steps[direction]] == distance - 1))
            direction++;
        room += direction < LW_DIRECTIONS ? grid->steps[direction] : 0;
    }
}

lw_doors_level *lw_doors_level_make(const lw_door_grid *grid, const uint8_t *map, lw_arena *arena)
{
    const lw_doors_settings *settings = grid->settings;
    int spots = grid->walk.distances[grid->end] + 1;
    lw_doors_level *level = lw_arena_take(arena, 1, sizeof *level);
    lw_list *rows = lw_arena_take(arena, (size_t)settings->height, sizeof *rows);
    int *cells = lw_arena_take(arena, (size_t)grid->rooms, sizeof *cells);
    char *digits = lw_arena_take(arena, (size_t)grid->rooms, 1);
    lw_spot *route = lw_arena_take(arena, (size_t)spots, sizeof *route);
    if (!level || !rows || !cells || !digits || !route)
        return NULL;
    for (int room = 0; room < grid->rooms; room++) {
        cells[room] = map[room];
        digits[room] = LW_DOORS_ALPHABET[map[room]];
    }
    for (int y = 0; y < settings->height; y++)
        rows[y] = (lw_list){settings->width, cells + (ptrdiff_t)y * settings->width};
    trace_route(grid, route);
    *level = (lw_doors_level){.width = settings->width,
                              .height = settings->height,
                              .cells = {settings->height, rows},
                              .rows = {settings->width, settings->height, digits},
                              .start = settings->start,
                              .end = settings->end,
                              .route = {spots, route}};
    return level;
}
