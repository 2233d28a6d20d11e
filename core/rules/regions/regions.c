/* Takes the steps of division.h, and marks the doorways where the regions meet. */
#include "core/rules/regions/regions.h"

#include "core/grid/flags.h"
#include "core/rules/regions/division.h"

#include <assert.h>

enum {
    /* The division's own arrays take an int and three bytes. Corridors take the most beside them:
     * eight ints, were every cell narrow. */
    SCRATCH_PER_CELL = 9 * sizeof(int) + 3
};

/* How much a cell is like a doorway. That of a room's wide part is its count of walls. */
enum {
    GAP_NARROWNESS = LW_DIRECTIONS + 1,
    CORRIDOR_NARROWNESS,
};

bool lw_region_finder_init(lw_region_finder *finder, int width, int height, lw_arena *arena)
{
    size_t size = (size_t)lw_tilemap_layout(width, height).size;
    return lw_scratch_init(&finder->scratch, size * SCRATCH_PER_CELL, arena);
}

/* Clears every trait but LW_KEPT_CELL too. */
static void mark_rooms(lw_division *work)
{
    const int *restrict labels = work->labels;
    uint8_t *restrict traits = work->map->traits;
    int first_corridor = work->first_corridor;
    for (int cell = 0, size = work->map->size; cell < size; cell++) {
        uint8_t is_room = (labels[cell] != LW_NO_LABEL) & (labels[cell] < first_corridor);
        traits[cell] = (uint8_t)((traits[cell] & LW_KEPT_CELL) | is_room * LW_ROOM_CELL);
    }
}

static int narrowness(const lw_division *work, int cell)
{
    if (!(work->map->traits[cell] & LW_ROOM_CELL))
        return CORRIDOR_NARROWNESS;
    if (work->narrows[cell])
        return GAP_NARROWNESS;
    int walls = 0;
    for (int i = 0; i < LW_DIRECTIONS; i++)
        walls += !work->open[cell + work->steps.to[i]];
    return walls;
}

/* Of two cells a step apart in different regions, the narrower is a doorway, or else the later
 * region's. */
static void mark_doorways(lw_division *work, int step)
{
    int end = work->map->size - step;
    const uint16_t *restrict regions = work->map->regions;
    const uint8_t *restrict open = work->open;
    uint8_t *restrict flags = lw_scratch_take(work->scratch, end, 1, "flags");
    int *cells = lw_scratch_take(work->scratch, end, sizeof *cells, "cells before a border");
    for (int cell = 0; cell < end; cell++)
        flags[cell] = open[cell] & open[cell + step] & (regions[cell] != regions[cell + step]);
    for (int i = 0, count = lw_list_flagged(flags, end, cells); i < count; i++) {
        int cell = cells[i];
        int lead = narrowness(work, cell) - narrowness(work, cell + step);
        bool is_here = lead != 0 ? lead > 0 : regions[cell] > regions[cell + step];
        work->map->traits[is_here ? cell : cell + step] |= LW_DOORWAY_CELL;
    }
    lw_scratch_release(work->scratch, cells);
    lw_scratch_release(work->scratch, flags);
}

static void divide(lw_scratch *scratch, lw_tilemap *map, int passage_width)
{
    lw_division work = {
        .map = map, .scratch = scratch, .steps = lw_steps_of(map), .passage_width = passage_width};
    work.open = lw_scratch_take(scratch, map->size, 1, "open cells");
    work.clearances = lw_scratch_take(scratch, map->size, 1, "clearances");
    work.narrows = lw_scratch_take(scratch, map->size, 1, "narrows");
    work.labels = lw_scratch_take(scratch, map->size, sizeof *work.labels, "labels");

    lw_measure_clearances(&work);
    lw_label_rooms(&work);
    lw_label_narrows(&work);
    lw_number_regions(&work);
    mark_rooms(&work);
    mark_doorways(&work, 1);
    mark_doorways(&work, map->pitch);

    lw_scratch_release(scratch, work.labels);
    lw_scratch_release(scratch, work.narrows);
    lw_scratch_release(scratch, work.clearances);
    lw_scratch_release(scratch, work.open);
}

void lw_regions_find(lw_region_finder *finder, lw_tilemap *map, int passage_width)
{
    assert(passage_width >= 1 && passage_width <= LW_MAX_PASSAGE_WIDTH);
    divide(&finder->scratch, map, passage_width);
    lw_region_outline *outlines =
        lw_scratch_take(&finder->scratch, map->notes->region_count, sizeof *outlines, "outlines");
    lw_regions_describe(map, outlines);
    lw_scratch_release(&finder->scratch, outlines);
}

bool lw_regions_inherit(lw_tilemap *map, const lw_tilemap *original)
{
    const uint8_t of_regions = LW_ROOM_CELL | LW_DEAD_END_CELL | LW_DOORWAY_CELL |
                               LW_MIDDLE_COLUMN_CELL | LW_MIDDLE_ROW_CELL;
    assert(map->width == original->width && map->height == original->height);
    int size = map->size;
    uint8_t differs = 0;
    for (int cell = 0; cell < size; cell++)
        differs |= (map->tiles[cell] == LW_WALL_KIND) ^ (original->tiles[cell] == LW_WALL_KIND);
    if (differs)
        return false;
    uint8_t *restrict traits = map->traits;
    const uint8_t *restrict inherited = original->traits;
    for (int cell = 0; cell < size; cell++)
        traits[cell] = (traits[cell] & LW_KEPT_CELL) | (inherited[cell] & of_regions);
    return true;
}
