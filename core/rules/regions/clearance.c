/* Each cell's clearance: the king's moves to the nearest wall. */
#include "core/grid/flags.h"
#include "core/rules/regions/division.h"

#include <string.h>

enum {
    LARGEST_PILLAR = 2 /* cells across; a larger block divides a room */
};

/* A small block of wall that stands free belongs to the room around it. `corner` is a wall with
 * open cells to its north and west. */
static void clear_pillar(lw_division *work, int corner)
{
    const lw_tilemap *map = work->map;
    int width = 1;
    int height = 1;
    while (width < LARGEST_PILLAR && map->tiles[corner + width] == LW_WALL_KIND)
        width++;
    while (height < LARGEST_PILLAR && map->tiles[corner + height * map->pitch] == LW_WALL_KIND)
        height++;
    bool is_free = true;
    for (int x = -1; x <= width; x++)
        is_free &=
            work->open[corner - map->pitch + x] & work->open[corner + height * map->pitch + x];
    for (int y = 0; y < height; y++)
        is_free &=
            work->open[corner + y * map->pitch - 1] & work->open[corner + y * map->pitch + width];
    for (int y = 0; is_free && y < height; y++)
        memset(work->clearances + corner + (ptrdiff_t)y * map->pitch, 1, (size_t)width);
}

static void clear_pillars(lw_division *work)
{
    int size = work->map->size;
    int pitch = work->map->pitch;
    const uint8_t *restrict open = work->open;
    uint8_t *restrict flags = lw_scratch_take(work->scratch, size, 1, "flags");
    int *corners = lw_scratch_take(work->scratch, size, sizeof *corners, "corners");
    memset(flags, 0, (size_t)size);
    for (int cell = pitch + 1; cell < size - pitch; cell++)
        flags[cell] = (uint8_t)(~open[cell] & open[cell - 1] & open[cell - pitch] &
                                open[cell - pitch + 1] & open[cell + pitch - 1]);
    for (int i = 0, count = lw_list_flagged(flags, size, corners); i < count; i++)
        clear_pillar(work, corners[i]);
    lw_scratch_release(work->scratch, corners);
    lw_scratch_release(work->scratch, flags);
}

/* Raises each cell that has reached `level`, with all eight around it. False if there is none. */
static bool erode(uint8_t *restrict clearances, uint8_t *restrict across, uint8_t level, int size,
                  int pitch)
{
    uint8_t any = 0;
    for (int cell = pitch; cell < size - pitch; cell++)
        across[cell] = (clearances[cell - 1] == level) & (clearances[cell] == level) &
                       (clearances[cell + 1] == level);
    for (int cell = pitch; cell < size - pitch; cell++) {
        uint8_t is_inner = across[cell - pitch] & across[cell] & across[cell + pitch];
        clearances[cell] += is_inner;
        any |= is_inner;
    }
    return any;
}

void lw_measure_clearances(lw_division *work)
{
    int size = work->map->size;
    const uint8_t *restrict tiles = work->map->tiles;
    uint8_t *restrict open = work->open;
    for (int cell = 0; cell < size; cell++)
        open[cell] = (tiles[cell] != LW_WALL_KIND) & (tiles[cell] != LW_OUTSIDE_KIND);
    memcpy(work->clearances, open, (size_t)size);
    clear_pillars(work);

    uint8_t *across = lw_scratch_take(work->scratch, size, 1, "eroded rows");
    memset(across, 0, (size_t)size);
    uint8_t level = 1;
    while (level < LW_MOST_CLEARANCE &&
           erode(work->clearances, across, level, size, work->map->pitch))
        level++;
    lw_scratch_release(work->scratch, across);
}
