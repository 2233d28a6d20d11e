/* What follows from a level's regions, however they were found: dead ends, and rooms' middles. */
#include "core/grid/flags.h"
#include "core/rules/regions/regions.h"

#include <assert.h>

enum {
    BATCH = 1024 /* cells that are flagged at a time, so that the lists fit on the stack */
};

static void note_neighbour(lw_region_outline *outline, uint16_t neighbour)
{
    outline->has_more |= outline->neighbour != LW_NO_REGION && outline->neighbour != neighbour;
    outline->neighbour = neighbour;
}

static void note_doorway(const lw_tilemap *map, lw_region_outline *outlines, int cell)
{
    uint16_t own = map->regions[cell];
    for (int direction = 0; own != LW_NO_REGION && direction < LW_DIRECTIONS; direction++) {
        uint16_t other = map->regions[cell + lw_index_step(direction, map->pitch)];
        if (other == LW_NO_REGION || other == own)
            continue;
        note_neighbour(&outlines[own], other);
        note_neighbour(&outlines[other], own);
    }
}

static void find_neighbours(const lw_tilemap *map, lw_region_outline *outlines)
{
    uint8_t flags[BATCH];
    int doorways[BATCH];
    for (int first = 0; first < map->size; first += BATCH) {
        const uint8_t *traits = map->traits + first;
        int cells = lw_min(BATCH, map->size - first);
        for (int i = 0; i < cells; i++)
            flags[i] = (traits[i] & LW_DOORWAY_CELL) != 0;
        for (int i = 0, count = lw_list_flagged(flags, cells, doorways); i < count; i++)
            note_doorway(map, outlines, first + doorways[i]);
    }
}

/* Takes a run of one region into its outline, and marks it if the region is a dead end. */
static void note_run(lw_tilemap *map, lw_region_outline *outlines, int start, int end)
{
    assert(map->regions[start] < map->notes->region_count);
    lw_region_outline *outline = &outlines[map->regions[start]];
    lw_spot at = lw_spot_at(map, start);
    outline->left = (int16_t)lw_min(outline->left, at.x);
    outline->right = (int16_t)lw_max(outline->right, at.x + end - start - 1);
    outline->top = (int16_t)lw_min(outline->top, at.y);
    outline->bottom = (int16_t)at.y;
    outline->is_room = map->traits[start] & LW_ROOM_CELL;
    if (outline->neighbour == LW_NO_REGION || outline->has_more)
        return;
    for (int cell = start; cell < end; cell++)
        map->traits[cell] |= LW_DEAD_END_CELL;
}

/* A batch is of whole rows, so it holds whole runs. */
static void note_runs(lw_tilemap *map, lw_region_outline *outlines)
{
    uint8_t begins[BATCH];
    uint8_t ends[BATCH];
    int firsts[BATCH];
    int lasts[BATCH];
    int batch = BATCH / map->pitch * map->pitch;
    for (int first = map->pitch; first < map->size - map->pitch; first += batch) {
        const uint16_t *regions = map->regions + first;
        int cells = lw_min(batch, map->size - map->pitch - first);
        for (int i = 0; i < cells; i++) {
            begins[i] = (regions[i] != LW_NO_REGION) & (regions[i] != regions[i - 1]);
            ends[i] = (regions[i] != LW_NO_REGION) & (regions[i] != regions[i + 1]);
        }
        lw_list_flagged(ends, cells, lasts);
        for (int i = 0, count = lw_list_flagged(begins, cells, firsts); i < count; i++)
            note_run(map, outlines, first + firsts[i], first + lasts[i] + 1);
    }
}

/* An even side has two middles, and an odd one the same one twice. */
static void mark_middles(lw_tilemap *map, int region, lw_region_outline box)
{
    const uint16_t *restrict regions = map->regions;
    uint8_t *restrict traits = map->traits;
    int pitch = map->pitch;
    int across = box.right - box.left;
    int down = box.bottom - box.top;
    int corner = lw_cell_at(map, (lw_spot){box.left, box.top});
    for (int y = 0; y <= down; y++) {
        for (int rounding = 0; rounding < 2; rounding++) {
            int cell = corner + y * pitch + (across + rounding) / 2;
            traits[cell] |= (regions[cell] == region) * LW_MIDDLE_COLUMN_CELL;
        }
    }
    for (int x = 0; x <= across; x++) {
        for (int rounding = 0; rounding < 2; rounding++) {
            int cell = corner + (down + rounding) / 2 * pitch + x;
            traits[cell] |= (regions[cell] == region) * LW_MIDDLE_ROW_CELL;
        }
    }
}

void lw_regions_describe(lw_tilemap *map, lw_region_outline *outlines)
{
    assert(map->pitch <= BATCH);
    int count = map->notes->region_count;
    for (int region = 0; region < count; region++)
        outlines[region] =
            (lw_region_outline){.left = INT16_MAX, .top = INT16_MAX, .neighbour = LW_NO_REGION};
    find_neighbours(map, outlines);
    note_runs(map, outlines);
    for (int region = 0; region < count; region++) {
        if (outlines[region].is_room)
            mark_middles(map, region, outlines[region]);
    }
}
